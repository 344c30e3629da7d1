//! Row reduction over Q, on rows of coprime integers.
//!
//! While numbers are small, elimination is direct. Otherwise the echelon form N of a matrix is
//! found modulo primes and reconstructed. It is accepted only when the rows of the matrix reduce
//! to zero by N in exact arithmetic. Their span then lies in that of N, and its dimension is at
//! least the rank modulo a prime, which is the number of rows of N. So the two are equal.

use dashu_base::{BitTest, DivRem, Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::matrix::{Echelon, Matrix, Multiple, NONE, Row};
use super::{Arithmetic, modular};
use crate::Number;
use crate::control::{parallel_map, tick};
use crate::number::{Modulus, Remainders};

/// Past this many bits in a row, elimination swells faster than more primes cost.
const SWOLLEN: usize = 192;
/// With so few independent rows, nothing swells.
const FEW: usize = 3;

pub(super) struct Rationals;

struct Reduction<'a> {
    matrix: &'a Matrix,
    values: &'a [Vec<IBig>],
    /// For each column, its reducer. Numbers past those of the matrix count the rows found.
    pivots: Vec<u32>,
    sums: Vec<IBig>,
    /// The columns of `sums` that may not be zero.
    live: Vec<bool>,
}

fn words(n: &IBig) -> usize {
    n.as_sign_words().1.len()
}

impl<'a> Reduction<'a> {
    fn new(matrix: &'a Matrix, values: &'a [Vec<IBig>], found: &[Row<IBig>]) -> Self {
        let (sums, live) = (vec![IBig::ZERO; matrix.width()], vec![false; matrix.width()]);
        let mut work = Self { matrix, values, pivots: matrix.pivots.clone(), sums, live };
        found.iter().enumerate().for_each(|(k, row)| work.enter(k, row));
        work
    }

    fn enter(&mut self, k: usize, row: &Row<IBig>) {
        self.pivots[row.columns[0] as usize] = (self.matrix.reducers.len() + k) as u32;
    }

    fn remainder(&mut self, row: &Multiple, kept: usize, found: &[Row<IBig>]) -> Row<IBig> {
        self.reduce(self.matrix.columns(row), &self.values[row.source], kept, found)
    }

    /// A multiple of the remainder of a row whose first `kept` entries are left alone.
    fn reduce(&mut self, columns: &[u32], values: &[IBig], kept: usize, found: &[Row<IBig>]) -> Row<IBig> {
        let mut rest = Row { columns: columns[..kept].to_vec(), values: values[..kept].to_vec() };
        for (&column, value) in columns.iter().zip(values).skip(kept) {
            (self.sums[column as usize], self.live[column as usize]) = (value.clone(), true);
        }
        tick(100 + self.live.len());
        for column in columns[0] as usize..self.live.len() {
            if !std::mem::take(&mut self.live[column]) || self.sums[column].is_zero() {
                continue;
            }
            let (mut factor, pivot) = (std::mem::take(&mut self.sums[column]), self.pivots[column]);
            if pivot == NONE {
                rest.columns.push(column as u32);
                rest.values.push(factor);
                continue;
            }
            let (columns, values) = match self.matrix.reducers.get(pivot as usize) {
                Some(row) => (self.matrix.columns(row), &self.values[row.source]),
                None => {
                    let row = &found[pivot as usize - self.matrix.reducers.len()];
                    (&row.columns[..], &row.values)
                }
            };
            if !values[0].is_one() {
                let (quotient, remainder) = (&factor).div_rem(&values[0]);
                factor = if remainder.is_zero() {
                    quotient
                } else {
                    let common = IBig::from((&remainder).gcd(&values[0]));
                    let scale = &values[0] / &common;
                    let ahead = self.sums[column..].iter_mut().filter(|sum| !sum.is_zero());
                    for sum in ahead.chain(&mut rest.values) {
                        tick(10 + words(sum) * words(&scale));
                        *sum *= &scale;
                    }
                    factor / common
                };
            }
            tick(columns.len() * (10 + (2 + words(&factor)) * words(&values[values.len() - 1])));
            for (&column, value) in columns.iter().zip(values).skip(1) {
                self.sums[column as usize] -= &factor * value;
                self.live[column as usize] = true;
            }
        }
        rest
    }
}

