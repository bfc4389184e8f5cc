"""The model tree and the property editor."""
