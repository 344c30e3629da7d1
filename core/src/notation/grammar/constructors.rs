//! The functions that make a field, such as `NumberField(x^2 + 1, 'a')`, `frac(QQ[t])` and `GF(9)`.

use super::extensions::Free;
use crate::error::{Error, Result};
use crate::notation::advice::COEFFICIENTS;
use crate::notation::dialect::{Constructor, Meaning, meaning};
use crate::notation::ground::{with_generator, with_parameter};
use crate::notation::limits::affordable;
use crate::notation::parser::{Binding, Parser};
use crate::notation::syntax::{Expression, Mark};
use crate::notation::system::System;
use crate::notation::token::{Kind, canonical};
use crate::number::{Field, Number, Root, Univariate};
use crate::polynomial::Ring;

/// The options that name the generator.
const NAME_OPTIONS: [&str; 3] = ["name", "names", "Variable"];
/// The functions that make a field of any prime power, as `Zmod` does not.
pub(super) const GALOIS: [&str; 4] = ["GF", "FiniteField", "GaloisField", "finite_field"];
/// A size that is given as a number is below 2 to this power.
const MAX_EXPONENT: u32 = 62;

impl Parser<'_> {
    /// The function that makes a field, if a call of one begins so far ahead.
    pub(in crate::notation) fn sees_constructor(&self, ahead: usize) -> Option<Constructor> {
        // `GF(7)` and `GF(p)` are read with the prime fields.
        let is_plain = || self.sees(ahead + 3, ")") && !self.sees_ring(ahead + 2);
        let constructor = match meaning(self.word(ahead))? {
            Meaning::Extension(constructor) => constructor,
            Meaning::FiniteField if GALOIS.contains(&self.word(ahead)) && self.sees(ahead + 1, "(") && !is_plain() => {
                Constructor::Finite
            }
            _ => return None,
        };
        let has_argument = self.sees(ahead + 1, "(") || !self.word(ahead + 1).is_empty();
        (has_argument && self.binding(ahead).is_none() && !self.sees_monomial_at(ahead)).then_some(constructor)
    }

    /// Takes the call of such a function.
    pub(super) fn constructed(&mut self, constructor: Constructor) -> Result<Field> {
        let from = self.at;
        let promised = std::mem::take(&mut self.promised);
        self.advance(1);
        let bracketed = self.take("(");
        let field = match constructor {
            Constructor::Quotient | Constructor::Fractions => {
                let free = if constructor == Constructor::Fractions { Free::Parameter } else { Free::Refused };
                let field = if bracketed { self.whole_field(free)? } else { self.named_ring_as_field(free)? };
                let field = field.unwrap_or(self.field_so_far());
                match &promised[..] {
                    [name] if name != field.generator_name() => return Err(self.unsupported(from)),
                    _ => field,
                }
            }
            _ if !bracketed => return Err(self.unsupported(from)),
            Constructor::Functions => {
                let base = self.whole_field(Free::Refused)?.unwrap_or(self.field_so_far());
                let name = self.generator_name(&promised, from)?.ok_or_else(|| self.unsupported(from))?;
                self.located(with_parameter(base, &name), from)?
            }
            Constructor::Finite if self.begins_ring(0) => {
                self.whole_field(Free::Refused)?.ok_or_else(|| self.unsupported(from))?
            }
            Constructor::Finite => self.finite_constructor(&promised, from)?,
            Constructor::Number | Constructor::Quadratic | Constructor::Cyclotomic => {
                let (polynomial, usual) = self.defining_polynomial(constructor, from)?;
                let name = self.generator_name(&promised, from)?.unwrap_or(usual);
                self.located(with_generator(polynomial.field, &name, &polynomial), from)?
            }
        };
        if bracketed {
            self.expect(")")?;
        }
        self.set_field(field, from).map(|()| field)
    }

    /// The `A` of `toField A`.
    pub(super) fn named_ring_as_field(&mut self, free: Free) -> Result<Option<Field>> {
        let from = self.at;
        let Some(Binding::Ring(ring)) = self.binding(0) else { return self.field() };
        self.advance(1);
        self.field_of_ring(&self.ring_value(ring, self.span_from(from)), free, from).map(Some)
    }

    /// Takes the first argument of a number field. Also gives the name that its generator has by default.
    fn defining_polynomial(&mut self, constructor: Constructor, from: usize) -> Result<(Univariate, String)> {
        if constructor == Constructor::Cyclotomic {
            let order = self.count()?;
            let polynomial = affordable(order, || Root::Unity(order.max(1)).polynomial(Field::Q));
            return Ok((self.located(polynomial, from)?, format!("zeta{order}")));
        }
        let before = self.script.mark();
        let argument = self.nested(Self::plain_sum)?;
        let polynomial = match (constructor, self.script.integer(&argument)) {
            (Constructor::Quadratic, Some(d)) if d.unsigned_abs() < 1 << MAX_EXPONENT => {
                Univariate::new(Field::Q, vec![Number::from(-d), Number::ZERO, Number::ONE])
            }
            (Constructor::Quadratic, _) => return Err(self.unsupported(from)),
            _ => self.in_one_variable(argument, from, before)?,
        };
        Ok((polynomial, "a".into()))
    }

    fn in_one_variable(&mut self, polynomial: Expression, from: usize, before: Mark) -> Result<Univariate> {
        let span = polynomial.span.clone();
        match &self.auxiliary(polynomial, from, before)?.1[..] {
            [f] if f.support().len() == 1 => Ok(Univariate::at(f, f.support()[0], &[])),
            _ => Err(Error::invalid("expected one polynomial in one variable")
                .at(self.text, span)
                .with_help(COEFFICIENTS)),
        }
    }

    /// Takes the argument that names the generator, if one comes next. A name left of the `=` comes first.
    fn generator_name(&mut self, promised: &[String], from: usize) -> Result<Option<String>> {
        let option = 2 * usize::from(NAME_OPTIONS.contains(&self.word(1)) && self.sees(2, "=⇒"));
        let mut name = None;
        if self.sees(0, ",") && (option > 0 || self.sees(1, "\":")) {
            self.advance(1 + option);
            let quoted = self.take("\"");
            _ = self.take(":") || self.take_words("symbol");
            name = Some(canonical(self.word(0)));
            self.advance(1);
            if quoted {
                self.expect("\"")?;
            }
        }
        if promised.len() > 1 {
            return Err(self.unsupported(from));
        }
        let name = promised.first().cloned().or(name);
        self.located(Ring::new(Field::Q, &name), from).map(|_| name)
    }

    /// The arguments of `GF(3, 2)`, `GF(3^2, 'a')` or `GF(9, modulus=x^2 + 1)`.
    fn finite_constructor(&mut self, promised: &[String], from: usize) -> Result<Field> {
        let mut size = Some(self.count()? as u64);
        if self.sees(0, ",") && self.number_at(1).is_some() {
            self.advance(1);
            let exponent = u32::try_from(self.count()?).ok();
            size = size.zip(exponent).and_then(|(p, n)| p.checked_pow(n));
        }
        let size = size.filter(|&size| size > 0 && size < 1 << MAX_EXPONENT).ok_or_else(|| self.unsupported(from))?;
        let name = self.generator_name(promised, from)?;
        let Some((prime, degree)) = Field::of_prime_power(size) else { return self.located(Field::new(size), from) };
        if !(self.sees(0, ",") && self.word(1) == "modulus" && self.sees(2, "=")) {
            return self.conway_field(prime, degree, name, from);
        }
        self.advance(3);
        self.set_field(prime, from)?;
        let before = self.script.mark();
        let modulus = self.nested(Self::plain_sum)?;
        let modulus = self.in_one_variable(modulus, from, before)?;
        if modulus.degree() != degree {
            return self.located(
                Err(Error::invalid(format!("a field of {size} elements needs a modulus of degree {degree}"))),
                from,
            );
        }
        let name = self.generator_name(&[], from)?.or(name).unwrap_or("a".into());
        self.located(with_generator(modulus.field, &name, &modulus), from)
    }

    /// The finite field of this degree, with the generator that the other systems give it.
    pub(in crate::notation) fn conway_field(
        &mut self,
        prime: Field,
        degree: usize,
        name: Option<String>,
        from: usize,
    ) -> Result<Field> {
        self.script.unnamed_generator = name.is_none();
        let name = name.unwrap_or_else(|| match (self.system, &self.tokens[from].kind) {
            (System::Program, _) => format!("z{degree}"),
            (_, Kind::Word(word, _)) if &**word == "GF" => "a".into(),
            _ => prime.unused_name(&[]),
        });
        let minimal = affordable(degree, || prime.conway_polynomial(degree));
        Ok(prime.adjoin_as(&name, self.located(minimal, from)?))
    }
}
