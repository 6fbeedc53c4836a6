"""A project that buys its resources, with a discount on what is bought over a norm in one period."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from schedlib.errors import InputError
from schedlib.model import checks
from schedlib.model.display import counted
from schedlib.model.network import Network

# A purchase plan holds a number for every resource and period.
MOST_CELLS = 5_000_000


@dataclass(frozen=True, init=False, repr=False)
class Instance(Network):
    """Jobs to schedule by a deadline so that their resources cost least. Immutable, and checked when built.

    Parameters
    ----------
    durations
        Whole periods that each job takes (the paper's p_j).
    demands
        ``demands[job][resource]`` units are used up in each period in which the job runs (q_rj).
    precedences
        Pairs ``(i, j)``: job j starts no sooner than job i finishes (E).
    norms, normal_prices, over_prices
        For each resource: the first `norm` units bought in a period cost the normal price (V_r, c_norm), and each
        further unit the over price (c_over).
    deadline
        Every job finishes by this time (T). None means the critical time.
    storage
        The units that can be carried from one period into the next: one number for all resources, or one for each.
        0 makes a resource renewable, and ``math.inf`` storable without limit. The warehouse is empty at first.
    names, resource_names
        Shown in tables, pictures and messages; the indices by default.
    """

    demands: tuple[tuple[int, ...], ...]
    norms: tuple[int, ...]
    normal_prices: tuple[float, ...]
    over_prices: tuple[float, ...]
    deadline: int
    storage: tuple[float, ...]
    resource_names: tuple[str, ...]

    def __init__(
        self,
        durations: Iterable[int],
        demands: Iterable[Iterable[int]],
        precedences: Iterable[Sequence[int]],
        norms: Iterable[int],
        normal_prices: float | Iterable[float],
        over_prices: float | Iterable[float],
        deadline: int | None = None,
        storage: float | Iterable[float] = 0,
        *,
        names: Iterable[str] | None = None,
        resource_names: Iterable[str] | None = None,
    ):
        super().__init__(durations, precedences, names)
        norms = checks.listed(norms, "norms")
        object.__setattr__(self, "resource_names", checks.names(resource_names, len(norms), "resource"))
        labels = [checks.label("resource", name) for name in self.resource_names]
        checked = {
            "demands": checks.demand_table(demands, self.names, self.resource_names),
            "norms": checks.each(norms, "norm", labels, "resource", checks.whole),
            "normal_prices": checks.each(normal_prices, "normal price", labels, "resource"),
            "over_prices": checks.each(over_prices, "over price", labels, "resource"),
            "storage": checks.each(storage, "storage", labels, "resource", _storage),
            "deadline": self.checked_deadline(deadline),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        for label, normal, over, total in zip(labels, self.normal_prices, self.over_prices, self.totals):
            if over > normal:
                raise InputError(
                    f"the over price of {label}, {over}, is above its normal price, {normal}: "
                    "a surcharge over the norm is a different problem from a discount"
                )
            checks.whole(total, f"the total use of {label}")
        if self.deadline * max(len(labels), 1) > MOST_CELLS:
            raise InputError(f"the deadline {self.deadline:,} makes too many periods: use a coarser unit of time")

    @property
    def resources(self) -> range:
        return range(len(self.norms))

    @cached_property
    def discounts(self) -> tuple[float, ...]:
        """What a unit over the norm saves, for each resource."""
        return tuple(normal - over for normal, over in zip(self.normal_prices, self.over_prices))

    @cached_property
    def totals(self) -> tuple[int, ...]:
        """The units of each resource that the project uses up, whatever the schedule."""
        return tuple(sum(p * row[r] for p, row in zip(self.durations, self.demands)) for r in self.resources)

    @cached_property
    def list_price(self) -> float:
        """The cost without any discount. A schedule's saving is this minus its cost."""
        return sum(price * total for price, total in zip(self.normal_prices, self.totals))

    @cached_property
    def windows(self) -> tuple[range, ...]:
        """The possible starts of each job, from its early to its late start for the deadline."""
        return tuple(range(early, late + 1) for early, late in zip(self.early_starts, self.late_starts(self.deadline)))

    def __repr__(self) -> str:
        sizes = f"{counted(len(self.jobs), 'job')}, {counted(len(self.resources), 'resource')}"
        return f"<Purchase instance: {sizes}, deadline {self.deadline}>"

    def _repr_html_(self) -> str:
        terms = zip(self.resource_names, self.norms, self.normal_prices, self.over_prices, self.storage)
        columns = [
            f"{checks.heading('resource', name)} ({norm} at {normal}, then {over}; storage {storage})"
            for name, norm, normal, over, storage in terms
        ]
        return self._table(repr(self)[1:-1], columns, self.demands)


def _storage(value: object, what: str) -> float:
    return math.inf if checks.is_number(value) and value == math.inf else checks.whole(value, what)
