"""Several surveys and published sources of one population: figures over time, and their changes."""
