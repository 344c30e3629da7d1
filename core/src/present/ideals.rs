//! Ideals, factorizations and decompositions.

use super::duality::parenthesized;
use super::formula::{Formula, braced, formula};
use super::show::{printed, shown};
use crate::{HilbertSeries, Ideal, Polynomial};

shown! {
    Ideal: |ideal| parenthesized(&ideal.generators());
    HilbertSeries: |series| fraction(series);
}
printed!(Ideal, HilbertSeries);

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

fn fraction(series: &HilbertSeries) -> Formula {
    let numerator = series.numerator();
    match series.pole_order() {
        0 => formula![&numerator],
        order => formula![factor(&numerator), "/", power(formula!["(1 - t)"], order)],
    }
}
