"""Jobs and their digests, the same for every stage. Snakemake imports this at every start, so it stays light."""
