"""Models of reproduction (Léridon 1977, sessions VI and VII)."""
