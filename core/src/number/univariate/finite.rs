//! Factoring in one variable over a finite field, after Cantor and Zassenhaus.

use crate::control::tick;
use crate::number::{Number, Random, Univariate};

/// For each degree, the product of the irreducible factors of that degree in a separable polynomial.
pub(super) fn by_degree(f: &Univariate) -> impl Iterator<Item = (usize, Univariate)> {
    let field = f.field;
    let mut rest = f.monic();
    let x = Univariate::new(field, vec![Number::ZERO, Number::ONE]);
    let mut power = x.clone();
    let mut degree = 0;
    std::iter::from_fn(move || {
        while 2 * (degree + 1) <= rest.degree() {
            degree += 1;
            // x^(q^d) − x is the product of the irreducibles whose degree divides d.
            (0..field.degree()).for_each(|_| power = power.power_modulo(field.characteristic(), &rest));
            let mut difference = power.clone();
            difference.add_multiple(&field.integer(-1), 0, &x);
            let part = rest.gcd(&difference);
            if part.degree() > 0 {
                rest = rest.over(&part);
                power = power.clone().modulo(&rest);
                return Some((degree, part));
            }
        }
        (rest.degree() > 0).then(|| (rest.degree(), std::mem::replace(&mut rest, Univariate::zero(field))))
    })
}

impl Univariate {
    /// Ben-Or's test, over a finite field: it stops at the first factor.
    pub(in crate::number) fn is_irreducible(&self) -> bool {
        by_degree(self).next().is_some_and(|(degree, _)| degree == self.degree())
    }
}

/// Splits a product of irreducibles of one degree. Chance decides how soon, and not the result.
pub(super) fn split((degree, product): (usize, Univariate)) -> Vec<Univariate> {
    let field = product.field;
    let p = product.field.characteristic();
    let mut random = Random::new(0);
    let mut open = vec![product];
    let mut factors = Vec::new();
    while let Some(f) = open.pop() {
        if f.degree() == degree {
            factors.push(f);
            continue;
        }
        // Modulo each factor, the trace of a random element is a random element of F_p.
        let mut conjugate = Univariate::new(field, (0..f.degree()).map(|_| random.element(field)).collect());
        let mut test = conjugate.clone();
        for _ in 1..degree * field.degree() {
            conjugate = conjugate.power_modulo(p, &f);
            test.add(&conjugate);
        }
        test = test.power_modulo(p / 2, &f);
        test.add(&Univariate::constant(field, Number::ONE));
        let part = f.gcd(&test);
        open.extend([f.over(&part), part].into_iter().filter(|g| g.degree() > 0));
    }
    factors
}

pub(super) fn factors(f: &Univariate) -> Vec<Univariate> {
    by_degree(f).flat_map(split).collect()
}

/// The degrees that a divisor of a polynomial may have, given how its images factor.
pub(crate) struct Degrees(Vec<bool>);

impl Degrees {
    pub(crate) fn up_to(degree: usize) -> Self {
        Self(vec![true; degree + 1])
    }

    /// Takes in a separable image of full degree, over a finite field.
    pub(crate) fn observe(&mut self, image: &Univariate) {
        self.restrict(&by_degree(image).collect::<Vec<_>>());
    }

    pub(super) fn restrict(&mut self, parts: &[(usize, Univariate)]) {
        let mut sums = vec![false; self.0.len()];
        sums[0] = true;
        for degree in parts.iter().flat_map(|(degree, part)| std::iter::repeat_n(*degree, part.degree() / degree)) {
            tick(sums.len());
            (degree..sums.len()).rev().for_each(|k| sums[k] |= sums[k - degree]);
        }
        self.0.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
    }

    pub(super) fn allows(&self, degree: usize) -> bool {
        self.0[degree]
    }

    pub(crate) fn proves_irreducible(&self) -> bool {
        !self.0[1..self.0.len() - 1].contains(&true)
    }
}
