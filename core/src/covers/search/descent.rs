//! Making N smaller, one element at a time.
//!
//! An element u of the socle of R/K gives the larger ideal K + (u). Its integral is the part of
//! ∫_K M on which u·I vanishes. So one integration serves a whole descent.

use super::guess::{Guess, Setting};
use crate::covers::sparse_point::shuffle;
use crate::duality::Module;
use crate::linear::{Accumulator, Echelon, Subspace, Vector, transpose};
use crate::number::{Field, Number, Random};
use crate::polynomial::Polynomial;

/// A rank is taken at one random point, from a field of at least this size. A larger one would miss fewer
/// covers, but arithmetic in an extension is slow.
const SAMPLE_FIELD: f64 = 25.0;
/// The height of the weights in a general choice of u.
const HEIGHT: u64 = 4;

/// A guess with the space V of its F, modulo M.
pub(super) struct Descent {
    pub(super) guess: Guess,
    /// By how much the rank of K∘F + (N ∩ M) modulo m∘M falls short of τ. It is 0 if N carries a cover.
    pub(super) deficiency: usize,
    /// The first integral, and for each of its coordinates the linear form that it is on V.
    space: Module,
    coordinates: Vec<Vector>,
    /// Generators of I, and then a basis of the socle of A.
    operators: Vec<Polynomial>,
    width: usize,
    /// For each coordinate of V, its matrix K∘F modulo m∘M, row after row.
    slices: Vec<Vector>,
    height: usize,
    /// A basis of N ∩ M, with the classes modulo m∘M.
    inside: Vec<(Polynomial, Vector)>,
    sample_field: Field,
}

/// What one choice of u does.
struct Choice {
    weights: Vec<Number>,
    /// A basis of the smaller space, in the coordinates of V.
    solutions: Vec<Vector>,
    /// The new row of the matrix for each coordinate of V, and the value of u on each element of N ∩ M.
    row: Vec<Vector>,
    values: Vector,
    deficiency: usize,
}

impl Descent {
    /// `module` is M in the ring of the guess.
    pub(super) fn new(module: &Module, guess: Guess, random: &mut Random) -> Self {
        let ideal = guess.dual.annihilator();
        let space = module.integrated(&ideal);
        let mut unknowns = 0..;
        let fresh = |m| module.step(m).map_or_else(|| unknowns.next().map(Vector::unit), |_| None).unwrap_or_default();
        let coordinates = space.staircase().map(fresh).collect();
        let socle = module.top().socle.iter().map(|s| module.vector_to_operator(s));
        let projection = module.projection_to_top();
        let mut sum = Accumulator::new(module.field());
        let with_class = |b: &Polynomial| (b.clone(), sum.apply(&projection, &module.coordinates_unchecked(b)));
        let mut this = Self {
            inside: guess.dual.meet(module).raw_basis().iter().map(with_class).collect(),
            guess,
            deficiency: 0,
            slices: vec![Vector::ZERO; space.length() - module.length()],
            space,
            coordinates,
            width: socle.len(),
            operators: module.annihilator().generators().into_iter().chain(socle).collect(),
            height: 0,
            sample_field: module.field().enlarged(SAMPLE_FIELD),
        };
        for k in ideal.generators() {
            let forms: Vec<_> =
                this.operators[this.relations()..].iter().map(|s| this.form(&(&k * s), &mut sum)).collect();
            this.add_row(&transpose(&forms, this.slices.len()));
        }
        let all: Vec<_> = (0..this.slices.len()).map(Vector::unit).collect();
        this.deficiency = this.deficiency_of(&all, &vec![Vector::ZERO; all.len()], &Vector::ZERO, random);
        this
    }

    fn relations(&self) -> usize {
        self.operators.len() - self.width
    }

    /// (f∘F)(0), as a linear form on V.
    fn form(&self, f: &Polynomial, sum: &mut Accumulator) -> Vector {
        let form = self.space.normal_form(f, sum);
        sum.apply(&self.coordinates, &form)
    }

    fn add_row(&mut self, row: &[Vector]) {
        self.slices.iter_mut().zip(row).for_each(|(slice, entries)| slice.append(self.height * self.width, entries));
        self.height += 1;
    }

    fn deficiency_of(&self, solutions: &[Vector], row: &[Vector], values: &Vector, random: &mut Random) -> usize {
        let Self { width, sample_field, .. } = *self;
        let mut sum = Accumulator::new(sample_field);
        let point = sum.apply(solutions, &(0..solutions.len()).map(|i| (i, random.element(sample_field))).collect());
        let matrix = sum.apply(&self.slices, &point);
        let mut echelon = Echelon::new(sample_field);
        let rows = (0..self.height).map(|i| matrix.window(i * width..(i + 1) * width));
        // With one more column for the value of u, an element of N ∩ M on which it does not vanish is used up.
        let classes = self.inside.iter().enumerate().map(|(i, (_, class))| {
            let mut class = class.clone();
            class.push(width, values.get(i));
            class
        });
        let wanted = width + usize::from(!values.is_zero());
        let all = classes.chain([sum.apply(row, &point)]).chain(rows);
        wanted - all.filter(|row| !row.is_zero() && echelon.insert(row)).take(wanted).count()
    }

