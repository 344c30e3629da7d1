//! Factoring as users call it.

use crate::control::{Budget, catch};
use crate::error::Result;
use crate::notation::Polynomials;
use crate::number::Number;
use crate::polynomial::Polynomial;

/// A polynomial as a constant times powers of distinct irreducibles, over the field of its ring.
#[derive(Clone, PartialEq, Eq)]
pub struct Factorization {
    polynomial: Polynomial,
    unit: Number,
    factors: Vec<(Polynomial, usize)>,
}

impl Factorization {
    /// The polynomial that was factored.
    pub fn polynomial(&self) -> Polynomial {
        self.polynomial.clone()
    }

    /// The constant in front. It is 0 for the zero polynomial.
    pub fn unit(&self) -> Number {
        self.unit.clone()
    }

    /// The irreducible factors with their multiplicities, by increasing degree.
    ///
    /// Over Q they have coprime integer coefficients and a positive leading one. Over k(t) their
    /// coefficients are coprime polynomials. Over other fields they are monic.
    pub fn factors(&self) -> Vec<(Polynomial, usize)> {
        self.factors.clone()
    }
}

impl Polynomial {
    /// The factorization over the field of the ring.
    ///
    /// ```
    /// use gorenstein::{Field, Ring};
    /// let ring = Ring::new(Field::new(2)?, ["x", "y"])?;
    /// assert_eq!(ring.parse("x^2 + y^2")?.factor().factors(), [(ring.parse("x + y")?, 2)]);
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn factor(&self) -> Factorization {
        let field = self.field();
        let factors = self.factors();
        let lead = |f: &Self| f.raw().first().map_or(Number::ZERO, |(_, c)| c.clone());
        let unit = factors.iter().fold(lead(self), |c, (g, e)| field.div(&c, &field.pow(&lead(g), *e as u64)));
        Factorization { polynomial: self.clone(), unit, factors }
    }

    /// [`Self::factor`], within a budget.
    ///
    /// # Errors
    /// [`Undecided`](crate::error::ErrorKind::Undecided) if the budget runs out.
    pub fn factor_with(&self, budget: impl Into<Budget>) -> Result<Factorization> {
        catch(|| budget.into().run(|| self.factor()))?
    }

    /// The greatest common divisor with one polynomial or several, scaled as factors are.
    ///
    /// # Errors
    /// If the others cannot be read in the ring.
    pub fn gcd(&self, others: impl Polynomials) -> Result<Self> {
        let others = others.polynomials_in(self.ring())?;
        catch(|| others.iter().fold(self.normalized(), |common, f| common.gcd_with(f)))
    }

    /// The product of the distinct irreducible factors, found without factoring. That of 0 is 0.
    pub fn square_free_part(&self) -> Self {
        self.square_free()
    }
}
