"""Fertility rates from birth histories."""
