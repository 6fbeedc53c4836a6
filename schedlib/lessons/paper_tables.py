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
