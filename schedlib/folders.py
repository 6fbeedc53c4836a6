"""Where schedlib keeps things on this computer."""

import os
import sys
from pathlib import Path

PACKAGE = Path(__file__).parent


def user_cache() -> Path:
    """The folder for downloads and compiled code. It may not exist yet."""
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA") or "~/AppData/Local"
    elif sys.platform == "darwin":
        base = os.environ.get("XDG_CACHE_HOME") or "~/Library/Caches"
    else:
        base = os.environ.get("XDG_CACHE_HOME") or "~/.cache"
    return Path(os.path.expanduser(base), "schedlib")


def shipped_data() -> Path:
    """The course's own instances: inside the package in a wheel, beside it in a checkout."""
    inside = PACKAGE / "data"
    return inside if inside.is_dir() else PACKAGE.parent / "data"
