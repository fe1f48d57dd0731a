"""Life tables of contraceptive use."""
