//! Balanced bilinear forms on M, which are the A-linear maps φ: M → A.
//!
//! Let g₁, …, g_τ generate M. Elements aᵢ = φ(gᵢ) of A define a symmetric form exactly when
//! aᵢ∘gⱼ = aⱼ∘gᵢ for all i and j. No syzygies are needed: if Σ rᵢ∘gᵢ = 0, then Σ rᵢaᵢ kills
//! every gⱼ, and M is faithful. A form is stored as a₁, …, a_τ, one after the other.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::control::{Task, tick};
use crate::duality::{Action, Module};
use crate::linear::{Accumulator, Echelon, Subspace, Vector, transpose};
use crate::number::{Field, Number};

/// A basis of the symmetric balanced forms, with the action that they belong to.
pub(super) struct Forms {
    pub(super) action: Action,
    pub(super) generators: Vec<usize>,
    pub(super) basis: Vec<Vector>,
}

/// Which balanced forms are meant.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Symmetric,
    Any,
}

/// The solutions of aᵢ∘gⱼ = a′ⱼ∘gᵢ, where a′ is the transposed form. Unless it is a itself, it is stored after a.
fn solutions(module: &Module, kind: Kind) -> Vec<Vector> {
    let action = module.action();
    let generators = &module.top().generators;
    let field = action.field;
    let length = action.length;
    let tau = generators.len();
    let mut sum = Accumulator::new(field);
    let pairings: Vec<_> =
        generators.iter().map(|&g| transpose(&action.orbit(&Vector::unit(g), &mut sum), length)).collect();
    let minus = |rows: &Vec<Vector>| rows.iter().map(|row| row.scaled(field, &field.integer(-1))).collect::<Vec<_>>();
    let negated: Vec<_> = pairings.iter().map(minus).collect();
    let symmetric = kind == Kind::Symmetric;
    let shift = if symmetric { 0 } else { tau };
    let pairs: Vec<_> = (0..tau).flat_map(|j| (0..if symmetric { j } else { tau }).map(move |i| (i, j))).collect();
    let task = Task::new("balanced forms", Some(pairs.len() as u64));
    let equations = pairs.iter().zip(0..).flat_map(|(&(i, j), done)| {
        task.set(done);
        tick(3 * length);
        // The highest coordinates of M give the shortest equations, so they go first.
        pairings[j].iter().zip(&negated[i]).rev().map(move |(left, right)| {
            let mut equation = Vector::ZERO;
            equation.append(i * length, left);
            equation.append((shift + j) * length, right);
            equation
        })
    });
    Subspace::span(field, equations).kernel((shift + tau) * length)
}

fn values(form: &Vector, length: usize, tau: usize) -> impl Iterator<Item = Vector> {
    (0..tau).map(move |i| form.window(i * length..(i + 1) * length))
}

/// The sum of the images. The forms are an A-module, so their values already span an ideal.
fn trace(field: Field, forms: &[Vector], length: usize, tau: usize) -> Subspace {
    Subspace::span(field, forms.iter().flat_map(|form| values(form, length, tau)))
}

/// The trace of the canonical module, as an ideal of A.
pub(super) fn canonical_trace(module: &Module) -> Subspace {
    trace(module.field(), &solutions(module, Kind::Any), module.length(), module.top().generators.len())
}

impl Forms {
    pub(super) fn of(module: &Module) -> Self {
        let basis = solutions(module, Kind::Symmetric).iter().map(|form| form.primitive(module.field())).collect();
        Self { action: module.action().clone(), generators: module.top().generators.clone(), basis }
    }

    pub(super) fn field(&self) -> Field {
        self.action.field
    }

    /// The same forms over an extension, or modulo a prime that divides no denominator.
    pub(super) fn over(&self, field: Field) -> Option<Self> {
        let basis = self.basis.iter().map(|form| form.image(field)).collect::<Option<_>>()?;
        Some(Self { action: self.action.over(field)?, generators: self.generators.clone(), basis })
    }

    /// Over Q, the forms modulo a prime. A rank there is never more than the true one.
    pub(super) fn reduced(&self) -> Option<Self> {
        self.field().guide_primes().find_map(|guide| self.over(guide))
    }

