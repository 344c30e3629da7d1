"""Times Gorenstein beside Singular, Macaulay2, FLINT and the groebner crate, and prints Markdown tables.

The exit status is 1 if any answers disagree. docs/performance.md describes the method.
"""

import argparse
import itertools
import json
import math
import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import colength
import fields
import invariants
import systems
import varieties
from programs import HERE, Programs, Run, System, execute
from systems import PRIME

COLENGTH_HEADERS = ("Algebra", "Variables", "Length", "Gorenstein", "Colength", "Cover")


def figure(value: float) -> str:
    """Two significant digits, or a whole number."""
    return f"{value:,.0f}" if value >= 10 else f"{value:.{max(1, 1 - math.floor(math.log10(value)))}f}"


def duration(run: Run) -> str:
    text = f"{figure(run.seconds)} s" if run.seconds >= 1 else f"{figure(run.seconds * 1000)} ms"
    return f"> {text}" if run.stopped else text


def cell(run: Run) -> str:
    return f"{duration(run)}, {'> ' if run.stopped else ''}{run.megabytes:.0f} MB"


def ratio(ours: Run, peer: Run) -> str:
    sign = {(False, False): "", (False, True): "> ", (True, False): "< "}.get((ours.stopped, peer.stopped))
    return "unknown" if sign is None else sign + figure(peer.seconds / ours.seconds)


def bounds(run: Run) -> str:
    """The colength that a run found. It is digits alone only if it is proved."""
    text = " to ".join(map(str, sorted({run.answer["lower"], run.answer["upper"]}))) if run.answer else ""
    return text if run.answer.get("exact", True) else f"{text}, probabilistic"


def total(runs: list[Run]) -> Run:
    return Run(sum(run.seconds for run in runs), max(run.megabytes for run in runs), any(run.stopped for run in runs))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(title: str, *headers: str) -> None:
    print(f"\n### {title}\n")
    row(*headers)
    row(*["---"] * len(headers))


def field_name(characteristic: int) -> str:
    return f"F_{characteristic}" if characteristic else "Q"


def listed(polynomials: list[str]) -> str:
    return f"ideal({','.join(polynomials) or 0})"


