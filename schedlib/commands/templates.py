"""A small filled example of each problem, to start a table from."""

from typing import Any

from schedlib import earliness, purchase, rcpsp, unrelated
from schedlib.model import checks
from schedlib.model.instance import Problem

_SHOP_FRONT: dict[str, Any] = {
    "names": ["Clear out", "Wiring", "Shelves", "Sign", "Tiles", "Counter", "Lights", "Paint"],
    "durations": [2, 3, 4, 2, 3, 2, 2, 3],
    "demands": [[3, 0], [1, 1], [2, 0], [1, 1], [2, 0], [2, 0], [1, 1], [1, 1]],
    "precedences": [(0, 1), (0, 2), (0, 4), (4, 5), (1, 6), (1, 7), (2, 7)],
    "resource_names": ["fitters", "ladders"],
}


def template(problem: str) -> Problem:
    """An instance of "rcpsp", "purchase", "unrelated" or "earliness"."""
    examples = {
        "rcpsp": rcpsp.Instance(**_SHOP_FRONT, capacities=[3, 1]),
        "purchase": purchase.Instance(
            **_SHOP_FRONT, norms=[3, 1], normal_prices=[200, 30], over_prices=[150, 20], deadline=11
        ),
        "unrelated": unrelated.Instance(
            [[3, 4, 6], [5, 4, 7], [2, 2.5, 3], [6, 8, 5], [4, 3, 4], [1.5, 2, 2]],
            [("Deck oven", 4, 1), ("Rack oven", 0, 2)],
            names=["Baguettes", "Rye", "Rolls", "Fruit cake", "Pies", "Biscuits"],
            machine_names=["Deck oven", "Rack oven", "Old oven"],
        ),
        "earliness": earliness.Instance(
            [3, 2, 4, 2],
            [6, 12, 9, 15],
            [[0, 0, 0, 0], [1, 0, 0, 1], [2, 2, 0, 2], [1, 1, 0.5, 0]],
            tardiness_weights=[2, 1, 3, 1],
            names=["Vanilla", "Strawberry", "Chocolate", "Mint"],
        ),
    }
    return examples[checks.one_of(problem, examples, "problem")]
