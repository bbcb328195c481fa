"""Where a computation stands, and the bar that shows it."""
import shutil
import sys
from typing import NamedTuple

_BAR_WIDTH = 20


class Progress(NamedTuple):
    """What a function given as `progress` receives, five times a second."""

    stage: str
    """For people to read, such as `samples`. The names may change."""
    tasks_done: int
    tasks_total: int
    """Of this stage. It may grow, and is 0 in a stage without tasks."""
    seconds_left: float | None
    """An estimate for this stage."""
    seconds_elapsed: float


def is_watched() -> bool:
    """Whether standard error is a terminal or a notebook, where a line can be drawn over."""
    stream = sys.stderr
    if stream is None or getattr(stream, "closed", False):
        return False
    in_notebook = type(stream).__module__.partition(".")[0] == "ipykernel"
    return in_notebook or getattr(stream, "isatty", bool)()


class Bar:
    """One line of standard error, which is empty again at the end."""

    def __init__(self) -> None:
        self._length = 0

    def __call__(self, now: Progress) -> None:
        line = f"{now.seconds_elapsed:.1f} s, {now.stage or 'starting'}"
        if now.tasks_total > 0:
            filled = "#" * (_BAR_WIDTH * now.tasks_done // now.tasks_total)
            line += f" [{filled:.<{_BAR_WIDTH}}] {now.tasks_done}/{now.tasks_total} tasks"
        self._draw(line[:shutil.get_terminal_size().columns - 1], "")

    def clear(self) -> None:
        if self._length > 0:
            self._draw("", "\r")

    def _draw(self, line: str, end: str) -> None:
        print("\r" + line.ljust(self._length), end=end, file=sys.stderr, flush=True)
        self._length = len(line)
