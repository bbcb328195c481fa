"""Times ore_algebra's creative telescoping. Run by benchmark.py, under `sage -python`.

    peer.py IDEAL.json INTEGRALS

IDEAL.json holds the operators that annihilate the integrand, as a result of telescope does. The
first INTEGRALS of its operators are integrated or summed away. Prints the CPU time of `ct` alone.
"""

import json
import sys
import time
from typing import Any

from sage.all import ZZ, PolynomialRing, prod  # Before ore_algebra, which needs Sage started.
from ore_algebra import OreAlgebra


def ideal_of(document: dict[str, Any]) -> Any:
    # Prefixes keep clear of the names that Python and Sage reserve.
    names = ["v_" + name for name in document["variables"]]
    ring = PolynomialRing(ZZ, len(names), names)
    generators = [
        (name, {variable: variable + 1}, {}) if name[0] == "S" else (name, {}, {variable: ring(1)})
        for name, variable in zip(document["operators"], ring.gens())
    ]
    algebra = OreAlgebra(ring, *generators)

    def term_of(term: dict[str, Any]) -> Any:
        coefficient = ring({tuple(powers): ZZ(digits) for digits, powers in term["coefficient"]})
        monomial = prod(g**e for g, e in zip(algebra.gens(), term["monomial"]))
        return algebra(algebra.base_ring()(coefficient)) * monomial

    return algebra.ideal([sum(map(term_of, terms)) for terms in document["telescopers"]])


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        ideal = ideal_of(json.load(file))
    ideal.groebner_basis()
    start = time.process_time()
    for left in range(int(sys.argv[2]), 0, -1):
        inner = ideal.ring().gen(0)
        found = ideal.ct(inner - 1 if str(inner)[0] == "S" else inner, certificates=False)
        if left > 1:
            ideal = found[0].parent().ideal(found)
    print(time.process_time() - start)


if __name__ == "__main__":
    main()
