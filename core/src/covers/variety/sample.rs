//! Random points of a variety.

use std::ops::Range;

use super::ambient::Variety;
use crate::control::catch;
use crate::error::{Error, ErrorKind, Result};
use crate::number::{Number, Random};

/// The rounds in which a member of a family is sought. Earlier ones give too special a K.
const ROUNDS: Range<usize> = 6..18;

/// The families get one part in so many of the budget, since the cover from `gcl` does without them.
const FAMILIES_DIVISOR: u64 = 4;

impl Variety {
    /// A random point of the variety, with small coordinates in the ground field.
    ///
    /// The same seed gives the same point. It lies on a largest component where the components
    /// are found quickly, and otherwise shares its K with the cover from [`crate::duality::Algebra::gcl`].
    ///
    /// # Errors
    /// If the variety is empty, or no point over the ground field is found.
    pub fn sample(&self, seed: u64) -> Result<Vec<Number>> {
        catch(|| self.random_point(&mut Random::new(seed)))?
    }

    fn random_point(&self, random: &mut Random) -> Result<Vec<Number>> {
        let families = self.within_share(FAMILIES_DIVISOR, || self.families());
        if families.is_some_and(<[_]>::is_empty) {
            return Err(Error::invalid("the variety is empty"));
        }
        for family in families.unwrap_or_default() {
            for round in ROUNDS {
                if let Some(point) = family.member(round, random).and_then(|dual| self.stratum_of(&dual).point(random))
                {
                    return Ok(point);
                }
            }
        }
        let known = self.0.algebra.best_colength().cover();
        let module = self.module();
        let dual = module.colon_by(&[self.0.algebra.lower(&known.polynomial(), module.ring())]).inverse_system();
        let point = (dual.length() == self.colength()).then(|| self.stratum_of(&dual).point(random)).flatten();
        point.ok_or_else(|| {
            Error::new(ErrorKind::Undecided, format!("no point of the variety was found over {}", module.field()))
        })
    }
}
