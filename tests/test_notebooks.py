"""The notebooks run, their saved outputs are current, and all their mathematics parses in KaTeX."""

import copy
import json
import os
import re
import shutil
import subprocess

import pytest

from notebooks import FOLDER, NOTEBOOKS, execute, is_progress, read, stale_cells

KATEX = """
const katex = require("katex");
const fault = (tex) => {
  try { katex.renderToString(tex, { displayMode: true, strict: "error" }); return []; }
  catch (error) { return [error.message]; }
};
console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).flatMap(fault)));
"""


def katex_faults(formulas):
    """`make test` installs KaTeX, and names its folder in NODE_PATH."""
    done = subprocess.run(["node", "-e", KATEX], input=json.dumps(formulas), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def formulas(text):
    return [display or inline for display, inline in re.findall(r"\$\$(.+?)\$\$|\$(.+?)\$", text, re.DOTALL)]


def test_the_notebooks_are_all_there():
    names = {"tour", "paper", "length6", "beyond", "singularities", "figures", "findings", "families"}
    assert {path.stem for path in NOTEBOOKS} == names


def test_the_tour_runs_under_jupyter_execute(tmp_path):
    shutil.copy(FOLDER / "tour.ipynb", tmp_path)
    subprocess.run(["jupyter", "execute", "--inplace", "tour.ipynb"], cwd=tmp_path, check=True, timeout=300)
    fresh = read(tmp_path / "tour.ipynb")
    for cell in fresh.cells:
        cell.outputs = [output for output in cell.get("outputs", []) if not is_progress(output)]
    assert not stale_cells(read(FOLDER / "tour.ipynb"), fresh), "run `make notebooks`"
    assert os.listdir(tmp_path) == ["tour.ipynb"]


@pytest.mark.parametrize("path", [path for path in NOTEBOOKS if path.stem != "tour"], ids=lambda path: path.stem)
def test_saved_outputs_are_current(path):
    assert not stale_cells(read(path), execute(path)), "run `make notebooks`"


def test_a_changed_value_is_stale_and_a_changed_timing_is_not():
    saved = read(FOLDER / "paper.ipynb")

    def changed(pattern, replacement):
        notebook = copy.deepcopy(saved)
        data = notebook.cells[-1].outputs[-1].data
        data["text/plain"], count = re.subn(pattern, replacement, data["text/plain"], count=1)
        assert count == 1
        return notebook

    assert not stale_cells(saved, changed(r"\d+\.\d\sms", "12345.6 ms"))
    assert stale_cells(saved, changed(" 28 ", " 29 ")) == [saved.cells[-1].source]


def test_all_mathematics_parses_in_katex():
    found = []
    for cell in (cell for path in NOTEBOOKS for cell in read(path).cells):
        if cell.cell_type == "markdown":
            found += formulas(cell.source)
        for data in (output.data for output in cell.get("outputs", []) if "data" in output):
            assert data["text/plain"]
            found += formulas(data.get("text/markdown", ""))
            # Beside another typeset form it may be the source of a page, which test_sharing.py compiles.
            if "text/latex" in data and not {"text/markdown", "text/html"} & set(data):
                (formula,) = formulas(data["text/latex"])
                found.append(formula)
            elif data.get("text/latex", "").startswith(r"$\displaystyle"):
                found += formulas(data["text/latex"])
    assert len(found) > 200
    assert katex_faults(found) == []
    assert len(katex_faults([r"\gcl(A)", "x^2^3"])) == 2


def test_odd_names_and_abridged_values_parse_in_katex(kernel):
    cells = [
        'input("alpha*beta*x + foo_bar^2*x - 1/2*a_b_c*x1").vars("alpha,beta,x,foo_bar,a_b_c,x1").poly()',
        'poly("(x + y + z + 1)^12 + 7^200")',
        'poly("x^60 - 1")?.factor()',
        'ideal("x^2, x*y")?.primary_decomposition()',
        r'(poly("x")?, "50% of {a_b} & $c$ \\ ~^")',
    ]
    shown = [kernel.run(cell).data for cell in cells]
    assert katex_faults([tex for data in shown for tex in formulas(data["text/latex"].replace(r"\$", r"\#"))]) == []
