"""The small projects that the lessons work through. A test keeps them equal to the notebooks' own definitions."""

from schedlib import earliness, purchase, rcpsp, unrelated
from schedlib.model.network import Network

STUDIO = Network(
    names=["Survey", "Timber", "Footings", "Trench", "Frame", "Roof", "Wiring", "Siding", "Fit out"],
    durations=[1, 6, 3, 2, 4, 3, 2, 2, 3],
    precedences=[(0, 2), (0, 3), (1, 4), (2, 4), (3, 6), (4, 5), (4, 6), (4, 7), (5, 8), (6, 8)],
)

BOATYARD = rcpsp.Instance(
    names=["Haul out", "Mast", "Hull", "Engine", "Rigging", "Paint", "Sails"],
    durations=[2, 2, 4, 4, 4, 2, 3],
    demands=[[2], [3], [2], [1], [2], [2], [1]],
    capacities=[4],
    resource_names=["workers"],
    precedences=[(0, 2), (0, 3), (1, 4), (2, 5)],
)

FESTIVAL = rcpsp.Instance(
    names=["Ground", "Fence", "Stage", "Power", "Roof", "Sound", "Lights", "Bar", "Signs", "Rehearse"],
    durations=[2, 4, 3, 2, 3, 3, 3, 3, 2, 2],
    demands=[[4, 1], [3, 0], [4, 1], [3, 0], [3, 2], [2, 0], [3, 1], [4, 1], [2, 0], [3, 0]],
    capacities=[6, 2],
    resource_names=["crew", "forklifts"],
    precedences=[(0, 2), (0, 3), (1, 7), (1, 8), (2, 4), (3, 5), (4, 6), (5, 9), (6, 9)],
)

COURTYARD = purchase.Instance(
    names=["Wall", "Drains", "Coping", "Steps", "Gate", "Paving"],
    durations=[4, 3, 3, 1, 1, 2],
    demands=[[6], [4], [1], [4], [3], [6]],
    precedences=[(0, 2), (2, 4), (1, 3), (3, 5)],
    norms=[8],
    normal_prices=[10],
    over_prices=[6],
    resource_names=["mortar"],
)

WORKSHOP = unrelated.Instance(
    names=["Axle", "Bracket", "Cog", "Drum", "Eyelet", "Flange"],
    machine_names=["Lathe", "Mill", "Old mill"],
    times=[[6, 4, 5], [2, 4, 8], [6, 4, 8], [6, 3, 7], [5, 6, 8], [3, 4, 5]],
    downtimes=[("Lathe", 5, 2), ("Mill", 6, 3), ("Old mill", 3, 1)],
)

PRESS = earliness.Instance(
    names=["Menus", "Labels", "Posters", "Flyers", "Tickets", "Cards"],
    durations=[5, 5, 8, 6, 7, 6],
    due_dates=[15, 14, 13, 23, 44, 16],
)

_DARKNESS = [1, 3, 2, 0, 5, 4]
INKED_PRESS = PRESS.replace(setups=[[max(0, before - after) for after in _DARKNESS] for before in _DARKNESS])
