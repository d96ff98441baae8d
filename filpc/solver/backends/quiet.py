"""Keeping what a solver prints out of standard output, where the answer goes."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress

_lock = threading.Lock()
_undo = ExitStack()
_users = 0


@contextmanager
def printing_to_stderr(is_needed: bool = True) -> Iterator[None]:
    """This affects the whole process, until the last thread that asked for it is done."""
    global _users
    if not is_needed:
        yield
        return
    with _lock:
        if not _users:
            _divert()
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _undo.close()


def _divert() -> None:
    # Either stream may be closed or missing.
    with suppress(OSError, ValueError, AttributeError):
        sys.stdout.flush()
    with suppress(OSError):
        os.fstat(2)
        kept = os.dup(1)
        _undo.callback(os.close, kept)
        _undo.callback(os.dup2, kept, 1)
        os.dup2(2, 1)
    _undo.enter_context(redirect_stdout(sys.stderr))