@dataclass
class Benchmark:
    programs: Programs
    only: str
    disagreements: int = 0

    def wants(self, label: str) -> bool:
        return re.search(self.only, label) is not None

    def verdict(self, checks: Iterable[bool | None]) -> str:
        """None stands for a comparison that a timeout prevented."""
        made = [check for check in checks if check is not None]
        self.disagreements += not all(made)
        return "not compared" if not made else "agree" if all(made) else "DISAGREE"

    def beside(self, label: str, ours: Run, peer: Run, checks: Iterable[bool | None]) -> None:
        row(label, cell(ours), cell(peer), ratio(ours, peer), self.verdict(checks))

    def equations(self) -> None:
        table(
            "The ideals 𝔟 and 𝔡̂, from the ideal", "Algebra", "Gorenstein", "Singular, Algorithm 3", "Ratio", "Answers"
        )
        pairs = []
        for label, system, _ in systems.paper_algebras(2):
            if self.wants(label):
                ours = self.programs.rust("equations", system)
                check = f"sameSet(phi(b), {listed(ours.answer['b'])}) && sameSet(phi(d), {listed(ours.answer['d'])})"
                peer = self.programs.covers(system, "b, d = asPrinted();", ours, check)
                self.beside(label, ours, peer, [same(peer)])
                pairs.append((ours, peer))
        if pairs:
            ours, peer = (total(list(runs)) for runs in zip(*pairs, strict=True))
            row(f"All {len(pairs)}", cell(ours), cell(peer), ratio(ours, peer), "")
            ratios = [peer.seconds / ours.seconds for ours, peer in pairs]
            row("The median", "", "", figure(statistics.median(ratios)), "")
            row("The least", "", "", figure(min(ratios)), "")

    def descriptions(self) -> None:
        table("The closure, dimension and degree", "Algebra", "Gorenstein", "Singular, short route", "Ratio", "Answers")
        work = "b, d = shortRoute(); b = std(sat(b, d)[1]); itsDimension = dim(b) - n - 1; itsDegree = mult(b);"
        runs = []
        for label, system, known in systems.paper_algebras(1, 2):
            if not self.wants(label):
                continue
            runs.append(ours := self.programs.rust("description", system))
            if known["gcl"][0] == 2:
                numbers = f"itsDimension == {ours.answer['dimension']} && itsDegree == {ours.answer['degree']}"
                check = f"{numbers} && sameSet(phi(b), {listed(ours.answer['closure'])})"
                peer = self.programs.covers(system, work, ours, check)
                self.beside(label, ours, peer, [same(peer)])
        if runs:
            row(f"All {len(runs)} of colength 1 and 2", cell(total(runs)), "", "", "")

    def varieties(self) -> None:
        """For docs/varieties.md."""
        command, timeout = self.programs.binaries / "gorenstein", self.programs.timeout
        headers = ("Colength", "Algebras", "Described", "With all components", "Median", "Slowest", "Memory")
        table("Varieties of monomial algebras in three variables, up to length 10", *headers)
        timings = [varieties.timing(command, ideal, timeout) for ideal in varieties.monomial_ideals(command)]
        for t in sorted({each.colength for each in timings} - {0}):
            own = [each for each in timings if each.colength == t]
            row(*varieties.summary(t if t > 0 else "stopped", own))
        row(*varieties.summary(f"4, {varieties.CUBE} alone", [varieties.timing(command, varieties.CUBE, timeout)]))

    def duals(self) -> None:
        headers = ("Gorenstein", "`zeroDimensionalDual`", "Ratio", "`toDual`", "Ratio", "Answers")
        table("Inverse systems, beside Macaulay2", "System (length)", *headers)
        for label, system in systems.multiple_points().items():
            if not self.wants(label):
                continue
            ours = self.programs.rust("inverse system", system)
            ring = f"R = QQ[{','.join(system.variables)}];"
            ideal = listed(system.generators)
            origin = f"matrix{{toList({len(system.variables)}:0_QQ)}}"
            first = self.programs.macaulay2(
                f'needsPackage "NoetherianOperators"; {ring}', f"zeroDimensionalDual({origin}, {ideal})", "gens result"
            )
            second = self.programs.macaulay2(
                f'needsPackage "InverseSystems"; {ring}', f"toDual({ours.answer['socle_degree']}, {ideal})", "result"
            )
            checks = [
                self.programs.rust(
                    "same inverse system",
                    system,
                    theirs=peer.answer["answer"].split(", "),
                    differentiation=differentiation,
                ).answer.get("same")
                for peer, differentiation in [(first, True), (second, False)]
                if "answer" in peer.answer
            ]
            peers = (cell(first), ratio(ours, first), cell(second), ratio(ours, second))
            row(f"{label} ({ours.answer['length']})", cell(ours), *peers, self.verdict(checks))

    def bases(self) -> None:
        table(
            "Gröbner bases", "Ideal", "Gorenstein", "Singular's `std`", "Ratio", "`groebner` crate", "Ratio", "Answers"
        )
        minors = [self.programs.rust("equations", system).answer for _, system, _ in systems.paper_algebras(2)]
        for p in (PRIME, 0):
            inputs = {
                "cyclic-6": [systems.cyclic(6, p)],
                "katsura-8": [systems.katsura(8, p)],
                "the ten ideals 𝔟": [System(found["coordinates"]["parameters"], found["b"], p) for found in minors],
            }
            for name, ideals in inputs.items():
                if self.wants(label := f"{name} over {field_name(p)}"):
                    results = [self.basis(ideal) for ideal in ideals]
                    ours, std, crate = (total([runs[k] for runs, _ in results]) for k in range(3))
                    verdict = self.verdict(check for _, checks in results for check in checks)
                    row(label, cell(ours), cell(std), ratio(ours, std), cell(crate), ratio(ours, crate), verdict)

    def basis(self, system: System) -> tuple[list[Run], list[bool | None]]:
        ours, crate = self.programs.rust("basis", system), self.programs.rust("basis", system, "groebner")
        setup = f"""ring R = {system.characteristic}, ({",".join(system.variables)}), dp;
            ideal I = {listed(system.generators)}; ideal G;"""
        # Ours lies in the ideal, and has its leading terms.
        check = f"""ideal ours = {listed(ours.answer.get("basis", []))};
            print("same: " + string(size(reduce(ours, G)) + size(reduce(lead(G), std(lead(ours)))) == 0));"""
        std = self.programs.singular(setup, "G = std(I);", "" if ours.stopped else check)
        checks = [same(std)]
        if not (ours.stopped or crate.stopped):
            basis = System(system.variables, ours.answer["basis"], system.characteristic)
            checks.append(self.programs.rust("same basis", basis, theirs=crate.answer["basis"]).answer.get("same"))
        return [ours, std, crate], checks

    def colengths(self, kind: str, inputs: dict[int, System]) -> list[Run]:
        """`inputs` are by length. Only the first bounds and their cover are found."""
        runs = []
        for length, system in inputs.items():
            if self.wants(f"{kind} {length}"):
                run = self.programs.rust("colength", system, budget=0)
                found = run.answer
                checked = self.verdict([found.get("checked")]).replace("agree", "checked").replace("compared", "found")
                row(kind, len(system.variables), found.get("length", length), cell(run), bounds(run), checked)
                runs.append(run)
        return runs

    def colength(self) -> None:
        table("Colength with a cover, over Q", *COLENGTH_HEADERS)
        self.colengths("m^d", {120: systems.power(3, 8, 0), 969: systems.power(3, 17, 0)})
        self.colengths("staircase", {length: systems.monomial(2, length, 0) for length in (100, 1000)})
        self.colengths("linear powers", {105: systems.linear_powers(5, 3), 935: systems.linear_powers(11, 5)})
        self.colengths("m²∘F", {66: systems.contractions(3, 9, 0)})

    def shares(self) -> None:
        table(
            "The share that is decided, over Q with a budget of 1",
            "Algebras",
            "Length",
            "Decided",
            "Mean gap",
            "Slowest",
        )
        for kind, length in itertools.product(colength.KINDS, colength.LENGTHS):
            if self.wants(f"{kind} {length}"):
                inputs = colength.samples(self.programs, kind, length)
                runs = [self.programs.rust("bounds", system, budget=1) for system in inputs]
                gaps = [run.answer["upper"] - run.answer["lower"] for run in runs if not run.stopped]
                decided = sum(bounds(run).isdigit() for run in runs)
                slowest = duration(max(runs, key=lambda run: run.seconds))
                row(kind, length, f"{decided} of {len(runs)}", f"{statistics.mean(gaps):.1f}", slowest)

    def dense(self) -> None:
        headers = ("Length", f"F_{PRIME}", "Colength", "Q", "Colength", "Ratio")
        table("Dense dual generators in three variables, with a budget of 1", "Algebra", *headers)
        for (label, modular), rational in zip(colength.dense(PRIME).items(), colength.dense(0).values(), strict=True):
            if self.wants(label):
                first, second = (self.programs.rust("bounds", system, budget=1) for system in (modular, rational))
                cells = (duration(first), bounds(first), duration(second), bounds(second), ratio(first, second))
                row(label, first.answer.get("length", ""), *cells)
        table(f"The first bounds at type 35, over F_{PRIME}", "Algebra", "Length", "Gorenstein", "Colength")
        for label, system in colength.large().items():
            if self.wants(label):
                run = self.programs.rust("bounds", system, budget=0)
                row(label, run.answer.get("length", ""), cell(run), bounds(run))

    def ranks(self) -> None:
        table("The rank of a dense square matrix", "Prime", "Size", "Gorenstein", "FLINT", "Ratio", "Answers")
        for prime, size in itertools.product(colength.RANK_PRIMES, colength.RANK_SIZES):
            if self.wants(f"rank {prime} {size}"):
                ours = self.programs.rust("rank", System(["x"], [], prime), size=size)
                seconds, rank = colength.flint_rank(size, prime)
                peer = Run(seconds, 0)
                verdict = self.verdict([ours.answer.get("rank") == rank])
                row(f"{prime.bit_length()} bits", size, duration(ours), duration(peer), ratio(ours, peer), verdict)

    def growth(self) -> None:
        table(f"Growth with the length, over F_{PRIME}", *COLENGTH_HEADERS)
        families = {
            "m^d": {math.comb(d + 2, 3): systems.power(3, d, PRIME) for d in (8, 10, 13, 17)},
            "staircase": {length: systems.monomial(2, length, PRIME) for length in (100, 200, 450, 1000)},
            "m²∘F": {
                length: systems.contractions(3, d, PRIME) for length, d in [(108, 11), (200, 14), (436, 19), (1011, 26)]
            },
        }
        series = {kind: self.colengths(kind, inputs) for kind, inputs in families.items()}
        idle = self.programs.rust("colength", systems.monomial(3, 1, PRIME)).megabytes
        for kind, runs in series.items():
            if len(done := [run for run in runs if not run.stopped]) > 1:
                lengths = [math.log(run.answer["length"]) for run in done]
                work = statistics.linear_regression(lengths, [math.log(run.seconds) for run in done]).slope
                used = [math.log(max(run.megabytes - idle, 0.1)) for run in done]
                memory = statistics.linear_regression(lengths, used).slope
                print(f"\nFor {kind} up to length {done[-1].answer['length']}, time grows as ℓ^{work:.1f}, and")
                print(f"memory beyond the {idle:.0f} MB of a trivial run as ℓ^{memory:.1f}.")

    def invariants(self) -> None:
        """For docs/invariants.md."""
        for task, title in [("betti", "Betti numbers"), ("tangent", "The tangent space")]:
            table(title, "Algebra", "Field", "Length", "Gorenstein", "Singular", "Macaulay2", "Ratio", "Answers")
            for kind, system in invariants.algebras():
                field = field_name(system.characteristic)
                ideal = self.programs.rust("generators", system).answer
                if self.wants(f"{task} {kind} {field} {ideal['length']}"):
                    ours = self.programs.rust(task, system)
                    peers = invariants.peers(self.programs, task, system, ideal, ours)
                    best = min(peers, key=lambda peer: peer.seconds)
                    verdict = self.verdict(invariants.agree(ours, peer) for peer in peers)
                    times = [cell(ours), *map(duration, peers)]
                    row(kind, field, ideal["length"], *times, ratio(ours, best), verdict)

    def fields(self) -> None:
        """For docs/coefficients.md."""
        table("Inverse systems over larger fields", "Algebra", "Gorenstein", "Singular", "Ratio", "Answers")
        for ground in fields.GROUNDS:
            for orders in fields.ORDERS:
                if self.wants(label := f"{ground.name}, orders {', '.join(map(str, orders))}"):
                    system = fields.dense_equations(orders, ground)
                    ours = self.programs.rust("inverse system", system, over=ground.text())
                    peer = fields.singular(self.programs, system, ground)
                    length = ours.answer.get("length")
                    check = None if ours.stopped or peer.stopped else int(peer.answer["answer"]) == length
                    self.beside(label + (f", length {length}" if length else ""), ours, peer, [check])

    def families(self) -> None:
        """For docs/families.md."""
        table("Families over Q", "Family", "Length", "Gorenstein", "Special values", "Complete")
        for label, system in fields.FAMILIES:
            if self.wants(label):
                ours = self.programs.rust("cases", system, over="frac(QQ[t])")
                special = "; ".join(f"`{minimal}`" for minimal in ours.answer.get("special", []))
                complete = "proved" if ours.answer.get("complete") else "not proved"
                row(label, ours.answer.get("length", ""), cell(ours), special, complete)

    def survey(self) -> None:
        """For docs/surveys.md. It is timed from outside, and never stopped."""
        command = str(self.programs.binaries / "gorenstein")
        family = output(command, "family", "monomial", "3", "4-14")
        before, began = os.times(), time.perf_counter()
        printed, megabytes, _ = execute([command, "survey", "-"], family, 0)
        seconds, after = time.perf_counter() - began, os.times()
        records = [json.loads(line) for line in printed.splitlines()]
        table("Monomial algebras in three variables", "Length", "Algebras", "Decided and proved", "Share")
        for low, high in [(4, 10), *((length, length) for length in range(11, 15)), (4, 14)]:
            bounds = [record["gcl"] for record in records if low <= record.get("length", 0) <= high]
            decided = sum(b["proof"] == "exact" and b["lower"] == b.get("extension", b)["upper"] for b in bounds)
            row(low if low == high else f"{low} to {high}", len(bounds), decided, f"{decided / len(bounds):.1%}")
        work = after.children_user + after.children_system - before.children_user - before.children_system
        errors = sum("error" in record for record in records)
        print(
            f"\nIt took {seconds:.0f} s, with {work:.0f} s of processor time and {megabytes:.0f} MB. Errors: {errors}."
        )


