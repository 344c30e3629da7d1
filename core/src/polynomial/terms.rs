//! The polynomial type: its terms, and moving it between rings.

use std::fmt;
use std::sync::Arc;

use super::{Monomial, Ring};
use crate::control::tick;
use crate::error::{Error, Result};
use crate::number::{Field, Number, Plain};

pub(crate) type Term = (Monomial, Number);

/// A polynomial with exact coefficients. Cloning is cheap.
///
/// `+`, `-`, `*` and `/` take polynomials, [`Number`]s and `i32`, as values or references, and match
/// variables by name. A division must leave no remainder. `Display` writes
/// integers, names and `+ - * / ^ ( )`, which this crate, Singular and Macaulay2 all read.
#[derive(Clone)]
pub struct Polynomial {
    ring: Ring,
    /// From the largest monomial down, with no zero coefficient.
    terms: Arc<Vec<Term>>,
}

impl Polynomial {
    pub(crate) fn from_sorted(ring: &Ring, terms: Vec<Term>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| a.0 > b.0) && terms.iter().all(|t| !t.1.is_zero()));
        terms.first().inspect(|(_, lead)| ring.field().rely_on(lead));
        Self { ring: ring.clone(), terms: Arc::new(terms) }
    }

    /// The same over an extension, or modulo a prime that divides no denominator. The variables go by position.
    pub(crate) fn image(&self, ring: &Ring) -> Option<Self> {
        let terms = self.raw().iter().map(|(m, c)| Some((m.clone(), ring.field().image(c)?)));
        Some(Self::from_terms(ring, terms.collect::<Option<Vec<_>>>()?))
    }

    /// The sum of terms in any order, whose coefficients are elements of the ring's field.
    pub(crate) fn from_terms(ring: &Ring, terms: impl IntoIterator<Item = Term>) -> Self {
        let mut terms: Vec<Term> = terms.into_iter().collect();
        tick(60 + 100 * terms.len());
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = ring.field().add(&kept.1, &next.1);
            }
            same
        });
        terms.retain(|(_, c)| !c.is_zero());
        Self::from_sorted(ring, terms)
    }

    /// The ring that it belongs to.
    #[inline]
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    #[inline]
    pub(crate) fn field(&self) -> Field {
        self.ring.field()
    }

    #[inline]
    pub(crate) fn raw(&self) -> &[Term] {
        &self.terms
    }

    /// The largest monomial of a polynomial that is not zero.
    #[inline]
    pub(crate) fn leading_monomial(&self) -> &Monomial {
        &self.terms[0].0
    }

    /// The coefficient of the largest monomial of a polynomial that is not zero.
    #[inline]
    pub(crate) fn leading_number(&self) -> &Number {
        &self.terms[0].1
    }

    /// The exponents and coefficient of each term, in descending degree reverse lexicographic order.
    pub fn terms(&self) -> Vec<(Vec<usize>, Number)> {
        self.terms.iter().map(|(m, c)| (m.exponents().iter().map(|&e| e.into()).collect(), c.clone())).collect()
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The total degree. That of 0 is taken to be 0.
    pub fn degree(&self) -> usize {
        self.terms.first().map_or(0, |(m, _)| m.degree())
    }

    /// Whether all terms have the same degree.
    pub fn is_homogeneous(&self) -> bool {
        self.terms.last().is_none_or(|(m, _)| m.degree() == self.degree())
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    pub(crate) fn degree_in(&self, k: usize) -> usize {
        self.terms.iter().map(|(m, _)| m.exponents()[k].into()).max().unwrap_or(0)
    }

    /// The positions of the variables that occur.
    pub(crate) fn support(&self) -> Vec<usize> {
        (0..self.ring.arity()).filter(|&k| self.terms.iter().any(|(m, _)| m.exponents()[k] > 0)).collect()
    }

    pub(crate) fn coefficient_at(&self, m: &Monomial) -> Number {
        self.terms.binary_search_by(|(other, _)| m.cmp(other)).map_or(Number::ZERO, |i| self.terms[i].1.clone())
    }

    pub(crate) fn constant_term(&self) -> Number {
        self.coefficient_at(&Monomial::one(self.ring.arity()))
    }

    /// The same terms under the names of another ring with as many variables.
    pub(crate) fn renamed(&self, ring: &Ring) -> Self {
        debug_assert_eq!(ring.arity(), self.ring.arity());
        Self { ring: ring.clone(), terms: self.terms.clone() }
    }

    /// Sends variable k to variable `targets[k]` of `ring`, or to zero if there is none.
    pub(crate) fn moved(&self, ring: &Ring, targets: &[Option<usize>]) -> Self {
        let moved = |(m, c): &Term| {
            let mut exponents = vec![0; ring.arity()];
            for k in m.support() {
                exponents[targets[k]?] += m.exponents()[k];
            }
            Some((Monomial::new(exponents), c.clone()))
        };
        Self::from_terms(ring, self.terms.iter().filter_map(moved))
    }

    /// Sends each variable to its namesake in `ring`, or to zero if there is none.
    pub(crate) fn restricted(&self, ring: &Ring) -> Self {
        if self.ring.variables() == ring.variables() {
            return self.renamed(ring);
        }
        self.moved(ring, &self.ring.variables().iter().map(|name| ring.position(name)).collect::<Vec<_>>())
    }

    /// The same polynomial in another ring, matching variables by name. Over Q, it may also be
    /// reduced modulo a prime.
    ///
    /// # Errors
    /// If `ring` lacks a variable that occurs, or the coefficients have no image in its field.
    pub fn in_ring(&self, ring: &Ring) -> Result<Self> {
        if self.ring == *ring {
            return Ok(self.clone());
        }
        let names = self.ring.variables();
        if let Some(k) = self.support().into_iter().find(|&k| ring.position(&names[k]).is_none()) {
            return Err(Error::invalid(format!("{} is not a variable of {ring}", names[k])));
        }
        if self.field() == ring.field() {
            return Ok(self.restricted(ring));
        }
        if self.field() != Field::Q && !ring.field().extends(self.field()) {
            return Err(Error::invalid(format!(
                "a polynomial over {} cannot be read over {}",
                self.field(),
                ring.field()
            )));
        }
        let terms = self.terms.iter().map(|(m, c)| Ok((m.clone(), ring.field().element(c)?)));
        Ok(Self::from_terms(&self.ring.over(ring.field()), terms.collect::<Result<Vec<_>>>()?).restricted(ring))
    }
}

/// Polynomials are equal when they have the same field and, by name, the same terms.
impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        if self.ring == other.ring {
            return self.terms == other.terms;
        }
        self.field() == other.field() && other.in_ring(&self.ring).is_ok_and(|other| self.terms == other.terms)
    }
}

impl Eq for Polynomial {}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        if self.is_constant() {
            return write!(f, "{}", self.field().balanced(self.leading_number()));
        }
        for (i, (m, c)) in self.terms.iter().enumerate() {
            let c = self.field().balanced(c);
            f.write_str(match (i, c.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let size = if c.is_negative() { -&c } else { c };
            let mut separator = "";
            if m.is_one() || !size.is_one() {
                match size.extension() {
                    None => write!(f, "{size}")?,
                    Some(_) => f.write_str(&size.spelled(&Plain).factor())?,
                }
                separator = "*";
            }
            for k in m.support() {
                write!(f, "{separator}{}", self.ring.variables()[k])?;
                if m.exponents()[k] > 1 {
                    write!(f, "^{}", m.exponents()[k])?;
                }
                separator = "*";
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
