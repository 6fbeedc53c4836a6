from contextlib import contextmanager

import pytest

from schedlib.solving.kernels import compiling


@contextmanager
def uncompiled(module, name="advance"):
    """Run a kernel as ordinary Python, where an index out of range is an error."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, name, getattr(module, name).py_func)
        patch.setattr(compiling, "prepare", lambda *_: None)
        yield
