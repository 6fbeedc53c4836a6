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
from schedlib.purchase.heuristic import heuristic_steps
from schedlib.purchase.instance import Instance
from schedlib.purchase.paper_ilp import paper_model
from schedlib.purchase.solving import solve
from schedlib.purchase.theorem import all_schedules, pull_back
from schedlib.purchase.tight_ilp import tight_model

__all__ = [
    "Instance", "Purchases", "all_schedules", "cost", "from_project", "generate", "heuristic_steps", "lower_bound",
    "paper_model", "plot", "pull_back", "purchases", "read", "solve", "tight_model", "violations",
    "write",
]  # fmt: skip
