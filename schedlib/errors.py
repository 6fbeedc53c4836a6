"""The exceptions that schedlib raises on purpose."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from schedlib.model.result import Result


class InputError(ValueError):
    """An instance, file or option is wrong. The message names the cause and the place."""


class Interrupted(KeyboardInterrupt):
    """A solver was interrupted; `result` holds the best schedule that it had found.

    It is still a `KeyboardInterrupt`, so that Ctrl-C also ends a loop over many solves.
    """

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result
