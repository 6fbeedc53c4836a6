"""Unrelated machines with downtimes: put each job on one machine, and finish soonest.

Equation and algorithm numbers refer to L. F. Hulianytskyi and V. V. Turinsky, "Mathematical model for a class of
scheduling problems with unrelated machines" (in Russian).
"""

from schedlib.unrelated.bounds import job_bound, lower_bound, weighted_bound
from schedlib.unrelated.charts import plot
from schedlib.unrelated.decoders import earliest_finish, split
from schedlib.unrelated.feasibility import violations
from schedlib.unrelated.formats import read, write
from schedlib.unrelated.generator import generate
from schedlib.unrelated.instance import Instance, MachineSchedule
from schedlib.unrelated.paper.placing import earliest_start, packed
from schedlib.unrelated.paper.pouring import algorithm_two, pour, pouring_bound
from schedlib.unrelated.paper.theorem import permutation_of, round_trip
from schedlib.unrelated.solvers.exhaustive import best_decoded, brute_force
from schedlib.unrelated.solvers.relaxation import lp_bound
from schedlib.unrelated.solving import solve

__all__ = [
    "Instance", "MachineSchedule", "algorithm_two", "best_decoded", "brute_force", "earliest_finish", "earliest_start",
    "generate", "job_bound", "lower_bound", "lp_bound", "packed", "permutation_of", "plot", "pour", "pouring_bound",
    "read", "round_trip", "solve", "split", "violations", "weighted_bound", "write",
]  # fmt: skip
