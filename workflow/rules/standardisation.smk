step("standardise_rates", "models", "The part of a rate's fall that is due to composition.")
