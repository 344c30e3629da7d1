//! The lengths of the modules mⁱ∘H, as ranks, and the closed sets on which they drop.
//!
//! Their differences are the Hilbert function of the cover. A rank can only drop on a closed set, so
//! each irreducible set has general lengths, and its special points lie on the zeros of some minors.

use std::ops::ControlFlow;

use super::ambient::Variety;
use super::hull::annihilator_modulo;
use crate::covers::span::independent;
use crate::covers::wedge::{Wedge, minors, transposed};
use crate::duality::Module;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

type Rows = Vec<Vec<Polynomial>>;

/// Matrices of functions on a space that maps into the closure of the variety.
pub(super) struct Filtration {
    /// For i = 2, 3, …, the length of mⁱ∘H is the number plus the rank of the matrix, at each cover H.
    levels: Vec<(usize, Rows)>,
    /// A point is a cover where each matrix has at least this rank.
    bounds: Vec<(usize, Rows)>,
}

/// An irreducible set whose general point is a cover, with the lengths there of m²∘H, m³∘H, ….
pub(super) struct Locus {
    pub(super) prime: Ideal,
    pub(super) lengths: Vec<usize>,
}

/// m∘U.
fn contracted(module: &Module) -> Module {
    let generators = module.generators();
    let images = (0..module.arity()).flat_map(|k| generators.iter().map(move |g| g.contracted_by_variable(k)));
    module.generated(&images.collect::<Vec<_>>())
}

impl Variety {
    /// Submodules of M that m²∘H, m³∘H, … contain for every cover H. The variety must not be empty.
    ///
    /// M lies in K₀∘H. So if K₀ lies in mʲ + (m∘M : H), then M lies in mʲ∘H, by Nakayama's lemma.
    pub(super) fn contained_modules(&self) -> impl Iterator<Item = Module> + use<> {
        let module = self.module();
        let common = self.common_module().expect("the variety is not empty");
        let reached = contracted(&module).colon_by(&self.hull().forms).inverse_system();
        let beyond = reached.raw_basis().iter().find(|f| common.coordinates(f).is_none());
        let order = beyond.map_or(1, Polynomial::degree).max(1);
        let tail = std::iter::successors(Some(module.clone()), |larger| Some(contracted(larger)));
        std::iter::repeat_n(module, order - 1).chain(tail).skip(1)
    }

    /// The first `count` levels, in the coordinates of the linear span. The variety must not be empty.
    pub(super) fn filtration(&self, count: usize) -> Filtration {
        let hull = self.hull();
        let space = &hull.space;
        let length = self.module().length();
        let common = self.common_module().expect("the variety is not empty");
        let degree = space.raw_basis().last().map_or(0, Polynomial::degree);
        let level = |(i, inside): (usize, Module)| {
            let low =
                |module: &Module| module.raw_basis().iter().filter(|f| f.degree() < i).cloned().collect::<Vec<_>>();
            if inside.length() == length {
                // Then ⟨H⟩/(mⁱ∘H) is R/(mⁱ + K), and mⁱ + K is the same for all covers.
                return (length + self.colength() - low(&common).len(), Vec::new());
            }
            let power = annihilator_modulo(&space.spanned(&low(space)), space);
            (inside.length(), hull.pairing(power, annihilator_modulo(&inside, space)).entries)
        };
        Filtration {
            levels: (2..=degree).zip(self.contained_modules()).take(count).map(level).collect(),
            bounds: self.conditions().excluded.iter().map(|set| (set.size, set.matrix.entries.clone())).collect(),
        }
    }
}

/// The matrix on the zeros of a prime, with no more columns than rows.
fn restricted(rows: &Rows, prime: &Ideal) -> Rows {
    let ring = prime.ring();
    let rows = independent(ring, rows.iter().map(|row| row.iter().map(|f| prime.reduce(f)).collect()));
    let columns = independent(ring, transposed(&rows));
    let mut rows = if columns.len() > rows.len() { columns } else { transposed(&columns) };
    rows.sort_by_key(|row| row.iter().map(Polynomial::term_count).sum::<usize>());
    rows
}

/// The rank at the general point of a prime, or `most` if that is less.
fn general_rank(rows: &Rows, prime: &Ideal, most: usize) -> usize {
    let mut product = Wedge::one(prime.ring());
    let mut rank = 0;
    for row in restricted(rows, prime) {
        if rank == most {
            break;
        }
        let larger = product.and(&row, prime);
        if !larger.is_zero() {
            product = larger;
            rank += 1;
        }
    }
    rank
}

impl Filtration {
    /// The same matrices on a space with the coordinates `ring`, given its map to the linear span.
    pub(super) fn pulled_back(&self, ring: &Ring, map: &[Polynomial]) -> Self {
        let pull = |matrices: &[(usize, Rows)]| {
            let row = |row: &Vec<Polynomial>| row.iter().map(|f| f.compose(ring, map)).collect();
            matrices.iter().map(|(number, rows)| (*number, rows.iter().map(row).collect())).collect()
        };
        Self { levels: pull(&self.levels), bounds: pull(&self.bounds) }
    }

    /// Whether some entry involves a coordinate.
    pub(super) fn involves(&self, k: usize) -> bool {
        let mut entries = self.levels.iter().chain(&self.bounds).flat_map(|(_, rows)| rows).flatten();
        entries.any(|f| f.degree_in(k) > 0)
    }

    /// The lengths at the general point of a prime, which is known to be a cover.
    pub(super) fn general_lengths(&self, prime: &Ideal) -> Vec<usize> {
        self.levels.iter().map(|(known, rows)| known + general_rank(rows, prime, usize::MAX)).collect()
    }

    /// The lengths at the general point of a prime, if that is a cover.
    pub(super) fn lengths(&self, prime: &Ideal) -> Option<Vec<usize>> {
        let is_cover = self.bounds.iter().all(|(least, rows)| general_rank(rows, prime, *least) == *least);
        is_cover.then(|| self.general_lengths(prime))
    }

    /// Visits loci within the zeros of the primes. Each cover there lies on one that has its lengths.
    pub(super) fn explore(
        &self,
        mut open: Vec<Ideal>,
        mut visit: impl FnMut(Locus) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut seen: Vec<Ideal> = Vec::new();
        while let Some(prime) = open.pop() {
            if seen.contains(&prime) {
                continue;
            }
            seen.push(prime.clone());
            let Some(lengths) = self.lengths(&prime) else { continue };
            visit(Locus { prime: prime.clone(), lengths: lengths.clone() })?;
            for ((known, rows), length) in self.levels.iter().zip(lengths).filter(|((known, _), length)| length > known)
            {
                open.extend(prime.plus(&minors(&restricted(rows, &prime), length - known, &prime)).primes());
            }
        }
        ControlFlow::Continue(())
    }
}
