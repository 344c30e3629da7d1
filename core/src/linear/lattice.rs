//! Short integer vectors in a rational subspace.
//!
//! The entries of an echelon basis have one long denominator D. The combinations that clear it
//! form a lattice of index D, so among k vectors some have weights near the kth root of D.

use dashu_base::{DivEuclid, ExtendedGcd, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Accumulator, Vector};
use crate::control::tick;
use crate::number::{Field, Number};

/// Vectors with the same span as an echelon basis, which are short once their denominators are cleared.
pub(crate) fn shortened(basis: &[Vector]) -> Vec<Vector> {
    let longest = basis.first().and_then(|first| first.iter().max_by_key(|(_, c)| c.denominator()));
    let Some((position, first)) = longest else { return Vec::new() };
    // The entry with the longest denominator stands for all. What it misses is a small factor.
    let mut modulus = first.denominator();
    let scale = Number::from_integer(modulus.clone().into());
    let entries: Vec<_> = basis.iter().map(|vector| &vector.get(position) * &scale).collect();
    let common = Number::content(&entries).denominator();
    while let shared = (&modulus).gcd(&common)
        && shared != UBig::ONE
    {
        modulus /= shared;
    }
    if modulus == UBig::ONE {
        return basis.to_vec();
    }
    let residues: Vec<_> = entries.iter().map(|c| c.numerator() * (&common / c.denominator())).collect();
    let modulus = IBig::from(modulus);
    let (_, inverse, _) = (&residues[0]).gcd_ext(&modulus);
    let mut rows = vec![vec![IBig::ZERO; basis.len()]; basis.len()];
    for (i, row) in rows.iter_mut().enumerate() {
        row[i] = IBig::ONE;
        row[0] = if i == 0 { modulus.clone() } else { (-&residues[i] * &inverse).rem_euclid(&modulus).into() };
    }
    let mut sum = Accumulator::new(Field::Q);
    let combined = |row: Vec<IBig>| sum.apply(basis, &row.into_iter().map(Number::from_integer).enumerate().collect());
    Lattice::new(rows).reduced().into_iter().map(combined).collect()
}

/// The reduction of Lenstra, Lenstra and Lovász, in de Weger's form with integers only.
struct Lattice {
    rows: Vec<Vec<IBig>>,
    /// The Gram determinant of the first i rows, and the Gram–Schmidt coefficients times those.
    determinants: Vec<IBig>,
    coefficients: Vec<Vec<IBig>>,
}

impl Lattice {
    /// The rows must be independent.
    fn new(rows: Vec<Vec<IBig>>) -> Self {
        let mut determinants = vec![IBig::ONE];
        let mut coefficients: Vec<Vec<IBig>> = Vec::new();
        for (i, row) in rows.iter().enumerate() {
            coefficients.push(Vec::new());
            for (j, earlier) in rows[..=i].iter().enumerate() {
                let product = row.iter().zip(earlier).map(|(a, b)| a * b).sum::<IBig>();
                let entry = (0..j).fold(product, |entry, k| {
                    (&determinants[k + 1] * entry - &coefficients[i][k] * &coefficients[j][k]) / &determinants[k]
                });
                if j < i { coefficients[i].push(entry) } else { determinants.push(entry) }
            }
        }
        Self { rows, determinants, coefficients }
    }

    fn reduced(mut self) -> Vec<Vec<IBig>> {
        let mut k = 1;
        while k < self.rows.len() {
            let words = (&self.determinants[k]).unsigned_abs().as_words().len();
            tick(self.rows.len() * (k + 8) * (100 + 2 * words * words));
            (0..k).rev().for_each(|j| self.subtract(k, j));
            let [before, own, after] = [k - 1, k, k + 1].map(|i| &self.determinants[i]);
            let swapped = (before * after + self.coefficients[k][k - 1].pow(2)) / own;
            // Lovász's condition, with the usual factor 3/4.
            if &swapped * 4 < own * 3 {
                self.swap(k, swapped);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        self.rows
    }

    /// Takes the nearest multiple of row j from row k.
    fn subtract(&mut self, k: usize, j: usize) {
        let determinant = &self.determinants[j + 1];
        let multiple: IBig =
            (&self.coefficients[k][j] * IBig::from(2) + determinant).div_euclid(determinant * IBig::from(2));
        self.coefficients[k][j] -= &multiple * determinant;
        for table in [&mut self.rows, &mut self.coefficients] {
            let (above, below) = table.split_at_mut(k);
            below[0].iter_mut().zip(&above[j]).for_each(|(entry, other)| *entry -= &multiple * other);
        }
    }

    /// Exchanges rows k − 1 and k, after which the first k rows have the Gram determinant `swapped`.
    fn swap(&mut self, k: usize, swapped: IBig) {
        self.rows.swap(k - 1, k);
        let between = self.coefficients[k].pop().expect("row k has k coefficients");
        self.coefficients.swap(k - 1, k);
        for row in &mut self.coefficients[k + 1..] {
            let old = row[k].clone();
            row[k] = (&self.determinants[k + 1] * &row[k - 1] - &between * &old) / &self.determinants[k];
            row[k - 1] = (&swapped * old + &between * &row[k]) / &self.determinants[k + 1];
        }
        self.coefficients[k].push(between);
        self.determinants[k] = swapped;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::Subspace;
    use crate::number::Random;

    #[test]
    fn a_kernel_of_dimension_six_gets_a_basis_with_a_third_of_the_digits_or_fewer() {
        let mut random = Random::new(0);
        let rows = (0..20).map(|_| (0..26).map(|j| (j, random.small(Field::Q, 99))).collect());
        let kernel = Subspace::span(Field::Q, rows).kernel(26);
        let short = shortened(&kernel);
        let bits = |basis: &[Vector]| basis.iter().map(|vector| vector.primitive(Field::Q).bits()).sum::<usize>();
        assert!(3 * bits(&short) < bits(&kernel), "{} of {}", bits(&short), bits(&kernel));
        assert_eq!(Subspace::span(Field::Q, short), Subspace::span(Field::Q, kernel));
    }
}
