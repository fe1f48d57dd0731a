rule projection:
    input:
        plan.outputs("publish_stage", "projection"),


step("project_fertility", "models", "Coverage and fertility in future years.")
