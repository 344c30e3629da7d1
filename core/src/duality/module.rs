//! Finitely generated submodules of S.

use std::sync::{Arc, OnceLock};

use super::action::Top;
use super::table::Table;
use super::{Action, Matrix, integration, isolation};
use crate::control::catch;
use crate::error::Result;
use crate::linear::{Accumulator, Subspace, Vector, transpose};
use crate::notation::{Listing, Polynomials, Values};
use crate::number::Field;
use crate::polynomial::{Monomial, Polynomial, Ring};

/// A finitely generated submodule of S = `k[y]`, on which R = `k[[x]]` acts by contraction.
///
/// Cloning is cheap. Polynomials of S may be given in the names of either ring.
///
/// ```
/// use gorenstein::{Field, Module, Ring};
/// let ring = Ring::new(Field::Q, ["x1", "x2", "x3"])?;
/// let m = Module::new(&ring, "y1*y2, y3^3")?;
/// assert_eq!(m.length(), 7);
/// assert!(m.integral(1).module().contains("y3^4")?);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct Module(Arc<ModuleData>);

struct ModuleData {
    acting: Ring,
    ring: Ring,
    table: Table,
    basis: OnceLock<Vec<Polynomial>>,
    action: OnceLock<Action>,
    top: OnceLock<Top>,
    primitives: OnceLock<Vec<Polynomial>>,
}

impl Module {
    /// The submodule that `generators` generate. `ring` is R, the ring that acts.
    ///
    /// # Errors
    /// If the generators cannot be read in the dual variables, or the length is past its limit.
    pub fn new(ring: &Ring, generators: impl Polynomials) -> Result<Self> {
        Self::read(ring, &generators)
    }

    fn read(ring: &Ring, generators: &dyn Polynomials) -> Result<Self> {
        let zero = Self::from_table(ring.clone(), ring.dual(), Table::new(ring.field(), ring.arity()));
        let generators = zero.elements(generators)?;
        catch(|| zero.generated(&generators))
    }

    pub(super) fn from_table(acting: Ring, ring: Ring, table: Table) -> Self {
        Self(Arc::new(ModuleData {
            acting,
            ring,
            table,
            basis: OnceLock::new(),
            action: OnceLock::new(),
            top: OnceLock::new(),
            primitives: OnceLock::new(),
        }))
    }

    /// The submodule of the same S with this table.
    pub(super) fn sibling(&self, table: Table) -> Self {
        Self::from_table(self.0.acting.clone(), self.0.ring.clone(), table)
    }

    /// The submodule of the same S that some polynomials generate.
    pub(crate) fn generated(&self, generators: &[Polynomial]) -> Self {
        self.sibling(Table::generated(self.field(), self.arity(), generators))
    }

    /// The submodule of the same S that some polynomials are known to span.
    pub(crate) fn spanned(&self, polynomials: &[Polynomial]) -> Self {
        self.sibling(Table::spanned(self.field(), self.arity(), polynomials))
    }

    /// The inverse system of an m-primary ideal of the same R.
    pub(crate) fn perpendicular(&self, generators: &[Polynomial]) -> Self {
        self.sibling(isolation::of_primary(self.acting_ring(), generators))
    }

    /// The inverse system of any ideal inside m, unless it is longer than `limit`.
    pub(crate) fn perpendicular_within(&self, generators: &[Polynomial], limit: usize) -> Option<Self> {
        isolation::within(self.acting_ring(), generators, limit).map(|table| self.sibling(table))
    }

    pub(super) fn table(&self) -> &Table {
        &self.0.table
    }

    /// The polynomials of degree below `bound`, which is the inverse system of m^`bound`.
    pub(crate) fn below_degree(&self, bound: usize) -> Self {
        self.sibling(Table::of_staircase(self.field(), self.arity(), |m| m.degree() < bound))
    }

    /// The same module over other rings. Variables are matched by name, and missing ones set to zero.
    pub(crate) fn transported(&self, acting: Ring, ring: Ring) -> Self {
        let basis: Vec<_> = self.raw_basis().iter().map(|b| b.restricted(&ring)).collect();
        let table = Table::spanned(ring.field(), ring.arity(), &basis);
        Self::from_table(acting, ring, table)
    }

    /// The variables that lie on the staircase. They generate the maximal ideal of R/Ann M minimally.
    pub(super) fn essential_variables(&self) -> Vec<usize> {
        (0..self.arity()).filter(|&k| self.step(&Monomial::variable(self.arity(), k)).is_some()).collect()
    }

