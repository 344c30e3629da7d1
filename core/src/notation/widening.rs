//! Reads an argument that may bring variables of its own.

use super::arguments::Polynomials;
use super::context::{Side, Wanted};
use super::input::{Input, input};
use super::listing::Listing;
use crate::error::Result;
use crate::polynomial::Ring;

impl Ring {
    /// This ring, followed by any other variables that the argument needs.
    pub(crate) fn widened_for(&self, argument: &dyn Polynomials) -> Result<Self> {
        let mut listing = Listing::default();
        argument.list_in(&mut listing);
        let ring = listing.ring()?.map_or_else(|| Ok(self.clone()), |theirs| self.common(&theirs))?;
        if listing.texts.iter().all(|text| ring.parse_list(text).is_ok()) {
            return Ok(ring);
        }
        let text = Input { field: Some(ring.field()), ..input(listing.text()) };
        ring.common(&text.read(Side::Plain, Wanted::List)?.ring)
    }
}
