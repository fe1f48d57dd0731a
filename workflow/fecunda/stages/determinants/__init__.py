"""Bongaarts' proximate determinants of fertility."""
