step("tabulate_published", "models", "A published source's tables as result rows.")
