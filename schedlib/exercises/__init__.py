"""Check an answer to one of the course's exercises: ``check("1.2", my_function)``."""

from importlib import import_module

from schedlib.errors import InputError
from schedlib.exercises.tutor import Feedback

__all__ = ["Feedback", "check"]

# The module that holds the exercises of each notebook, in order, as `EXERCISES`.
LESSONS = {
    1: "networks",
    2: "critical_time",
    3: "purchase_methods",
    4: "permutations",
    5: "machine_bounds",
    6: "due_dates",
    7: "setups",
    8: "decoders",
    9: "tabu_search",
    10: "fair_comparisons",
    11: "genetic_search",
    12: "own_problem",
}


def check(number: str, answer: object) -> Feedback:
    """Try the answer, and say where it first goes wrong. A mistake in it is reported, never raised."""
    lesson, _, place = str(number).partition(".")
    if lesson.isdecimal() and int(lesson) in LESSONS and place.isdecimal():
        exercises = import_module(f"{__name__}.{LESSONS[int(lesson)]}").EXERCISES
        if 1 <= int(place) <= len(exercises):
            return exercises[int(place) - 1].check(str(number), answer)
    raise InputError(f'there is no exercise {number!r}; the second exercise of notebook 01 is "1.2"')
