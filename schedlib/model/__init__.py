"""What the four problems are made of: instances, networks, results, checks of input, and time in ticks."""
