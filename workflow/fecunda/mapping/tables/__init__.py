"""The canonical tables, built from a mapping's rules."""
