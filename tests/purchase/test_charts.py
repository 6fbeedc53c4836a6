import math

import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

from schedlib import purchase
from schedlib.lessons.projects import COURTYARD
from schedlib.plots import style


@pytest.mark.parametrize("storage", [0, 10, math.inf])
def test_the_coloured_part_of_the_bars_is_the_discount(storage):
    yard, axes = COURTYARD.replace(storage=storage), Figure().subplots(2)
    purchase.plot(yard, yard.early_starts, axes)
    units = {style.SAVING: 0, style.SPENDING: 0}
    for bar in axes[1].patches:
        if (colour := to_hex(bar.get_facecolor()).upper()) in units:
            units[colour] += bar.get_height()
    assert 10 * units[style.SPENDING] + 6 * units[style.SAVING] == purchase.cost(yard, yard.early_starts)
    assert sum(units.values()) == 58


def test_the_matrix_is_drawn_above_its_column_sums():
    axes = Figure().subplots(2)
    purchase.charts.plot_matrix(COURTYARD, next(iter(purchase.heuristic_steps(COURTYARD))), axes)
    assert [bar.get_height() for bar in axes[1].patches] == [10, 4, 4, 4, 11, 10, 6, 3]
