//! Rank, determinant and kernel, over the field of fractions of the entries.

use super::Matrix;
use crate::control::{catch, tick};
use crate::error::Result;
use crate::linear::{Subspace, rank, transpose};
use crate::polynomial::Polynomial;

/// The result of Bareiss's elimination, carried out above the pivots too. Every entry is a minor of
/// the matrix, so every division is exact.
struct Reduced {
    rows: Vec<Vec<Polynomial>>,
    /// The column of each row's pivot.
    pivots: Vec<usize>,
    /// The value of every pivot.
    minor: Polynomial,
}

impl Reduced {
    fn new(matrix: &Matrix) -> Self {
        let mut rows = matrix.rows();
        let mut pivots = Vec::new();
        let mut minor = matrix.ring().one();
        for column in 0..matrix.shape().1 {
            let top = pivots.len();
            let candidates = (top..rows.len()).filter(|&i| !rows[i][column].is_zero());
            let Some(chosen) = candidates.min_by_key(|&i| rows[i][column].term_count()) else { continue };
            if chosen != top {
                // The change of sign keeps the determinant.
                rows.swap(top, chosen);
                rows[chosen].iter_mut().for_each(|entry| *entry = -&*entry);
            }
            let pivot_row = rows[top].clone();
            let pivot = &pivot_row[column];
            for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != top) {
                tick(20 * row.len());
                let factor = row[column].clone();
                for (entry, above) in row.iter_mut().zip(&pivot_row) {
                    *entry = (&*entry * pivot - &factor * above) / &minor;
                }
            }
            minor = pivot.clone();
            pivots.push(column);
        }
        Self { rows, pivots, minor }
    }

    /// The solution that is zero at the other columns without a pivot, with no common factor.
    fn solution(&self, free: usize, width: usize) -> Vec<Polynomial> {
        let mut solution = vec![self.minor.ring().zero(); width];
        solution[free] = self.minor.clone();
        self.pivots.iter().zip(&self.rows).for_each(|(&pivot, row)| solution[pivot] = -&row[free]);
        let common = solution.iter().fold(self.minor.normalized(), |common, entry| common.gcd_with(entry));
        solution.iter().map(|entry| entry / &common).collect()
    }
}

impl Matrix {
    /// The rank. With polynomial entries, it is that at a general point.
    ///
    /// ```
    /// use gorenstein::Matrix;
    /// let m = Matrix::new(["x, y", "x^2, x*y"])?;
    /// assert_eq!((m.rank(), m.det()?.is_zero()), (1, true));
    /// assert_eq!(format!("{:?}", m.kernel()), "[[-y, x]]");
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn rank(&self) -> usize {
        match self.numbers() {
            Some(columns) => rank(self.ring().field(), columns.iter().cloned()),
            None => Reduced::new(self).pivots.len(),
        }
    }

    /// The determinant. A number is a constant polynomial.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn det(&self) -> Result<Polynomial> {
        let size = self.order("a determinant")?;
        catch(|| {
            // The rank of a matrix of numbers is much cheaper, and ours are mostly nilpotent.
            let may_be_regular = self.numbers().is_none() || self.rank() == size;
            let reduced = may_be_regular.then(|| Reduced::new(self)).filter(|reduced| reduced.pivots.len() == size);
            reduced.map_or_else(|| self.ring().zero(), |reduced| reduced.minor)
        })
    }

    /// A basis of the columns v with M·v = 0. With polynomial entries it is a basis over the field of
    /// fractions, which need not generate all syzygies.
    pub fn kernel(&self) -> Vec<Vec<Polynomial>> {
        let (height, width) = self.shape();
        let ring = self.ring();
        if let Some(columns) = self.numbers() {
            let kernel = Subspace::span(ring.field(), transpose(columns, height)).kernel(width);
            return kernel.iter().map(|v| v.to_dense(width).into_iter().map(|c| ring.constant(c)).collect()).collect();
        }
        let reduced = Reduced::new(self);
        (0..width).filter(|j| !reduced.pivots.contains(j)).map(|free| reduced.solution(free, width)).collect()
    }
}
