"""Stage 2 of the paper: move each job that needs a setup behind a job that makes the setup shorter."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from schedlib.earliness.costs import cost, timed
from schedlib.earliness.instance import Instance, SequenceSchedule
from schedlib.earliness.paper.moves import ebsr, efsr


class Candidate(NamedTuple):
    """The job would come directly `after` this one, with this `setup`, in a sequence of this `cost`."""

    after: int
    setup: float
    cost: float
    schedule: SequenceSchedule


class Step(NamedTuple):
    """The `job` with the largest `setup` is tried at each of the `candidates`, and joins those `starred` so far."""

    job: int
    setup: float
    candidates: tuple[Candidate, ...]
    before: SequenceSchedule
    after: SequenceSchedule
    starred: frozenset[int]


def stage_two_steps(instance: Instance, sequence: Iterable[int | str], start: float = 0) -> Iterator[Step]:
    """Steps 1 to 4. Ties go to the earlier place, and a move must beat the present sequence."""
    plan, starred = timed(instance, sequence, start), frozenset[int]()
    while True:
        order = plan.sequence
        setups = {job: instance.setup(before, job) for before, job in zip((None, *order), order) if job not in starred}
        if not any(setups.values()):
            return
        job = max(setups, key=setups.__getitem__)
        place, candidates = order.index(job), []
        for there, other in sorted(enumerate(order), key=lambda pair: instance.setup(pair[1], job)):
            if other != job and instance.setup(other, job) < setups[job]:
                trial = timed(
                    instance, efsr(order, place, there) if there > place else ebsr(order, there + 1, place), start
                )
                candidates.append(Candidate(other, instance.setup(other, job), cost(instance, trial), trial))
        best = min([plan, *(each.schedule for each in candidates)], key=lambda each: cost(instance, each))
        yield Step(job, setups[job], tuple(candidates), plan, best, starred)
        plan, starred = best, starred | {job}