/// The multiple with coprime entries and a positive first one.
fn primitive(mut row: Row<IBig>) -> Row<IBig> {
    let Some(first) = row.values.first() else { return row };
    let (sign, mut content) = (first.sign(), first.unsigned_abs());
    for value in row.values[1..].iter().rev() {
        if content == UBig::ONE {
            break;
        }
        tick(30 + 10 * words(value).pow(2));
        content = content.gcd(value.unsigned_abs());
    }
    if content != UBig::ONE || sign == Sign::Negative {
        let content = IBig::from_parts(sign, content);
        row.values.iter_mut().for_each(|value| *value /= &content);
    }
    row
}

fn is_swollen(values: &[IBig]) -> bool {
    values.iter().any(|value| value.bit_len() > SWOLLEN)
}

/// Fraction-free elimination, unless its numbers swell.
fn direct(matrix: &Matrix, values: &[Vec<IBig>], enough: usize) -> Option<Echelon<IBig>> {
    let (mut work, mut found, mut origins) = (Reduction::new(matrix, values, &[]), Vec::new(), Vec::new());
    for (k, row) in matrix.rows.iter().enumerate() {
        let rest = primitive(work.remainder(row, 0, &found));
        if rest.columns.is_empty() {
            continue;
        }
        if matrix.rows.len() > FEW && is_swollen(&rest.values) {
            return None;
        }
        work.enter(found.len(), &rest);
        found.push(rest);
        origins.push(k);
        if found.len() == enough {
            break;
        }
    }
    let mut order: Vec<usize> = (0..found.len()).collect();
    order.sort_unstable_by_key(|&k| found[k].columns[0]);
    for &k in order.iter().rev() {
        if found[k].columns[1..].iter().any(|&column| work.pivots[column as usize] != NONE) {
            found[k] = primitive(work.reduce(&found[k].columns, &found[k].values, 1, &found));
        }
    }
    Some(Echelon { rows: order.into_iter().map(|k| std::mem::take(&mut found[k])).collect(), origins })
}

/// The echelon form of the `chosen` rows modulo a prime, unless the prime divides a leading coefficient.
fn image(
    prime: Modulus,
    matrix: &Matrix,
    values: &[Vec<IBig>],
    chosen: &[usize],
    enough: usize,
) -> Option<Echelon<u64>> {
    let mut images = vec![Vec::new(); values.len()];
    for row in matrix.reducers.iter().chain(chosen.iter().map(|&k| &matrix.rows[k])) {
        if images[row.source].is_empty() {
            let source = &values[row.source];
            tick(source.len() * (10 + 3 * words(&source[0])));
            let residue = |value: &IBig| {
                let (sign, words) = value.as_sign_words();
                let size = dashu_int::UBig::from_words(words) % prime.0;
                if sign == Sign::Negative { prime.neg(size) } else { size }
            };
            let inverse = Some(residue(&source[0])).filter(|&lead| lead != 0).map(|lead| prime.inv(lead))?;
            images[row.source] = source.iter().map(|value| prime.mul(residue(value), inverse)).collect();
        }
    }
    Some(modular::echelon(prime, matrix, &images, chosen, enough))
}

/// Whether the `chosen` rows lie in the span of the reducers and `found`.
fn spans(matrix: &Matrix, values: &[Vec<IBig>], found: &[Row<IBig>], chosen: &[usize]) -> bool {
    let vanish = |batch: &&[usize]| {
        let mut work = Reduction::new(matrix, values, found);
        batch.iter().all(|&k| work.remainder(&matrix.rows[k], 0, found).columns.is_empty())
    };
    let batches: Vec<_> = chosen.chunks(4).collect();
    if batches.len() < 2 { batches.iter().all(vanish) } else { !parallel_map(&batches, vanish).contains(&false) }
}

fn leads(echelon: &Echelon<u64>) -> Vec<u32> {
    echelon.rows.iter().map(|row| row.columns[0]).collect()
}

