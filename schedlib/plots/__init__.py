"""The charts that the problems share. Each draws on `ax`, or on a new pyplot figure, and returns the axes."""

from schedlib.plots.gantt_chart import gantt
from schedlib.plots.graph import network
from schedlib.plots.resources import resource_profile
from schedlib.plots.staircase import convergence

__all__ = ["convergence", "gantt", "network", "resource_profile"]
