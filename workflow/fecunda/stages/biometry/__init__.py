"""Reproductive biometry (Léridon 1977). Each measure reads counts, from microdata or from a grouped table."""
