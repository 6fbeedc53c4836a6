"""Project scheduling for the least cost of purchases, with a discount on what is bought over a norm.

Equation numbers refer to the paper "On the problem of schedule planning with the criterion of minimizing the costs of
purchasing resources" (in Russian; our copy names no authors).
"""

from schedlib.purchase.bounds import lower_bound
from schedlib.purchase.charts import plot
from schedlib.purchase.costs import Purchases, cost, purchases
from schedlib.purchase.feasibility import violations
from schedlib.purchase.formats import read, write
from schedlib.purchase.generator import from_project, generate
from schedlib.purchase.instance import Instance
from schedlib.purchase.paper.heuristic import heuristic_steps
from schedlib.purchase.paper.ilp import paper_model
from schedlib.purchase.paper.theorem import pull_back
from schedlib.purchase.solvers.exhaustive import all_schedules
from schedlib.purchase.solvers.tight_ilp import tight_model
from schedlib.purchase.solving import solve

__all__ = [
    "Instance", "Purchases", "all_schedules", "cost", "from_project", "generate", "heuristic_steps", "lower_bound",
    "paper_model", "plot", "pull_back", "purchases", "read", "solve", "tight_model", "violations",
    "write",
]  # fmt: skip
