"""The compiled loops of the one-machine solvers. Importing any of these modules imports numba."""
