//! The linear span of a variety, and the matrices of linear forms on it.

use super::closure::{Bundle, linear_span};
use super::families::Family;
use super::general_form::linear_form;
use crate::control::tick;
use crate::covers::parametric::Section;
use crate::covers::span::Span;
use crate::duality::Module;
use crate::ideal::Ideal;
use crate::linear::{Accumulator, Subspace, Vector, transpose};
use crate::polynomial::{Polynomial, Ring};

/// The smallest linear space that holds the variety. It is usually far smaller than the ambient space.
pub(super) struct Hull {
    pub(super) span: Subspace,
    /// The coordinates that are free on the span.
    pub(super) ring: Ring,
    /// The families, in those coordinates.
    pub(super) bundles: Vec<Bundle>,
    /// The polynomial that goes with each of those coordinates, in the minimal presentation.
    pub(super) forms: Vec<Polynomial>,
    /// The module that they span with M, which holds ⟨H⟩ for every H of the span.
    pub(super) space: Module,
    /// Each coordinate of H in that module, as a linear form.
    weights: Vec<Vector>,
}

/// The matrix of the values (r·c∘H)(0), for some operators r and c.
#[derive(Clone)]
pub(super) struct Pairing {
    pub(super) rows: Vec<Polynomial>,
    pub(super) columns: Vec<Polynomial>,
    pub(super) entries: Vec<Vec<Polynomial>>,
}

impl Hull {
    /// Each family has its `sections` in the coordinates `all`, and `form` gives the polynomial at a point.
    pub(super) fn new(
        module: &Module,
        all: &Ring,
        families: &[Family],
        sections: Vec<Vec<Section>>,
        form: impl Fn(&Vector) -> Polynomial,
    ) -> Self {
        let span = linear_span(all.field(), sections.iter().flatten());
        let kept: Vec<_> = span.pivots().collect();
        let restrict = |section: Section| {
            section.into_iter().filter_map(|(i, f)| Some((kept.binary_search(&i).ok()?, f))).collect()
        };
        let bundle = |(family, sections): (&Family, Vec<Section>)| Bundle {
            base: family.piece.cell.base.prime.clone(),
            sections: sections.into_iter().map(restrict).collect(),
            dimension: family.dimension + 1,
        };
        let bundles = families.iter().zip(sections).map(bundle).collect();
        let forms: Vec<_> = span.basis().iter().map(form).collect();
        let space = module.spanned(&[&forms, module.raw_basis()].concat());
        let coordinates: Vec<_> = forms.iter().map(|f| space.coordinates_unchecked(f)).collect();
        let weights = transpose(&coordinates, space.length());
        Self { ring: all.select(&kept), span, bundles, forms, space, weights }
    }

    /// The zero ideal of the coordinates.
    pub(super) fn zero(&self) -> Ideal {
        Ideal::from_vec(&self.ring, Vec::new())
    }

    /// The pairing of some operators, without the rows and columns that depend on earlier ones.
    pub(super) fn pairing(&self, rows: Vec<Polynomial>, columns: Vec<Polynomial>) -> Pairing {
        let mut sum = Accumulator::new(self.ring.field());
        let mut entry = |r: &Polynomial, c: &Polynomial| {
            tick(100);
            let class = self.space.normal_form(&(r * c), &mut sum);
            linear_form(&self.ring, &sum.apply(&self.weights, &class))
        };
        let entries = rows.iter().map(|r| columns.iter().map(|c| entry(r, c)).collect()).collect();
        Pairing { rows, columns, entries }.trimmed(&self.ring)
    }
}

/// A basis of Ann `smaller` modulo Ann `larger`.
pub(super) fn annihilator_modulo(smaller: &Module, larger: &Module) -> Vec<Polynomial> {
    larger.staircase().filter(|m| smaller.step(m).is_none()).map(|m| smaller.relation(m)).collect()
}

impl Pairing {
    /// The rows and the columns at these positions.
    pub(super) fn part(&self, rows: &[usize], columns: &[usize]) -> Self {
        let pick = |list: &[Polynomial], positions: &[usize]| positions.iter().map(|&i| list[i].clone()).collect();
        Self {
            rows: pick(&self.rows, rows),
            columns: pick(&self.columns, columns),
            entries: rows.iter().map(|&i| pick(&self.entries[i], columns)).collect(),
        }
    }

    pub(super) fn transposed(&self) -> Self {
        let column = |j: usize| self.entries.iter().map(|row| row[j].clone()).collect();
        let entries = (0..self.columns.len()).map(column).collect();
        Self { rows: self.columns.clone(), columns: self.rows.clone(), entries }
    }

    /// Without the rows and columns that are constant combinations of earlier ones. No rank changes.
    pub(super) fn trimmed(&self, ring: &Ring) -> Self {
        let independent = |lines: &[Vec<Polynomial>]| {
            let mut span = Span::new(ring);
            (0..lines.len()).filter(|&i| span.insert_list(&lines[i])).collect::<Vec<_>>()
        };
        self.part(&independent(&self.entries), &independent(&self.transposed().entries))
    }
}
