step("simulate_cohort", "models", "A synthetic cohort's fertility under the models of reproduction.")
