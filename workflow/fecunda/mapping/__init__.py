"""From a file's variables to the canonical tables, by rules that are data."""
