"""Small one-machine instances, and the truth about them by the plainest means."""

from fractions import Fraction
from itertools import permutations

from hypothesis import strategies as st

from schedlib import earliness


@st.composite
def presses(draw, most=5, weighted=True, setups=True, units=(1, 1, 10)):
    count, unit = draw(st.integers(0, most)), draw(st.sampled_from(units))

    def numbers(low, high, per=unit):
        return [
            n if per == 1 else n / per for n in draw(st.lists(st.integers(low, high), min_size=count, max_size=count))
        ]

    matrix = [numbers(0, 5) for _ in range(count)] if setups and draw(st.booleans()) else None
    initial = numbers(0, 4) if setups and draw(st.booleans()) else None
    weights = [numbers(0, 4), numbers(0, 4)] if weighted and draw(st.booleans()) else [1, 1]
    return earliness.Instance(numbers(0, 7), numbers(-5, 6 * count), matrix, initial, *weights, draw(st.booleans()))


def exactly(value):
    return Fraction(str(value))


def reserves(instance, order):
    time, found = 0, {}
    for before, job in zip([None, *order], order):
        time += exactly(instance.setup(before, job)) + exactly(instance.durations[job])
        found[job] = exactly(instance.due_dates[job]) - time
    return found


def price(instance, order, start=None):
    """At this start, or else the least over 0 and every start that puts some job exactly on time."""
    spare = reserves(instance, order)
    early, tardy = (list(map(exactly, w)) for w in (instance.earliness_weights, instance.tardiness_weights))
    starts = (
        [exactly(start)] if start is not None else [0, *(r for r in spare.values() if r > 0 and instance.free_start)]
    )
    return float(min(sum(max(early[j] * (r - t), tardy[j] * (t - r)) for j, r in spare.items()) for t in starts))


def optimum(instance):
    return min(price(instance, order) for order in permutations(instance.jobs))
