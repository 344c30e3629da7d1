//! Minimal polynomials in algebras of finite dimension.

use crate::control::tick;
use crate::ideal::Ideal;
use crate::number::{Field, Modulus, Number, Remainders, Univariate, large_primes};
use crate::polynomial::Polynomial;

/// The first linear relation among the powers of the element.
fn first_relation(ideal: &Ideal, element: &Polynomial) -> Vec<Number> {
    let field = ideal.ring().field();
    // Monic combinations of the powers so far, with distinct leading monomials, each with its coefficients.
    let mut rows: Vec<(Polynomial, Vec<Number>)> = Vec::new();
    let mut power = ideal.ring().one();
    let mut relation = vec![Number::ONE];
    loop {
        for (row, coefficients) in &rows {
            let c = field.neg(&power.coefficient_at(row.leading_monomial()));
            power = power.plus_multiple(&c, row);
            tick(10 * coefficients.len());
            relation.iter_mut().zip(coefficients).for_each(|(sum, d)| *sum = field.add(sum, &field.mul(&c, d)));
        }
        let Some((_, lead)) = power.raw().first() else {
            let unit = field.inv(&relation[rows.len()]);
            return relation.iter().map(|c| field.mul(c, &unit)).collect();
        };
        let unit = field.inv(lead);
        rows.push((power.scaled(&unit), relation.iter().map(|c| field.mul(c, &unit)).collect()));
        power = ideal.reduce(&(power * element));
        relation.insert(0, Number::ZERO);
    }
}

/// f modulo a prime, if it keeps its leading term.
fn reduction(f: &Polynomial, prime: Modulus) -> Option<Polynomial> {
    let image = f.in_ring(&f.ring().over(prime.into())).ok()?;
    let keeps_lead = image.raw().first().map(|(m, _)| m) == f.raw().first().map(|(m, _)| m);
    keeps_lead.then_some(image)
}

/// The minimal polynomial of an element that is algebraic over the field, modulo the ideal.
pub(in crate::ideal) fn minimal_polynomial(ideal: &Ideal, element: &Polynomial) -> Univariate {
    let field = ideal.ring().field();
    if field != Field::Q {
        return Univariate::new(field, first_relation(ideal, element));
    }
    // Modulo a prime that keeps the leading terms, the degree can only fall. So a relation of that degree is minimal.
    let mut length = 0;
    let mut count = 0;
    let mut due = 0;
    let mut remainders = Remainders::new(0);
    let attempt = |prime: Modulus| {
        let basis = ideal.basis().iter().map(|g| Some(reduction(g, prime)?.monic())).collect::<Option<_>>()?;
        let element_image = reduction(element, prime)?;
        let relation = first_relation(&Ideal::from_basis(element_image.ring(), basis), &element_image);
        if relation.len() > length {
            (length, count, due, remainders) = (relation.len(), 0, 0, Remainders::new(relation.len()));
        }
        if relation.len() < length {
            return None;
        }
        remainders.push(prime, &relation.iter().map(Number::word).collect::<Vec<_>>());
        count += 1;
        if count < due {
            return None;
        }
        // Reconstruction is dear, so it waits for an eighth more primes each time.
        due = count + count / 8;
        let guess = remainders.rationals()?;
        let horner = |sum: Polynomial, c: &Number| ideal.reduce(&(sum * element + ideal.ring().constant(c.clone())));
        guess.iter().rev().fold(ideal.ring().zero(), horner).is_zero().then(|| Univariate::new(field, guess))
    };
    large_primes().find_map(attempt).expect("memory ends before the primes do")
}
