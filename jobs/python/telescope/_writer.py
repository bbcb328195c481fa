"""From nodes to the text of expressions, in which no name of the user's can mean anything else."""
import decimal
import re
from typing import Any, Iterable

from . import _engine
from ._errors import BadInput
from ._nodes import Node, parts_of

_LETTER = "A-Za-z_Α-ΡΣ-Ωα-ωА-я"
NAME = re.compile(f"[{_LETTER}][{_LETTER}0-9]*")
# As symbols these would pass for constants or ends.
_RESERVED = {"Pi", "Π", "EulerGamma", "oo", "circle", "Integral", "Sum"}
# An undefined function of this many letters is not called like one of the table by chance.
_LEAST_TELLING_LENGTH = 6

_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def _key_of(symbol: Node) -> tuple[str, int]:
    """Symbols of one name are one symbol, whatever is assumed of them; but dummies are not."""
    name, value = symbol.value
    return name, getattr(value, "dummy_index", -1)


def _digits(number: int) -> str:
    return str(decimal.Decimal(number))  # `str` refuses more than 4,300 digits.


class Writer:
    """Gives each symbol of the nodes a name of the job's syntax, its own if it can.

    Attributes:
        symbols: The system's object for each of those names, the first that was met.
        variables: For each of the job's own functions, the variables on which it depends.
        arguments: For those of them that are written with arguments, what these stand for.
        shifts: The variables that have a shift.
    """

    def __init__(self, nodes: Iterable[Node]) -> None:
        self.symbols: dict[str, Any] = {}
        self.variables: dict[str, list[str]] = {}
        self.arguments: dict[str, list[str]] = {}
        self.shifts: frozenset[str] = frozenset()
        self._names: dict[tuple[str, int], str] = {}
        self._guessed: set[str] = set()
        parts = [part for node in nodes for part in parts_of(node)]
        taken = {word for part in parts if part.kind == "text" for word in NAME.findall(part.value)}
        self._typed = frozenset(taken)
        taken |= _RESERVED | {part.value[0] for part in parts if part.kind == "symbol"}
        for part in parts:
            if part.kind == "symbol" and _key_of(part) not in self._names:
                self._add(part, taken)

    def _add(self, symbol: Node, taken: set[str]) -> None:
        name, dummy = _key_of(symbol)
        if dummy >= 0 or name in _RESERVED or not NAME.fullmatch(name):
            name = re.sub(f"[^{_LETTER}0-9]", "", name).lstrip("0123456789") or "v"
            while name in taken or _engine.known_functions(name):
                name += "_"
            taken.add(name)
        self._names[_key_of(symbol)] = name
        self.symbols[name] = symbol.value[1]

    def text(self, node: Node, least: int = _SUM) -> str:
        """In brackets, unless it binds at least so tightly."""
        text, binding = self._bare(node)
        return text if binding >= least else f"({text})"

    def _listed(self, nodes: Iterable[Node]) -> str:
        return ", ".join(map(self.text, nodes))

    def _bare(self, node: Node) -> tuple[str, int]:
        kind, value, operands = node
        if kind == "integer":
            return _digits(value), _ATOM if value >= 0 else _PRODUCT
        if kind == "symbol":
            return self._names[_key_of(node)], _ATOM
        if kind == "sum":
            return self._sum(operands)
        if kind == "product":
            return self._product(operands)
        if kind == "power":
            if operands[1] == Node("integer", 1):
                return self._bare(operands[0])
            return "^".join(self.text(operand, _ATOM) for operand in operands), _POWER
        if kind == "text":
            return value, _ATOM if NAME.fullmatch(value) else _SUM
        if kind == "relation":
            return f" {value} ".join(map(self.text, operands)), _SUM
        return self._atom(node), _ATOM

    def _atom(self, node: Node) -> str:
        kind, value, operands = node
        if kind == "constant":
            other_form = {"E": "exp(1)", "I": "sqrt(-1)"}
            may_be_declared = value in self.symbols or value in self._typed
            return str(other_form.get(value, value) if may_be_declared else value)
        if kind == "operator":
            return str(value) + self.text(operands[0])
        if kind == "list":
            return f"[{self._listed(operands)}]"
        if kind == "over":
            ranges = (self._listed(part.operands) for part in operands[1:])
            return f"{value}({self.text(operands[0])}, ({'), ('.join(ranges)}))"
        if kind == "undefined":
            return self._undefined(value[0], value[1], operands)
        return self._call(value, operands)

    def _sum(self, terms: tuple[Node, ...]) -> tuple[str, int]:
        terms = tuple(term for term in terms if term != Node("integer", 0))
        if len(terms) < 2:
            return self._bare(terms[0]) if terms else ("0", _ATOM)
        first, *rest = (self.text(term, _PRODUCT) for term in terms)
        return first + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in rest), _SUM

    def _product(self, factors: tuple[Node, ...]) -> tuple[str, int]:
        """The factors keep their order, but for the sign."""
        sign, text = "", ""
        waiting = list(reversed(factors))
        while waiting:
            factor = waiting.pop()
            if factor.kind == "product":
                waiting.extend(reversed(factor.operands))
            elif factor.kind == "integer" and factor.value < 0:
                sign = "" if sign else "-"
                waiting.append(Node("integer", -factor.value))
            elif factor.kind == "power" and factor.operands[1] == Node("integer", -1):
                text = f"{text or '1'}/{self.text(factor.operands[0], _POWER)}"
            elif factor != Node("integer", 1):
                text += ("*" if text else "") + self.text(factor, _POWER)
        return sign + (text or "1"), _PRODUCT

    def _call(self, spelling: str, operands: tuple[Node, ...]) -> str:
        """A declared name before a bracket would multiply it, so another spelling is needed."""
        known = _engine.known_functions(spelling) if NAME.fullmatch(spelling) else []
        if not known and spelling not in ("floor", "ceil"):  # These may stand in a sum's bounds.
            raise BadInput(f"`{spelling}` is no known function; define it by its equations, "
                           "under `functions`")
        names = [name for name, count, _ in known if count == len(operands)]
        for name in [*names[:1], spelling]:
            if name not in self.symbols and name not in self.variables:
                return f"{name}({self._listed(operands)})"
        raise BadInput(f"`{spelling}` is both a symbol and a function; rename the symbol")

    def _undefined(self, name: str, orders: tuple[int, ...], operands: tuple[Node, ...]) -> str:
        if name in self.variables:
            return self._own(name, orders, operands) if operands else name
        known = _engine.known_functions(name) if NAME.fullmatch(name) else []
        if (len(name) >= _LEAST_TELLING_LENGTH and not any(orders)
                and any(entry[0].lower() == name.lower() for entry in known)):
            return self._call(name, operands)
        raise BadInput(f"the function `{name}` has no definition; give its equations, as in "
                       f'functions={{"{name}": "Dx^2 - x"}}')

    def _own(self, name: str, orders: tuple[int, ...], operands: tuple[Node, ...]) -> str:
        formal = self._arguments_of(name, [self.text(operand) for operand in operands])
        text, moved = name, {}
        for variable, order in zip(formal, orders):
            if order > 0:
                text = f"diff({text}, {variable}, {order})"
        for variable, operand in zip(formal, operands):
            steps = self._steps_from(variable, operand)
            if steps is None:
                moved[variable] = self.text(operand)
            else:
                text = "shift(" * steps + text + f", {variable})" * steps
        if not moved:
            return text
        return f"Subs({text}, [{', '.join(moved)}], [{', '.join(moved.values())}])"

    def _steps_from(self, variable: str, argument: Node) -> int | None:
        """k, if the argument is the variable plus k and shifts lead there."""
        if self.text(argument) == variable:
            return 0
        terms: list[Node] = list(argument.operands) if argument.kind == "sum" else []
        terms.sort(key=lambda term: term.kind)
        if (variable in self.shifts and [term.kind for term in terms] == ["integer", "symbol"]
                and self.text(terms[1]) == variable and 0 < terms[0].value < 100):
            return int(terms[0].value)
        return None

    def _arguments_of(self, name: str, given: list[str]) -> list[str]:
        """Without a key such as F(x, t), they are clear only from a call at the variables."""
        variables = self.variables[name]
        if name not in self.arguments:
            if len(variables) == len(given) == 1:
                self.arguments[name] = variables
            elif len(set(given)) == len(given) and set(variables) <= set(given) <= {*self.symbols}:
                self.arguments[name] = given
                self._guessed.add(name)
        formal = self.arguments.get(name)
        if formal is None or len(formal) != len(given) or (
                name in self._guessed and formal != given):
            raise BadInput(f"it is not clear what the arguments in {name}({', '.join(given)}) "
                           f"stand for; list them in the key under `functions`, as in "
                           f"{name}({', '.join(variables)})")
        return formal
