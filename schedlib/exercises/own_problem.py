"""The exercises of notebook 12."""

from collections.abc import Iterator
from functools import cache

from schedlib import rcpsp, unrelated
from schedlib.exercises import cases
from schedlib.exercises.tutor import Case, FindExample, WriteFunction
from schedlib.model import checks


@cache
def _optimum(instance: rcpsp.Instance) -> int:
    return int(min(rcpsp.makespans(instance, rcpsp.all_lists(instance))))


def _judge_model(given: object) -> str | None:
    instance = cases.example(given, unrelated.Instance, 6)
    if (len(instance.jobs), len(instance.machines)) != (3, 2):
        return f"It has {len(instance.jobs)} jobs and {len(instance.machines)} machines, for three cakes and two ovens."
    for deck, rack in ((0, 1), (1, 0)):
        if sorted((row[deck], row[rack]) for row in instance.times) == [(2, 1), (4, 2), (6, 3)]:
            if "rack" in instance.machine_names[deck].casefold() or "deck" in instance.machine_names[rack].casefold():
                return "The ovens' names are the wrong way round: the Rack oven is the fast one."
            is_right = instance.downtimes == ((rack, 0, 3),)
            return (
                None if is_right else "The times are right. The Rack oven, and only that, is down for 3 hours from 0."
            )
    return "The cakes take 2, 4 and 6 hours in the Deck oven, and half of that in the other."


def _projects() -> Iterator[Case]:
    return ({"instance": instance} for instance, _ in cases.projects(60, 5))


def _judge_savings(given: object, instance: rcpsp.Instance) -> str | None:
    for resource, saving in enumerate(cases.numbers(given, len(instance.resources), "resource")):
        more = _optimum(instance.replace(capacities=[c + (k == resource) for k, c in enumerate(instance.capacities)]))
        if saving != _optimum(instance) - more:
            change = f"the optimum goes from {_optimum(instance)} to {more}, which saves {_optimum(instance) - more}"
            return f"you gave {given}. With one more of resource {resource} {change}"
    return None


def _deadlines() -> Iterator[Case]:
    for place, (project, _) in enumerate(cases.projects(50, 5)):
        demands = [[max(1, row[0])] for row in project.demands]
        instance = project.replace(demands=demands, capacities=[max(demands)[0] + place % 4], resource_names=None)
        yield {"instance": instance, "deadline": instance.critical_time + place % 3}


def _judge_crew(given: object, instance: rcpsp.Instance, deadline: int) -> str | None:
    crew = checks.whole(given, "the capacity")
    if (length := _optimum(instance.replace(capacities=[crew]))) > deadline:
        return f"you gave {crew}, but with so many the project takes {length}"
    if crew > max(instance.demands)[0] and (length := _optimum(instance.replace(capacities=[crew - 1]))) <= deadline:
        return f"you gave {crew}, but {crew - 1} already finish by {length}"
    return None


EXERCISES = [
    FindExample(_judge_model, "Those are the cakes. Schedule them with unrelated.solve."),
    WriteFunction(_projects, _judge_savings),
    WriteFunction(_deadlines, _judge_crew),
]
