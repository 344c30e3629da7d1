//! Local Artin algebras and their invariants.

use std::any::Any;
use std::sync::{Arc, Mutex, OnceLock};

use super::{LocalIdeal, Module, isolation};
use crate::control::catch;
use crate::error::{Error, ErrorKind, Result};
use crate::linear::Accumulator;
use crate::notation::Polynomials;
use crate::number::{Field, Number};
use crate::polynomial::{Polynomial, Ring};

/// An error quotes a generator with at most this many terms, which fit on a line.
const QUOTED_TERMS: usize = 8;

/// A local Artin algebra A = `k[[x]]/I`. Cloning is cheap.
///
/// The ring is local: zeros of I away from the origin do not count.
///
/// ```
/// use gorenstein::{Algebra, Field, Ring};
/// let ring = Ring::new(Field::Q, ["x1", "x2"])?;
/// let a = Algebra::from_ideal(&ring, "x1^2, x1*x2^2, x2^4")?;
/// assert_eq!(a.hilbert_function(), [1, 2, 2, 1]);
/// assert_eq!(a.socle_type(), 2);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct Algebra(Arc<AlgebraData>);

struct AlgebraData {
    module: Module,
    given: Option<Vec<Polynomial>>,
    centre: Option<Vec<Number>>,
    /// The inverse system in a minimal presentation, if this is not one.
    minimal: OnceLock<Option<Module>>,
    memo: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

impl Algebra {
    /// The algebra of an inverse system that is not zero.
    pub(crate) fn of(module: Module) -> Self {
        Self::new(module, None, None)
    }

    fn new(module: Module, given: Option<Vec<Polynomial>>, centre: Option<Vec<Number>>) -> Self {
        Self(Arc::new(AlgebraData { module, given, centre, minimal: OnceLock::new(), memo: Mutex::default() }))
    }

    /// R/I, for the ideal I that `generators` generate in the power series ring on `ring`'s variables.
    ///
    /// # Errors
    /// If the generators cannot be read, or the origin is not an isolated zero of them.
    pub fn from_ideal(ring: &Ring, generators: impl Polynomials) -> Result<Self> {
        Self::local(ring, generators.polynomials_in(ring)?, None)
    }

    /// The local ring of a polynomial system at a point, in coordinates centred there.
    ///
    /// # Errors
    /// If the input cannot be read, or the point is not an isolated zero.
    pub fn at_point<N: Into<Number>>(
        ring: &Ring,
        generators: impl Polynomials,
        point: impl IntoIterator<Item = N>,
    ) -> Result<Self> {
        let point = ring.point(point.into_iter().map(Into::into).collect())?;
        Self::local(ring, generators.polynomials_in(ring)?, Some(point))
    }

    /// The local ring at `centre`, or at the origin.
    pub(super) fn local(ring: &Ring, mut generators: Vec<Polynomial>, centre: Option<Vec<Number>>) -> Result<Self> {
        let centre = centre.filter(|point| !point.iter().all(Number::is_zero));
        catch(|| {
            let value = |f: &Polynomial| {
                centre.as_ref().map_or_else(|| f.constant_term(), |point| f.value_in(ring.field(), point))
            };
            if let Some(f) = generators.iter().find(|f| !value(f).is_zero()) {
                let place = if centre.is_some() { "point" } else { "origin" };
                let value = ring.constant(value(f));
                let generator = if f.term_count() <= QUOTED_TERMS { f.to_string() } else { "a generator".to_owned() };
                let message = format!("the {place} is not a zero of the ideal: {generator} is {value} there");
                return Err(Error::new(ErrorKind::NotAZero, message).with_help(
                    "name a zero at which to localize, with --at=1,0 or in a notebook input(…).at(\"1,0\")",
                ));
            }
            if let Some(point) = &centre {
                let shifted: Vec<_> =
                    point.iter().enumerate().map(|(k, c)| ring.variable(k) + ring.constant(c.clone())).collect();
                generators = generators.iter().map(|f| f.compose(ring, &shifted)).collect();
            }
            let table = isolation::of_ideal(ring, &generators)?;
            Ok(Self::new(Module::from_table(ring.clone(), ring.dual(), table), Some(generators), centre))
        })?
    }

    /// R/Ann M, for the module M that `generators` generate under contraction. `ring` is R.
    ///
    /// For differentiation, pass the generators through [`Polynomial::to_contraction`] first.
    ///
    /// # Errors
    /// If the generators cannot be read, or are all zero.
    pub fn from_dual(ring: &Ring, generators: impl Polynomials) -> Result<Self> {
        Self::from_inverse_system(&Module::new(ring, generators)?)
    }

