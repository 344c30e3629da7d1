"""Local algebras over fields that are not prime, and families in one parameter."""

import itertools
import re
from dataclasses import dataclass, replace

import systems
from programs import Programs, Run, System


@dataclass
class Ground:
    """A field with the generator t, as Gorenstein and Singular write it."""

    name: str
    characteristic: int
    minimal_polynomial: str = ""

    def text(self) -> str:
        prime = f"ZZ/{self.characteristic}" if self.characteristic else "QQ"
        return f"{prime}[t]/({self.minimal_polynomial})" if self.minimal_polynomial else f"frac({prime}[t])"


GROUNDS = [
    Ground("F_{101^2}", 101, "t^2 - 2"),
    Ground("Q(√2)", 0, "t^2 - 2"),
    Ground("Q(ζ₇)", 0, "t^6 + t^5 + t^4 + t^3 + t^2 + t + 1"),
    Ground("F_101(t)", 101),
    Ground("Q(t)", 0),
]
ORDERS = [[2, 2, 3, 3], [3, 3, 3, 3], [4, 4, 5, 5]]

FAMILIES = [
    ("⟨X³ + Y³, X²Y + tXY²⟩", System(["x", "y"], ["X^3 + Y^3", "X^2*Y + t*X*Y^2"], dual=True)),
    ("Milnor algebra of x⁴ + tx²y² + y⁴", System(["x", "y"], ["2*x^3 + t*x*y^2", "t*x^2*y + 2*y^3"])),
    ("⟨X³ + Y³ + Z³, tXYZ + X²Y⟩", System(["x", "y", "z"], ["X^3 + Y^3 + Z^3", "t*X*Y*Z + X^2*Y"], dual=True)),
    ("Milnor algebra of x⁷ + tx⁴y³ + y⁷", System(["x", "y"], ["7*x^6 + 4*t*x^3*y^3", "3*t*x^4*y^2 + 7*y^6"])),
    ("⟨X⁶ + Y⁶ + tX³Y³, X⁴Y² + tXY⁵⟩", System(["x", "y"], ["X^6 + Y^6 + t*X^3*Y^3", "X^4*Y^2 + t*X*Y^5"], dual=True)),
]


def dense_equations(orders: list[int], ground: Ground) -> System:
    """Dense equations in three variables, in which every third term is multiplied by t + 1."""
    system = systems.dense_equations(3, orders, ground.characteristic)
    factors = itertools.cycle(["*(t+1)+", "+", "+"])
    return replace(system, generators=[re.sub(r"\+", lambda _: next(factors), f) for f in system.generators])


def singular(programs: Programs, system: System, ground: Ground) -> Run:
    """The length, from a standard basis in a local ordering."""
    relation = f"minpoly = {ground.minimal_polynomial};" if ground.minimal_polynomial else ""
    setup = f"""ring R = ({ground.characteristic}, t), ({",".join(system.variables)}), ds; {relation}
        ideal I = {",".join(system.generators)}; int answer;"""
    return programs.singular(setup, "answer = vdim(std(I));", 'print("answer: " + string(answer));')
