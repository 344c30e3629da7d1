//! Matrices whose rows and columns are labelled by polynomials.

use std::sync::Arc;

use crate::control::{reserve, stop};
use crate::error::{Error, Result};
use crate::linear::Vector;
use crate::notation::Polynomials;
use crate::number::Field;
use crate::polynomial::{Polynomial, Ring};

/// About what a constant polynomial takes.
const ENTRY_BYTES: usize = 100;

/// A matrix of numbers or polynomials, with a name and labels. Cloning is cheap.
///
/// `+`, `-` and `*` take values or references, `*` also a number or a polynomial, and `/` a number.
#[derive(Clone)]
pub struct Matrix(Arc<MatrixData>);

#[derive(Clone)]
struct MatrixData {
    name: String,
    rows: Vec<Polynomial>,
    columns: Vec<Polynomial>,
    entries: Entries,
    /// The sizes of the blocks of an adapted basis, for the rows and columns alike.
    blocks: Vec<usize>,
    /// For a contraction matrix, the variable that acts.
    operator: Option<Polynomial>,
    /// If row i holds rowsᵢ∘H, the name of H.
    operand: Option<&'static str>,
    ring: Ring,
}

#[derive(Clone)]
enum Entries {
    Columns(Vec<Vector>),
    Rows(Vec<Vec<Polynomial>>),
}

impl Matrix {
    /// The matrix with these rows, each a list or a text. Its labels count the rows and columns from 0.
    ///
    /// ```
    /// use gorenstein::Matrix;
    /// let m = Matrix::new([[1, 2], [3, 4]])?;
    /// assert_eq!((&m * m.transpose()).det()?.to_string(), "4");
    /// assert_eq!(Matrix::new(["x, 1", "0, y"])?.det()?.to_string(), "x*y");
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an entry cannot be read, or the rows differ in length.
    pub fn new(rows: impl IntoIterator<Item = impl Polynomials>) -> Result<Self> {
        let rows: Vec<_> = rows.into_iter().collect();
        Self::read(&rows.iter().map(|row| row as &dyn Polynomials).collect::<Vec<_>>())
    }

    fn read(rows: &[&dyn Polynomials]) -> Result<Self> {
        let ring = Ring::named(Field::Q, []).widened_for(&rows)?;
        let rows = rows.iter().map(|row| row.polynomials_in(&ring)).collect::<Result<Vec<_>>>()?;
        let width = rows.first().map_or(0, Vec::len);
        if let Some(row) = rows.iter().find(|row| row.len() != width) {
            return Err(Error::invalid(format!("one row has {width} entries, and another has {}", row.len())));
        }
        Ok(Self::tabulated(&ring, (rows.len(), width), |i, j| rows[i][j].clone()))
    }

    /// The matrix of this height and width, whose entries `ring` holds.
    pub(crate) fn tabulated(ring: &Ring, shape: (usize, usize), entry: impl Fn(usize, usize) -> Polynomial) -> Self {
        let (height, width) = shape;
        reserve(height * width * ENTRY_BYTES);
        let within = |f: Polynomial| f.in_ring(ring).unwrap_or_else(|error| stop(error));
        let rows: Vec<Vec<_>> = (0..height).map(|i| (0..width).map(|j| within(entry(i, j))).collect()).collect();
        if !rows.iter().flatten().all(Polynomial::is_constant) {
            return Self::plain(ring.clone(), shape, Entries::Rows(rows));
        }
        let column = |j: usize| rows.iter().map(|row| row[j].constant_term()).enumerate().collect();
        Self::of_numbers(ring.field(), height, (0..width).map(column).collect())
    }

    pub(in crate::duality) fn of_numbers(field: Field, height: usize, columns: Vec<Vector>) -> Self {
        Self::plain(Ring::named(field, []), (height, columns.len()), Entries::Columns(columns))
    }

    fn plain(ring: Ring, (height, width): (usize, usize), entries: Entries) -> Self {
        let rationals = Ring::named(Field::Q, []);
        let positions = |count: usize| (0..count).map(|k| rationals.constant(k.into())).collect();
        Self(Arc::new(MatrixData {
            name: "M".to_owned(),
            rows: positions(height),
            columns: positions(width),
            entries,
            blocks: Vec::new(),
            operator: None,
            operand: None,
            ring,
        }))
    }

