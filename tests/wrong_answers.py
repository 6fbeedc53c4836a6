"""For each exercise a plausible slip, as a change to its folded solution, and what the tutor must say about it."""

SLIPS = {
    "1.1": ("<=", "<", "starting just as it finishes is allowed"),
    "1.2": ("{j for i, j in arcs if i in waiting}", "{i for i, j in arcs if j in waiting}", "before its predecessor"),
    "1.3": ("min((early[k]", "min((project.late_starts()[k]", "so its free slack is 0"),
    "1.4": ("2, 1, 1, 2, 1]", "2, 1, 2, 2, 1]", "Wiring → Fit out still takes 9 days"),
    "8.1": ("+=", "=", "the running jobs are"),
    "8.2": ("starts[job]", "instance.ranks[job]", "which decodes to the starts"),
    "8.3": ("for job in job_list", "for job in instance.jobs", "is the first in the list that is ready"),
    "8.4": ("[1, 1, 2, 2]", "[2, 1, 2, 2]", "the parallel decoder reaches it"),
    "9.1": ("outgoing_network(instance, starts, after)", "{after}", "belongs too"),
    "9.2": ("tabu[1:]", "tabu[:-1]", "is tabu even once the list is shortened"),
    "9.3": ("rcpsp.serial(instance, by_start)", "right", "not an active schedule"),
    "9.4": ("makespan != schedule", "makespan == schedule", "both schedules have makespan"),
}
