"""The example instances and the pictures of the notebooks, kept here so that the lessons show no chart code."""
