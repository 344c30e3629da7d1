//! Gives each statement its value, and refuses what would grow past the limits.

use rustc_hash::FxHashMap;

use crate::control::tick;
use crate::error::{Error, ErrorKind, Result};
use crate::notation::advice::CHOOSE_VARIABLES;
use crate::notation::context::Context;
use crate::notation::limits::{MAX_GENERATORS, past_limit};
use crate::notation::names::Names;
use crate::notation::syntax::{Expression, Node, Operation, Script, Span, Wrapper};
use crate::notation::value::{Value, Values};
use crate::number::{Field, Number, Root};
use crate::polynomial::{Polynomial, Ring};

/// The cost of expanding a text is bounded before each step, in steps of about a nanosecond.
/// A step also allocates less than a byte, so this bounds the memory too.
const ALLOWANCE: usize = 400_000_000;
const STEPS_PER_TERM: usize = 150;
const STEPS_PER_POLYNOMIAL: usize = 200;

pub(in crate::notation) enum Evaluated {
    Values(Values),
    /// The text holds a root that only this larger field has.
    Needs(Field),
}

pub(in crate::notation) fn evaluate(
    text: &str,
    script: &Script,
    names: &Names,
    ring: &Ring,
    context: Context,
) -> Result<Evaluated> {
    let values = Values::default();
    let roots = FxHashMap::default();
    let mut evaluator =
        Evaluator { text, script, names, ring, context, left: ALLOWANCE, values, roots, larger_field: None };
    for (k, statement) in script.statements.iter().enumerate() {
        let skipped = statement.value.sort.is_reply() || (k < script.start.statements && statement.integer.is_none());
        match if skipped { Ok(Value::Ideal(Vec::new())) } else { evaluator.value(&statement.value) } {
            Ok(value) => evaluator.values.statements.push(value),
            Err(error) => return evaluator.larger_field.map(Evaluated::Needs).ok_or(error),
        }
    }
    if script.start.statements == 0 {
        evaluator.values.centre = evaluator.centre()?;
    }
    Ok(Evaluated::Values(evaluator.values))
}

pub(super) struct Evaluator<'a> {
    pub(super) text: &'a str,
    pub(super) script: &'a Script,
    pub(super) names: &'a Names<'a>,
    pub(super) ring: &'a Ring,
    pub(super) context: Context<'a>,
    left: usize,
    pub(super) values: Values,
    /// The value of each root so far.
    pub(super) roots: FxHashMap<Root, Number>,
    /// The field that holds the root at which the work has stopped.
    pub(super) larger_field: Option<Field>,
}

/// The machine words in the longest coefficient.
pub(super) fn words(f: &Polynomial) -> usize {
    f.raw().iter().map(|(_, c)| c.bits() / 64).max().unwrap_or(0)
}

