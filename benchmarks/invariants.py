"""Dense local algebras, and the peers' scripts for their Betti numbers and tangent spaces."""

import re
from dataclasses import replace
from typing import Any

import systems
from programs import Programs, Run, System

# A peer is stopped once it has taken this many times as long as Gorenstein, but never before LEAST_SECONDS.
PATIENCE = 150
LEAST_SECONDS = 3

# Hom(I, A) is the kernel of the transposed syzygies on a free module over A, so one cokernel gives its length.
SINGULAR = {
    "betti": "list L = mres(I, 0); answer = 1; for (i = 1; i <= nvars(R); i++) { answer[i + 1] = size(L[i]); } kill L;",
    "tangent": """ideal G = std(I); module S = syz(I);
        module C = module(transpose(S)) + G * freemodule(ncols(S));
        answer = vdim(std(C)) + (ncols(I) - ncols(S)) * vdim(G); kill G, S, C;""",
}
MACAULAY2 = {
    "betti": "C = res(J, LengthLimit => numgens R + 1) ** (R / ideal vars R); apply(numgens R + 1, i -> degree HH_i C)",
    "tangent": "{degree Hom(module J, R^1 / J)}",
}


def algebras() -> list[tuple[str, System]]:
    """Three kinds, each at about the lengths 20, 60 and 200."""
    found = []
    for p in (systems.PRIME, 0):
        found += [("Gorenstein, 4 variables", systems.one_form(4, degree, p)) for degree in (4, 7, 10)]
        found += [("type 2, 3 variables", systems.two_forms(3, degree, p)) for degree in (4, 7, 12)]
        # Over Q the longest of these is out of reach.
        orders = [[3, 3, 3, 3], [4, 4, 5, 5], [6, 7, 7, 7]][: 3 if p else 2]
        found += [("4 equations, 3 variables", systems.dense_equations(3, each, p)) for each in orders]
    return found


def peers(programs: Programs, task: str, system: System, ideal: dict[str, Any], ours: Run) -> list[Run]:
    """Singular in a local ordering, and Macaulay2 with a power of m added. For a dual input they are given I."""
    seconds = min(programs.peer_timeout, max(LEAST_SECONDS, PATIENCE * ours.seconds))
    programs = replace(programs, peer_timeout=seconds)
    generators = ",".join(ideal["generators"] if system.dual else system.generators)
    variables = ",".join(system.variables)
    setup = f"ring R = {system.characteristic}, ({variables}), ds; ideal I = {generators}; intvec answer; int i;"
    field = f"ZZ/{system.characteristic}" if system.characteristic else "QQ"
    primary = f"J = ideal({generators}) + (ideal vars R)^{ideal['socle_degree'] + 1}"
    return [
        programs.singular(setup, SINGULAR[task], 'print("answer: " + string(answer));'),
        programs.macaulay2(
            f"R = {field}[{variables}]; {primary};", f"J = ideal J_*; {MACAULAY2[task]}", "matrix {result}"
        ),
    ]


def agree(ours: Run, peer: Run) -> bool | None:
    if ours.stopped or "answer" not in peer.answer:
        return None
    return [int(number) for number in re.findall(r"\d+", peer.answer["answer"])] == list(ours.answer["answer"])
