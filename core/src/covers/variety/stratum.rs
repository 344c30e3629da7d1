//! The covers with one given ideal K: an open part of a linear space.

use super::ambient::Variety;
use super::general_form::{general_form, linear_form};
use crate::control::catch;
use crate::covers::construction::{Fibre, NewVariables, top_classes};
use crate::covers::cover::Cover;
use crate::covers::wedge::ideal_of_minors;
use crate::duality::{Algebra, LocalIdeal, Module};
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::linear::{Accumulator, Subspace, Vector, transpose};
use crate::notation::Polynomials;
use crate::number::{Number, Random};
use crate::polynomial::{Polynomial, Ring};

/// A plot looks for its slices in so many families, and in at most so many strata of them.
const FAMILIES_FOR_SLICES: usize = 3;
const STRATA_FOR_SLICES: usize = 12;

/// So many random points of a stratum are tried, of growing height, before a known cover is taken.
const DRAWS: u64 = 32;

/// The set {F ∈ ∫_K I^⊥ : K∘F = I^⊥} of the covers whose colon ideal is K.
#[derive(Clone)]
pub struct Stratum {
    variety: Variety,
    /// K^⊥, in the minimal presentation.
    dual: Module,
    space: Subspace,
}

impl Variety {
    /// The covers whose colon ideal K_F is the given ideal K.
    ///
    /// # Errors
    /// If K cannot be read, or its colength is not that of the covers.
    pub fn stratum(&self, ideal: impl Polynomials) -> Result<Stratum> {
        let module = self.module();
        let t = self.colength();
        let given = Algebra::from_ideal(self.0.base.acting_ring(), ideal)?;
        if given.length() != t {
            return Err(Error::invalid(format!("K has colength {}, and the covers have colength {t}", given.length())));
        }
        let generators = given.module().generators().iter().map(|g| self.lowered(g)).collect::<Result<Vec<_>>>()?;
        catch(|| self.stratum_of(&module.generated(&generators)))
    }

    /// Bases of the linear spaces of a few strata that are not empty, in the coordinates of the variety.
    pub(crate) fn linear_strata(&self) -> Result<Vec<Vec<Vec<Number>>>> {
        self.budgeted("family of covers", || {
            let mut random = Random::new(0);
            let mut duals = Vec::new();
            for family in self.families().iter().take(FAMILIES_FOR_SLICES) {
                for round in 0..STRATA_FOR_SLICES {
                    duals.extend(family.member(round, &mut random).filter(|dual| !duals.contains(dual)));
                }
            }
            duals.iter().take(STRATA_FOR_SLICES).map(|dual| self.dense_basis(dual)).collect()
        })
    }

    /// A basis of the linear space of the stratum that holds a cover.
    pub(crate) fn linear_stratum_through(&self, cover: &Cover) -> Result<Vec<Vec<Number>>> {
        let f = self.lowered(&cover.polynomial())?;
        Ok(self.dense_basis(&self.module().colon_by(&[f]).inverse_system()))
    }

    fn dense_basis(&self, dual: &Module) -> Vec<Vec<Number>> {
        let ring = &self.0.parameters;
        let dense = |point: &Vector| point.clone().primitive(ring.field()).to_dense(ring.arity());
        self.stratum_of(dual).space.basis().iter().map(dense).collect()
    }

    /// The point of the ambient space of each of some polynomials.
    pub(crate) fn points_of(&self, forms: &dyn Polynomials) -> Result<Vec<Vec<Number>>> {
        self.0.base.elements(forms)?.iter().map(|f| self.coordinates(f)).collect()
    }

    pub(super) fn stratum_of(&self, dual: &Module) -> Stratum {
        let module = self.module();
        let points = self.locate(module.integrated(&dual.annihilator()).raw_basis()).expect("K contains m^t");
        Stratum { variety: self.clone(), dual: dual.clone(), space: Subspace::span(module.field(), points) }
    }

    /// The ideal whose inverse system, in the minimal presentation, is `dual`.
    pub(super) fn lifted_ideal(&self, dual: &Module) -> LocalIdeal {
        self.0.base.generated(&dual.generators().iter().map(|g| self.lifted(g)).collect::<Vec<_>>()).annihilator()
    }
}

impl Stratum {
    /// The ideal K.
    pub fn ideal(&self) -> LocalIdeal {
        self.variety.lifted_ideal(&self.dual)
    }

    /// The coordinates of the variety that are free on the linear space.
    pub fn parameters(&self) -> Ring {
        self.variety.0.parameters.select(&self.space.pivots().collect::<Vec<_>>())
    }

    /// A basis of (∫_K I^⊥)/I^⊥, one element for each parameter.
    pub fn basis(&self) -> Vec<Polynomial> {
        self.space.basis().iter().map(|point| self.variety.lifted(&self.variety.form(point))).collect()
    }

    /// The general form on the linear space.
    pub fn general_form(&self) -> Polynomial {
        general_form(&self.parameters(), &self.basis(), self.variety.0.base.ring())
    }

    /// The linear equations of the space, in all coordinates of the variety.
    pub fn equations(&self) -> Ideal {
        let ring = &self.variety.0.parameters;
        Ideal::from_vec(
            ring,
            self.space.kernel(ring.arity()).iter().map(|form| linear_form(ring, form).normalized()).collect(),
        )
    }

    /// The ideal, in [`Self::parameters`], of the F for which K∘F is not all of I^⊥. It is zero
    /// exactly when the stratum is empty.
    pub fn excluded(&self) -> Ideal {
        let variety = &self.variety;
        let ring = self.parameters();
        let module = self.variety.module();
        let whole = variety.0.integral.module();
        let tau = module.top().socle.len();
        let mut sum = Accumulator::new(module.field());
        let forms: Vec<_> =
            self.space.basis().iter().map(|point| whole.coordinates_unchecked(&variety.form(point))).collect();
        let weights = transpose(&forms, whole.length());
        let classes = top_classes(&module, &whole, &self.dual.annihilator().generators());
        let entries: Vec<_> = classes.iter().map(|class| linear_form(&ring, &sum.apply(&weights, class))).collect();
        let rows: Vec<_> = entries.chunks(tau).map(<[_]>::to_vec).collect();
        ideal_of_minors(&ring, &rows, tau)
    }

    /// A random point with small coordinates, if one is found.
    pub(super) fn point(&self, random: &mut Random) -> Option<Vec<Number>> {
        let variety = &self.variety;
        let module = self.variety.module();
        let field = module.field();
        let mut sum = Accumulator::new(module.field());
        let known = Fibre::new(&module, &self.dual.annihilator(), NewVariables::Forbidden).cover(0, random)?;
        let mut draw = |height: u64| {
            let weights: Vector = (0..self.space.dimension()).map(|i| (i, random.small(field, height))).collect();
            sum.apply(self.space.basis(), &weights).primitive(field)
        };
        let on_variety = |point: &Vector| variety.accept(&variety.lifted(&variety.form(point))).is_ok();
        let point =
            (0..DRAWS).map(|round| draw(3 + round / 4)).find(on_variety).or_else(|| variety.locate(&[known])?.pop())?;
        Some(point.to_dense(variety.0.parameters.arity()))
    }
}
