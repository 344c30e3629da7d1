//! The coordinates of a closed point, in its residue field.

use super::Ideal;
use super::decompose::minimal_polynomial;
use crate::number::{Field, Number};

impl Ideal {
    /// The residue field of a maximal ideal, and the coordinates there of one of its zeros.
    ///
    /// The coordinate of the highest degree is adjoined first, which most often leaves nothing to adjoin.
    pub(crate) fn zero(&self) -> (Field, Vec<Number>) {
        let ring = self.ring();
        let relations = (0..ring.arity()).map(|k| (k, minimal_polynomial(self, &ring.variable(k))));
        let highest = relations.rev().max_by_key(|(_, minimal)| minimal.degree());
        let Some((k, minimal)) = highest.filter(|(_, minimal)| minimal.degree() > 1) else {
            return (ring.field(), (0..ring.arity()).map(|k| self.reduce(&ring.variable(k)).constant_term()).collect());
        };
        let wide = ring.over(ring.field().adjoin_as(&ring.unused_name(), minimal));
        let value = wide.variable(k) - wide.constant(wide.field().generator());
        Self::from_vec(&wide, self.basis().iter().map(|g| g.renamed(&wide)).chain([value]).collect()).zero()
    }
}
