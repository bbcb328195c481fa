"""From the keywords of a Job to the text of a job file."""
import re
from typing import Any, Iterator, Mapping

from ._errors import BadInput
from ._nodes import Node, node_of, parts_of, system_of
from ._options import described, utf8
from ._writer import NAME, Writer

_NAME_KEYS = ("diff", "shift", "constants", "integers", "q")


def items_of(value: Any) -> list[Any]:
    """One item may stand for a list of one."""
    if value is None:
        return []
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=str)
    return list(value) if _is_sequence(value) else [value]


def _is_sequence(value: object) -> bool:
    return isinstance(value, (list, tuple)) or type(value).__name__ == "Tuple"


def _name_nodes(key: str, value: Any) -> list[Node]:
    nodes = []
    for item in items_of(value):
        if isinstance(item, str):
            nodes += [Node("text", word) for word in item.replace(",", " ").split()]
            continue
        node = node_of(item)
        while node.kind in ("sum", "product", "power"):  # The generator of a ring.
            rest = [part for part in node.operands if part != Node("integer", 1)]
            if len(rest) != 1 or (node.kind == "power" and rest[0] is not node.operands[0]):
                break
            node = rest[0]
        if node.kind != "symbol" and node != Node("constant", "Pi"):
            raise BadInput(f"`{key}` takes symbols or names, not {described(item)}")
        nodes.append(node)
    return nodes


def _ranges(key: str, value: Any) -> Iterator[list[Node]]:
    """Each is a variable, followed by its two ends, by the word for the circle, or by nothing."""
    for item in [value] if isinstance(value, tuple) else items_of(value):
        if isinstance(item, str) and "=" in item:
            for written in re.split(r",(?=\s*\w+\s*=)", item):
                name, _, ends = written.partition("=")
                yield from _ranges(key, (name, *(end.strip() for end in ends.split(".."))))
        elif not _is_sequence(item):
            yield from ([name] for name in _name_nodes(key, item))
        else:
            names, ends_given = _name_nodes(key, list(item)[:1]), list(map(node_of, item[1:]))
            if len(names) != 1 or (len(ends_given) not in (0, 2)
                                   and ends_given != [Node("text", "circle")]):
                raise BadInput(f'a range under `{key}` is like x, (x, 0, 1) or (x, "circle")')
            yield names + ends_given


def _mapping(key: str, value: Any) -> Mapping[Any, Any]:
    if value is not None and not isinstance(value, Mapping):
        raise BadInput(f"`{key}` takes a dict, not {described(value)}")
    return value or {}


def _head(key: Any) -> tuple[str, list[Node]]:
    """The name of one of the job's own functions, and its arguments if they are listed."""
    node = node_of(key)
    if node.kind == "text":
        return node.value, []
    if node.kind not in ("symbol", "undefined") or any(n.kind != "symbol" for n in node.operands):
        raise BadInput('a function of your own is named like "F", F or F(x, t)')
    return node.value[0], list(node.operands)


def _rows(matrix: Any) -> list[list[Node]]:
    if hasattr(matrix, "tolist"):
        matrix = matrix.tolist()
    elif hasattr(matrix, "nrows"):
        matrix = [list(row) for row in matrix.rows()]
    return [[node_of(entry) for entry in items_of(row)] for row in items_of(matrix)]


def _quoted(text: str) -> str:
    """Only letters stay as they are beyond ASCII, since a job file takes other quotes for these."""
    utf8("the job", text)
    return '"' + re.sub(r'[^\w !#-\[\]-~]', lambda found: f"\\U{ord(found[0]):08X}", text) + '"'


def _line(key: str, value: Any) -> str:
    def written(part: Any) -> str:
        return _quoted(part) if isinstance(part, str) else f"[{', '.join(map(written, part))}]"

    return f"{key if re.fullmatch('[A-Za-z_0-9]+', key) else _quoted(key)} = {written(value)}\n"


def _replaced(node: Node, name: str, other: Node) -> Node:
    if node.kind == "symbol" and node.value[0] == name:
        return other
    return node._replace(operands=tuple(_replaced(part, name, other) for part in node.operands))


