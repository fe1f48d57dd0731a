"""The `fecunda` command. Heavy libraries are imported only once a subcommand runs."""