    pub(in crate::duality) fn labelled(self, rows: Vec<Polynomial>, columns: Vec<Polynomial>) -> Self {
        Self(Arc::new(MatrixData { rows, columns, ..Arc::unwrap_or_clone(self.0) }))
    }

    /// The columns, if it is a matrix of numbers.
    pub(super) fn numbers(&self) -> Option<&[Vector]> {
        match &self.0.entries {
            Entries::Columns(columns) => Some(columns),
            Entries::Rows(_) => None,
        }
    }

    /// The size of a square matrix. An error says that `what` needs one.
    pub(super) fn order(&self, what: &str) -> Result<usize> {
        match self.shape() {
            (height, width) if height == width => Ok(height),
            (height, width) => Err(Error::invalid(format!("{what} needs a square matrix, not a {height}×{width} one"))),
        }
    }

    /// The contraction matrices U_k: column j holds the coordinates of x_k∘basisⱼ.
    pub(crate) fn contractions(
        ring: &Ring,
        basis: &[Polynomial],
        matrices: &[Vec<Vector>],
        blocks: &[usize],
    ) -> Vec<Self> {
        let matrix = |(k, columns): (usize, &Vec<Vector>)| MatrixData {
            name: if k < 9 { format!("U_{}", k + 1) } else { format!("U_{{{}}}", k + 1) },
            rows: basis.to_vec(),
            columns: basis.to_vec(),
            entries: Entries::Columns(columns.clone()),
            blocks: blocks.to_vec(),
            operator: Some(ring.variable(k)),
            operand: None,
            ring: ring.select(&[]),
        };
        matrices.iter().enumerate().map(|entry| Self(Arc::new(matrix(entry)))).collect()
    }

    /// The matrix whose rows hold the coordinates of some operators applied to a general form.
    pub(crate) fn of_images(
        name: &str,
        operand: &'static str,
        ring: &Ring,
        images: Vec<(Polynomial, Vec<Polynomial>)>,
        columns: Vec<Polynomial>,
    ) -> Self {
        let (rows, entries) = images.into_iter().unzip();
        Self(Arc::new(MatrixData {
            name: name.to_owned(),
            rows,
            columns,
            entries: Entries::Rows(entries),
            blocks: Vec::new(),
            operator: None,
            operand: Some(operand),
            ring: ring.clone(),
        }))
    }

    /// The name that the paper gives it, as LaTeX: `U_1`, `B_H`, `C_{H,v}`.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The number of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.0.rows.len(), self.0.columns.len())
    }

    /// The basis of a contraction matrix. In other matrices, the operators applied to the general form.
    pub fn row_labels(&self) -> Vec<Polynomial> {
        self.0.rows.clone()
    }

    /// The basis elements that the columns belong to.
    pub fn column_labels(&self) -> Vec<Polynomial> {
        self.0.columns.clone()
    }

    /// The entry in row `i` and column `j`, counted from 0. A number is a constant polynomial.
    ///
    /// # Panics
    /// If there is no such row or column.
    pub fn entry(&self, i: usize, j: usize) -> Polynomial {
        let (height, width) = self.shape();
        assert!(i < height && j < width, "a {height}×{width} matrix has no entry ({i}, {j}); they are counted from 0");
        match &self.0.entries {
            Entries::Columns(columns) => self.0.ring.constant(columns[j].get(i)),
            Entries::Rows(rows) => rows[i][j].clone(),
        }
    }

    /// All entries, row by row.
    pub fn rows(&self) -> Vec<Vec<Polynomial>> {
        let (height, width) = self.shape();
        reserve(height * width * ENTRY_BYTES);
        (0..height).map(|i| (0..width).map(|j| self.entry(i, j)).collect()).collect()
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.0.ring
    }

    pub(crate) fn blocks(&self) -> &[usize] {
        &self.0.blocks
    }

    pub(crate) fn operator(&self) -> Option<&Polynomial> {
        self.0.operator.as_ref()
    }

    pub(crate) fn operand(&self) -> Option<&'static str> {
        self.0.operand
    }
}