    pub(super) fn values(&self, form: &Vector) -> Vec<Vector> {
        values(form, self.action.length, self.generators.len()).collect()
    }

    pub(super) fn combination(&self, weights: &[Number]) -> Vector {
        Accumulator::new(self.field()).apply(&self.basis, &Vector::from_dense(weights))
    }

    /// The image of a form: a self-dual ideal, whose dimension is the form's rank.
    pub(super) fn image(&self, form: &Vector) -> Subspace {
        self.action.ideal(self.values(form))
    }

    /// The kernel of a combination, in the module that the forms belong to.
    pub(super) fn kernel(&self, module: &Module, weights: &[Number]) -> Module {
        module.killed_by(&self.image(&self.combination(weights)))
    }

    pub(super) fn rank(&self, weights: &[Number]) -> usize {
        self.image(&self.combination(weights)).dimension()
    }

    /// The sum of the images of all symmetric forms.
    pub(super) fn trace(&self) -> Subspace {
        trace(self.field(), &self.basis, self.action.length, self.generators.len())
    }

    /// Basis forms that generate all forms as an A-module.
    pub(super) fn module_generators(&self) -> Vec<&Vector> {
        // Each basis form is the only one with an entry at its own last position.
        let places: FxHashMap<_, _> = self.basis.iter().filter_map(Vector::last).zip(0..).collect();
        let length = self.action.length;
        let mut sum = Accumulator::new(self.field());
        let mut multiple = |values: &[Vector], matrix: &[Vector]| {
            let mut product = Vector::ZERO;
            values.iter().enumerate().for_each(|(i, a)| product.append(i * length, &sum.apply(matrix, a)));
            product.moved(|position| places.get(&position).copied())
        };
        let multiples = self.basis.iter().flat_map(|form| {
            let values = self.values(form);
            self.action.multiply.iter().map(|matrix| multiple(&values, matrix)).collect::<Vec<_>>()
        });
        Subspace::span(self.field(), multiples).free(self.basis.len()).into_iter().map(|i| &self.basis[i]).collect()
    }
}

/// A basis of M in which each element is a generator or the contraction of an earlier element.
/// A map φ has an ℓ×ℓ matrix from this basis that costs one multiplication a row.
pub(super) struct Tree {
    nodes: Vec<Node>,
    /// The elements, in the reduced basis of M.
    pub(super) elements: Vec<Vector>,
}

enum Node {
    Generator(usize),
    Contraction { parent: usize, variable: usize },
}

impl Tree {
    pub(super) fn new(forms: &Forms) -> Self {
        let action = &forms.action;
        let grow = |guide: Field| {
            let mut echelon = Echelon::new(guide);
            let mut sum = Accumulator::new(action.field);
            let mut tree = Self { nodes: Vec::new(), elements: Vec::new() };
            let roots = forms.generators.iter().enumerate().map(|(i, &g)| (Node::Generator(i), Vector::unit(g)));
            let mut pending: VecDeque<_> = roots.collect();
            while let Some((node, element)) = pending.pop_front() {
                if echelon.insert(&element.image(guide)?) {
                    let parent = tree.nodes.len();
                    let child = |(variable, matrix): (usize, &Vec<Vector>)| {
                        (Node::Contraction { parent, variable }, sum.apply(matrix, &element))
                    };
                    pending.extend(action.contract.iter().enumerate().map(child));
                    tree.nodes.push(node);
                    tree.elements.push(element);
                }
            }
            (tree.nodes.len() == action.length).then_some(tree)
        };
        action.field.guide_primes().chain([action.field]).find_map(grow).expect("the generators generate")
    }

    /// The value of a form on each element of the tree.
    pub(super) fn matrix(&self, forms: &Forms, form: &Vector) -> Vec<Vector> {
        let mut values = forms.values(form);
        let mut sum = Accumulator::new(forms.field());
        let mut rows: Vec<Vector> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            rows.push(match *node {
                Node::Generator(i) => std::mem::take(&mut values[i]),
                Node::Contraction { parent, variable } => sum.apply(&forms.action.multiply[variable], &rows[parent]),
            });
        }
        rows
    }
}
