rule rates:
    input:
        plan.outputs("publish_stage", "rates"),


step("estimate_rates", "survey", "Fertility rates.")
