"""What a mapping may say, and whether a file has its variables. Imports nothing heavy."""
