"""What `fecunda inspect` shows and writes: variables, the preset that fits, and a draft mapping."""
