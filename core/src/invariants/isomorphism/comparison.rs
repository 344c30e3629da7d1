//! The invariants by which two algebras are told apart. None changes when the field is extended.

use crate::duality::Algebra;
use crate::invariants::graded_space::GradedSpace;

/// An invariant of a minimal presentation, with its name. Its value is as it is printed, or none if it is not proved.
pub(super) type Comparison = (&'static str, fn(&Algebra) -> Option<String>);

fn listed(values: &[usize]) -> Option<String> {
    Some(format!("({})", values.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")))
}

fn by_degree(space: &GradedSpace) -> Option<String> {
    let pieces: Vec<_> = space.pieces().iter().map(|(degree, size)| format!("{size} in degree {degree}")).collect();
    Some(format!("({})", pieces.join(", ")))
}

/// The cheapest come first.
pub(super) const COMPARISONS: [Comparison; 12] = [
    ("length", |a| Some(a.length().to_string())),
    ("Hilbert function", |a| listed(&a.hilbert_function())),
    ("type", |a| Some(a.socle_type().to_string())),
    ("dimension of the socle in each degree", |a| listed(&a.socle_vector())),
    ("sequence of Betti numbers", |a| listed(&a.betti().totals())),
    ("dimension of the derivations", |a| by_degree(&a.derivations())),
    ("sequence of Betti numbers of the associated graded algebra", |a| listed(&a.associated_graded().betti().totals())),
    ("dimension of the derivations of the associated graded algebra", |a| {
        by_degree(&a.associated_graded().derivations())
    }),
    ("colength of the canonical trace", |a| Some(a.trace_colength().to_string())),
    ("symmetric decomposition", |a| a.is_gorenstein().then(|| format!("{:?}", a.decomposed().rows()))),
    ("dimension of the tangent space of a minimal presentation", |a| by_degree(&a.tangent_space())),
    ("Jordan type", |a| {
        Some(a.jordan_type()).filter(|jordan| jordan.is_exact()).and_then(|jordan| listed(&jordan.parts()))
    }),
];
