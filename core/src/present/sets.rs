//! Formulas for subsets of a projective space of dual polynomials.

use super::duality::{assignment, parenthesized};
use super::formula::{Formula, braced, formula};
use super::ideals::factor;
use crate::covers::Variety;
use crate::duality::Matrix;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

pub(super) fn zero_set(sign: &str, equations: &[Polynomial]) -> Formula {
    let mut equations = equations.to_vec();
    equations.sort_by_cached_key(|f| (f.degree(), f.raw().first().map(|(m, _)| std::cmp::Reverse(m.clone()))));
    formula![sign, parenthesized(&equations)]
}

pub(super) fn projective(dimension: usize) -> Formula {
    formula![format!(r"\mathbb{{P}}^{}", braced(dimension))]
}

pub(super) fn zero_sets(ideals: &[Ideal]) -> Vec<Formula> {
    ideals.iter().map(|ideal| zero_set(r"\mathbb{V}_+", &ideal.generators())).collect()
}

/// The components of a closed set, of which the whole space has none.
pub(super) fn proper_sets(components: &[Ideal]) -> Vec<Formula> {
    if components.iter().all(Ideal::is_zero) { Vec::new() } else { zero_sets(components) }
}

pub(super) fn union(sets: Vec<Formula>) -> Formula {
    let part = |(i, set): (usize, Formula)| formula![if i == 0 { "" } else { r" \cup " }, set];
    Formula::series(sets.into_iter().enumerate().map(part), r" \cup \cdots")
}

/// A union, in brackets if it has several parts.
fn operand(sets: Vec<Formula>) -> Formula {
    if sets.len() > 1 { formula!["(", union(sets), ")"] } else { union(sets) }
}

/// The closed sets less the excluded ones, in the projective space of `ring`. No closed set stands for all of that.
pub(super) fn difference(ring: &Ring, closed: Vec<Formula>, excluded: Vec<Formula>) -> Formula {
    let space = projective(ring.arity() - 1);
    let is_whole = closed.is_empty();
    let closed = if is_whole {
        space.clone()
    } else if excluded.is_empty() {
        union(closed)
    } else {
        operand(closed)
    };
    let open = if excluded.is_empty() { closed } else { formula![closed, r" \smallsetminus ", operand(excluded)] };
    if is_whole { open } else { formula![open, Formula::atom(" ⊂ ", r" \subset "), space] }
}

/// The set on which a matrix has a rank below `size`.
pub(super) fn degeneracy(matrix: &Matrix, size: usize) -> Formula {
    let operator = |name: &str| Formula::atom(format!("{name} "), format!(r"\operatorname{{{name}}} "));
    if matrix.shape() == (size, size) {
        return formula![r"\mathbb{V}_+(", operator("det"), matrix.name(), ")"];
    }
    let [open, sign, close] =
        [("{", r"\{"), (" ≤ ", r" \le "), ("}", r"\}")].map(|(text, tex)| Formula::atom(text, tex));
    formula![open, operator("rank"), matrix.name(), sign, size - 1, close]
}

/// Σ parameterᵢ·basisᵢ, with each parameter once and in order.
pub(super) fn general_form(parameters: &Ring, basis: &[Polynomial]) -> Formula {
    let term = |(i, f): (usize, &Polynomial)| {
        let name = Formula::name(parameters, i);
        let [(m, c)] = f.raw() else {
            return formula![if i == 0 { "" } else { " + " }, name, Formula::atom("*", ""), factor(f)];
        };
        let c = f.field().balanced(c);
        let sign = [["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(c.is_negative())];
        let size = if c.is_negative() { -&c } else { c };
        let size = if size.is_one() {
            formula![""]
        } else {
            formula![Formula::coefficient(&size), Formula::atom("*", if size.extension().is_some() { " " } else { "" })]
        };
        formula![sign, size, name, Formula::atom("*", ""), &f.ring().monomial(m.clone())]
    };
    assignment(formula!["H"], Formula::sum(basis.iter().enumerate().map(term)))
}

/// MGC(A), or MGCⁿ(A) for a number of variables other than the paper's.
pub(super) fn name_in(variables: Option<usize>) -> Formula {
    formula![format!(r"\operatorname{{MGC}}{}(A)", variables.map_or(String::new(), |n| format!("^{}", braced(n))))]
}

pub(super) fn name(variety: &Variety) -> Formula {
    name_in(variety.chosen_variables())
}
