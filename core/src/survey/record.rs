//! What a survey holds for one algebra.

use std::sync::Arc;

use crate::control::tick;
use crate::covers::Certificate;
use crate::duality::Algebra;
use crate::error::Result;
use crate::polynomial::Polynomial;
use crate::stored::{Entry, StoredAnalysis};

/// What a [`Survey`](crate::survey::Survey) found for one algebra. Cloning is cheap.
#[derive(Clone, PartialEq)]
pub struct Record(pub(super) Arc<Entry>);

impl Record {
    pub(super) fn of(entry: &Arc<Entry>) -> Option<Self> {
        tick(100);
        entry.analysis().map(|_| Self(entry.clone()))
    }

    pub(super) fn analysis(&self) -> &StoredAnalysis {
        self.0.analysis().expect("only an analysis becomes a record")
    }

    /// Its line in the list, or its place in the family, from 1.
    pub fn line(&self) -> usize {
        self.0.origin.line
    }

    /// Its name, which may be empty.
    pub fn name(&self) -> String {
        self.0.origin.name.clone().unwrap_or_default()
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> u64 {
        self.analysis().presentation.characteristic
    }

    pub(super) fn relations(&self) -> Result<Vec<Polynomial>> {
        Ok(self.analysis().presentation.read()?.1)
    }

    /// The length of the algebra.
    pub fn length(&self) -> usize {
        self.analysis().length
    }

    /// The Hilbert function.
    pub fn hilbert_function(&self) -> Vec<usize> {
        self.analysis().hilbert_function.clone()
    }

    /// The Cohen–Macaulay type.
    pub fn socle_type(&self) -> usize {
        self.analysis().socle_type
    }

    /// The socle degree.
    pub fn socle_degree(&self) -> usize {
        self.analysis().socle_degree
    }

    /// The embedding dimension.
    pub fn embedding_dimension(&self) -> usize {
        self.analysis().embedding_dimension
    }

    /// The Gorenstein colength, if the bounds meet.
    pub fn gcl(&self) -> Option<usize> {
        (self.lower() == self.upper()).then_some(self.lower())
    }

    /// The lower bound on the colength.
    pub fn lower(&self) -> usize {
        self.analysis().gcl.lower
    }

    /// The upper bound on the colength, which a cover over an extension may give.
    pub fn upper(&self) -> usize {
        self.analysis().gcl.least_upper()
    }

    /// Whether the lower bound is proved, rather than probabilistic.
    pub fn is_exact(&self) -> bool {
        self.analysis().gcl.is_exact()
    }

    /// The text in the column of an invariant, or in one that [`Survey::with`](crate::survey::Survey::with) added, if there is any.
    pub fn column(&self, name: impl AsRef<str>) -> Option<String> {
        let value = self.0.column(name.as_ref())?;
        Some(value.as_str().map_or_else(|| value.to_string(), str::to_owned))
    }

    /// The algebra, computed again from its ideal.
    ///
    /// # Errors
    /// If the record was loaded from a damaged file.
    pub fn algebra(&self) -> Result<Algebra> {
        let (ring, ideal) = self.analysis().presentation.read()?;
        Algebra::from_ideal(&ring, ideal)
    }

    /// The dual generator of the smallest cover found over the ground field.
    ///
    /// # Errors
    /// If the record was loaded from a damaged file.
    pub fn cover(&self) -> Result<Polynomial> {
        self.analysis().gcl.read_cover(&self.analysis().presentation)
    }

    /// The stored evidence for the bounds.
    ///
    /// # Errors
    /// If the record was loaded from a damaged file.
    pub fn certificate(&self) -> Result<Certificate> {
        self.analysis().gcl.read_certificate(&self.analysis().presentation)
    }
}
