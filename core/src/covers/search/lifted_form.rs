//! A cover from one symmetric form, by lifting its values to R: Theorem 6 of `docs/colength.md`.

use rustc_hash::FxHashMap;

use super::guess::{Guess, Setting};
use super::intersection::order;
use crate::control::tick;
use crate::covers::graded_forms::GradedForms;
use crate::duality::Module;
use crate::linear::{Vector, solve, transpose};
use crate::number::Random;
use crate::polynomial::{Monomial, Polynomial};

/// The height of the weights of a form that is not graded.
const HEIGHT: u64 = 3;

/// The values aᵢ of a form over the ground field, and the i for which aᵢ∘F = gᵢ is to be solved.
/// Each of the others gets a new variable.
#[derive(Clone)]
pub(super) struct LiftedForm {
    values: Vec<Polynomial>,
    solved: Vec<usize>,
    is_graded: bool,
}

impl LiftedForm {
    /// A general form, of the least degree if M is graded. It solves for as many values as it
    /// can, from the lowest order up.
    pub(super) fn new(ground: &Setting, guide: &Setting, random: &mut Random) -> Option<Self> {
        let module = &ground.module;
        let is_graded = module.is_homogeneous();
        let values = if is_graded {
            GradedForms::new(module).random_values(GradedForms::new(&guide.module).least_degree(), random)
        } else {
            let kernels = ground.kernels.as_ref()?;
            let form = kernels.forms.combination(&kernels.random(HEIGHT, random));
            kernels.forms.values(&form).iter().map(|a| module.vector_to_operator(a)).collect()
        };
        let mut form = Self { values, solved: Vec::new(), is_graded };
        let values = form.values(guide)?;
        let mut choices: Vec<_> = (0..values.len()).filter(|&i| !values[i].is_zero()).collect();
        choices.sort_by_key(|&i| order(&values[i]));
        for i in choices.into_iter().take(module.arity() + 1) {
            form.solved.push(i);
            if form.solution(&guide.module, &values).is_none() {
                form.solved.pop();
            }
        }
        (!form.solved.is_empty()).then_some(form)
    }

    /// An unlucky prime may divide a denominator, or give M other generators.
    fn values(&self, Setting { module, .. }: &Setting) -> Option<Vec<Polynomial>> {
        let values: Vec<_> = self.values.iter().map(|a| a.image(module.acting_ring())).collect::<Option<_>>()?;
        (values.len() == module.top().generators.len()).then_some(values)
    }

    /// An F in the old variables with aᵢ∘F = gᵢ for the chosen i.
    fn solution(&self, module: &Module, values: &[Polynomial]) -> Option<Polynomial> {
        let generators = module.generators();
        let top = self.solved.iter().map(|&i| order(&values[i]) + generators[i].degree()).max()?;
        let degrees = if self.is_graded { top } else { 0 }..=top;
        let monomials: Vec<_> = degrees.flat_map(|degree| Monomial::all_of_degree(module.arity(), degree)).collect();
        let mut rows = FxHashMap::default();
        let mut column = |images: &mut dyn Iterator<Item = (usize, Polynomial)>| {
            let mut entries = Vec::new();
            for (i, image) in images {
                tick(50 * image.term_count());
                for (m, c) in image.raw() {
                    let fresh = rows.len();
                    entries.push((*rows.entry((i, m.clone())).or_insert(fresh), c.clone()));
                }
            }
            Vector::unsorted(entries)
        };
        let mut columns = Vec::new();
        for m in monomials.iter().map(|m| module.ring().monomial(m.clone())) {
            columns.push(column(&mut self.solved.iter().map(|&i| (i, m.contracted_by(&values[i])))));
        }
        columns.push(column(&mut self.solved.iter().map(|&i| (i, generators[i].clone()))));
        let solution = solve(module.field(), &transpose(&columns, rows.len()), monomials.len())?;
        Some(Polynomial::from_terms(
            module.ring(),
            solution.iter().map(|(j, c)| (monomials[j].clone(), c.into_owned())),
        ))
    }

    /// M in the ring of the cover, and the cover.
    ///
    /// For each further i, F + Σ Z^(e+1)·(−aᵢ)^e∘(gᵢ − aᵢ∘F) is mapped to gᵢ by aᵢ + z, and
    /// to the earlier g as F is.
    pub(super) fn cover(&self, setting: &Setting) -> Option<(Module, Polynomial)> {
        let values = self.values(setting)?;
        let own = self.solution(&setting.module, &values)?;
        let others: Vec<_> = (0..values.len()).filter(|i| !self.solved.contains(i)).collect();
        let module = setting.module.with_new_variables(others.len());
        let generators = setting.module.generators();
        let ring = module.ring();
        let mut cover = own.restricted(ring);
        for (&i, k) in others.iter().zip(setting.module.arity()..) {
            let minus_value = -values[i].restricted(module.acting_ring());
            let mut term = generators[i].restricted(ring) + cover.contracted_by(&minus_value);
            while !term.is_zero() {
                term *= ring.variable(k);
                cover += &term;
                term = term.contracted_by(&minus_value);
            }
        }
        Some((module, cover.normalized()))
    }

    /// The colength of the exact cover over Q, if the guide prime shows it. There I∘F can only be
    /// shorter, and the quotient by the known part of K can only be longer.
    pub(super) fn colength(&self, guide: &Setting, cover: &Polynomial) -> Option<usize> {
        let n = guide.module.arity();
        let module = guide.module.with_new_variables(cover.ring().arity() - n);
        let ring = module.acting_ring();
        let least = module.colon_by(&[cover.image(module.ring())?]).colength();
        let mut new_variables = (n..ring.arity()).map(|k| ring.variable(k));
        let mut lift = |(i, a): (usize, &Polynomial)| {
            if self.solved.contains(&i) {
                Some(a.restricted(ring))
            } else {
                Some(a.restricted(ring) + new_variables.next()?)
            }
        };
        let mut known: Vec<_> = self.values(guide)?.iter().enumerate().map(&mut lift).collect::<Option<_>>()?;
        if ring.arity() == n {
            // The staircase tells a power of m that holds I, and so one that kills I∘F.
            let order = (0..).find(|&d| Monomial::all_of_degree(n, d).iter().any(|m| module.step(m).is_none()))?;
            let powers = Monomial::all_of_degree(n, (cover.degree() + 1).checked_sub(order)?);
            known.extend(powers.into_iter().map(|m| ring.monomial(m)));
        }
        module.perpendicular_within(&known, least).map(|_| least)
    }

    /// N for the cover.
    pub(super) fn guess(&self, guide: &Setting) -> Option<Guess> {
        let form = self.clone();
        Guess::whole(guide).then(guide, move |setting, _| {
            let (module, cover) = form.cover(setting)?;
            Some(module.colon_by(&[cover]).inverse_system())
        })
    }
}
