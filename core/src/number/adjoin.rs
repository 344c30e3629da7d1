//! New fields from old: for a parameter, for a missing root, or for more elements.

use std::sync::{LazyLock, Mutex};

use rustc_hash::FxHashMap;

use super::representation::{Extension, Root};
use super::{Field, Number, Random, Univariate};

/// Keeping each extension for good lets a `Field` be `Copy`. They are found by their minimal polynomials.
static KNOWN: LazyLock<Mutex<FxHashMap<Option<Univariate>, Vec<&'static Extension>>>> = LazyLock::new(Mutex::default);

impl Field {
    pub(super) fn extended(self, name: String, minimal: Option<Univariate>, root: Option<Root>) -> Self {
        let wanted = Extension { base: self, name, minimal, root };
        let mut known = KNOWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let alike = known.entry(wanted.minimal.clone()).or_default();
        let extension =
            alike.iter().copied().find(|&known| *known == wanted && known.root == wanted.root).unwrap_or_else(|| {
                alike.push(Box::leak(Box::new(wanted)));
                alike[alike.len() - 1]
            });
        Self { extension: Some(extension), ..self }
    }

    /// The rational functions in a parameter, over a field that has none.
    pub(crate) fn with_parameter(self, name: &str) -> Self {
        self.extended(name.into(), None, None)
    }

    /// This field with other constants under its parameter, if it has one.
    pub(crate) fn with_constants(self, constants: Self) -> Self {
        if self.is_function_field() { constants.with_parameter(self.generator_name()) } else { constants }
    }

    /// Adjoins a root θ of a monic irreducible polynomial of degree at least 2, given with its constant term first.
    pub(crate) fn adjoin(self, minimal: Vec<Number>) -> Self {
        self.extended(self.unused_name(&[]), Some(Univariate::new(self, minimal)), None)
    }

    /// `theta`, or `theta1` and so on where a generator or one of `taken` has that name.
    pub(crate) fn unused_name(self, taken: &[String]) -> String {
        let mut names = std::iter::once("theta".to_owned()).chain((1..).map(|k| format!("theta{k}")));
        names.find(|name| !self.has_generator(name) && !taken.contains(name)).expect("the names do not end")
    }

    /// The extension of a finite field that has this degree over it.
    pub(crate) fn extension_of_degree(self, degree: usize) -> Self {
        if degree == 1 {
            return self;
        }
        let mut random = Random::new(0);
        loop {
            let candidate =
                Univariate::new(self, (0..degree).map(|_| random.element(self)).chain([Number::ONE]).collect());
            if candidate.is_irreducible() {
                return self.adjoin(candidate.coefficients);
            }
        }
    }

    /// The smallest extension with at least `size` elements. An infinite field is its own.
    pub(crate) fn enlarged(self, size: f64) -> Self {
        if self.size() >= size {
            self
        } else {
            self.extension_of_degree((size.ln() / self.size().ln()).ceil() as usize)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finite_extensions_obey_fermat_and_have_inverses() {
        let mut random = Random::new(1);
        for (p, degrees) in [(2, [2, 1]), (2, [4, 3]), (3, [1, 6]), (101, [3, 2])] {
            let field = Field::new(p).unwrap().extension_of_degree(degrees[0]).extension_of_degree(degrees[1]);
            for a in (0..30).map(|_| random.element(field)).filter(|a| !a.is_zero()) {
                assert!(field.pow(&a, p.pow(field.degree() as u32) - 1).is_one());
                assert!(field.mul(&a, &field.inv(&a)).is_one());
            }
        }
    }
}
