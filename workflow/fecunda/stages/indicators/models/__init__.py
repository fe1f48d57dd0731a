"""Arrays to arrays, with no I/O. Leading axes, such as replicates, broadcast."""
