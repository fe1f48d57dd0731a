"""Contraceptive use and need (Medrano 1983, chapters 3 and 5)."""