    /// The module in fewer variables, if some are superfluous: set their duals to zero.
    pub(super) fn minimized(&self) -> Option<Self> {
        let kept = self.essential_variables();
        (kept.len() < self.arity())
            .then(|| self.transported(self.acting_ring().select(&kept), self.ring().select(&kept)))
    }

    /// The same module over an extension of its field.
    pub(crate) fn over(&self, field: Field) -> Self {
        if field == self.field() {
            return self.clone();
        }
        let mut table = self.0.table.clone();
        table.field = field;
        Self::from_table(self.0.acting.over(field), self.0.ring.over(field), table)
    }

    /// The same module with `count` new variables z, which annihilate it.
    pub(crate) fn with_new_variables(&self, count: usize) -> Self {
        if count == 0 {
            return self.clone();
        }
        let acting = self.acting_ring().variables();
        let ring = self.ring().variables();
        let indexed = ring.iter().all(|name| name.starts_with('y') && !acting.contains(&name.replacen('y', "Y", 1)));
        let name =
            |k: usize| if indexed { (format!("x{k}"), format!("y{k}")) } else { (format!("z{k}"), format!("Z{k}")) };
        let taken = |name: &String| acting.contains(name) || ring.contains(name) || self.field().has_generator(name);
        let (more_acting, more): (Vec<_>, Vec<_>) =
            (1..).map(name).filter(|(x, y)| !taken(x) && !taken(y)).take(count).unzip();
        let extended =
            |names: &[String], more: Vec<String>| Ring::named(self.field(), names.iter().cloned().chain(more));
        self.transported(extended(acting, more_acting), extended(ring, more))
    }

    /// Reads polynomials of S, in the names of S or else in those of R.
    pub(crate) fn elements(&self, input: &dyn Polynomials) -> Result<Vec<Polynomial>> {
        input.polynomials_in(self.ring()).or_else(|error| {
            let read = input.polynomials_in(self.acting_ring()).map_err(|_| error)?;
            Ok(read.iter().map(|f| f.renamed(self.ring())).collect())
        })
    }

    /// Reads exactly one polynomial of S.
    pub(crate) fn element(&self, input: &dyn Polynomials) -> Result<Polynomial> {
        self.elements(input)?.polynomial_in(self.ring())
    }

    /// The ring S that the elements belong to.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The ring R that acts.
    pub fn acting_ring(&self) -> &Ring {
        &self.0.acting
    }

    pub(crate) fn field(&self) -> Field {
        self.0.table.field
    }

    pub(crate) fn arity(&self) -> usize {
        self.0.table.arity
    }

    /// The dimension over the field.
    pub fn length(&self) -> usize {
        self.0.table.length()
    }

    /// The reduced basis over the field, by rising degree. No element has a term in another's
    /// leading monomial, so the basis depends only on the module.
    pub fn basis(&self) -> Vec<Polynomial> {
        self.raw_basis().to_vec()
    }

    pub(crate) fn raw_basis(&self) -> &[Polynomial] {
        let table = &self.0.table;
        self.0.basis.get_or_init(|| table.rows.iter().map(|row| table.polynomial(self.ring(), row)).collect())
    }

    /// The leading monomials of the basis.
    pub(crate) fn staircase(&self) -> impl Iterator<Item = &Monomial> {
        self.0.table.staircase.iter().map(|&position| &self.0.table.monomials[position])
    }

    /// The place of a monomial on the staircase.
    pub(crate) fn step(&self, m: &Monomial) -> Option<usize> {
        self.0.table.step(m)
    }

    pub(crate) fn action(&self) -> &Action {
        self.0.action.get_or_init(|| Action::new(&self.0.table))
    }

    pub(crate) fn top(&self) -> &Top {
        self.0.top.get_or_init(|| Top::new(self.action()))
    }

    /// A basis of ∫_m M modulo M.
    pub(crate) fn primitives(&self) -> &[Polynomial] {
        self.0.primitives.get_or_init(|| {
            let mut table = self.0.table.clone();
            integration::primitives(&mut table).iter().map(|(_, row)| table.polynomial(self.ring(), row)).collect()
        })
    }

    /// The element with these coordinates.
    pub(crate) fn vector_to_element(&self, coordinates: &Vector) -> Polynomial {
        let table = &self.0.table;
        table.polynomial(self.ring(), &Accumulator::new(self.field()).apply(&table.rows, coordinates))
    }

    /// The polynomial of R on the staircase with these coordinates.
    pub(crate) fn vector_to_operator(&self, coordinates: &Vector) -> Polynomial {
        self.0.table.polynomial(self.acting_ring(), &coordinates.moved(|i| Some(self.0.table.staircase[i])))
    }

