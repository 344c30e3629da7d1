"""The families on which the colength is timed. None is chosen by whether its bounds meet."""

import math
import os
import random
import time
from collections.abc import Callable, Iterator

import systems
from programs import Programs, System
from systems import PRIME, dual_system, exponents, monomial_text, names

Exponent = tuple[int, ...]

LENGTHS = (10, 20, 40, 100)
SAMPLES = 8
# A random algebra counts for a length if its own is within this share of it.
TOLERANCE = 0.15
RANK_SIZES = (200, 1000, 2000)
RANK_PRIMES = (PRIME, 2**31 - 1, 2**61 - 1)


def general_forms(n: int, degree: int, count: int, characteristic: int, seed: int = 1) -> System:
    """Homogeneous forms with every term."""
    draw = random.Random(seed)
    terms = [e for e in exponents(n, degree) if sum(e) == degree]
    return dual_system(n, [{e: draw.randint(1, 99) for e in terms} for _ in range(count)], characteristic)


def random_monomial(length: int, draw: random.Random) -> System:
    """A staircase in three variables, grown by one random corner at a time."""

    def corners() -> list[Exponent]:
        above = {(*e[:k], e[k] + 1, *e[k + 1 :]) for e in steps for k in range(3)} - steps
        return sorted(e for e in above if all((*e[:k], a - 1, *e[k + 1 :]) in steps for k, a in enumerate(e) if a))

    steps = set(exponents(3, 1))
    while len(steps) < length:
        steps.add(draw.choice(corners()))
    return System(names(3), [monomial_text(names(3), e) for e in corners()])


def random_sparse(length: int, draw: random.Random) -> System:
    """Two to four dual generators in three or four variables, each with up to three terms."""
    n = draw.choice([3, 4])
    terms = [e for e in exponents(n, draw.randint(2, 2 + math.isqrt(length))) if sum(e) >= 2]
    forms = [{draw.choice(terms): draw.choice([1, 2, 3]) for _ in range(3)} for _ in range(draw.randint(2, 4))]
    return dual_system(n, forms, 0)


def random_graded(length: int, draw: random.Random) -> System:
    """Two to five general forms of one degree, in three to five variables."""
    while True:
        n, degree, count = draw.randint(3, 5), draw.randint(2, 9), draw.randint(2, 5)
        sizes = [math.comb(n + d - 1, d) for d in range(degree + 1)]
        if is_near(sum(min(sizes[d], count * sizes[degree - d]) for d in range(degree + 1)), length):
            return general_forms(n, degree, count, 0, draw.randrange(10**6))


def is_near(length: int, wanted: int) -> bool:
    return abs(length - wanted) <= TOLERANCE * wanted


KINDS: dict[str, Callable[[int, random.Random], System]] = {
    "random monomial": random_monomial,
    "random sparse": random_sparse,
    "general graded": random_graded,
}


def samples(programs: Programs, kind: str, length: int) -> Iterator[System]:
    """Algebras over Q of about this length that are not Gorenstein."""
    draw, found = random.Random(length), 0
    while found < SAMPLES:
        system = KINDS[kind](length, draw)
        size = programs.rust("size", system).answer
        if is_near(size["length"], length) and size["type"] > 1:
            found += 1
            yield system


def dense(characteristic: int) -> dict[str, System]:
    """Dense dual generators in three variables, up to length 200."""
    graded = [(2, 7), (2, 10), (2, 12), (3, 8), (6, 8)]
    return {
        **{f"{count} forms of degree {d}": general_forms(3, d, count, characteristic) for count, d in graded},
        **{f"2 polynomials of degree {d}": systems.two_forms(3, d, characteristic) for d in (6, 9, 12)},
        **{f"m²∘F, degree {d}": systems.contractions(3, d, characteristic) for d in (9, 14)},
    }


def large() -> dict[str, System]:
    """Dense algebras of type 35."""
    return {
        "35 ternary forms of degree 17": general_forms(3, 17, 35, PRIME),
        "35 ternary polynomials of degree 17": dual_system(3, systems.dense_forms(3, 17, 35), PRIME),
        "m⁴∘F in 4 variables, degree 17": systems.contractions(4, 17, PRIME, 4),
        "m³∘F in 5 variables, degree 13": systems.contractions(5, 13, PRIME, 3),
    }


def flint_rank(size: int, prime: int) -> tuple[float, int]:
    """The least of three times for the rank of a random matrix, with all cores allowed, and the rank."""
    import flint

    flint.ctx.threads = os.cpu_count()
    draw = random.Random(size)
    matrix = flint.nmod_mat(size, size, [draw.randrange(prime) for _ in range(size * size)], prime)
    times = []
    for _ in range(3):
        began = time.perf_counter()
        rank: int = matrix.rank()
        times.append(time.perf_counter() - began)
    return min(times), rank
