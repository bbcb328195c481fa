"""How to compute: the options of the program, and the checks on plain arguments."""
import operator
import os
from dataclasses import dataclass
from typing import Any, Literal, Mapping, SupportsIndex, TypeVar

from . import _engine
from ._calls import Watcher
from ._errors import BadInput

PathName = str | os.PathLike[str]
_Choice = TypeVar("_Choice")
MOST_INT = 2**31 - 1


@dataclass(frozen=True)
class Options:
    """The keywords that say how to compute. Every function that computes takes them.

    Attributes:
        certificate: Also find, for each telescoper T, the G with `T f = dG/dx`.
        first: Stop at the smallest telescoper.
        max_order: Look for telescopers up to this order only.
        cycles: What a multiple integral without bounds must hold for: "all" or "residues".
        method: The reduction, as `telescope run --help` lists them.
        frame: The basis of the connection: "auto", "simple" or "derivatives".
        order: Of the integrations: "listed" or "probe".
        seed: Chooses other random points. The result stays the same.
        threads: By default all usable cores.
        store: A directory that keeps the work, and from which earlier work is taken. By default
            a call that is interrupted or passes ten seconds starts NAME.store in the working
            directory, and says so. False forbids that.
        progress: True or False for a bar, which by default appears in terminals and notebooks;
            or a function that takes a `Progress`.
    """

    certificate: bool = False
    first: bool = False
    max_order: SupportsIndex | None = None
    cycles: str | None = None
    method: str = "auto"
    frame: str = "auto"
    order: str = "listed"
    seed: SupportsIndex = 0
    threads: SupportsIndex | None = None
    store: PathName | Literal[False] | None = None
    progress: Watcher = None

    def _settings(self) -> _engine.Settings:
        settings = _engine.Settings()
        settings.certificate, settings.first = bool(self.certificate), bool(self.first)
        if self.max_order is not None:
            settings.max_order = whole_number("max_order", self.max_order, 0, MOST_INT)
        cycles = "auto" if self.cycles is None else self.cycles
        settings.cycles = choice("cycles", cycles, _engine.Cycles.__members__)
        settings.method = utf8("method", self.method).decode()
        settings.frame = choice("frame", self.frame, _engine.Frame.__members__)
        settings.order = choice("order", self.order, _engine.Order.__members__)
        settings.seed = whole_number("seed", self.seed, 0, 2**64 - 1)
        if self.threads is not None:
            settings.threads = whole_number("threads", self.threads, 1, MOST_INT)
        if self.store is None:
            settings.automatic_store = True
        elif self.store is not False:
            settings.store = path_bytes("store", self.store)
        return settings


def described(value: object) -> str:
    """A short name for a value that is refused."""
    if value is None or isinstance(value, (str, float, bool)):
        return f"{value!r:.60}"
    if isinstance(value, int) and value.bit_length() < 200:
        return str(value)
    return f"this {type(value).__name__}"


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    number = operator.index(value) if isinstance(value, (int, SupportsIndex)) else None
    if number is None or not least <= number <= most:
        raise BadInput(f"{name} takes an integer from {least} to {most}, not {described(value)}")
    return number


def choice(name: str, value: object, choices: Mapping[str, _Choice]) -> _Choice:
    if not isinstance(value, str) or value not in choices:
        raise BadInput(f"{name} does not take {described(value)}; choose from {', '.join(choices)}")
    return choices[value]


def utf8(name: str, text: object) -> bytes:
    if not isinstance(text, str):
        raise BadInput(f"{name} takes text, not {described(text)}")
    try:
        return text.encode()
    except UnicodeEncodeError as error:
        raise BadInput(f"{name} holds {text[error.start]!r}, which is no character") from None


def path_bytes(name: str, path: Any) -> bytes:
    try:
        encoded = os.fsencode(path)
    except (TypeError, UnicodeEncodeError):
        encoded = b""
    if not encoded or b"\0" in encoded:
        raise BadInput(f"{name} takes a path, not {described(path)}")
    return encoded
