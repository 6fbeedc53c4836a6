"""What we add: simulated annealing, a tighter ILP, and the solvers behind both ILPs."""
