"""The tabs, one to a file."""
