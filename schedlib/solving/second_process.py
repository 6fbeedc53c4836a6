"""Call a function in a second process, which can be killed. The bundled ILP solvers cannot be stopped promptly.

The process is kept for the next call, and ends when this one does.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from importlib import import_module
from typing import IO, Any, TypeVar

from schedlib.model.folders import PACKAGE

T = TypeVar("T")
_IDLE: list["Process"] = []


class Process:
    def __init__(self) -> None:
        program = f"import sys; sys.path.insert(0, {str(PACKAGE.parent)!r}); from {__name__} import serve; serve()"
        # In a session of its own, or on Windows a group, so that Ctrl-C reaches only the caller, who decides.
        self._child: Any = subprocess.Popen(
            [sys.executable, "-P", "-c", program],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._is_killed, self._owner = False, os.getpid()

    def call(self, function: Callable[..., T], *arguments: object) -> T | None:
        """What the function returns there, or None if the process is killed first."""
        try:
            pickle.dump((function, arguments), self._child.stdin)
            self._child.stdin.flush()
            outcome = pickle.load(self._child.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            if self._is_killed:
                return None
            raise RuntimeError(f"the solver's process ended with status {self._child.wait()}") from None
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def kill(self) -> None:
        self._is_killed = True
        self._child.kill()

    def __enter__(self) -> "Process":
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        if failure is None and not self._is_killed:
            _IDLE.append(self)
            return
        self.close()
        if failure is None:
            _IDLE.append(Process())  # it starts up while the caller goes on

    def close(self) -> None:
        if self._owner == os.getpid():
            self.kill()
            self._child.communicate()

    @property
    def is_usable(self) -> bool:
        return self._owner == os.getpid() and self._child.poll() is None


def process() -> Process:
    """An idle process or a new one, for use in a `with` statement."""
    try:
        idle = _IDLE.pop()
    except IndexError:
        return Process()
    return idle if idle.is_usable else process()


@atexit.register
def _close_all() -> None:
    while _IDLE:
        _IDLE.pop().close()


def serve() -> None:
    """The second process. It listens while it works, so that it notices when the caller is gone."""
    import_module("ortools.math_opt.python.mathopt")
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # solvers print, and that must not mix with the answers
    try:
        while True:
            threading.Thread(target=_answer, args=(answers, *pickle.load(sys.stdin.buffer))).start()
    except EOFError:
        os._exit(0)


def _answer(answers: IO[bytes], function: Callable[..., object], arguments: tuple[object, ...]) -> None:
    try:
        outcome = function(*arguments)
    except Exception as error:
        outcome = RuntimeError(repr(error))
    pickle.dump(outcome, answers)
    answers.flush()
