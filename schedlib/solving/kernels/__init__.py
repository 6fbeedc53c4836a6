"""What the compiled searches share. Importing a module from here imports numba."""
