"""Other people's printed tables of a survey, as result rows."""
