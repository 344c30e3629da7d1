//! Sums, products and powers, of polynomials and of ideals.

use rustc_hash::FxHashSet;

use super::evaluator::{Evaluator, words};
use crate::error::{ErrorKind, Result};
use crate::notation::advice::P_ADIC;
use crate::notation::limits::{MAX_DEGREE, MAX_DIGITS, past_limit};
use crate::notation::syntax::{Expression, Node, Operation, Sign, Span};
use crate::notation::value::Value;
use crate::number::Number;
use crate::polynomial::{Monomial, Polynomial};

const MAX_BITS: usize = MAX_DIGITS * 10 / 3;

impl Evaluator<'_> {
    pub(super) fn sum(&mut self, summands: &[(Sign, Expression)], span: &Span) -> Result<Value> {
        let values = summands.iter().map(|(_, summand)| self.value(summand)).collect::<Result<Vec<_>>>()?;
        if values.iter().any(|value| matches!(value, Value::Ideal(_))) {
            return self.sum_of_ideals(summands, values, span);
        }
        let field = self.ring.field();
        let mut terms = Vec::new();
        for ((sign, summand), f) in summands.iter().zip(values.into_iter().flat_map(Value::into_generators)) {
            // A single term was paid for when it was made.
            if f.term_count() > 1 || matches!(summand.node, Node::Bound(_) | Node::Group(_) | Node::Entry(..)) {
                self.charge(f.term_count(), words(&f), span)?;
            }
            terms.extend(
                f.raw().iter().map(|(m, c)| (m.clone(), if *sign == Sign::Minus { field.neg(c) } else { c.clone() })),
            );
        }
        // Adding fractions multiplies their denominators, so each addition is paid for as it comes.
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        let mut collected: Vec<(Monomial, Number)> = Vec::with_capacity(terms.len());
        for (m, c) in terms {
            match collected.last_mut() {
                Some((last, total)) if *last == m => {
                    self.charge(1, (total.bits() + c.bits()) / 64, span)?;
                    *total = field.add(total, &c);
                }
                _ => collected.push((m, c)),
            }
        }
        collected.retain(|(_, c)| !c.is_zero());
        Ok(Value::Polynomial(Polynomial::from_sorted(self.ring, collected)))
    }

    fn sum_of_ideals(&mut self, summands: &[(Sign, Expression)], values: Vec<Value>, span: &Span) -> Result<Value> {
        let (mut generators, mut loose) = (Vec::new(), 0);
        for ((sign, summand), value) in summands.iter().zip(values) {
            let base = if let Node::Power(base, _) = &summand.node { base } else { summand };
            loose += usize::from(matches!(value, Value::Polynomial(_)) && !matches!(base.node, Node::Group(_)));
            if *sign == Sign::Minus || loose > 1 {
                let message = "beside an ideal, this may be a generator of its own, or part of another";
                let help = "put each further generator in brackets, as in (x,y)^3 + (x^2 - y^2)";
                return Err(self.error(ErrorKind::Ambiguous, &summand.span, message, help));
            }
            generators.extend(value.into_generators());
            self.check_count(generators.len(), span)?;
        }
        Ok(Value::Ideal(generators))
    }

    /// Numbers and variables are gathered into one term, so that a long polynomial is read fast.
    pub(super) fn product(&mut self, factors: &[(Operation, &Expression)], span: &Span) -> Result<Value> {
        let field = self.ring.field();
        let mut exponents = vec![0u16; self.ring.arity()];
        let mut degree = 0usize;
        let mut coefficient = Number::ONE;
        let mut others = Vec::new();
        for &(operation, factor) in factors {
            let (base, exponent) = match &factor.node {
                Node::Power(base, exponent) => (&**base, self.exponent(exponent)?),
                _ => (factor, 1),
            };
            let scalar = match &base.node {
                _ if operation == Operation::Over => self.reciprocal(factor)?,
                Node::Number(number) => self.scalar_power(number, exponent, &factor.span)?,
                Node::Word(k) => {
                    let word = &self.script.words[*k];
                    let Some(powers) = self.names.meanings.get(&(&*word.text, word.style)) else {
                        others.push((self.maximal(&base.span)?, exponent));
                        continue;
                    };
                    for (i, &(variable, power)) in powers.iter().enumerate() {
                        let power = if i + 1 == powers.len() { power.saturating_mul(exponent) } else { power };
                        if let Some(constant) = variable.checked_sub(exponents.len()) {
                            self.check(power, MAX_DEGREE, "the exponent", &factor.span)?;
                            let value = self.constant(&self.names.constants[constant], &base.span)?;
                            others.push((Value::Polynomial(value), power));
                            continue;
                        }
                        degree = degree.saturating_add(power);
                        self.check(degree, MAX_DEGREE, "the degree", &factor.span)?;
                        exponents[variable] += power as u16;
                    }
                    continue;
                }
                _ => {
                    others.push((self.value(base)?, exponent));
                    continue;
                }
            };
            let bits = coefficient.bits() + scalar.bits();
            if bits > 128 {
                self.check_bits(bits, span)?;
                self.charge(1, if coefficient.is_one() { 0 } else { bits / 64 }, span)?;
            }
            coefficient = field.mul(&coefficient, &scalar);
        }
        self.charge(1, 0, span)?;
        let mut product = Value::Polynomial(self.ring.term(Monomial::new(exponents), coefficient));
        for (base, exponent) in others {
            let power = self.power(&base, exponent, span)?;
            product = self.times(&product, &power, span)?;
        }
        Ok(product)
    }

    pub(super) fn check_bits(&self, bits: usize, span: &Span) -> Result<()> {
        if bits > MAX_BITS + 8 {
            Err(past_limit(self.text, span.clone(), "the number of digits", MAX_DIGITS))
        } else {
            Ok(())
        }
    }

    fn scalar_power(&mut self, number: &Number, exponent: usize, span: &Span) -> Result<Number> {
        let field = self.ring.field();
        let element = field.element(number).map_err(|error| error.at(self.text, span.clone()))?;
        if self.script.maybe_p_adic && element.is_zero() && !number.is_zero() {
            let p = field.characteristic();
            let message =
                format!("this is zero if Z_{p} is the field with {p} elements, but not in the {p}-adic integers");
            return Err(self.error(ErrorKind::Ambiguous, span, message, P_ADIC));
        }
        if exponent == 1 {
            return Ok(element);
        }
        if field.characteristic() == 0 {
            self.check_bits(number.bits().saturating_sub(1) * exponent, span)?;
            self.charge(1, number.bits() * exponent / 64, span)?;
        }
        Ok(field.pow(&element, exponent as u64))
    }

    fn reciprocal(&mut self, divisor: &Expression) -> Result<Number> {
        let (f, field, span) = (self.polynomial(divisor)?, self.ring.field(), &divisor.span);
        if !f.is_constant() {
            return Err(self.error(
                ErrorKind::Invalid,
                span,
                "a polynomial can only be divided by a number",
                "clear the denominators, or name a parameter, as with --parameter t",
            ));
        }
        match (f.is_zero(), field.characteristic(), self.script.integer(divisor)) {
            (false, ..) => Ok(field.inv(&f.constant_term())),
            (_, 0, _) | (.., Some(0)) => {
                Err(self.error(ErrorKind::Invalid, span, "division by zero", "check the denominator"))
            }
            (_, p, n) => {
                let n = n.map_or("this".into(), |n| n.to_string());
                let message = format!("division by {n}, which is zero in characteristic {p}");
                Err(self.error(
                    ErrorKind::Invalid,
                    span,
                    message,
                    "clear the denominators, or choose another characteristic",
                ))
            }
        }
    }

    pub(super) fn exponent(&self, expression: &Expression) -> Result<usize> {
        let refuse = |message, help| Err(self.error(ErrorKind::Syntax, &expression.span, message, help));
        match self.script.integer(expression) {
            None => refuse("an exponent must be a whole number", "write a number such as 2 or 10"),
            Some(..0) => refuse("a polynomial cannot have a negative exponent", "clear the denominators"),
            Some(n) => self.check(n as usize, MAX_DEGREE, "the exponent", &expression.span).map(|()| n as usize),
        }
    }

    pub(super) fn power(&mut self, base: &Value, exponent: usize, span: &Span) -> Result<Value> {
        if exponent == 0 {
            let one = self.ring.one();
            return Ok(if let Value::Ideal(_) = base { Value::Ideal(vec![one]) } else { Value::Polynomial(one) });
        }
        (1..exponent).try_fold(base.clone(), |power, _| self.times(&power, base, span))
    }

    fn times(&mut self, left: &Value, right: &Value, span: &Span) -> Result<Value> {
        let (left, right) = match (left, right) {
            (Value::Polynomial(f), _) if f.is_constant() && f.constant_term().is_one() => return Ok(right.clone()),
            (Value::Polynomial(f), Value::Polynomial(g)) => return self.multiply(f, g, span).map(Value::Polynomial),
            _ => (left.clone().into_generators(), right.clone().into_generators()),
        };
        self.charge(
            left.len().saturating_mul(right.len()).saturating_mul(2).saturating_add(left.len() + right.len()),
            0,
            span,
        )?;
        let (mut products, mut seen) = (Vec::new(), FxHashSet::default());
        for f in &left {
            for g in &right {
                let product = self.multiply(f, g, span)?;
                if seen.insert(product.raw().to_vec()) {
                    products.push(product);
                }
            }
            self.check_count(products.len(), span)?;
        }
        Ok(Value::Ideal(products))
    }

    fn multiply(&mut self, f: &Polynomial, g: &Polynomial, span: &Span) -> Result<Polynomial> {
        self.check(f.degree() + g.degree(), MAX_DEGREE, "the degree", span)?;
        let words = words(f) + words(g);
        self.check_bits(64 * words, span)?;
        self.charge((f.term_count() * g.term_count()).max(f.term_count() + g.term_count()), words, span)?;
        Ok(f * g)
    }
}
