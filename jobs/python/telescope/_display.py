"""How results show themselves: as text, as LaTeX, or as a summary."""
import re

from . import _engine
from ._calls import finish
from ._job import Job
from ._options import choice

_MOST_BYTES_AS_TEXT = 100_000
_MOST_BYTES_AS_LATEX = 10_000  # A browser takes seconds to typeset more.


def _as_latex(sentence: str) -> str:
    """Words with signs stand as they are, both in a browser and in LaTeX."""
    def word(found: re.Match[str]) -> str:
        return rf"$\verb|{found[0]}|$" if re.search(r"[\\^_{}%&#<>~]", found[0]) else found[0]

    return re.sub(r"\S+", word, re.sub("[`$|]", "", sentence))


class Document:
    """What all printable results have in common.

    Attributes:
        job: The job that it answers.
    """

    def __init__(self, job: Job, native: _engine.Telescopers | _engine.Printable) -> None:
        self.job = job
        self._printable = native

    @property
    def notes(self) -> list[str]:
        """Sentences for the reader, such as what the result does not cover."""
        return self._printable.notes()

    def text(self, format: str = "text") -> str:
        """What the program prints: as "text", "json", "latex", "sage", "maple" or "mathematica"."""
        return finish(self._printable.text(choice("format", format, _engine.Format.__members__)))

    def _summary(self) -> tuple[str, int]:
        """Lines that may stand for the whole, and the length of that."""
        raise NotImplementedError

    def _remarks(self) -> list[str]:
        """What the formulas leave out."""
        return self.notes

    def __repr__(self) -> str:
        text, size = self._summary()
        if size <= _MOST_BYTES_AS_TEXT:
            text = self.text()
        else:
            text += f"The whole is about {size / 1e6:.1f} MB; text() gives it.\n"
        return (text + "".join(f"note: {note}\n" for note in self.notes)).rstrip("\n")

    def _formulas(self) -> list[str]:
        if self._summary()[1] > _MOST_BYTES_AS_LATEX:
            return []
        lines = [line for line in self.text("latex").splitlines() if not line.startswith("%")]
        return re.findall(r"\$\\displaystyle (.*?)\$", " ".join(lines))

    def _repr_latex_(self) -> str | None:
        """For notebooks. A long result has none, and shows as text or as a summary."""
        formulas = [f"$${formula}$$" for formula in self._formulas()]
        return "\n\n".join([*formulas, *map(_as_latex, self._remarks())]) if formulas else None

    def _latex_(self) -> str:
        """For Sage's `latex` and `show`."""
        rows = self._formulas() or [rf"\verb|{line}|" for line in self._summary()[0].splitlines()]
        return r"\begin{array}{l}" + r" \\ ".join(rows) + r"\end{array}"
