//! Varieties and strata, decomposed as far as their budgets allow.

use crate::control::{attempt, catch};
use crate::covers::{Description, RankConditions, Stratum, Variety};
use crate::error::{Error, ErrorKind, Result};
use crate::ideal::Ideal;

/// Enough steps to look up what a description found on its way, and too few to search for it again.
const LOOKUP_STEPS: u64 = 10_000_000;
/// The steps allowed for splitting the excluded locus of a stratum, which is right unsplit too.
const SPLITTING_STEPS: u64 = 1_000_000_000;
/// Beyond colength 2 the matrices say more than long equations, so these get one part in so many of the budget.
const EXPANSION_DIVISOR: u64 = 5;

/// A variety with its description, or with the reason that it has none.
#[derive(Clone)]
pub(crate) struct DescribedVariety {
    pub(crate) variety: Variety,
    pub(crate) description: Result<Description>,
    /// Beyond colength 2, or in place of a description.
    pub(crate) conditions: Option<RankConditions>,
    /// What is known even without a description.
    pub(crate) dimension: Option<isize>,
    pub(crate) degree: Option<usize>,
    pub(crate) components: Option<Vec<Ideal>>,
}

fn unless_interrupted<T>(result: Result<T>) -> Result<Result<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Interrupted => Err(error),
        result => Ok(result),
    }
}

/// Runs `work`, which expands minors, within its share of the budget.
fn expanding<T>(variety: &Variety, work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch(|| variety.within_share(EXPANSION_DIVISOR, work))?.unwrap_or_else(|| {
        let message = "the expanded equations are undecided: their share of the budget ran out";
        Err(Error::new(ErrorKind::Undecided, message).with_help("raise it, as in with_budget(100)"))
    })
}

impl DescribedVariety {
    /// Only an interrupt is an error.
    pub(crate) fn of(variety: Variety) -> Result<Self> {
        let is_small = variety.colength() <= 2;
        let description = unless_interrupted(match is_small {
            true => variety.description(),
            false => variety.dimension().and_then(|_| expanding(&variety, || variety.description())),
        })?;
        let dimension = attempt(LOOKUP_STEPS, || variety.dimension().ok()).flatten();
        let degree = attempt(LOOKUP_STEPS, || variety.degree().ok()).flatten();
        let components = degree.map(|_| variety.closure_components());
        let has_matrices = dimension >= Some(0) && (!is_small || description.is_err());
        let conditions = has_matrices.then(|| unless_interrupted(variety.rank_conditions())).transpose()?;
        Ok(Self { variety, description, conditions: conditions.and_then(Result::ok), dimension, degree, components })
    }

    /// Ideals I and J with MGC(A) = V(I) ∖ V(J): those of the description or, up to colength 2, the raw minors.
    pub(crate) fn ideals(&self) -> Result<(Ideal, Ideal)> {
        let variety = &self.variety;
        let brief = |description: &Description| (description.equations(), description.excluded());
        match &self.description {
            Ok(description) if variety.colength() <= 2 => Ok(brief(description)),
            Ok(description) => expanding(variety, || Ok(brief(description))),
            Err(_) if variety.colength() <= 2 => {
                variety.budgeted("variety", || (variety.equations(), variety.excluded()))
            }
            Err(error) => Err(error.clone()),
        }
    }
}

/// Closed sets whose union is what a stratum leaves out of its projective space, unless it is empty.
pub(crate) fn excluded_components(stratum: &Stratum) -> Option<Vec<Ideal>> {
    let excluded = Some(stratum.excluded()).filter(|excluded| !excluded.is_zero())?;
    let coordinates = excluded.ring().arity();
    // The minors come with multiplicities, which say nothing about the set.
    let mut parts = attempt(SPLITTING_STEPS, || excluded.primes()).unwrap_or_else(|| vec![excluded]);
    parts.retain(|part| part.generators().len() < coordinates || part.krull_dimension() > Some(0));
    Some(parts)
}
