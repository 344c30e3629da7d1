"""Runs Gorenstein and its peers on one input, and reports time, memory and answer."""

import json
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent


@dataclass
class System:
    """Polynomials, with their ring."""

    variables: list[str]
    generators: list[str]
    characteristic: int = 0
    dual: bool = False


@dataclass
class Run:
    """One timed computation. If it was stopped, `seconds` is a lower bound."""

    seconds: float
    megabytes: float
    stopped: bool = False
    answer: dict[str, Any] = field(default_factory=dict)


@dataclass
class Programs:
    binaries: Path
    timeout: float
    peer_timeout: float

    def rust(self, task: str, system: System, program: str = "gorenstein", **more: Any) -> Run:
        timeout = self.timeout if program == "gorenstein" else self.peer_timeout
        request = json.dumps({"task": task, **vars(system), **more})
        output, megabytes, stopped = execute([str(self.binaries / f"time-{program}")], request, timeout)
        answer = {} if stopped else json.loads(output)
        return Run(answer.get("seconds", timeout), megabytes, stopped, answer)

    def script(self, command: list[str], script: str, start_up: float) -> Run:
        """Runs a script that prints lines `key: value`, of which the first has the seconds."""
        output, megabytes, stopped = execute(command, script, self.peer_timeout + start_up)
        answer = dict(re.findall(r"^(\w+): (.*)$", output, re.MULTILINE))
        if re.search(r"^\s*\? |error:", output, re.MULTILINE) or not (stopped or "seconds" in answer):
            sys.exit(f"{command[0]} failed:\n{output[:2000]}")
        timed = "seconds" in answer
        return Run(float(answer["seconds"]) if timed else self.peer_timeout, megabytes, not timed, answer)

    def singular(self, setup: str, work: str, check: str) -> Run:
        script = f"""system("--ticks-per-sec", 1000000);
            {setup}
            int runs; int began = rtimer;
            while (runs == 0 || rtimer - began < 100000) {{ {work} runs++; }}
            print("seconds: " + string((rtimer - began) div runs) + "e-6");
            {check}
            quit;"""
        return self.script(["Singular", "-q", "--no-rc", "--no-warn"], script, 1)

    def macaulay2(self, setup: str, work: str, polynomials: str) -> Run:
        script = f"""{setup}
            runs = 0; total = 0;
            while total < 0.1 do (t = elapsedTiming ({work}); total = total + t#0; result = t#1; runs = runs + 1);
            print("seconds: " | toString(total / runs));
            print("answer: " | demark(", ", apply(flatten entries ({polynomials}), toString)));
            exit 0"""
        with tempfile.NamedTemporaryFile("w", suffix=".m2") as file:
            file.write(script)
            file.flush()
            return self.script(["M2", "--script", file.name], "", 10)

    def covers(self, system: System, work: str, ours: Run, check: str) -> Run:
        """Runs `work` from covers.sing. `check` sees our ideals, and its own mapped by `phi`, in our coordinates."""
        n = len(system.variables)
        coordinates = ours.answer["coordinates"]
        setup = f"""< "{HERE / "covers.sing"}";
            int n = {n}; int s, t, h1, h2, itsDimension, itsDegree;
            ring S = 0, ({",".join(f"y{k + 1}" for k in range(n))}), dp;
            ideal I = {",".join(system.generators).replace("x", "y")};
            ideal basis; list U;"""
        timed = f"""setring S; prepare(I);
            ring P = 0, (c(1..h1 + h2), v(1..n)), dp;
            list U = imap(S, U); ideal b, d;
            {work}"""
        compare = f"""setring S; matrix T = changeOfBasis(ideal({",".join(coordinates["basis"])}));
            ring Q = 0, ({",".join(coordinates["parameters"])}), dp;
            ideal images = ideal(imap(S, T) * transpose(matrix(maxideal(1))));
            images[h1 + h2 + n] = 0;
            map phi = P, images;
            print("same: " + string({check}));"""
        return self.singular(setup, timed, compare)


def execute(command: list[str], text: str, timeout: float) -> tuple[str, float, bool]:
    """The output, the peak resident memory in MB, and whether the time ran out."""
    measured = ["time", "--quiet", "--format=\n%M", "timeout", "--kill-after=2", str(timeout), *command]
    done = subprocess.run(measured, input=text, capture_output=True, text=True, check=False)
    errors, _, kilobytes = done.stderr.rstrip().rpartition("\n")
    stopped = done.returncode in (124, 137)
    if done.returncode != 0 and not stopped:
        sys.exit(f"{command[0]} failed with status {done.returncode}:\n{done.stdout[:2000]}{errors[:2000]}")
    return done.stdout, int(kilobytes) * 1024 / 1e6, stopped
