//! Ideals, factorizations and decompositions.

use super::document::Document;
use super::duality::parenthesized;
use super::formula::{Formula, braced, formula};
use super::prose::{counted, prose};
use super::show::{printed, shown};
use crate::ideal::{Component, Decomposition, Factorization, HilbertSeries, Ideal};
use crate::polynomial::Polynomial;

shown! {
    Ideal: |ideal| parenthesized(&ideal.generators());
    Factorization: |factorization| product(factorization);
    HilbertSeries: |series| fraction(series);
    Component: |component| component_formula(component);
    Decomposition: |decomposition| decomposition_document(decomposition);
}
printed!(Ideal, Factorization, HilbertSeries, Component, Decomposition);

/// A polynomial as a factor of a product.
pub(super) fn factor(f: &Polynomial) -> Formula {
    if f.term_count() > 1 { formula!["(", f, ")"] } else { formula![f] }
}

fn power(base: Formula, exponent: usize) -> Formula {
    if exponent == 1 {
        base
    } else {
        formula![base, Formula::atom(format!("^{exponent}"), format!("^{}", braced(exponent)))]
    }
}

fn product(factorization: &Factorization) -> Formula {
    let unit = factorization.polynomial().ring().constant(factorization.unit());
    let factors = factorization.factors();
    let times = || Formula::atom("*", r"\,");
    let front = match unit.to_string().as_str() {
        _ if factors.is_empty() => return formula![&unit],
        "1" => formula![""],
        "-1" => formula!["-"],
        _ => formula![Formula::coefficient(&unit.field().balanced(&factorization.unit())), times()],
    };
    let item = |(i, (f, exponent)): (usize, &(Polynomial, usize))| {
        formula![if i == 0 { formula![""] } else { times() }, power(factor(f), *exponent)]
    };
    formula![front, Formula::series(factors.iter().enumerate().map(item), r"\,\cdots")]
}

fn fraction(series: &HilbertSeries) -> Formula {
    let numerator = series.numerator();
    match series.pole_order() {
        0 => formula![&numerator],
        order => formula![factor(&numerator), "/", power(formula!["(1 - t)"], order)],
    }
}

fn component_formula(component: &Component) -> Formula {
    let primary = component.primary();
    let prime = component.prime();
    let words = |text: &str| {
        Formula::atom(format!(" {text} "), format!(r"\quad \mathrm{{{}}}\quad ", text.replace(' ', r"\ ")))
    };
    match (primary == prime, component.is_embedded()) {
        (true, _) => parenthesized(&prime.generators()),
        (false, is_embedded) => formula![
            parenthesized(&primary.generators()),
            words(if is_embedded { "with embedded prime" } else { "with prime" }),
            parenthesized(&prime.generators())
        ],
    }
}

fn decomposition_document(decomposition: &Decomposition) -> Document {
    let components = decomposition.components();
    let mut document = Document::default();
    if components.is_empty() {
        document.say(prose!["The unit ideal has no component."]);
        return document;
    }
    let count =
        counted(components.len(), if decomposition.is_primary() { "primary component" } else { "minimal prime" });
    document.say(prose![count, " over ", formula![decomposition.field()], ", which may split over a larger field:"]);
    for component in &components {
        let dimension = component.dimension();
        let degree = component.degree();
        let figures = Formula::atom(
            format!("dimension {dimension}, degree {degree}: "),
            format!(r"\mathrm{{dimension}}\ {dimension},\ \mathrm{{degree}}\ {degree}:\quad "),
        );
        document.display(formula![figures, component_formula(component)]);
    }
    document.with_gist(prose![Formula::joined(
        components.iter().map(|part| parenthesized(&part.primary().generators())),
        r" \cap "
    )])
}
