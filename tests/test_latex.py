"""Exported LaTeX and TikZ compile in `amsart`, within its margins, and PDF figures keep their labels."""

import os
import re
import shutil
import subprocess

import pytest

PREAMBLE = r"\documentclass[%s]{amsart}\usepackage{amssymb,tikz,graphicx}\begin{document}"

EXPORT = r"""
let a = algebra("x1^2, x1*x2^2, x2^4")?;
let (v, quadric) = (a.mgc()?, algebra("x1^2, x2^2, x3^2, x1*x2, x1*x3")?.mgc()?);
let hostile = "50% of {a_b} & #1 \\input{x} ~^<|> Gröbner μ² 漢";
let rows = algebras_up_to_length_6().algebras()?.into_iter();
let rows: Vec<_> = rows.map(|a| (a.hilbert_function(), a.gcl(), a.gcl().cover(), a)).collect();
let sources = [
    a.report().latex(),
    poly("(x1 - x2/2 + 3*alpha + 1)^7")?.latex(),
    (a.betti(), a.tangent_space(), a.weak_lefschetz(), a.identify()?, a.is_isomorphic(&a)?).latex(),
    dual_algebra("X^5 + X*Y^3 + Z^2")?.symmetric_decomposition()?.latex(),
    cases("x^2 + (t^2 - 2)*y^3, x*y^2, y^4/t", "t")?.latex(),
    ideal("(x^2 - sqrt(2))^2, y^2 - x*y")?.points()?.latex(),
    quadric.latex(),
    quadric.ideal_b()?.latex(),
    quadric.matrix_u()?.latex(),
    algebra("x1*x2, x1*x3, x2*x3, x1^2 + x2^2 - x3^2")?.mgc()?.latex(),
    a.inverse_system().integral(2).contraction_matrices().latex(),
    algebra("x^10, y^10")?.inverse_system().contraction_matrices()[0].latex(),
    Table::new(["Hilbert function", "gcl", "$F$", "$I$"], rows)?.latex(),
    Table::new([hostile, r"$\input{x}$"], [["[a]", hostile], ["*b", "$"]])?.latex(),
    v.plot().latex(),
    quadric.plot().dimension(3).latex(),
    v.plot().free("b1, b2").vary("b3", [-1, 0, 1]).latex(),
    algebra("(x, y, z)^3")?.gcl().cover().staircase()?.latex(),
    a.inverse_system().integral(2).graph()?.latex(),
    a.gcl().cover().hilbert_plot().latex(),
];
let body: Vec<_> = sources.iter().map(|source| format!("{source}\n")).collect();
v.plot().title(hostile).save("plot.tex")?;
std::fs::write("body.tex", body.join("\n"))?;
v.plot().save("plot.pdf")?;
std::env::current_dir()?.display().to_string()
"""


@pytest.fixture(scope="module")
def folder(kernel):
    return kernel.run(EXPORT).text


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", timeout=120)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr
    return done.stdout


@pytest.mark.parametrize("size", ["10pt", "12pt"])
def test_exports_compile_within_the_margins(folder, size):
    document = PREAMBLE % size + r"\input{body}\clearpage\centering\input{plot}\clearpage\includegraphics{plot.pdf}"
    document += r"\end{document}"
    log = run(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", f"-jobname={size}", document)
    if pictures := os.environ.get("GORENSTEIN_SCREENSHOTS"):
        shutil.copy(f"{folder}/{size}.pdf", pictures)
    assert re.findall(r"(?:Overfull|Missing character|LaTeX Warning: Float too large).*", log) == []
    text = run(folder, "pdftotext", f"{size}.pdf", "-")
    assert "excluded locus" in text and r"\input{x}" in text.replace(" ", "")


def test_a_pdf_figure_has_its_labels_in_embedded_fonts(folder):
    assert "minimal covers" in run(folder, "pdftotext", "plot.pdf", "-")
    fonts = run(folder, "pdffonts", "plot.pdf").splitlines()[2:]
    assert fonts and all(line.split()[-5] == "yes" for line in fonts)
