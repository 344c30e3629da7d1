//! The dimensions of a graded or filtered vector space.

use std::collections::BTreeMap;

/// The tangent space or the derivations of an algebra, by the dimensions of their pieces.
///
/// A map has degree at least d if it takes the elements of each order j into m^(j + d). The pieces
/// are the quotients of this filtration. For a graded algebra they are the usual graded pieces.
///
/// ```
/// let tangents = gorenstein::algebra("x^2, y^3")?.tangent_space();
/// assert_eq!((tangents.dimension(), tangents.piece(-3)), (12, 1));
/// assert_eq!(tangents.pieces(), [(-3, 1), (-2, 3), (-1, 4), (0, 3), (1, 1)]);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct GradedSpace {
    pub(super) pieces: Pieces,
    pub(crate) subject: Subject,
    /// Whether the ideal of a minimal presentation is homogeneous.
    pub(crate) is_homogeneous: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Tangents(Option<Smoothability>),
    Derivations,
}

/// What a theorem says about the point of the Hilbert scheme.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Smoothability {
    /// It is a smooth point of the component of the reduced schemes, since the embedding dimension is at most 2.
    Planar,
    /// The same, for a complete intersection.
    CompleteIntersection,
    /// The same, for a Gorenstein algebra of embedding dimension 3.
    Pfaffian,
    /// It is not on that component, whose dimension this is, since the tangent space is smaller.
    TooFewTangents(usize),
    /// It is not on that component, since it has trivial negative tangents and length more than 1.
    Elementary,
}

/// The dimension in each degree in which it is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Pieces(BTreeMap<isize, usize>);

impl Pieces {
    pub(super) fn add(&mut self, degree: isize, dimension: usize) {
        if dimension > 0 {
            *self.0.entry(degree).or_default() += dimension;
        }
    }

    pub(super) fn total(&self) -> usize {
        self.0.values().sum()
    }

    pub(super) fn negative(&self) -> usize {
        self.0.range(..0).map(|(_, dimension)| dimension).sum()
    }
}

/// From the degrees of a basis.
impl FromIterator<isize> for Pieces {
    fn from_iter<I: IntoIterator<Item = isize>>(degrees: I) -> Self {
        let mut pieces = Self::default();
        degrees.into_iter().for_each(|degree| pieces.add(degree, 1));
        pieces
    }
}

impl GradedSpace {
    /// The dimension of the whole space.
    pub fn dimension(&self) -> usize {
        self.pieces.total()
    }

    /// The dimension in one degree.
    pub fn piece(&self, degree: isize) -> usize {
        self.pieces.0.get(&degree).copied().unwrap_or(0)
    }

    /// Each degree with its dimension, from the lowest up. Pieces that are zero are left out.
    pub fn pieces(&self) -> Vec<(isize, usize)> {
        self.pieces.0.iter().map(|(&degree, &dimension)| (degree, dimension)).collect()
    }
}
