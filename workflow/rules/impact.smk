rule impact:
    input:
        plan.outputs("publish_stage", "impact"),


step("evaluate_programme", "models", "A programme's protection and births averted.")
step("target_acceptors", "models", "The acceptors needed to reach a projection's coverage.")