def same(peer: Run) -> bool | None:
    return peer.answer["same"] == "1" if "same" in peer.answer else None


def output(*command: str) -> str:
    return subprocess.run(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, check=True, cwd=HERE
    ).stdout.strip()


def build() -> Path:
    packages = ["-p", "gorenstein", "-p", "gorenstein-benchmarks", "--features", "gorenstein-benchmarks/peer"]
    output("cargo", "build", "--release", "--locked", *packages)
    return (
        Path(json.loads(output("cargo", "metadata", "--no-deps", "--format-version=1"))["target_directory"]) / "release"
    )


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (
        f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, {memory:.0f} GiB; "
        f"Rust {output('rustc', '--version').split()[1]}, Singular {output('Singular', '--dump-versiontuple')}, "
        f"Macaulay2 {output('M2', '--version')}."
    )


def main() -> int:
    tables = ["equations", "descriptions", "duals", "bases", "colength", "growth", "invariants", "varieties", "survey"]
    tables += ["fields", "families", "shares", "dense", "ranks"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(tables)} (default: all)")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the rows whose label matches")
    parser.add_argument("--peer-timeout", type=float, default=60, metavar="SECONDS", help="default: 60")
    parser.add_argument("--timeout", type=float, default=120, metavar="SECONDS", help="for Gorenstein; default: 120")
    parser.add_argument("--binaries", type=Path, metavar="DIR", help="use the programs built there, and build nothing")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables) - set(tables):
        parser.error(f"no such table: {', '.join(unknown)}")
    if missing := [name for name in ("Singular", "M2", "time") if not shutil.which(name)]:
        parser.error(f"{', '.join(missing)} not found. On Debian: apt-get install singular macaulay2 time")
    programs = Programs(arguments.binaries or build(), arguments.timeout, arguments.peer_timeout)
    benchmark = Benchmark(programs, arguments.only)
    print(machine())
    for name in arguments.tables or tables:
        getattr(benchmark, name)()
    return 1 if benchmark.disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
