"""The compiled search. Read the plain modules of the same names one folder up first; tests hold the two together."""
