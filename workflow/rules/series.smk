rule series:
    input:
        plan.outputs("publish_stage", "series"),


step("compare_rounds", "models", "The headline figures of a series of surveys, and their changes.")
