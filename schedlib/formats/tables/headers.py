"""The words by which people head a column, and what each stands for."""

import re
from difflib import get_close_matches

# The better word comes first: beside a column `task`, a column `id` is not the name.
SYNONYMS = {
    "job": ("task", "job", "activity", "task name", "job name", "activity name", "name", "order", "operation"),
    "id": ("id", "task id", "job id", "activity id", "no", "nr", "number", "#", "№", "row", "wbs", "code"),
    "duration": ("duration", "processing time", "length", "time", "days", "hours", "dur"),
    "predecessors": ("predecessors", "depends on", "dependencies", "after", "preds", "preceded by", "prerequisites"),
    "due": ("due", "due date", "due time", "deadline"),
    "earliness weight": ("earliness weight", "early weight", "earliness penalty", "earliness cost"),
    "tardiness weight": ("tardiness weight", "tardy weight", "late weight", "tardiness penalty", "tardiness cost"),
    "initial setup": ("initial setup", "first setup"),
    "machine": ("machine", "machine name"),
    "start": ("start", "start time", "begin", "from"),
    "end": ("end", "end time", "finish", "to", "until"),
    "notes": ("notes", "comment", "description", "remark"),
    "capacity": ("capacity", "capacities", "available", "availability"),
    "norm": ("norm",),
    "normal price": ("normal price",),
    "over price": ("over price",),
    "storage": ("storage", "warehouse"),
    "deadline": ("deadline",),
    "free start": ("free start",),
    "total": ("total", "sum", "grand total", "subtotal", "total time", "total days", "total hours", "average", "итого"),
    "quantity": ("quantity", "qty", "priority", "weight", "cost", "price"),
    "downtimes": ("downtimes",),
    "setups": ("setups", "setup times", "setup matrix"),
}


def key(text: object) -> str:
    """The text without what makes no difference: case, spacing, a plural, and a unit in brackets."""
    return re.sub(r"\(.*\)$|\[.*\]$|[\s_.:*-]", "", str(text)[:200].casefold()).removesuffix("s")


KEYS = {role: [*map(key, words)] for role, words in SYNONYMS.items()}


def means(text: object, role: str) -> bool:
    return key(text) in KEYS[role]


def misspelt(text: object, roles: tuple[str, ...], cutoff: float = 0.8) -> str | None:
    """The word that the text is close to, among those for these roles."""
    words = {key(word): word for role in roles for word in SYNONYMS[role]}
    return next((words[near] for near in get_close_matches(key(text), words, 1, cutoff)), None)
