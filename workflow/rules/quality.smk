rule validate:
    input:
        plan.outputs("publish_stage", "validate"),


step("validate_survey", "survey", "Check the canonical tables and set bad records aside.")
step("estimate_heaping", "survey", "How far ages and durations pile up on round numbers.")