/// The echelon form over Q of the rows that gave `first`, unless its prime proves unlucky.
fn lift(
    matrix: &Matrix,
    values: &[Vec<IBig>],
    (prime, first): (Modulus, &Echelon<u64>),
    primes: &mut impl Iterator<Item = Modulus>,
) -> Option<Vec<Row<IBig>>> {
    let shape = leads(first);
    let is_free = |column: &u32| matrix.pivots[*column as usize] == NONE && shape.binary_search(column).is_err();
    let free: Vec<u32> = (0..matrix.width() as u32).filter(is_free).collect();
    let after = |lead: u32| &free[free.partition_point(|&column| column < lead)..];
    let flatten = |echelon: &Echelon<u64>| {
        let mut flat = Vec::new();
        for row in &echelon.rows {
            let mut entries = row.columns.iter().zip(&row.values).skip(1).peekable();
            let entry = |column| entries.next_if(|(at, _)| *at == column).map_or(0, |(_, &value)| value);
            flat.extend(after(row.columns[0]).iter().map(entry));
        }
        flat
    };
    let flat = flatten(first);
    let mut remainders = Remainders::new(flat.len());
    remainders.push(prime, &flat);
    let (mut count, mut due) = (1, 1);
    loop {
        if count >= due {
            due = count + 1 + count / 8;
            if let Some(numbers) = remainders.rationals() {
                let mut numbers = numbers.into_iter();
                let row = |&lead: &u32| {
                    let tail = after(lead).iter().copied().zip(numbers.by_ref()).filter(|(_, c)| !c.is_zero());
                    let (columns, entries): (_, Vec<_>) = [(lead, Number::ONE)].into_iter().chain(tail).unzip();
                    Row { columns, values: cleared(&entries) }
                };
                let found: Vec<_> = shape.iter().map(row).collect();
                if spans(matrix, values, &found, &first.origins) {
                    return Some(found);
                }
            }
        }
        let prime = primes.next()?;
        let Some(next) = image(prime, matrix, values, &first.origins, usize::MAX) else { continue };
        // Modulo a prime, pivots can only vanish or move right.
        let other = leads(&next);
        if other == shape {
            remainders.push(prime, &flatten(&next));
            count += 1;
        } else if other.len() == shape.len() && other < shape {
            return None;
        }
    }
}

/// The numbers times their least common denominator.
fn cleared(numbers: &[Number]) -> Vec<IBig> {
    let mut common = UBig::ONE;
    for denominator in numbers.iter().map(Number::denominator) {
        tick(100 + common.bit_len());
        if !(&common % &denominator).is_zero() {
            common = &denominator / (&common).gcd(&denominator) * common;
        }
    }
    numbers.iter().map(|c| c.numerator() * (&common / c.denominator())).collect()
}

fn multimodular(matrix: &Matrix, values: &[Vec<IBig>], enough: usize) -> Echelon<IBig> {
    let all: Vec<usize> = (0..matrix.rows.len()).collect();
    let mut primes = crate::ideal::large_primes();
    while let Some(prime) = primes.next() {
        let Some(first) = image(prime, matrix, values, &all, enough) else { continue };
        let Some(rows) = lift(matrix, values, (prime, &first), &mut primes) else { continue };
        let others: Vec<usize> = all.iter().copied().filter(|k| first.origins.binary_search(k).is_err()).collect();
        if rows.len() >= enough || spans(matrix, values, &rows, &others) {
            return Echelon { rows, origins: first.origins };
        }
    }
    unreachable!("memory ends before the primes do")
}

/// Rows have coprime integer entries, and a positive first one.
impl Arithmetic for Rationals {
    type Value = IBig;

    fn import(&self, coefficient: &Number) -> IBig {
        coefficient.to_i64().map_or_else(|| coefficient.numerator(), IBig::from)
    }

    fn export(&self, value: &IBig) -> Number {
        i64::try_from(value).map_or_else(|_| Number::from_integer(value.clone()), Number::from)
    }

    fn echelon(&self, matrix: &Matrix, values: &[Vec<IBig>], enough: usize) -> Echelon<IBig> {
        direct(matrix, values, enough).unwrap_or_else(|| multimodular(matrix, values, enough))
    }

    fn tails(&self, matrix: &Matrix, values: &[Vec<IBig>]) -> Vec<Row<IBig>> {
        let mut work = Reduction::new(matrix, values, &[]);
        matrix.rows.iter().map(|row| primitive(work.remainder(row, 1, &[]))).collect()
    }
}
