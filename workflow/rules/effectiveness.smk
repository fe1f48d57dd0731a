rule effectiveness:
    input:
        plan.outputs("publish_stage", "effectiveness"),


step("estimate_effectiveness", "survey", "Measures of use-effectiveness.")
step("tabulate_counts", "models", "Life tables and distributions from grouped counts.")
