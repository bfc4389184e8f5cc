"""Judging a design against its limits."""
