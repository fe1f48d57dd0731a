rule biometry:
    input:
        plan.outputs("publish_stage", "biometry"),


step("estimate_biometry", "survey", "Fecundability, pregnancy loss, amenorrhoea, sterility and birth intervals.")
step("tabulate_biometry", "models", "The same measures from tables of grouped counts.")
