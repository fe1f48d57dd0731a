"""One folder a stage, listed in `fecunda.stage_list`. docs/reference/architecture.md names their parts."""
