"""The varieties of minimal covers of all small monomial algebras, through the command."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

from programs import execute

CUBE = "(x1, x2, x3)^3"


@dataclass
class Timing:
    """`seconds` is the processor time of the whole command."""

    colength: int
    seconds: float
    megabytes: float
    has_matrices: bool
    has_components: bool


def monomial_ideals(command: Path) -> list[str]:
    """In three variables and up to length 10, up to permutation."""
    listing = subprocess.run([command, "family", "monomial", "3", "4-10"], capture_output=True, text=True, check=True)
    return [line.partition(": ")[2] for line in listing.stdout.splitlines()]


def timing(command: Path, ideal: str, timeout: float) -> Timing:
    """The colength is 0 for a Gorenstein algebra, and −1 if the time ran out."""
    before = os.times()
    printed, megabytes, stopped = execute([str(command), "analyze", "--json", "--variety", ideal], "", timeout)
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    record = {"gcl": {"upper": -1}} if stopped else json.loads(printed)
    variety = record.get("mgc", {})
    has_components = variety.get("excluded") is not None and "undecided" not in variety
    return Timing(record["gcl"]["upper"], seconds, megabytes, "ranks" in variety, has_components)


def summary(label: object, timings: list[Timing]) -> list[object]:
    """A row of the table."""
    seconds = sorted(each.seconds for each in timings)
    described = sum(each.has_components or each.has_matrices for each in timings)
    decomposed = sum(each.has_components for each in timings)
    times = [f"{value:.2f} s" for value in (seconds[len(seconds) // 2], seconds[-1])]
    return [label, len(timings), described, decomposed, *times, f"{max(each.megabytes for each in timings):.0f} MB"]
