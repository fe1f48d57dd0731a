"""A programme's protection and births averted (Bocaz 1976, chapters II and III)."""
