"""The canonical tables, their checks, and the survey as the estimators see it."""
