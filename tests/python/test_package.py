"""The installed package: its files, its types, its docstrings and its page of the manual."""
import ast
import doctest
import importlib.metadata
import inspect
from pathlib import Path

import telescope
from support import LEGENDRE_OPERATOR, ROOT, program, script

FOLDER = Path(telescope.__file__).parent


def test_it_is_installed_with_its_types():
    assert ROOT not in FOLDER.parents
    assert importlib.metadata.version("telescope") == telescope.__version__
    assert telescope.__version__ in program("--version").stdout
    assert (FOLDER / "py.typed").exists()


def test_the_stub_has_the_names_of_the_engine():
    def public(names):
        return {name for name in names if not name.startswith("_")}

    def declared(node):
        return {getattr(part, "name", None) or part.target.id: part for part in node.body
                if isinstance(part, (ast.ClassDef, ast.FunctionDef, ast.AnnAssign))}

    stub = declared(ast.parse((FOLDER / "_engine.pyi").read_text()))
    assert public(stub) == public(vars(telescope._engine))
    for name, node in stub.items():
        real = getattr(telescope._engine, name)
        if isinstance(node, ast.ClassDef) and not hasattr(real, "__members__"):
            assert public(declared(node)) == public(vars(real)), name


def test_all_that_is_public_has_a_docstring():
    for name in telescope.__all__:
        value = getattr(telescope, name)
        assert value.__doc__, name
        for member, part in vars(value).items() if inspect.isclass(value) else ():
            if not member.startswith("_") and isinstance(part, property) | inspect.isroutine(part):
                assert part.__doc__, f"{name}.{member}"


def test_the_examples_in_the_docstrings():
    for module in (telescope, telescope._operations):
        failed, tried = doctest.testmod(module)
        assert tried > 0 and failed == 0


def test_the_examples_in_the_manual():
    page = (ROOT / "docs/python.md").read_text().replace("\n```", "\n\n```")
    examples = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried > 10 and failed == 0


def test_text_needs_neither_sympy_nor_sage_nor_mpi():
    done = script("""
        import sys
        sys.modules.update(sympy=None, sage=None)
        import telescope
        result = telescope.integrate("1/sqrt(x*(x-1)*(x-t))", "x", diff="t")
        print(result, len(result.telescopers), "libmpi" in open("/proc/self/maps").read())
        for convert in (result.to_sympy, result.to_ore_algebra):
            try:
                convert()
            except ImportError as error:
                print(error.name)""")
    assert done.stdout == f"{LEGENDRE_OPERATOR} 1 False\nsympy\nsage\n"
