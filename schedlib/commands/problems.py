"""The four problems by name, for the code that serves them all."""

from importlib import import_module
from types import ModuleType

from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.model.instance import Problem

OBJECTIVES = {"rcpsp": "makespan", "purchase": "cost", "unrelated": "makespan", "earliness": "cost"}


def package(name: str) -> ModuleType:
    return import_module(f"schedlib.{checks.one_of(name, OBJECTIVES, 'problem')}")


def name_of(instance: object) -> str:
    for name in OBJECTIVES:
        if isinstance(instance, package(name).Instance):
            return name
    raise InputError(f"an instance of one of the four problems is needed, not {instance!r:.80}")


def objective(instance: Problem, schedule: object) -> float:
    """Worked out from the schedule, whatever a solver may have said."""
    name = name_of(instance)
    return (
        package(name).cost(instance, schedule) if OBJECTIVES[name] == "cost" else instance.schedule(schedule).makespan
    )
