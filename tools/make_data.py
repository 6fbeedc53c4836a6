"""Write the instances in data/ again. A test checks that the stored files are what this writes."""

import sys
from pathlib import Path

from schedlib import rcpsp
from schedlib.lessons import projects


def make(folder: Path) -> None:
    rcpsp.write(projects.BOATYARD, folder / "boatyard.rcp")
    rcpsp.write(projects.FESTIVAL, folder / "festival.sm")
    for jobs in (30, 60, 120):
        site = rcpsp.generate(jobs, network_complexity=1.5, resource_factor=0.75, resource_strength=0.2, seed=jobs)
        rcpsp.write(site, folder / f"site_{jobs}.sm")


if __name__ == "__main__":
    make(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1] / "data")
