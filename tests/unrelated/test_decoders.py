import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from workshops import decoded, instances, is_feasible, optimum

from schedlib import InputError, unrelated


@given(instances(8), st.data())
def test_the_greedy_decoders_follow_their_definitions(instance, data):
    order = data.draw(st.permutations(instance.jobs))
    for by_finish, decoder in enumerate([unrelated.earliest_start, unrelated.earliest_finish]):
        plan = decoder(instance, order)
        assert (plan.starts, plan.machines) == decoded(instance, order, by_finish)


@settings(max_examples=60)
@given(instances())
def test_the_split_decoder_and_brute_force_reach_the_optimum(instance):
    for plan in (unrelated.best_decoded(instance, unrelated.split), unrelated.brute_force(instance)):
        assert is_feasible(instance, plan.starts, plan.machines)
        assert plan.makespan == optimum(instance)


@settings(max_examples=60)
@given(instances(identical=True))
def test_the_theorem_holds_on_identical_machines(instance):
    assert unrelated.best_decoded(instance, unrelated.earliest_start).makespan == optimum(instance)
    assert all(
        trip.after.makespan == optimum(instance)
        for trip in unrelated.round_trip(instance, unrelated.brute_force(instance))
    )


@pytest.mark.parametrize(
    ("decoder", "times", "best", "reached"),
    [(unrelated.earliest_start, [[10, 1]], 1, 10), (unrelated.earliest_finish, [[4, 2], [4, 2], [6, 3], [4, 2]], 6, 7)],
)
def test_the_greedy_decoders_can_miss_the_optimum(decoder, times, best, reached):
    instance = unrelated.Instance(times)
    assert (optimum(instance), unrelated.best_decoded(instance, decoder).makespan) == (best, reached)


@given(instances(7), st.data())
def test_the_round_trip_stays_feasible_and_ends_at_a_decoded_schedule(instance, data):
    plan = unrelated.split(instance, data.draw(st.permutations(instance.jobs)))
    for trip in unrelated.round_trip(instance, plan):
        plan = trip.after
        assert is_feasible(instance, plan.starts, plan.machines)
    assert (plan.starts, plan.machines) == decoded(instance, unrelated.permutation_of(plan))


@pytest.mark.parametrize("order", [[0, 0], [0], [0, 1, 2], "01"])
def test_an_order_must_hold_each_job_once(order):
    with pytest.raises(InputError, match="job"):
        unrelated.earliest_start(unrelated.Instance([[1], [1]]), order)
