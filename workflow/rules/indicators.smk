rule indicators:
    input:
        plan.outputs("publish_stage", "indicators"),


step("estimate_indicators", "survey", "The shares, means and median ages that the mapping defines.")
