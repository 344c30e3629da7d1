//! The field of coefficients. Every declaration of a ring reads its field here.

use super::constructors::GALOIS;
use super::extensions::Free;
use crate::error::{Error, Result};
use crate::notation::advice::{COEFFICIENTS, P_ADIC};
use crate::notation::dialect::{Meaning, is_field, meaning};
use crate::notation::parser::{Binding, Parser};
use crate::notation::system::System;
use crate::notation::token::{Kind, Style, indexed};
use crate::number::Field;

impl Parser<'_> {
    /// The number of tokens in the name of a field that begins so far ahead.
    pub(in crate::notation) fn field_length(&self, ahead: usize) -> Option<usize> {
        let open = usize::from(self.sees(ahead, "("));
        let mut k = ahead + open;
        k += match self.sees_constructor(k) {
            Some(_) => self.past_bracket(k + 1).map_or(2, |end| end - k),
            // OSCAR's `A[1]` picks a ring out of a pair.
            None if self.sees_ring(k) => (self.sees(k + 1, "[") && self.written(k + 2) != "1").then_some(1)?,
            None => self.name_length(k)?,
        };
        while let Some(length) = self.generators_length(k) {
            k += length;
        }
        (open == 0 || self.sees(k, ")")).then_some(k + open - ahead)
    }

    /// The same, for a field that is given by its name or its size.
    fn name_length(&self, ahead: usize) -> Option<usize> {
        let Kind::Word(word, style) = self.kind(ahead) else { return None };
        let stem = word.split('_').next().filter(|_| !is_field(word)).unwrap_or(word);
        let stem = indexed(stem).map_or(stem, |(stem, _)| stem);
        let bound = matches!(self.binding(ahead), Some(Binding::Field(_)));
        if !(bound || is_field(stem) || meaning(stem) == Some(Meaning::AnyField) || *style == Style::Macro)
            || self.is_variable(word)
            || matches!(self.binding(ahead), Some(Binding::Ring(_) | Binding::Value(_)))
            || self.sees_root(ahead).is_some()
            || self.sees_call(ahead).is_some()
        {
            return None;
        }
        let mut k = ahead + 1;
        let divided = usize::from(self.sees(k, "/"));
        if meaning(stem) == Some(Meaning::FiniteField) && self.sees(k, "_") && self.sees(k + 1, "{") {
            k = self.past_bracket(k + 1)?;
        } else if self.sees(k, "(") && self.generators_length(k).is_none() {
            k += 2 + (k + 1..k + 8).take_while(|&j| !self.sees(j, ")")).count();
        } else if meaning(stem) == Some(Meaning::FiniteField)
            && self.sees(k + 1, "(")
            && self.sees(k + 3, ")")
            && self.number_at(k + 2).is_some()
            && divided == 1
        {
            k += 4;
        } else if meaning(stem) == Some(Meaning::FiniteField) && self.number_at(k + divided).is_some() {
            k += 1 + divided;
            k += usize::from(["Z", "ZZ"].contains(&self.word(k)));
        }
        Some(k - ahead)
    }

    /// The number so far ahead, or the one that a name there stands for.
    pub(in crate::notation) fn number_at(&self, ahead: usize) -> Option<String> {
        match self.kind(ahead) {
            Kind::Number(number) => Some(number.to_string()),
            _ => self.integer_named(self.word(ahead)).map(|n| n.to_string()),
        }
    }

    pub(super) fn unsupported(&self, from: usize) -> Error {
        Error::invalid("these coefficients are not supported")
            .at(self.text, self.span_from(from))
            .with_help(COEFFICIENTS)
    }

    /// Takes a field, which is `None` if the text leaves it open.
    pub(in crate::notation) fn field(&mut self) -> Result<Option<Field>> {
        let from = self.at;
        let bracketed = self.field_length(0).is_some() && self.take("(");
        let mut field = match self.sees_constructor(0) {
            Some(constructor) => Some(self.nested(|parser| parser.constructed(constructor))?),
            None if self.sees_ring(0) => self.named_ring_as_field(Free::Refused)?,
            None => self.named_field()?,
        };
        while self.generators_length(0).is_some() {
            field.map_or(Ok(()), |field| self.set_field(field, from))?;
            field = Some(self.adjoin_generators(from)?);
        }
        if bracketed {
            self.expect(")")?;
        }
        Ok(field)
    }

    /// Takes a field that is given by its name or its size.
    fn named_field(&mut self) -> Result<Option<Field>> {
        let from = self.at;
        let unsupported = |parser: &Self| parser.unsupported(from);
        let number = self.number_at(0).map(|_| 1);
        let length = self.name_length(0).or(number).ok_or_else(|| unsupported(self))?;
        let word = self.with_integers(if number.is_some() { String::new() } else { self.word(0).to_owned() });
        if length > 1 && self.sees(1, "_") && word.starts_with(['F', 'G']) {
            self.advance(2);
            let size = self.whole_number()? as u64;
            return self.galois_field(size, from).map(Some);
        }
        let binding = self.binding(0).filter(|_| number.is_none());
        let lowered = self.written(0).to_owned();
        let is_macro = matches!(self.kind(0), Kind::Word(_, Style::Macro));
        let index = word.trim_start_matches(|c: char| !c.is_ascii_digit());
        let numbers =
            (0..length).filter_map(|k| self.number_at(k)).chain((!index.is_empty()).then(|| index.to_owned()));
        let numbers: Vec<_> = numbers.collect();
        let is_letter = |k: &usize| !["", "Z", "ZZ"].contains(&self.word(*k)) && self.number_at(*k).is_none();
        let words = (1..length).filter(is_letter).count();
        self.advance(length);
        match binding {
            Some(Binding::Field(field)) if length == 1 => return Ok(field),
            Some(_) => return Err(unsupported(self)),
            None => {}
        }
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        if stem.starts_with('Z') && !index.is_empty() {
            // Z_(p) is no field. Over Z_p, power series are p-adic, and polynomials usually are not.
            if lowered.contains('(') || (self.sees(0, "[") && self.sees(1, "[")) {
                let message = "this may be a field, or the p-adic or the localized integers";
                return Err(self.ambiguous(self.span_from(from), message, P_ADIC));
            }
            self.script.maybe_p_adic = true;
        }
        if self.system == System::Program && ["CC", "QQbar"].contains(&stem) {
            self.script.imaginary = &["i", "I"];
        }
        match &numbers[..] {
            _ if words > 0 => Err(unsupported(self)),
            [] if meaning(stem) == Some(Meaning::RationalField) => Ok(Some(Field::Q)),
            // Macaulay2 gives the precision, as in `CC_53`.
            [_] if self.system == System::Macaulay2 && ["RR", "CC"].contains(&stem) => Ok(Some(Field::Q)),
            [] if meaning(stem) == Some(Meaning::AnyField) || ["F", "FF"].contains(&stem) => Ok(None),
            [] if is_macro && !word.contains('_') && !stem.starts_with('Z') => Ok(None),
            [p] if number.is_some() || meaning(stem) == Some(Meaning::FiniteField) || is_macro => {
                let size = p.parse().map_err(|_| unsupported(self))?;
                let is_galois = GALOIS.contains(&stem) || ["F", "FF"].contains(&stem);
                if is_galois { self.galois_field(size, from) } else { self.located(Field::new(size), from) }.map(Some)
            }
            _ => Err(unsupported(self)),
        }
    }

    fn galois_field(&mut self, size: u64, from: usize) -> Result<Field> {
        let Some((prime, degree)) = Field::of_prime_power(size) else { return self.located(Field::new(size), from) };
        let name = self.promised.pop();
        self.conway_field(prime, degree, name, from)
    }

    pub(in crate::notation) fn declare_field(&mut self) -> Result<()> {
        let from = self.at;
        let field = self.field()?;
        field.map_or(Ok(()), |field| self.set_field(field, from))
    }

    pub(in crate::notation) fn set_field(&mut self, field: Field, from: usize) -> Result<()> {
        match &self.script.field {
            Some((known, _)) if *known == field => {}
            // A field is built step by step, but in Singular each ring has its own.
            Some((known, _)) if known.includes(field) && !self.script.singular => return Ok(()),
            Some((known, _)) if !field.includes(*known) || self.script.singular => {
                return Err(self.ambiguous(self.span_from(from), "the text declares two fields", "keep one of them"));
            }
            _ => {}
        }
        self.script.field = Some((field, self.span_from(from)));
        Ok(())
    }
}