impl Evaluator<'_> {
    pub(super) fn error(&self, kind: ErrorKind, span: &Span, message: impl Into<String>, help: &str) -> Error {
        Error::new(kind, message).at(self.text, span.clone()).with_help(help)
    }

    /// Pays for so many terms, whose coefficients have so many machine words.
    pub(super) fn charge(&mut self, terms: usize, words: usize, span: &Span) -> Result<()> {
        let each = STEPS_PER_TERM + 4 * self.ring.arity() + if words > 0 { 200 + words * (20 + words) } else { 0 };
        self.pay(terms.saturating_mul(each * self.ring.field().degree()).saturating_add(STEPS_PER_POLYNOMIAL), span)
    }

    pub(super) fn pay(&mut self, steps: usize, span: &Span) -> Result<()> {
        self.left = self.left.checked_sub(steps).ok_or_else(|| {
            let help = "the limits are listed in docs/input.md; arithmetic on values in a notebook has none";
            self.error(ErrorKind::Limit, span, "multiplying this out is past the limit on the size of an input", help)
        })?;
        tick(STEPS_PER_POLYNOMIAL);
        Ok(())
    }

    pub(super) fn check_count(&self, count: usize, span: &Span) -> Result<()> {
        self.check(count, MAX_GENERATORS, "the number of generators", span)
    }

    pub(super) fn check(&self, value: usize, limit: usize, what: &str, span: &Span) -> Result<()> {
        if value > limit { Err(past_limit(self.text, span.clone(), what, limit)) } else { Ok(()) }
    }

    pub(super) fn value(&mut self, expression: &Expression) -> Result<Value> {
        let span = &expression.span;
        Ok(match &expression.node {
            Node::Number(_) | Node::Word(_) | Node::Power(..) => {
                self.product(&[(Operation::Times, expression)], span)?
            }
            Node::Product(factors) => {
                self.product(&factors.iter().map(|(operation, f)| (*operation, f)).collect::<Vec<_>>(), span)?
            }
            Node::Group(inner) => self.value(inner)?,
            Node::Maximal => self.maximal(span)?,
            Node::Sum(summands) => self.sum(summands, span)?,
            Node::Bound(k) => {
                let count =
                    if let Value::Ideal(generators) = &self.values.statements[*k] { generators.len() } else { 0 };
                self.charge(count, 0, span)?;
                self.values.statements[*k].clone()
            }
            Node::List(items) => {
                let mut generators = Vec::new();
                for item in items {
                    generators.extend(self.generators(item)?);
                    self.check_count(generators.len(), &item.span)?;
                }
                Value::Ideal(generators)
            }
            Node::Equations(sides) => {
                let mut sides = sides.iter().map(|side| self.polynomial(side)).collect::<Result<Vec<_>>>()?;
                let last = sides.remove(sides.len() - 1);
                self.charge(sides.iter().map(|f| f.term_count() + last.term_count()).sum(), words(&last), span)?;
                let mut differences: Vec<_> = sides.iter().map(|f| f - &last).collect();
                if differences.len() == 1 {
                    Value::Polynomial(differences.remove(0))
                } else {
                    Value::Ideal(differences)
                }
            }
            Node::Wrapped(Wrapper::Monomial, inner) => Value::Ideal(self.monomials(inner)?),
            Node::Wrapped(_, inner) => Value::Ideal(self.generators(inner)?),
            Node::Point(coordinates) => Value::Ideal(self.point(coordinates, span)?),
            Node::Progression(known) => Value::Ideal(self.progression(known, span)?),
            Node::Frobenius(ideal, exponent) => Value::Ideal(self.frobenius(ideal, exponent, span)?),
            Node::Root(radicand, index) => Value::Polynomial(self.radical(radicand, *index, span)?),
            Node::Unity(order) => Value::Polynomial(self.root(Root::Unity(*order), span)?),
            Node::Generator(field) => {
                let generator = self.ring.field().element(&field.generator());
                Value::Polynomial(self.ring.constant(generator.map_err(|error| error.at(self.text, span.clone()))?))
            }
            Node::Factorial(n) => Value::Polynomial(self.factorial(*n, span)?),
            Node::Entry(list, place) => Value::Polynomial(self.entry(list, *place, span)?),
            Node::Replaced(list, place, entry) => Value::Ideal(self.replaced(list, *place, entry)?),
            Node::Jacobian(argument) => Value::Ideal(self.with_partials(argument)?.split_off(1)),
            Node::Tjurina(argument) => Value::Ideal(self.with_partials(argument)?),
            Node::Derivative(f, variable) => Value::Polynomial(self.derivative(f, variable)?),
            Node::Annihilator(action, generators) => Value::Ideal(self.dual_generators(*action, generators, span)?),
            Node::Reply(_) => unreachable!("a statement that holds a reply is not evaluated"),
        })
    }

    pub(super) fn generators(&mut self, expression: &Expression) -> Result<Vec<Polynomial>> {
        self.value(expression).map(Value::into_generators)
    }

    pub(super) fn polynomial(&mut self, expression: &Expression) -> Result<Polynomial> {
        match self.value(expression)? {
            Value::Polynomial(f) => Ok(f),
            Value::Ideal(_) => {
                let help = "ideals can only be added, multiplied and raised to powers";
                Err(self.error(
                    ErrorKind::Invalid,
                    &expression.span,
                    "expected a polynomial, but this is an ideal",
                    help,
                ))
            }
        }
    }

    pub(super) fn maximal(&mut self, span: &Span) -> Result<Value> {
        if self.ring.arity() == 0 {
            let message = "the maximal ideal depends on the variables, and the text names none";
            return Err(self.error(ErrorKind::Invalid, span, message, CHOOSE_VARIABLES));
        }
        self.charge(self.ring.arity(), 0, span)?;
        Ok(Value::Ideal((0..self.ring.arity()).map(|k| self.ring.variable(k)).collect()))
    }
}
