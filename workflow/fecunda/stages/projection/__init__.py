"""Coverage and fertility in future years (Medrano 1983, chapters 6 and 7)."""