    /// For each element u of the socle of R/K: its forms with the operators one after the other, and its values.
    fn effects(&self) -> Vec<Vector> {
        let dual = &self.guess.dual;
        let mut sum = Accumulator::new(dual.field());
        let effect = |u: &Vector| {
            let u = dual.vector_to_operator(u);
            let mut effect = Vector::ZERO;
            for (i, operator) in self.operators.iter().enumerate() {
                effect.append(i * self.slices.len(), &self.form(&(&u * operator), &mut sum));
            }
            let values = self.inside.iter().map(|(b, _)| b.paired_with(&u)).enumerate().collect();
            effect.append(self.operators.len() * self.slices.len(), &values);
            effect
        };
        dual.top().socle.iter().map(effect).collect()
    }

    fn choice(&self, guide: &Setting, effects: &[Vector], weights: Vec<Number>, random: &mut Random) -> Choice {
        let field = self.space.field();
        let size = self.slices.len();
        let effect = Accumulator::new(field).apply(effects, &Vector::from_dense(&guide.weights(&weights)));
        let mut forms: Vec<_> = (0..self.operators.len()).map(|i| effect.window(i * size..(i + 1) * size)).collect();
        let row = transpose(&forms.split_off(self.relations()), size);
        let values = effect.window(self.operators.len() * size..usize::MAX);
        let solutions = Subspace::span(field, forms).kernel(size);
        let deficiency = self.deficiency_of(&solutions, &row, &values, random);
        Choice { weights, solutions, row, values, deficiency }
    }

    /// The weights of each single element, of some pairs, and of a general element of each order.
    fn options(&self, ground: Field, random: &mut Random) -> Vec<Vec<Number>> {
        let dual = &self.guess.dual;
        let staircase: Vec<_> = dual.staircase().collect();
        let degrees: Vec<_> = dual.top().generators.iter().map(|&i| staircase[i].degree()).collect();
        let size = degrees.len();
        let mut options = Vec::new();
        for i in 0..size {
            let mut weights = Vector::unit(i).to_dense(size);
            options.push(weights.clone());
            if i + 1 < size {
                weights[i + 1 + random.index(size - i - 1)] = ground.integer(if random.below(2) == 0 { 1 } else { -1 });
                options.push(weights.clone());
            }
            if i + 1 < size && (i == 0 || degrees[i - 1] < degrees[i]) {
                weights[i + 1..].fill_with(|| random.small(ground, HEIGHT));
                options.push(weights);
            }
        }
        shuffle(&mut options, random);
        options
    }

    /// Goes down by one element, to the first N that carries a cover or else to the one that comes nearest.
    pub(super) fn step(&mut self, guide: &Setting, random: &mut Random) -> Option<()> {
        let effects = self.effects();
        let mut best: Option<Choice> = None;
        for weights in self.options(guide.ground, random) {
            let choice = self.choice(guide, &effects, weights, random);
            if best.as_ref().is_none_or(|best| choice.deficiency < best.deficiency)
                && best.insert(choice).deficiency == 0
            {
                break;
            }
        }
        let Choice { weights, solutions, row, values, deficiency } = best?;
        self.guess = self.guess.lowered(guide, weights)?;
        self.deficiency = deficiency;
        self.add_row(&row);
        self.restrict(&solutions, &values);
        Some(())
    }

    /// Passes to a subspace of V, and to the part of N ∩ M on which u has the value zero.
    fn restrict(&mut self, solutions: &[Vector], values: &Vector) {
        let field = self.space.field();
        let mut sum = Accumulator::new(field);
        let on_solutions = transpose(solutions, self.slices.len());
        self.coordinates.iter_mut().for_each(|form| *form = sum.apply(&on_solutions, form));
        self.slices = solutions.iter().map(|solution| sum.apply(&self.slices, solution)).collect();
        let Some(first) = values.first() else { return };
        let (used, used_class) = self.inside[first].clone();
        for (i, value) in values.iter().skip(1) {
            let factor = field.neg(&field.div(&value, &values.get(first)));
            let (element, class) = &mut self.inside[i];
            *element = element.plus_multiple(&factor, &used);
            sum.add(&Number::ONE, class);
            sum.add(&factor, &used_class);
            *class = sum.take();
        }
        self.inside.remove(first);
    }
}