    pub(crate) fn from_inverse_system(module: &Module) -> Result<Self> {
        if module.length() == 0 {
            return Err(Error::invalid(
                "the inverse system is zero, so the algebra is the zero ring, which is not local",
            ));
        }
        Ok(Self::of(module.clone()))
    }

    /// The ring of the variables x.
    pub fn ring(&self) -> &Ring {
        self.0.module.acting_ring()
    }

    /// The field of coefficients.
    pub fn field(&self) -> Field {
        self.ring().field()
    }

    /// The ideal I, with minimal generators.
    pub fn ideal(&self) -> LocalIdeal {
        self.0.module.annihilator()
    }

    /// The generators of I as they were given, in centred coordinates, or else minimal ones.
    pub fn relations(&self) -> Vec<Polynomial> {
        self.0.given.clone().unwrap_or_else(|| self.ideal().generators())
    }

    /// The generators of I in centred coordinates, if it was given by them.
    pub(super) fn given_relations(&self) -> Option<&[Polynomial]> {
        self.0.given.as_deref()
    }

    /// The point at which the system was localized, unless that is the origin.
    pub fn centre(&self) -> Option<Vec<Number>> {
        self.0.centre.clone()
    }

    /// Macaulay's inverse system I^⊥, which is the canonical module of A.
    pub fn inverse_system(&self) -> Module {
        self.0.module.clone()
    }

    pub(crate) fn module(&self) -> &Module {
        &self.0.module
    }

    /// Monomials that form a basis of A, dual to the basis of the inverse system.
    pub fn monomial_basis(&self) -> Vec<Polynomial> {
        self.0.module.staircase().map(|m| self.ring().monomial(m.clone())).collect()
    }

    /// The class of f, written in the monomial basis.
    ///
    /// # Errors
    /// If f cannot be read as a polynomial of R.
    pub fn normal_form(&self, f: impl Polynomials) -> Result<Polynomial> {
        let module = self.module();
        let f = f.polynomial_in(self.ring())?;
        Ok(module.vector_to_operator(&module.normal_form(&f, &mut Accumulator::new(self.field()))))
    }

    /// The dimension of A over the field.
    pub fn length(&self) -> usize {
        self.0.module.length()
    }

    /// The dimensions of mⁱ/mⁱ⁺¹, up to the last that is not zero.
    pub fn hilbert_function(&self) -> Vec<usize> {
        let mut counts = vec![0; self.socle_degree() + 1];
        self.0.module.staircase().for_each(|m| counts[m.degree()] += 1);
        counts
    }

    /// The greatest s for which m^s is not zero.
    pub fn socle_degree(&self) -> usize {
        self.0.module.staircase().last().map_or(0, |m| m.degree())
    }

    /// A basis of the socle (0 : m).
    pub fn socle(&self) -> Vec<Polynomial> {
        self.0.module.top().socle.iter().map(|s| self.0.module.vector_to_operator(s).normalized()).collect()
    }

    /// The Cohen–Macaulay type τ: the dimension of the socle. (`type` is a keyword of Rust.)
    pub fn socle_type(&self) -> usize {
        self.0.module.top().socle.len()
    }

    /// The dimension of m/m².
    pub fn embedding_dimension(&self) -> usize {
        self.0.module.staircase().filter(|m| m.degree() == 1).count()
    }

    /// Whether the type is 1.
    pub fn is_gorenstein(&self) -> bool {
        self.socle_type() == 1
    }

    /// The inverse system in the variables of a minimal presentation.
    pub(crate) fn minimal_module(&self) -> &Module {
        self.0.minimal.get_or_init(|| self.module().minimized()).as_ref().unwrap_or(self.module())
    }

    /// The value of type `T` that a higher layer has stored with this algebra.
    pub(crate) fn recall<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        self.0.memo.lock().ok()?.iter().rev().find_map(|value| value.clone().downcast().ok())
    }

    /// Stores a value, which must not hold the algebra itself: that cycle would never be freed.
    pub(crate) fn remember<T: Any + Send + Sync>(&self, value: Arc<T>) {
        if let Ok(mut memo) = self.0.memo.lock() {
            memo.retain(|known| !known.is::<T>());
            memo.push(value);
        }
    }
}

impl LocalIdeal {
    /// The algebra R/I.
    ///
    /// # Errors
    /// If the ideal is all of R.
    pub fn quotient(&self) -> Result<Algebra> {
        Algebra::from_inverse_system(&self.inverse_system())
    }
}

/// Algebras are equal when their ideals are. Isomorphic algebras need not be.
impl PartialEq for Algebra {
    fn eq(&self, other: &Self) -> bool {
        self.0.module == other.0.module
    }
}

impl Eq for Algebra {}
