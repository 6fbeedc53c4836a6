"""The four problems by name, for the code that serves them all."""

from importlib import import_module
from types import ModuleType
from typing import Any

from schedlib import checks
from schedlib.errors import InputError

OBJECTIVES = {"rcpsp": "makespan", "purchase": "cost", "unrelated": "makespan", "earliness": "cost"}


def package(name: str) -> ModuleType:
    return import_module(f"schedlib.{checks.one_of(name, OBJECTIVES, 'problem')}")


def name_of(instance: Any) -> str:
    for name in OBJECTIVES:
        if isinstance(instance, package(name).Instance):
            return name
    raise InputError(f"an instance of one of the four problems is needed, not {instance!r:.80}")


def objective(instance: Any, schedule: Any) -> float:
    """Worked out from the schedule, whatever a solver may have said."""
    name = name_of(instance)
    return (
        package(name).cost(instance, schedule) if OBJECTIVES[name] == "cost" else instance.schedule(schedule).makespan
    )
