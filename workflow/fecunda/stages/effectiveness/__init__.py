"""How well methods protect, by Soto's measures."""
