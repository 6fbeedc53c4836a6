"""Pictures for notebook 00."""

from schedlib import earliness, unrelated
from schedlib.lessons import due_dates, machines, purchases
from schedlib.lessons.projects import COURTYARD, INKED_PRESS, WORKSHOP
from schedlib.plots.picture import Picture


def purchase_problem() -> Picture:
    return purchases.schedule(COURTYARD, COURTYARD.early_starts)


def unrelated_problem() -> Picture:
    return machines.schedule(WORKSHOP, unrelated.earliest_start(WORKSHOP, WORKSHOP.jobs))


def earliness_problem() -> Picture:
    return due_dates.timeline(INKED_PRESS, earliness.timed(INKED_PRESS, INKED_PRESS.jobs))