class Statement:
    """The keys as nodes. `body` is `integrand`, `summand` or `function`, and `over` its ranges."""

    def __init__(self, body: str, over: str, keys: Mapping[str, Any]) -> None:
        self._body_key, self._over_key = body, over
        self._body = node_of(keys[body])
        self._ranges = list(_ranges(over, keys[over]))
        self._names = {key: _name_nodes(key, keys[key]) for key in _NAME_KEYS}
        self._assume = [part for node in map(node_of, items_of(keys["assume"]))
                        for part in (node.operands if node.kind == "list" else [node])]
        self._heads: dict[str, list[Node]] = {}
        self._functions: dict[str, dict[str, list[Node]]] = {}
        for key, definition in _mapping("functions", keys["functions"]).items():
            self._add_function(key, definition)
        system = dict(_mapping("system", keys["system"]))
        self._unknowns = dict(map(_head, items_of(system.pop("unknowns", None))))
        self._heads.update(self._unknowns)
        self._matrices = {str(key): _rows(matrix) for key, matrix in system.items()}
        self.writer = Writer(self._nodes())

    def _add_function(self, key: Any, definition: Any) -> None:
        name, arguments = _head(key)
        if not isinstance(definition, Mapping):
            definition = {"annihilated_by": definition}
        table = {str(kind): list(map(node_of, items_of(value)))
                 for kind, value in definition.items()}
        if (move := self._move_of(name, table.get("annihilated_by", []))) is not None:
            arguments = [_replaced(node, *move) for node in arguments]
            table["annihilated_by"] = [_replaced(node, *move) for node in table["annihilated_by"]]
        self._heads[name], self._functions[name] = arguments, table

    def _move_of(self, function: str, operators: list[Node]) -> tuple[str, Node] | None:
        """An operator in z defines F(x*t) too, and the job needs it in one of its own variables."""
        parts = [part for node in operators for part in parts_of(node)]
        acting = {(part.value, part.operands[0].value[0]) for part in parts
                  if part.kind == "operator"}
        if len(acting) != 1:
            return None
        letter, name = acting.pop()
        stated = [self._body, *self._variables(), *self._names["diff"], *self._names["shift"]]
        if letter != "D" or name in self._words(stated):
            return None
        if any(part == Node("undefined", (function, ())) or (part.kind == "text" and re.search(
                rf"\b{re.escape(function)}\b(?!\()", part.value)) for part in parts_of(self._body)):
            return None
        candidates = self._names["diff"] + ([] if self._is_sum() else self._variables())
        free = [node for node in candidates if not self._words([node]) & self._words(operators)]
        return (name, free[0]) if free else None

    @staticmethod
    def _words(nodes: list[Node]) -> set[str]:
        words: set[str] = set()
        for part in (part for node in nodes for part in parts_of(node)):
            if part.kind in ("text", "symbol"):
                words.update(NAME.findall(part.value) if part.kind == "text" else part.value[:1])
        return words

    def _nodes(self) -> list[Node]:
        lists = [*self._ranges, *self._names.values(), self._assume, *self._heads.values(),
                 *(nodes for table in self._functions.values() for nodes in table.values()),
                 *(row for matrix in self._matrices.values() for row in matrix)]
        return [self._body, *(node for nodes in lists for node in nodes)]

    def _all_ranges(self) -> list[Any]:
        """Also those of an Integral or a Sum in the body."""
        return self._ranges + [within.operands for part in parts_of(self._body)
                               if part.kind == "over" for within in part.operands[1:]]

    def _variables(self) -> list[Node]:
        return [variable for variable, *_ in self._all_ranges()]

    def _is_sum(self) -> bool:
        return self._over_key == "sum" or any(
            part.kind == "over" and part.value == "Sum" for part in parts_of(self._body))

    def _texts(self, nodes: Any) -> list[str]:
        return list(dict.fromkeys(map(self.writer.text, nodes)))

    def text(self) -> str:
        """The job file. Symbols that nothing declares become constants."""
        names = {key: self._texts(nodes) for key, nodes in self._names.items()}
        variables = self._texts(self._variables())
        self.writer.shifts = frozenset(names["shift"] + (variables if self._is_sum() else []))
        tables = self._own_functions(variables + names["diff"] + names["shift"])
        declared = {*variables, *self._heads}.union(*(names[key] for key in _NAME_KEYS
                                                      if key != "integers"))
        names["constants"] += sorted(self._symbols_in_use() - declared)
        assume = self._texts(self._assume)
        if any(len(within) > 1 for within in self._all_ranges()):
            self._add_facts(names, assume)

        text = _line(self._body_key, self.writer.text(self._body))
        lists = {self._over_key: [self.writer.text(within[0]) for within in self._ranges],
                 **names, "assume": assume}
        for key, value in lists.items():
            if value:
                text += _line(key, value[0] if key == "q" and len(value) == 1 else value)
        bounds = [_line(self.writer.text(name), list(map(self.writer.text, ends)))
                  for name, *ends in self._ranges if ends]
        return text + ("\n[bounds]\n" if bounds else "") + "".join(bounds) + tables

    def _symbols_in_use(self) -> set[str]:
        """The variable of an operator is no constant, even if the job forgets to list it."""
        parts = [part for node in self._nodes() for part in parts_of(node)]
        acted_on = self._texts(part.operands[0] for part in parts if part.kind == "operator")
        return set(self.writer.symbols).difference(acted_on)

    def _add_facts(self, names: dict[str, list[str]], assume: list[str]) -> None:
        """What SymPy or Sage knows of the parameters."""
        parameters = names["diff"] + names["shift"] + names["constants"]
        for name in parameters:
            symbol = self.writer.symbols.get(name)
            if system_of(symbol) == "sympy":
                from ._from_sympy import facts_in_sympy
                is_integer, relations = facts_in_sympy(symbol)
            elif system_of(symbol) == "sage":
                from ._from_sage import facts_in_sage
                symbolic = {*parameters} & {*self.writer.symbols}
                is_integer, relations = facts_in_sage(symbol, symbolic)
            else:
                continue
            if is_integer and name not in names["diff"] + names["integers"]:
                names["integers"].append(name)
            assume += [text for text in self._texts(relations) if text not in assume]

    def _own_functions(self, acting: list[str]) -> str:
        """Their tables. The writer learns on which variables each depends."""
        def depending(words: set[str], prefixes: tuple[str, ...]) -> list[str]:
            return [name for name in acting if any(prefix + name in words for prefix in prefixes)]

        writer, text = self.writer, ""
        writer.variables = {name: depending(set(self._matrices), ("D", "S"))
                            for name in self._heads}
        writer.arguments = {name: self._texts(nodes)
                            for name, nodes in self._heads.items() if nodes}
        for name, table in self._functions.items():
            lines = {key: [writer.text(node) for node in nodes] for key, nodes in table.items()}
            words = {word for part in sum(lines.values(), []) for word in NAME.findall(part)}
            writer.variables[name] = depending(words, ("",) if "root_of" in table else ("D", "S"))
            text += f"\n[functions.{_quoted(name)}]\n" + "".join(map(_line, lines, lines.values()))
        if self._unknowns or self._matrices:
            text += "\n[system]\n" + _line("unknowns", list(self._unknowns))
            for key, rows in self._matrices.items():
                text += _line(key, [list(map(writer.text, row)) for row in rows])
        return text
