rule continuation:
    input:
        plan.outputs("publish_stage", "continuation"),


step("estimate_continuation", "survey", "Life tables of use.")
