"""The compiled search. Importing a module from here imports numba."""
