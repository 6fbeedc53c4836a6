"""The compiled searches. Importing one of these modules imports numba."""
