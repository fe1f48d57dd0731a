rule coverage:
    input:
        plan.outputs("publish_stage", "coverage"),


step("estimate_coverage", "survey", "Current, ever and former use, and the Beta curve.")
