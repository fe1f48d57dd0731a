"""A survey's raw files to canonical tables."""
