"""Small tables that someone typed, checked against a form."""
