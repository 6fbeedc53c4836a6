"""Purchase instances: random ones, and ones made from any project with demands."""

import math
from collections.abc import Iterable
from random import Random

from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.model.network import Network
from schedlib.model.random_networks import random_arcs
from schedlib.purchase.instance import Instance


def from_project(
    project: Network,
    resources: Iterable[int] | None = None,
    *,
    norm_factor: float = 1,
    normal_price: float | Iterable[float] = 10,
    over_price: float | Iterable[float] = 6,
    deadline: int | None = None,
    storage: float | Iterable[float] = 0,
) -> Instance:
    """Put norms and prices on an RCPSP instance, and ignore its capacities.

    Only the chosen `resources` are kept, by default all. Each norm is `norm_factor` times the resource's mean use per
    period up to the deadline, rounded up.
    """
    if not (isinstance(project, Network) and hasattr(project, "demands") and hasattr(project, "resource_names")):
        raise InputError(f"expected an RCPSP instance, not {project!r:.80}")
    count = len(project.resource_names)
    chosen = range(count) if resources is None else checks.listed(resources, "resources")
    chosen = [checks.whole(resource, "each resource", most=count - 1) for resource in chosen]
    demands = [[row[resource] for resource in chosen] for row in project.demands]
    instance = Instance(
        project.durations, demands, project.precedences, [0] * len(chosen), normal_price, over_price, deadline, storage,
        names=project.names, resource_names=[project.resource_names[resource] for resource in chosen],
    )  # fmt: skip
    factor = checks.number(norm_factor, "norm_factor", most=10**6)
    return instance.replace(
        norms=[math.ceil(round(factor * t / max(instance.deadline, 1), 9)) for t in instance.totals]
    )


def generate(
    jobs: int = 10,
    resources: int = 1,
    *,
    network_complexity: float = 1.5,
    max_duration: int = 5,
    max_demand: int = 10,
    spare_time: int = 0,
    norm_factor: float = 1,
    normal_price: float = 10,
    over_price: float = 6,
    storage: float = 0,
    seed: int = 0,
) -> Instance:
    """A random instance whose deadline is the critical time plus `spare_time`, with norms as in `from_project`.

    `network_complexity` is the arcs per job, counted as `rcpsp.generate` counts them.
    """
    jobs, resources = checks.whole(jobs, "jobs", most=10**5), checks.whole(resources, "resources", most=1000)
    longest, most = checks.whole(max_duration, "max_duration", 1), checks.whole(max_demand, "max_demand", 1)
    chance = Random(checks.seed(seed))
    arcs = random_arcs(jobs, network_complexity, chance)
    durations = [chance.randint(1, longest) for _ in range(jobs)]
    demands = [[chance.randint(1, most) for _ in range(resources)] for _ in range(jobs)]
    bare = Instance(durations, demands, arcs, [0] * resources, 0, 0)
    deadline = bare.critical_time + checks.whole(spare_time, "spare_time")
    return from_project(
        bare,
        norm_factor=norm_factor,
        normal_price=normal_price,
        over_price=over_price,
        deadline=deadline,
        storage=storage,
    )
