"""One machine with setups: order the jobs, and choose the start, so that they finish near their due dates.

Stages, blocks and steps are those of "Scheduling for total earliness and tardiness with sequence-dependent setups"
(in Ukrainian; the title is our translation). It calls the problem МВЗН, which we write MB3H.
"""

from schedlib.earliness.bounds import lower_bound
from schedlib.earliness.charts import plot
from schedlib.earliness.costs import cost, timed
from schedlib.earliness.feasibility import violations
from schedlib.earliness.formats import read, write
from schedlib.earliness.generator import generate
from schedlib.earliness.instance import Instance, SequenceSchedule
from schedlib.earliness.paper.moves import api, ebsr, efsr, napi
from schedlib.earliness.paper.reinsertion import stage_two_steps
from schedlib.earliness.paper.shifting import block_two
from schedlib.earliness.solvers.exhaustive import brute_force
from schedlib.earliness.solvers.mb3h import stage_two, stages
from schedlib.earliness.solvers.rules import dispatch
from schedlib.earliness.solvers.tardiness import block_one
from schedlib.earliness.solving import solve

__all__ = [
    "Instance", "SequenceSchedule", "api", "block_one", "block_two", "brute_force", "cost", "dispatch", "ebsr", "efsr",
    "generate", "lower_bound", "napi", "plot", "read", "solve", "stage_two",
    "stage_two_steps", "stages", "timed", "violations", "write",
]  # fmt: skip
