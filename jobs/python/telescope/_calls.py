"""Waiting for the engine's thread, with progress and Ctrl-C."""
from __future__ import annotations

import atexit
import logging
import re
import time
from typing import Any, Callable, TypeVar

from . import _engine
from ._progress import Bar, Progress, is_watched

_Value = TypeVar("_Value")
Watcher = bool | Callable[[Progress], object] | None

_SECONDS_BETWEEN_LOOKS = 0.05
_SECONDS_BETWEEN_REPORTS = 0.2
_SECONDS_BEFORE_BAR = 0.5
# A call that takes longer to stop is left to do so by itself.
_SECONDS_FOR_STOPPING = 0.5

_log = logging.getLogger("telescope")
atexit.register(_engine.stop_all)


def finish(call: _engine.Call[_Value], progress: Watcher = False) -> _Value:
    """The call's result. Any exception meanwhile, as from Ctrl-C, saves its work and stops it."""
    bar = Bar()
    try:
        _watch(call, progress, bar)
    except BaseException:
        call.stop()
        call.wait(_SECONDS_FOR_STOPPING)
        bar.clear()
        _say_what_is_saved(call)
        raise
    bar.clear()
    _say_warnings(call, bar)
    return call.take_result()


def _watch(call: _engine.Call[Any], progress: Watcher, bar: Bar) -> None:
    start = time.monotonic()
    due = _SECONDS_BETWEEN_REPORTS if callable(progress) else _SECONDS_BEFORE_BAR
    while not call.wait(_SECONDS_BETWEEN_LOOKS):
        _say_warnings(call, bar)
        elapsed = time.monotonic() - start
        if elapsed < due:
            continue
        due = elapsed + _SECONDS_BETWEEN_REPORTS
        if callable(progress):
            progress(Progress(*call.progress(), elapsed))
        elif progress or (progress is None and is_watched()):
            bar(Progress(*call.progress(), elapsed))


def _say_warnings(call: _engine.Call[Any], bar: Bar) -> None:
    for message in call.take_warnings():
        bar.clear()
        _log.warning("telescope: %s", message.replace("--no-store", "store=False"))


def _say_what_is_saved(call: _engine.Call[Any]) -> None:
    sentence = call.saved()
    if sentence is None:
        sentence = "the work is still being saved"
    if sentence:
        sentence = re.sub(r", and `telescope run (.*)`", r" in \1, and the same call", sentence)
        _log.warning("telescope: stopped; %s", sentence)
