//! The functions of other systems that are computed here.

use super::evaluator::{Evaluator, words};
use crate::error::{ErrorKind, Result};
use crate::notation::context::Action;

use crate::notation::syntax::{Expression, Span};
use crate::notation::value::Value;
use crate::number::Number;
use crate::polynomial::{Monomial, Polynomial};

/// The variable that is the only one in a polynomial of degree 1.
fn only_variable(f: &Polynomial) -> Option<usize> {
    (f.degree() == 1).then(|| <[usize; 1]>::try_from(f.support()).ok()).flatten().map(|[k]| k)
}

impl Evaluator<'_> {
    pub(super) fn monomials(&mut self, argument: &Expression) -> Result<Vec<Polynomial>> {
        let generators = self.generators(argument)?;
        if generators.iter().any(|f| f.term_count() > 1) {
            let message = "monomialIdeal keeps only leading terms, and these are not all monomials";
            let help = "list the monomials, or write ideal for the whole polynomials";
            return Err(self.error(ErrorKind::Ambiguous, &argument.span, message, help));
        }
        Ok(generators)
    }

    pub(super) fn point(&mut self, coordinates: &[Expression], span: &Span) -> Result<Vec<Polynomial>> {
        let variables = self.maximal(span)?.into_generators();
        if coordinates.len() != variables.len() {
            let message = format!("this point does not have {} coordinates", variables.len());
            return Err(self.error(ErrorKind::Invalid, span, message, "give one for each variable"));
        }
        // The coordinates follow the text's order of the variables, which --vars may have changed.
        if self.script.variables.as_ref().is_some_and(|(declared, _)| declared != self.names.ring.variables()) {
            let message = "the variables are listed in two ways, so this point has two readings";
            return Err(self.error(ErrorKind::Ambiguous, span, message, "remove one of the two lists"));
        }
        variables.iter().zip(coordinates).map(|(x, c)| Ok(x - &self.polynomial(c)?)).collect()
    }

    /// The one point at which the text localizes.
    pub(super) fn centre(&self) -> Result<Option<Vec<Number>>> {
        let field = self.ring.field();
        let point_of = |generators: &[Polynomial]| {
            let mut point = vec![None; self.ring.arity()];
            for f in generators {
                let c = field.neg(&field.div(&f.constant_term(), only_variable(f).map(|_| f.leading_number())?));
                point[only_variable(f)?].replace(c.clone()).is_none_or(|earlier| earlier == c).then_some(())?;
            }
            point.into_iter().collect::<Option<Vec<_>>>()
        };
        let mut centre = None;
        for &k in &self.script.centres {
            let point = point_of(self.values.statements[k].generators());
            if point.is_none() || centre.as_ref().is_some_and(|earlier| Some(earlier) != point.as_ref()) {
                let message = "a text can only be localized at one point";
                let help = "write its maximal ideal, as in (x, y) or (x - 1, y)";
                return Err(self.error(ErrorKind::Invalid, &self.script.statements[k].value.span, message, help));
            }
            centre = point;
        }
        Ok(centre)
    }

    pub(super) fn progression(&mut self, known: &[Expression; 3], span: &Span) -> Result<Vec<Polynomial>> {
        let known = known.iter().map(|term| self.polynomial(term)).collect::<Result<Vec<_>>>()?;
        let unclear =
            || self.error(ErrorKind::Ambiguous, span, "these dots have no one reading", "write everything out");
        if known.iter().any(|f| f.term_count() != 1 || !f.leading_number().is_one()) {
            return Err(unclear());
        }
        let exponents = |k: usize| known[k].leading_monomial().exponents().iter().map(|&e| i64::from(e));
        let steps: Vec<_> = exponents(1).zip(exponents(0)).map(|(second, first)| second - first).collect();
        let at = |n: i64| exponents(0).zip(&steps).map(move |(first, step)| first + n * step);
        let moving = steps.iter().zip(exponents(2).zip(exponents(0))).find(|(step, _)| **step != 0);
        let count = moving.map(|(step, (last, first))| (last - first) / step);
        let count = count.filter(|&n| n > 1 && at(n).eq(exponents(2))).ok_or_else(unclear)?;
        self.charge(count as usize, 0, span)?;
        Ok((0..=count).map(|n| self.ring.monomial(Monomial::new(at(n).map(|e| e as u16)))).collect())
    }

    pub(super) fn frobenius(&mut self, ideal: &Expression, power: &Expression, span: &Span) -> Result<Vec<Polynomial>> {
        let generators = self.generators(ideal)?;
        let exponent = self.exponent(power)?;
        let p = self.ring.field().characteristic();
        let additive = p > 0 && exponent > 0 && p.pow((exponent as u64).ilog(p)) == exponent as u64;
        if !additive && generators.iter().any(|f| f.term_count() > 1) {
            let message = "this power depends on the generators, as its exponent is no power of the characteristic";
            return Err(self.error(ErrorKind::Ambiguous, span, message, "list the powers of the generators"));
        }
        let powers = generators.into_iter().map(|f| self.power(&Value::Polynomial(f), exponent, span));
        Ok(powers.collect::<Result<Vec<_>>>()?.into_iter().flat_map(Value::into_generators).collect())
    }

    pub(super) fn factorial(&mut self, n: usize, span: &Span) -> Result<Polynomial> {
        let mut product = Number::ONE;
        for k in 2..=n as u64 {
            self.check_bits(product.bits(), span)?;
            self.charge(1, product.bits() / 64, span)?;
            product = &product * &Number::from(k);
        }
        Ok(self.ring.constant(self.ring.field().element(&product)?))
    }

    pub(super) fn entry(&mut self, list: &Expression, place: usize, span: &Span) -> Result<Polynomial> {
        let entry = self.generators(list)?.into_iter().nth(place);
        entry.ok_or_else(|| self.error(ErrorKind::Invalid, span, "there is no such generator", "check the index"))
    }

    pub(super) fn replaced(&mut self, list: &Expression, place: usize, entry: &Expression) -> Result<Vec<Polynomial>> {
        let mut generators = self.generators(list)?;
        self.check_count(place, &entry.span)?;
        self.charge(place, 0, &entry.span)?;
        generators.resize(generators.len().max(place + 1), self.ring.zero());
        generators[place] = self.polynomial(entry)?;
        Ok(generators)
    }

    /// One polynomial, followed by its partial derivatives.
    pub(super) fn with_partials(&mut self, argument: &Expression) -> Result<Vec<Polynomial>> {
        let [f] = &self.generators(argument)?[..] else {
            let message = "the Jacobian ideal is that of one polynomial";
            return Err(self.error(ErrorKind::Invalid, &argument.span, message, "give one"));
        };
        self.charge(f.term_count() * self.ring.arity(), words(f), &argument.span)?;
        self.values.differentiated.get_or_insert_with(|| f.clone());
        Ok([f.clone()].into_iter().chain((0..self.ring.arity()).map(|k| f.partial(k))).collect())
    }

    pub(super) fn derivative(&mut self, function: &Expression, variable: &Expression) -> Result<Polynomial> {
        let f = self.polynomial(function)?;
        let x = self.polynomial(variable)?;
        let Some(k) = only_variable(&x).filter(|&k| x == self.ring.variable(k)) else {
            let message = "a derivative is taken by one variable";
            return Err(self.error(ErrorKind::Invalid, &variable.span, message, "write diff(f, x)"));
        };
        self.charge(f.term_count(), words(&f), &function.span)?;
        self.values.differentiated.get_or_insert_with(|| f.clone());
        Ok(f.partial(k))
    }

    /// The generators, for contraction.
    pub(super) fn dual_generators(
        &mut self,
        action: Action,
        list: &Expression,
        span: &Span,
    ) -> Result<Vec<Polynomial>> {
        let generators = self.generators(list)?;
        match (action, self.context.action) {
            (Action::Contraction, Action::Contraction) => Ok(generators),
            (Action::Contraction, Action::Differentiation) => {
                let message = "this acts by contraction, but differentiation was asked for";
                Err(self.error(ErrorKind::Invalid, span, message, "remove one of the two"))
            }
            (Action::Differentiation, _) => {
                let convert = |f: &Polynomial| {
                    // Each factor of a factorial adds at most 16 bits, a quarter of a word.
                    self.charge(f.term_count() * f.degree(), words(f) + f.degree() / 4, span)?;
                    f.to_contraction().map_err(|error| error.at(self.text, span.clone()))
                };
                generators.iter().map(convert).collect()
            }
        }
    }
}
