"""The inputs of the benchmark."""

import itertools
import json
import math
import random
from typing import Any

from programs import HERE, System

PRIME = 32003


def names(n: int, stem: str = "x") -> list[str]:
    return [f"{stem}{k + 1}" for k in range(n)]


def paper_algebras(*colengths: int) -> list[tuple[str, System, dict[str, Any]]]:
    """The algebras of length at most 6 with these colengths: a label, the ideal, and the known values."""
    lines = (HERE.parent / "core/tests/data/length6.jsonl").read_text().splitlines()
    cases = [case for case in map(json.loads, lines) if case["gcl"][0] in colengths]
    return [
        (
            f"{tuple(case['hilbert_function'])} `{case['ideal']}`",
            System(case["variables"], case["ideal"].split(", ")),
            case,
        )
        for case in cases
    ]


def multiple_points() -> dict[str, System]:
    x4, x5, x7 = names(4), names(5), names(7)
    return {
        "DZ1": System(x4, [f"{x}^4-" + "*".join(y for y in x4 if y != x) for x in x4]),
        "KSS7": System(x7, [f"{x}^2+" + "+".join(x7) for x in x7]),
        "cyclic cubics": System(x5, [f"{x5[i]}^3-{x5[(i + 1) % 5]}*{x5[(i + 2) % 5]}" for i in range(5)]),
    }


def cyclic(n: int, characteristic: int) -> System:
    x = names(n)
    sums = ["+".join("*".join(x[(i + j) % n] for j in range(d)) for i in range(n)) for d in range(1, n)]
    return System(x, [*sums, "*".join(x) + "-1"], characteristic)


def katsura(n: int, characteristic: int) -> System:
    """In n + 1 variables, with 2^n solutions."""
    x, span = names(n + 1), range(-n, n + 1)
    products = [
        "+".join(f"{x[abs(i)]}*{x[abs(m - i)]}" for i in span if abs(m - i) <= n) + f"-{x[m]}" for m in range(n)
    ]
    return System(x, ["+".join(x[abs(i)] for i in span) + "-1", *products], characteristic)


def exponents(n: int, degree: int) -> list[tuple[int, ...]]:
    """All of them up to a degree."""
    return [e for e in itertools.product(range(degree + 1), repeat=n) if sum(e) <= degree]


def monomial_text(variables: list[str], exponent: tuple[int, ...]) -> str:
    return "*".join(f"{x}^{e}" for x, e in zip(variables, exponent, strict=True) if e) or "1"


def monomial(n: int, length: int, characteristic: int) -> System:
    """The algebra whose basis is the `length` lightest monomials, for weights 1, sqrt 2, sqrt 3."""
    bound = math.ceil(2 * (math.factorial(n) * length) ** (1 / n))
    candidates = sorted(exponents(n, bound), key=lambda e: sum(a * math.sqrt(k + 1) for k, a in enumerate(e)))
    steps = set(candidates[:length])
    corners = [
        e for e in candidates[length:] if all((*e[:k], a - 1, *e[k + 1 :]) in steps for k, a in enumerate(e) if a)
    ]
    return System(names(n), [monomial_text(names(n), e) for e in corners], characteristic)


def power(n: int, degree: int, characteristic: int) -> System:
    """The quotient by a power of the maximal ideal."""
    corners = [e for e in exponents(n, degree) if sum(e) == degree]
    return System(names(n), [monomial_text(names(n), e) for e in corners], characteristic)


def dense_forms(n: int, degree: int, count: int) -> list[dict[tuple[int, ...], int]]:
    """Polynomials with every term up to a degree."""
    draw = random.Random(1)
    return [{e: 1 + int(draw.random() * 99) for e in exponents(n, degree)} for _ in range(count)]


def dual_system(n: int, forms: list[dict[tuple[int, ...], int]], characteristic: int) -> System:
    texts = ["+".join(f"{c}*{monomial_text(names(n, 'y'), e)}" for e, c in form.items()) for form in forms]
    return System(names(n), texts, characteristic, dual=True)


def two_forms(n: int, degree: int, characteristic: int) -> System:
    return dual_system(n, dense_forms(n, degree, 2), characteristic)


def contractions(n: int, degree: int, characteristic: int, order: int = 2) -> System:
    """The inverse system m^order o F, for a dense F of this degree."""
    form = dense_forms(n, degree, 1)[0]

    def contracted(operator: tuple[int, ...]) -> dict[tuple[int, ...], int]:
        shifted = {tuple(a - b for a, b in zip(e, operator, strict=True)): c for e, c in form.items()}
        return {e: c for e, c in shifted.items() if min(e) >= 0}

    return dual_system(n, [contracted(e) for e in exponents(n, order) if sum(e) == order], characteristic)


def one_form(n: int, degree: int, characteristic: int) -> System:
    return dual_system(n, dense_forms(n, degree, 1), characteristic)


def dense_equations(n: int, orders: list[int], characteristic: int) -> System:
    """For each order d, an equation with every term of degree d, d + 1 and d + 2."""
    forms = dense_forms(n, max(orders) + 2, len(orders))
    texts = [
        "+".join(f"{c}*{monomial_text(names(n), e)}" for e, c in form.items() if d <= sum(e) <= d + 2)
        for d, form in zip(orders, forms, strict=True)
    ]
    return System(names(n), texts, characteristic)


def linear_powers(a: int, b: int) -> System:
    """(u^a, v^a, w^a, u^b v^b) over Q, for dense linear forms u, v, w."""
    u, v, w = "(x1+2*x2+3*x3)", "(2*x1-x2+x3)", "(3*x1+x2-2*x3)"
    return System(names(3), [f"{u}^{a}", f"{v}^{a}", f"{w}^{a}", f"{u}^{b}*{v}^{b}"])
