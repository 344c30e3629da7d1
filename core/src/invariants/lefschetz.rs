//! The weak and the strong Lefschetz property.

use super::general_rank::Bounds;
use super::jordan::{Block, General, sampled_ranks};
use crate::control::{Task, tick};
use crate::duality::Algebra;
use crate::number::Random;

/// Whether an algebra has a Lefschetz property, over the algebraic closure.
///
/// For a graded algebra, a general linear form has maximal rank from each degree to the next (weak),
/// and so have all its powers (strong). For any other, a general element of m has as many Jordan
/// blocks as the greatest value of the Hilbert function (weak), or its conjugate partition for a
/// Jordan type (strong).
///
/// ```
/// let weak = gorenstein::algebra("x^3, y^3, z^3, x*y*z")?.weak_lefschetz();
/// assert!(!weak.holds() && weak.is_exact());
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Lefschetz {
    pub(crate) strength: Strength,
    pub(crate) test: Test,
    pub(crate) shortfall: Option<Shortfall>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strength {
    Weak,
    Strong,
}

/// Which definition the answer is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Test {
    LinearForm,
    JordanType,
}

/// A power of the general element whose rank is too small.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Shortfall {
    pub(crate) exponent: usize,
    /// For a linear form, the degree that the map starts from.
    pub(crate) degree: Option<usize>,
    pub(crate) rank: usize,
    pub(crate) wanted: usize,
    /// Whether `rank` is proved to be the general one. It may be proved too small without that.
    pub(crate) is_general: bool,
    is_proved: bool,
}

impl Lefschetz {
    /// The answer. A yes is always proved.
    pub fn holds(&self) -> bool {
        self.shortfall.is_none()
    }

    /// Whether the answer is proved. A no that is not is wrong with a probability below 2⁻⁶⁴.
    pub fn is_exact(&self) -> bool {
        self.shortfall.is_none_or(|shortfall| shortfall.is_proved)
    }
}

impl Shortfall {
    fn of(bounds: Bounds, wanted: usize, exponent: usize, degree: Option<usize>) -> Option<Self> {
        let rank = bounds.lower;
        let is_proved = bounds.upper < wanted;
        (rank < wanted).then_some(Self { exponent, degree, rank, wanted, is_general: bounds.meet(), is_proved })
    }
}

/// The first shortfall that is proved, or else the first of all.
fn best(shortfalls: impl Iterator<Item = Shortfall>) -> Option<Shortfall> {
    let mut first = None;
    for shortfall in shortfalls {
        if shortfall.is_proved {
            return Some(shortfall);
        }
        first.get_or_insert(shortfall);
    }
    first
}

/// Tests the powers up to `last` of a general linear form, in a homogeneous algebra.
fn of_linear_form(graded: &Algebra, last: usize) -> Option<Shortfall> {
    let hilbert = graded.hilbert_function();
    let mut random = Random::new(0);
    let seen = sampled_ranks(graded, 1..1 + graded.embedding_dimension(), &mut random);
    let wanted = |degree: usize, k: usize| hilbert[degree].min(hilbert[degree + k]);
    let starts = |k: usize| 0..hilbert.len() - k;
    let doubtful = (1..=last).filter(|&k| {
        tick(hilbert.len());
        seen[k] < starts(k).map(|degree| wanted(degree, k)).sum()
    });
    best(doubtful.flat_map(|k| starts(k).map(move |degree| (degree, k))).filter_map(|(degree, k)| {
        let mut block = Block::new(graded, degree, k, &mut random);
        block.sample(&mut random);
        Shortfall::of(block.bounds, wanted(degree, k), k, Some(degree))
    }))
}

/// Tests the powers up to `last` of a general element of m, against the conjugate of the Hilbert function.
fn of_jordan_type(algebra: &Algebra, last: usize) -> Option<Shortfall> {
    let mut sorted = algebra.hilbert_function();
    sorted.sort_unstable();
    let mut general = General::new(algebra);
    best((1..=last).filter_map(|k| Shortfall::of(general.rank(k), sorted[..sorted.len() - k].iter().sum(), k, None)))
}

impl Algebra {
    /// Whether A has the weak Lefschetz property.
    pub fn weak_lefschetz(&self) -> Lefschetz {
        self.lefschetz(Strength::Weak)
    }

    /// Whether A has the strong Lefschetz property.
    pub fn strong_lefschetz(&self) -> Lefschetz {
        self.lefschetz(Strength::Strong)
    }

    fn lefschetz(&self, strength: Strength) -> Lefschetz {
        let _task = Task::new("Lefschetz property", None);
        let last = if strength == Strength::Weak { self.socle_degree().min(1) } else { self.socle_degree() };
        let minimal = self.minimal_presentation();
        let by_linear_form = |graded: &Algebra| (Test::LinearForm, of_linear_form(graded, last));
        let (test, shortfall) = if self.is_homogeneous() {
            by_linear_form(&minimal)
        } else {
            // A Lefschetz linear form has the right Jordan type, but the converse can fail. So only
            // where the two tests differ does it matter whether A is graded in other coordinates.
            let by_jordan_type = of_jordan_type(&minimal, last);
            let differing = by_jordan_type.is_none().then(|| by_linear_form(&minimal.associated_graded()));
            differing
                .filter(|(_, shortfall)| shortfall.is_some() && self.grading() == Some(true))
                .unwrap_or((Test::JordanType, by_jordan_type))
        };
        Lefschetz { strength, test, shortfall }
    }
}
