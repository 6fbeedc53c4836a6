"""What we add: the compiled tabu search, a genetic search, and a proof by CP-SAT."""
