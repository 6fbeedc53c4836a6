"""The exercises of notebook 01."""

from collections.abc import Iterator
from itertools import product

from schedlib.exercises import cases
from schedlib.exercises.tutor import Case, FindExample, WriteFunction
from schedlib.lessons.projects import STUDIO
from schedlib.model import checks
from schedlib.model.network import Network

CRASH_DEADLINE = 8


def _networks() -> Iterator[Case]:
    return ({"durations": list(net.durations), "arcs": list(net.precedences)} for net in cases.networks())


def _with_starts() -> Iterator[Case]:
    for index, case in enumerate(_networks()):
        starts = list(Network(case["durations"], case["arcs"]).early_starts)
        yield case | {"starts": starts}
        yield case | {"starts": [max(0, start + (index + 2 * job) % 3 - 1) for job, start in enumerate(starts)]}


def _judge_respects(given: object, durations: list[int], arcs: list[tuple[int, int]], starts: list[int]) -> str | None:
    broken = [(i, j) for i, j in arcs if starts[j] < starts[i] + durations[i]]
    if given not in (True, False):
        return f"you gave {given!r}, and the answer must be True or False"
    if given and broken:
        i, j = broken[0]
        return (
            f"you gave True, but job {j} starts at {starts[j]} and job {i} only finishes at {starts[i] + durations[i]}"
        )
    if not given and not broken:
        return (
            "you gave False, but no job starts before a predecessor finishes; starting just as it finishes is allowed"
        )
    return None


def _judge_order(given: object, durations: list[int], arcs: list[tuple[int, int]]) -> str | None:
    order = cases.indices(given, len(durations))
    if missing := set(range(len(durations))) - set(order):
        return f"you gave {order}, which leaves out job {min(missing)}"
    for i, j in arcs:
        if order.index(j) < order.index(i):
            return f"you gave {order}, where job {j} comes before its predecessor {i}"
    return None


def _judge_free_slack(given: object, durations: list[int], arcs: list[tuple[int, int]]) -> str | None:
    project, slacks = Network(durations, arcs), cases.numbers(given, len(durations))
    for job, later in enumerate(project.successors):
        finish = project.early_starts[job] + durations[job]
        limit = min((project.early_starts[j] for j in later), default=project.critical_time)
        if slacks[job] != limit - finish:
            event = "its first successor starts" if later else "the project ends"
            return (
                f"you gave {slacks}. In the early schedule job {job} finishes at {finish} and {event} at {limit}, "
                f"so its free slack is {limit - finish}"
            )
    return None


def _judge_crash(given: object) -> str | None:
    durations = [
        checks.whole(p, "each duration", 1) for p in checks.listed(given, "the durations", len(STUDIO.jobs), "job")
    ]
    for job, (new, old) in enumerate(zip(durations, STUDIO.durations)):
        if new > old:
            return f"{STUDIO.names[job]} takes {old} days, and you made it longer: {new}."
        if old - new > 2:
            return f"{STUDIO.names[job]} takes {old} days and may lose at most two of them, but you gave it {new}."
    project, bought = Network(durations, STUDIO.precedences), sum(STUDIO.durations) - sum(durations)
    if project.critical_time > CRASH_DEADLINE:
        path = " → ".join(STUDIO.names[job] for job in project.critical_path)
        return f"The path {path} still takes {project.critical_time} days."
    for option in product(*(range(max(1, p - 2), p + 1) for p in STUDIO.durations)):
        if sum(option) > sum(durations) and Network(option, STUDIO.precedences).critical_time <= CRASH_DEADLINE:
            return f"That finishes in time, but you bought {bought} days, and fewer will do."
    return None


EXERCISES = [
    WriteFunction(_with_starts, _judge_respects),
    WriteFunction(_networks, _judge_order),
    WriteFunction(_networks, _judge_free_slack),
    FindExample(_judge_crash, "It finishes in time, and no plan that does so buys fewer days."),
]
