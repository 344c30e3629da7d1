//! Poonen's classification of the local algebras of length at most 6.
//!
//! Over an algebraically closed field of characteristic other than 2 and 3 there are 42. An algebra
//! is one of them, so it is named once its invariants have ruled out all the others.

use super::comparison::COMPARISONS;
use crate::control::catch;
use crate::duality::Algebra;
use crate::error::{Error, ErrorKind, Result};
use crate::number::Field;
use crate::polynomial::Ring;

/// The ideals in x1, x2, …, one on each line.
pub(crate) const POONEN: &str = include_str!("length_six.txt");
const GREATEST_LENGTH: usize = 6;

/// The class of an algebra of length at most 6, over the algebraic closure.
///
/// ```
/// let class = gorenstein::algebra("x*y, x^2 + y^2")?.identify()?;
/// assert_eq!(class.name(), "A7");
/// assert_eq!(class.algebra(), gorenstein::algebra("x1^2, x2^2")?);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Class {
    number: usize,
    algebra: Algebra,
}

impl Class {
    /// Its name among `algebras_up_to_length_6()`, from A1 to A42.
    pub fn name(&self) -> String {
        format!("A{}", self.number)
    }

    /// The algebra of the list, over the prime field.
    pub fn algebra(&self) -> Algebra {
        self.algebra.clone()
    }
}

/// The classes of one embedding dimension, minimally presented.
fn classes(field: Field, variables: usize) -> Result<Vec<Class>> {
    let ring = Ring::indexed(field, "x", variables.max(1));
    let names = |text: &str, k: usize| text.contains(&format!("x{k}"));
    let lines = POONEN.lines().zip(1..).filter(|(text, _)| names(text, ring.arity()) && !names(text, ring.arity() + 1));
    lines.map(|(text, number)| Ok(Class { number, algebra: Algebra::from_ideal(&ring, text)? })).collect()
}

impl Algebra {
    /// The class of A in Poonen's list.
    ///
    /// # Errors
    /// If the length is more than 6, or the characteristic is 2 or 3.
    pub fn identify(&self) -> Result<Class> {
        let p = self.field().characteristic();
        if self.length() > GREATEST_LENGTH {
            let length = self.length();
            return Err(Error::invalid(format!(
                "the list ends at length {GREATEST_LENGTH}, and this length is {length}"
            ))
            .with_help("from length 7 on there are infinitely many classes; compare two with is_isomorphic"));
        }
        if p == 2 || p == 3 {
            return Err(Error::invalid(format!("the list of 42 algebras does not hold in characteristic {p}"))
                .with_help("compare two algebras with is_isomorphic"));
        }
        catch(|| {
            let minimal = self.minimal_presentation();
            let mut classes = classes(Field::new(p)?, self.embedding_dimension())?;
            for (_, invariant) in COMPARISONS {
                if let Some(value) = (classes.len() > 1).then(|| invariant(&minimal)).flatten() {
                    classes.retain(|class| invariant(&class.algebra.minimal_presentation()).is_none_or(|v| v == value));
                }
            }
            match &classes[..] {
                [class] => Ok(class.clone()),
                _ => {
                    let names: Vec<_> = classes.iter().map(Class::name).collect();
                    let message = format!("undecided: the invariants leave the classes [{}]", names.join(", "));
                    Err(Error::new(ErrorKind::Undecided, message))
                }
            }
        })?
    }
}
