"""What the user describes: units, formulas, the schema and the project file."""
