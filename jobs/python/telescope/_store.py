"""Stores, as the program or an earlier call has left them."""
import os
from typing import Any, SupportsIndex

from . import _engine
from ._calls import finish
from ._documents import Connection
from ._job import Job
from ._options import MOST_INT, Options, PathName, path_bytes, whole_number
from ._result import Result


class Store:
    """A store from any machine, which may be read while a run goes on. Reading never changes it.

    Attributes:
        path: Its directory.
        job: The job whose work it keeps.

    Raises:
        BadInput: If the directory is no store, and later if it lacks what is asked for.
    """

    def __init__(self, path: PathName) -> None:
        name = path_bytes("the store", path)
        self.path = os.path.abspath(os.fsdecode(name))
        self._native = _engine.StoredRun(os.fsencode(self.path))
        self.job = Job._of(finish(self._native.integral()))

    def result(self) -> Result:
        """What `telescope show` prints."""
        return Result(self.job, finish(self._native.telescopers()))

    def connection(self, round: SupportsIndex | None = None) -> Connection:
        """The connection after so many integrations; by default the last that is stored."""
        count = None if round is None else whole_number("round", round, 1, MOST_INT)
        return Connection(self.job, finish(self._native.connection(count)))

    def status(self) -> str:
        """What is done, what is left and how long it should take."""
        return finish(self._native.status())

    def run(self, **options: Any) -> Result:
        """Continues the work, with the `Options` of the run that began it unless they are given."""
        remembered: dict[str, Any] = {"store": self.path}
        for word in finish(self._native.options()):
            flag, _, value = word.partition("=")
            name = flag.removeprefix("--").replace("-", "_")
            if name in Options.__dataclass_fields__:
                remembered[name] = int(value) if value.isdigit() else value or True
        chosen = Options(**remembered | options)
        call = _engine.find_telescopers(self.job._native, chosen._settings())
        return Result(self.job, finish(call, chosen.progress))

    def __repr__(self) -> str:
        return f"Store({self.path!r})"
