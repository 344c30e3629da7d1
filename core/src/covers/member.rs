//! The cover of a family, tried on one of its members.

use crate::duality::Algebra;
use crate::polynomial::Polynomial;

impl Algebra {
    /// The colength of the cover that F gives, if it gives one. Variables of its ring past the dual ones are new.
    pub(crate) fn colength_by(&self, f: &Polynomial) -> Option<usize> {
        let base = self.module().with_new_variables(f.ring().arity() - self.ring().arity());
        let cyclic = base.generated(&[f.renamed(base.ring())]);
        cyclic.includes(&base).then(|| cyclic.length() - base.length())
    }
}
