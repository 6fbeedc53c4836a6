"""The charts that the problems share. Each draws on `ax`, or on a new pyplot figure, and returns the axes."""

from schedlib.plots.convergence import convergence
from schedlib.plots.gantt import gantt
from schedlib.plots.network import network
from schedlib.plots.resources import resource_profile

__all__ = ["convergence", "gantt", "network", "resource_profile"]
