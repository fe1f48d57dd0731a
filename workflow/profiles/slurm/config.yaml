# snakemake --workflow-profile slurm; docs/guide/cluster.md has the details.
executor: slurm
jobs: 100
# A group of jobs gets at most this many cores, and runs the rest in turn.
cores: 2
group-components: {survey: 4, models: 50}
# Each rule's memory and time follow the size of its data, and double with each attempt.
retries: 2
latency-wait: 60
rerun-incomplete: true
# Fecunda holds a lock of its own, which a killed run does not leave behind.
nolock: true
