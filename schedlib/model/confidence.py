"""How far the mean of a sample may be from the truth."""

from collections.abc import Collection

import numpy as np


def margin(values: Collection[float]) -> float:
    """Half the width of the mean's 95% confidence interval, by Student's t."""
    from scipy.special import stdtrit

    return float(stdtrit(len(values) - 1, 0.975) * np.std(list(values), ddof=1) / np.sqrt(len(values)))
