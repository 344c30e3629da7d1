//! MGC(A) as a mathematician reads it: components, in the coordinates that matter.

use std::sync::Arc;

use super::components::{generators_modulo, intersection};
use super::general_form::general_form;
use super::linear_span::LinearSpan;
use crate::duality::LocalIdeal;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

/// MGC(A) = (union of the components) ∖ (union of the excluded parts). Cloning is cheap.
///
/// Coordinates that linear equations determine are removed. Components are irreducible over the
/// ground field, and may split over an extension.
#[derive(Clone)]
pub struct Description(pub(super) Arc<Geometry>);

pub(super) struct Geometry {
    pub(super) span: LinearSpan,
    pub(super) components: Vec<Ideal>,
    pub(super) closure: Ideal,
    /// The prime ideal of each excluded component, and its generators modulo `closure`.
    pub(super) excluded: Vec<(Ideal, Ideal)>,
    pub(super) dimension: isize,
    pub(super) degree: usize,
    pub(super) direction: Option<(Polynomial, Vec<Polynomial>)>,
}

impl Description {
    /// The colength of the covers.
    pub fn colength(&self) -> usize {
        self.0.span.colength
    }

    pub(crate) fn span(&self) -> &LinearSpan {
        &self.0.span
    }

    /// The coordinates that remain.
    pub fn parameters(&self) -> Ring {
        self.0.span.parameters.clone()
    }

    /// Each coordinate that was removed, with its value on the variety. That is usually 0.
    pub fn removed(&self) -> Vec<(Polynomial, Polynomial)> {
        self.0.span.removed.clone()
    }

    /// The dual polynomial that goes with each remaining coordinate.
    pub fn basis(&self) -> Vec<Polynomial> {
        self.0.span.basis.clone()
    }

    /// The general form H, in the coordinates that remain.
    pub fn general_form(&self) -> Polynomial {
        general_form(&self.0.span.parameters, &self.0.span.basis, &self.0.span.dual)
    }

    /// The prime ideals of the components of the closure, from the largest down. The zero ideal
    /// stands for the whole space of the remaining coordinates.
    pub fn components(&self) -> Vec<Ideal> {
        self.0.components.clone()
    }

    /// The radical ideal of the closure, in the coordinates that remain.
    pub fn closure(&self) -> Ideal {
        self.0.closure.clone()
    }

    /// The components of the excluded locus, each by generators modulo [`Self::closure`].
    pub fn excluded_components(&self) -> Vec<Ideal> {
        self.0.excluded.iter().map(|(_, brief)| brief.clone()).collect()
    }

    /// The dimension, or −1 if the variety is empty.
    pub fn dimension(&self) -> isize {
        self.0.dimension
    }

    /// The degree of the closure: the sum over its components of the greatest dimension.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The radical ideal of the closure, in all coordinates of the ambient space.
    pub fn equations(&self) -> Ideal {
        let span = &self.0.span;
        let generators = span.equations().into_iter().chain(span.extended(&self.0.closure).generators());
        Ideal::from_vec(&span.all_parameters, generators.map(|f| f.normalized()).collect())
    }

    /// In all coordinates, generators modulo [`Self::equations`] of the radical ideal of the
    /// excluded locus. MGC(A) = V(equations) ∖ V(excluded).
    pub fn excluded(&self) -> Ideal {
        let all = intersection(&self.0.span.parameters, self.0.excluded.iter().map(|(prime, _)| prime));
        self.0.span.extended(&generators_modulo(&all, &self.0.closure))
    }

    /// The colon ideal K_H, if it is the same for all covers.
    pub fn common_ideal(&self) -> Option<LocalIdeal> {
        self.0.span.common_ideal.clone()
    }

    /// In colength 2, the form Lₙ = Σ vᵢxᵢ. K_H is m² plus the linear forms Σ λⱼxⱼ with λ·v = 0.
    pub fn direction(&self) -> Option<Polynomial> {
        self.0.direction.as_ref().map(|(form, _)| form.clone())
    }

    /// In colength 2, the equations that tie v to H: linear ones first, then bilinear ones.
    pub fn direction_equations(&self) -> Vec<Polynomial> {
        self.0.direction.as_ref().map_or_else(Vec::new, |(_, equations)| equations.clone())
    }
}
