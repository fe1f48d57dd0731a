"""Validation of the canonical tables, and the account of their quality."""