    /// The coordinates of a polynomial that is known to be an element.
    pub(crate) fn coordinates_unchecked(&self, f: &Polynomial) -> Vector {
        Vector::unsorted(f.raw().iter().filter_map(|(m, c)| Some((self.step(m)?, c.clone()))))
    }

    pub(crate) fn coordinates(&self, f: &Polynomial) -> Option<Vector> {
        Some(self.coordinates_unchecked(f)).filter(|coordinates| self.vector_to_element(coordinates).raw() == f.raw())
    }

    /// (f∘bᵢ)(0) for each basis element: the class of f in R/Ann M.
    pub(crate) fn normal_form(&self, f: &Polynomial, sum: &mut Accumulator) -> Vector {
        self.0.table.normal_form(f, sum)
    }

    /// The class of a monomial in R/Ann M.
    pub(crate) fn class_of(&self, m: &Monomial) -> &Vector {
        self.0.table.column(m)
    }

    /// x^m minus its normal form: the element of Ann M that belongs to a monomial off the staircase.
    pub(crate) fn relation(&self, m: &Monomial) -> Polynomial {
        self.acting_ring().monomial(m.clone()) - self.vector_to_operator(self.0.table.column(m))
    }

    /// The submodule that the ideal of R/Ann M with this basis annihilates.
    pub(crate) fn killed_by(&self, ideal: &Subspace) -> Self {
        self.spanned(&ideal.kernel(self.length()).iter().map(|u| self.vector_to_element(u)).collect::<Vec<_>>())
    }

    pub(crate) fn includes(&self, other: &Self) -> bool {
        other.length() <= self.length() && other.generators().iter().all(|g| self.coordinates(g).is_some())
    }

    /// A minimal set of generators.
    pub fn generators(&self) -> Vec<Polynomial> {
        self.top().generators.iter().map(|&i| self.vector_to_element(&Vector::unit(i))).collect()
    }

    /// The matrices U₁, …, Uₙ. Column j of U_k holds the coordinates of x_k∘bⱼ in the basis.
    pub fn contraction_matrices(&self) -> Vec<Matrix> {
        Matrix::contractions(self.acting_ring(), self.raw_basis(), &self.action().contract, &[self.length()])
    }

    /// Whether the module holds a polynomial, or all of a list or of another module.
    ///
    /// # Errors
    /// If they cannot be read as polynomials of S.
    pub fn contains(&self, elements: impl Polynomials) -> Result<bool> {
        Ok(self.elements(&elements)?.iter().all(|f| self.coordinates(f).is_some()))
    }

    /// The sum with another module, or with the module that some polynomials generate.
    ///
    /// # Errors
    /// If they cannot be read as polynomials of S.
    pub fn sum(&self, other: impl Polynomials) -> Result<Self> {
        Ok(self.generated(&[self.generators(), self.elements(&other)?].concat()))
    }

    /// K∘M, for any ideal K of R.
    ///
    /// # Errors
    /// If the generators of K cannot be read as polynomials of R.
    pub fn contract(&self, ideal: impl Polynomials) -> Result<Self> {
        Ok(self.contracted(&ideal.polynomials_in(self.acting_ring())?))
    }

    fn contracted(&self, ideal: &[Polynomial]) -> Self {
        self.generated(
            &self.generators().iter().flat_map(|g| ideal.iter().map(|k| g.contracted_by(k))).collect::<Vec<_>>(),
        )
    }

    /// The map M → M/(m∘M), as the image of each basis element.
    pub(crate) fn projection_to_top(&self) -> Vec<Vector> {
        transpose(&self.top().socle, self.length())
    }
}

impl PartialEq for Module {
    fn eq(&self, other: &Self) -> bool {
        let within = |a: &Self, b: &Self| {
            a.generators().iter().all(|g| g.in_ring(b.ring()).is_ok_and(|g| b.coordinates(&g).is_some()))
        };
        self.field() == other.field() && self.length() == other.length() && within(self, other)
    }
}

impl Eq for Module {}

impl Polynomials for Module {
    fn polynomials_in(&self, ring: &Ring) -> Result<Vec<Polynomial>> {
        self.generators().polynomials_in(ring)
    }

    fn list_in(&self, listing: &mut Listing) {
        listing.dual = true;
        // Under the names of R they bring R itself, which the names of S need not determine.
        let generators = if self.length() == 0 { vec![self.ring().zero()] } else { self.generators() };
        listing.polynomials.extend(generators.iter().map(|f| f.renamed(self.acting_ring())));
    }
}

impl Values for Module {}
