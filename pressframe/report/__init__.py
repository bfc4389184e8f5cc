"""Results as figures, drawings, tables and files. Nothing here needs a display."""
