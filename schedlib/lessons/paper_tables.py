"""The figures of Tables 1 to 5 in Kochetov and Stolyar's paper. Errors are in per cent."""

CLASSES = ("j3013", "j3029", "j3045", "j6013", "j6029", "j6045", "j12016", "j12036", "j12056")
_USUAL = (0.07, 0.11, 0.08, 0.83, 0.81, 0.27, 1.42, 1.13, 1.03)

TABLE_1 = {
    "active": (0.65, 0.87, 0.35, 1.60, 1.69, 0.85, 2.15, 1.97, 1.91),
    "late": (0.67, 0.45, 0.53, 1.30, 1.43, 0.82, 1.99, 1.74, 1.85),
    "alternate": _USUAL,
    "union": (0.00, 0.13, 0.00, 0.41, 0.85, 0.66, 0.71, 0.91, 1.16),
}
# Confidence intervals, in per cent, for the share of the runs that reach the best known makespan.
TABLE_2 = {
    "active": ((63, 81), (39, 59), (68, 84), (0, 8), (1, 9), (20, 38), (0, 0), (0, 3), (0, 0)),
    "late": ((56, 74), (60, 78), (64, 72), (5, 17), (6, 18), (26, 44), (0, 0), (0, 0), (0, 3)),
    "alternate": ((87, 97), (82, 94), (87, 97), (19, 37), (15, 31), (41, 61), (0, 5), (1, 11), (0, 8)),
}
TABLE_3 = {"random": (0.00, 0.12, 0.10, 0.81, 0.99, 0.50, 1.47, 1.22, 1.22), "Ping-pong": _USUAL}
TABLE_4 = {
    "never": (0.07, 0.22, 0.08, 0.92, 0.96, 0.26, 1.47, 1.20, 0.94),
    "every fifth": _USUAL,
    "every tenth": (0.10, 0.20, 0.12, 0.84, 0.86, 0.27, 1.48, 1.11, 1.16),
}
# The error and the seconds of the paper's own method.
TABLE_5 = {"j30": (0.01, 0.110), "j60": (10.69, 6.465), "j120": (31.93, 44.673)}
# Its ten rivals: their errors on J30, J60 and J120, and their seconds on J120, on various computers of the time.
# The last row prints 37.68 for J60. That is the J120 figure of the row above, so we leave it out.
RIVALS = {
    "evolutionary search (Valls, Ballestín, Quintanilla)": (0.13, 10.98, 32.18, 14.52),
    "variable neighbourhoods (Fleszar, Hindi)": (0.01, 10.94, 33.10, 219.86),
    "local search with enumeration (Palpant, Artigues, Michelon)": (0.02, 10.93, 33.16, 318.92),
    "reordering critical jobs (Valls, Ballestín, Quintanilla)": (0.06, 11.46, 34.53, 17.00),
    "genetic search (Hartmann)": (0.17, 11.89, 35.60, 14.05),
    "tabu search on lists (Nonobe, Ibaraki)": (None, None, 35.86, 109.4),
    "Lagrangian relaxation (Möhring, Schulz, Stork, Uetz)": (None, None, 36.00, 72.9),
    "ant colony": (None, None, 36.65, None),
    "simulated annealing (Bouleimen, Lecocq)": (0.23, 11.90, 37.68, None),
    "tabu search on schemes (Baar, Brucker, Knust)": (0.44, None, None, None),
}
