"""The shares, means and median ages that a mapping defines, and the planning status of births."""
