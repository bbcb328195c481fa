"""Stores, shared with the program."""
import json
import shutil

import pytest

import telescope
from support import EXAMPLES, LEGENDRE, LEGENDRE_OPERATOR, ROOT, operators_in_json, program


def fraction_in_json(entry):
    return tuple({tuple(exponents): int(digits) for digits, exponents in entry[part]}
                 for part in ("numerator", "denominator"))


def test_a_store_of_the_program_has_its_result_and_its_connections():
    printed = program("run", EXAMPLES / "fcc-3.toml", "--store", "fcc.store").stdout
    store = telescope.Store("fcc.store")
    assert store.result().text() == printed
    assert store.status() == program("status", "fcc.store").stdout
    assert store.job.text() == (EXAMPLES / "fcc-3.toml").read_text()
    for count, connection in [(3, store.connection()), (1, store.connection(1))]:
        shown = json.loads(program("show", "fcc.store", "--connection", "--round", count,
                                   "--format", "json").stdout)
        assert connection.operators == shown["operators"]
        assert connection.coordinates == list(map(fraction_in_json, shown["coordinates"]))
        assert list(connection.matrices.values()) == [
            [list(map(fraction_in_json, row)) for row in rows] for rows in shown["matrices"]]
        assert [element.to_sympy() for element in connection.frame]


def test_a_store_of_the_first_version():
    fixtures = ROOT / "tests/fixtures"
    store = telescope.Store(shutil.copytree(fixtures / "version-1", "old.store"))
    expected = json.loads((fixtures / "version-1.result.json").read_text())
    assert store.result().telescopers == operators_in_json(expected["telescopers"])
    assert store.connection().to_sympy()[0]["Dt"].shape == (2, 2)
    assert telescope.verify(store)


def test_the_program_reads_a_store_of_python():
    telescope.integrate(LEGENDRE, "x", diff="t", store="job.store")
    assert program("show", "job.store").stdout == LEGENDRE_OPERATOR + "\n"
    with pytest.raises(telescope.BadInput, match="another job"):
        telescope.run(EXAMPLES / "gaussian.toml", store="job.store")


def test_a_store_is_continued_with_its_options():
    program("run", EXAMPLES / "manin.toml", "--store", "job.store", "--certificate",
            "--max-order", 5, "--stop-after", "connection")
    with pytest.raises(telescope.BadInput):
        telescope.Store("job.store").result()
    result = telescope.run("job.store")
    assert result.text().startswith(LEGENDRE_OPERATOR) and len(result.certificates) == 1


def test_a_damaged_file_gets_a_warning(tmp_path, caplog):
    telescope.integrate(LEGENDRE, "x", diff="t", store="job.store")
    (tmp_path / "job.store/plan-0.h5").write_text("damaged")
    assert str(telescope.integrate(LEGENDRE, "x", diff="t", store="job.store")) == LEGENDRE_OPERATOR
    assert "plan-0.h5 is damaged" in caplog.text


def test_a_short_call_writes_nothing(tmp_path):
    telescope.integrate(LEGENDRE, "x", diff="t")
    assert not list(tmp_path.iterdir())
