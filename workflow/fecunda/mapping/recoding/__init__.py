"""One rule applied to a file's records."""
