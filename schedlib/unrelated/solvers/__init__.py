"""What we add: a search over permutations and one over assignments, the LP bound, and a proof by CP-SAT."""
