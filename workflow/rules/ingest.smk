rule ingest:
    input:
        plan.outputs("ingest_survey"),


step("simulate_survey", "survey", "Simulate a synthetic example survey.")
step("ingest_survey", "survey", "Raw files to canonical tables.")
