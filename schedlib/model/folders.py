"""Where schedlib keeps things on this computer."""

import os
import sys
from pathlib import Path

PACKAGE = Path(__file__).parents[1]


def user_cache() -> Path:
    """The folder for downloads and compiled code. It may not exist yet."""
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA") or "~/AppData/Local"
    elif sys.platform == "darwin":
        base = os.environ.get("XDG_CACHE_HOME") or "~/Library/Caches"
    else:
        base = os.environ.get("XDG_CACHE_HOME") or "~/.cache"
    return Path(os.path.expanduser(base), "schedlib")


def shipped(name: str) -> Path:
    """A folder or file of the course, such as "data": inside the package in a wheel, beside it in a checkout."""
    inside = PACKAGE / name
    return inside if inside.exists() else PACKAGE.parent / name
