//! Algebras, modules, integrals and matrices, in the notation of Elias, Homs and Mourrain.

use super::document::{Block, Document};
use super::formula::{Formula, braced, formula};
use super::prose::{Prose, counted, prose};
use super::show::{printed, shown};
use super::table::{Cell, Table};
use crate::control::{reserve, tick};
use crate::duality::{Algebra, Integral, LocalIdeal, Matrix, Module};
use crate::polynomial::{Polynomial, Ring};

shown! {
    LocalIdeal: |ideal| parenthesized(&ideal.generators());
    Module: |module| generated(module);
    Matrix: |matrix| Block::Table(table(matrix));
    Integral: |integral| integral_document(integral);
    Algebra: |algebra| algebra_document(algebra);
}
printed!(LocalIdeal, Module, Matrix, Integral, Algebra);

pub(super) fn parenthesized(generators: &[Polynomial]) -> Formula {
    formula!["(", Formula::polynomials(generators), ")"]
}

pub(super) fn generated(module: &Module) -> Formula {
    let [open, close] = [("⟨", r"\langle "), ("⟩", r"\rangle")].map(|(text, tex)| Formula::atom(text, tex));
    formula![open, Formula::polynomials(&module.generators()), close]
}

pub(super) fn power_series(ring: &Ring) -> Formula {
    formula![Formula::base_field(ring.field()), r"[\![", Formula::list(Formula::names(ring)), r"]\!]"]
}

pub(super) fn hilbert_function(algebra: &Algebra) -> Formula {
    values(&algebra.hilbert_function())
}

pub(super) fn values(function: &[usize]) -> Formula {
    formula!["(", Formula::list(function.iter().map(|&value| formula![value])), ")"]
}

pub(super) fn maximal_ideal_power(exponent: usize) -> String {
    if exponent == 1 { r"\mathfrak{m}".into() } else { format!(r"\mathfrak{{m}}^{}", braced(exponent)) }
}

pub(super) fn integral_sign(order: usize) -> Formula {
    if order == 0 { formula!["M"] } else { formula![format!(r"\int_{{{}}} M", maximal_ideal_power(order))] }
}

/// `name = value`.
pub(super) fn assignment(name: Formula, value: Formula) -> Formula {
    formula![name, Formula::atom(" = ", " = "), value]
}

pub(super) fn algebra_document(algebra: &Algebra) -> Document {
    let ring = algebra.ring();
    let relations = parenthesized(&algebra.relations());
    let quotient =
        if ring.arity() == 0 { formula![ring.field()] } else { formula![power_series(ring), "/", relations.clone()] };
    let mut document = Document::from(assignment(formula!["A"], quotient));
    if let Some(centre) = algebra.centre() {
        let point = Formula::list(centre.into_iter().map(|c| Formula::polynomial(&ring.constant(c))));
        document.say(prose!["The coordinates are centred at the point ", formula!["(", point, ")"], "."]);
    }
    document.blocks.push(Block::Facts(vec![
        ("length", prose![formula![algebra.length()]]),
        ("Hilbert function", prose![hilbert_function(algebra)]),
        ("type", prose![formula![algebra.socle_type()]]),
        ("socle degree", prose![formula![algebra.socle_degree()]]),
        ("embedding dimension", prose![formula![algebra.embedding_dimension()]]),
        ("Gorenstein", prose![if algebra.is_gorenstein() { "yes" } else { "no" }]),
    ]));
    if algebra.embedding_dimension() < ring.arity() {
        let value = |(x, value): &(Polynomial, Polynomial)| prose![assignment(formula![x], formula![value])];
        let values = Prose::series(algebra.eliminated().iter().map(value).collect());
        document.say(prose![r"The ideal is not in $\mathfrak{m}^2$. A minimal presentation eliminates ", values, "."]);
    }
    document.with_gist(prose![relations])
}

fn integral_document(integral: &Integral) -> Document {
    let whole = integral.module();
    let mut document = Document::from(assignment(integral_sign(integral.order()), generated(&whole)));
    document.say(prose![
        "It has length ",
        whole.length(),
        ", and $M$ has length ",
        integral.base().length(),
        if integral.order() == 0 { "." } else { ". An adapted basis of the quotient, in " },
        if integral.order() == 0 { String::new() } else { counted(integral.order(), "layer") + ":" },
    ]);
    for (i, layer) in integral.layers().iter().enumerate() {
        let name = Formula::atom(format!("layer {}: ", i + 1), format!(r"\mathrm{{layer}}\ {}:\quad ", i + 1));
        document.display(formula![name, Formula::polynomials(layer)]);
    }
    document
}

fn table(matrix: &Matrix) -> Table {
    let (height, width) = matrix.shape();
    reserve(height * width * size_of::<Cell>());
    let corner = match matrix.operator() {
        Some(x) => formula![matrix.name(), r":\ ", x, r" \circ"],
        None => formula![matrix.name()],
    };
    let label = |f: &Polynomial| match matrix.operand() {
        Some(operand) if f.term_count() > 1 => formula!["(", f, format!(r") \circ {operand}")],
        Some(operand) => formula![f, format!(r" \circ {operand}")],
        None => Formula::polynomial(f),
    };
    let row = |(i, f): (usize, &Polynomial)| {
        tick(100 * width);
        let entry = |f: Polynomial| if f.is_zero() { Cell::ZERO } else { Cell::new(prose![&f]) };
        [Cell::new(prose![label(f)])].into_iter().chain((0..width).map(|j| entry(matrix.entry(i, j)))).collect()
    };
    let starts = |first: usize| {
        let ends = matrix.blocks().iter().scan(first, |end, size| {
            *end += size;
            Some(*end)
        });
        ends.collect()
    };
    Table {
        headers: [prose![corner]].into_iter().chain(matrix.column_labels().iter().map(|f| prose![f])).collect(),
        rows: matrix.row_labels().iter().enumerate().map(row).collect(),
        blocks: Some([starts(0), starts(1)]),
    }
}
