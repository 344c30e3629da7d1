//! Declarations of rings, in the forms that several systems share.

use super::extensions::Free;
use crate::error::Result;
use crate::notation::dialect::{Function, Meaning, meaning};
use crate::notation::limits::MAX_VARIABLES;
use crate::notation::parser::{Binding, Declared, Extent, Parser, Place, Target};
use crate::notation::sort::Sort;
use crate::notation::syntax::{Expression, Node, Zeros};
use crate::notation::token::{Kind, canonical};
use crate::number::Field;
use crate::polynomial::Ring;

/// The keywords of a ring's constructor that change neither its elements nor their products.
const KEYWORDS: [&str; 9] = [
    "order",
    "ordering",
    "internal_ordering",
    "weights",
    "cached",
    "sparse",
    "implementation",
    "default_prec",
    "domain",
];
/// How many brackets and fraction bars may stand before a ring.
const MAX_OPENINGS: usize = 8;

impl Parser<'_> {
    pub(in crate::notation) fn sees_ring_expression(&self, ahead: usize) -> bool {
        let convergent = |k: usize| {
            ["CC", "QQ", "RR"].contains(&self.word(ahead))
                || self.past_bracket(k).is_some_and(|end| self.sees(end, "/"))
        };
        let series = |k: usize| self.sees(k, "[") || (self.sees(k, "{") && convergent(k));
        (meaning(self.word(ahead)) == Some(Meaning::RingConstructor)
            && self.sees(ahead + 1, "(")
            && (self.word(ahead) != "var" || self.sees(ahead + 2, "\"")))
            || self.field_length(ahead).is_some_and(|length| series(ahead + length))
    }

    /// Whether what comes so far ahead begins with a ring, or makes one.
    pub(in crate::notation) fn begins_ring(&self, ahead: usize) -> bool {
        let openings = (0..MAX_OPENINGS).take_while(|k| self.sees(ahead + k, "({½")).count();
        (ahead..=ahead + openings).any(|k| self.sees_ring_term(k))
            || matches!(self.sees_call(ahead), Some(Function::Quotient | Function::Localization))
            || self.word(ahead).eq_ignore_ascii_case("spec")
    }

    /// How far ahead the right side begins, if only names stand before an `=`.
    fn right_side(&self) -> Option<usize> {
        let left = (0..2 * MAX_VARIABLES + 8).take_while(|&k| !self.word(k).is_empty() || self.sees(k, ",.<>()"));
        let k = left.count();
        (k > 0 && self.sees(k, "=≔")).then_some(k + 1)
    }

    /// How far ahead a ring or a length comes, after a label such as `A(f) =`.
    fn labelled(&self) -> Option<usize> {
        let is_label = self.sees_call(0).is_none() && !self.sees_ring_expression(0);
        let right = |k: &usize| self.begins_ring(*k) || self.sees_call(*k) == Some(Function::Measure);
        self.past_label().filter(|_| is_label).filter(right)
    }

    pub(in crate::notation) fn sees_declaration(&self) -> bool {
        let word = self.word(0);
        if word == "ring" || word == "Multivariate" {
            return !self.sees_monomial();
        }
        if (word.starts_with('o') && self.sees(1, ":")) || self.labelled().is_some() {
            return true;
        }
        // After the first generator, a list is not searched again for a far-off `=`.
        let alone = self.at == 0 || !matches!(self.tokens[self.at - 1].kind, Kind::Mark(',')) || self.sees(1, "=≔");
        alone
            && self.sees_type().is_none()
            && self.sees_call(0).is_none()
            && self.right_side().is_some_and(|k| self.begins_ring(k) || self.sees_field(k) || self.sees_restatement(k))
    }

    /// The right side of `k = QQ`.
    fn sees_field(&self, k: usize) -> bool {
        let alone = self.field_length(k).is_some_and(|length| self.ends(k + length) || self.sees(k + length, ","));
        let names_generator = self.sees_constructor(k).is_some() || meaning(self.word(k)) == Some(Meaning::FiniteField);
        alone && (k == 2 || names_generator) && self.word(k).len() > 1
    }

    /// `x, y = R.gens()`, or an `A = R/I` whose R and I are still to come.
    fn sees_restatement(&self, k: usize) -> bool {
        let gens = (self.sees_ring(k) && self.sees(k + 1, ".") && self.word(k + 2) == "gens")
            || (self.word(k) == "gens" && self.sees_ring(k + 2));
        let quotient = ["R", "S", "P"].contains(&self.word(k)) && self.sees(k + 1, "/") && self.word(k + 2) == "I";
        gens || (quotient && self.binding(k).is_none() && self.binding(k + 2).is_none() && !self.sees(k + 3, "=≔^+*"))
    }

    pub(in crate::notation) fn declaration(&mut self) -> Result<()> {
        let from = self.at;
        if self.word(0) == "Multivariate" {
            return self.described_ring();
        }
        if self.sees(1, ":") {
            return self.type_of_answer();
        }
        let singular = self.take_words("ring");
        self.script.singular |= singular;
        let labelled = self.labelled();
        let right = labelled.or(self.right_side()).unwrap_or(0);
        let length = if labelled.is_some() { 1 } else { right };
        let mut names: Vec<_> = (0..length).map(|k| canonical(self.word(k))).filter(|word| !word.is_empty()).collect();
        // In OSCAR's `R, x = …`, x may be the vector of all the variables, or a map to the ring.
        let listed = (0..length).any(|k| self.sees(k, "(<"));
        let restates = self.sees_restatement(right);
        let is_field = !singular && self.sees_field(right);
        self.advance(right);
        self.opening = self.at;
        if restates && self.sees(1, "/") {
            self.advance(3);
            return Ok(());
        }
        let variables_only = restates || ["var", "symbols"].contains(&self.word(0));
        let name = if variables_only || names.is_empty() { String::new() } else { names.remove(0) };
        if is_field {
            self.promised = names;
            let field = self.field()?;
            self.promised.clear();
            self.bindings.insert(name, Binding::Field(field));
            return field.map_or(Ok(()), |field| self.set_field(field, from));
        }
        let target = Target { name, declared: Declared::Anything };
        if singular && !self.begins_ring(0) {
            let ring = self.singular_ring()?;
            return self.define(target, ring);
        }
        if let Some(chained) = self.labelled().filter(|_| self.binding(0).is_none()) {
            self.advance(chained);
            self.opening = self.at;
        }
        if names.is_empty() && !variables_only {
            return self.list(Some(target), Place::Assigned);
        }
        let declares = self.sees_ring_expression(0);
        self.promised = if listed && declares { names.clone() } else { Vec::new() };
        let value = self.product()?;
        self.ambient_ring()?;
        match (&value.core().node, value.sort) {
            (Node::Maximal, _) if restates => self.name_variables(names, &value, from),
            (Node::Maximal, _) if declares => self.name_variables([vec![target.name], names].concat(), &value, from),
            (_, Sort::Ring) => {
                if listed && !declares {
                    self.name_variables(names, &value, from)?;
                } else if !declares {
                    self.bindings.extend(names.into_iter().map(|name| (name, Binding::Ring(value.home))));
                }
                self.define(target, value)
            }
            _ => Err(self.ambiguous(
                self.span_from(from),
                "cannot tell what each of these names stands for",
                "give each its own statement",
            )),
        }
    }

    /// Gives the variables these names, as elements of the ring that `ring` lies in.
    fn name_variables(&mut self, names: Vec<String>, ring: &Expression, from: usize) -> Result<()> {
        let fresh = self.script.words.is_empty() && self.script.rings[ring.home].relations.is_none();
        match &mut self.script.variables {
            Some((known, _)) if known.len() == names.len() && fresh && Ring::new(Field::Q, &names).is_ok() => {
                *known = names
            }
            Some((known, _)) if known.len() == names.len() => {
                let variables = self.variables_of(ring.home, from)?;
                names.iter().zip(variables).try_for_each(|(name, variable)| self.bind(name, variable).map(drop))?;
            }
            // One name is that of their vector, and `x[1]` is read as the variable x1.
            _ if names.len() == 1 && fresh => {}
            _ => {
                return Err(self.ambiguous(
                    self.span_from(from),
                    "these names are not one for each variable",
                    "list them all",
                ));
            }
        }
        Ok(())
    }

    /// `QQ[x, y]` or `PolynomialRing(QQ, …)`. Names from the left of the `=` come first.
    pub(in crate::notation) fn ring_expression(&mut self) -> Result<Expression> {
        let from = self.at;
        let promised = std::mem::take(&mut self.promised);
        let (names, zeros) = if meaning(self.word(0)) == Some(Meaning::RingConstructor) {
            self.constructor(&promised)?
        } else {
            self.declare_field()?;
            self.bracketed_variables()?
        };
        self.set_variables(if promised.is_empty() { names } else { promised }, from)?;
        self.new_ring(zeros, from)
    }

    pub(super) fn bracketed_variables(&mut self) -> Result<(Vec<String>, Zeros)> {
        let series = self.sees(0, "{") || self.sees(1, "[");
        let depth = (0..).take_while(|&k| self.sees(k, "[{")).count();
        self.advance(depth);
        let names =
            if self.word(0) == "vars" && self.sees(1, "(") { self.letters()? } else { self.names(Extent::List)? };
        let zeros = self.ring_options()?;
        for _ in 0..depth {
            if !self.take("]}") {
                return Err(self.error("expected the name of a variable, or the end of their list"));
            }
        }
        Ok((names, if series { Zeros::AtOnePoint } else { zeros }))
    }

    fn constructor(&mut self, promised: &[String]) -> Result<(Vec<String>, Zeros)> {
        let from = self.at;
        let function = self.word(0).to_owned();
        self.advance(2);
        if !["var", "symbols"].contains(&&*function) {
            let start = self.at;
            self.whole_field(Free::Refused)?.map_or(Ok(()), |field| self.set_field(field, start))?;
        }
        let mut names = Vec::new();
        let mut count = None;
        loop {
            names.extend(self.names(Extent::Arguments)?);
            if matches!(self.kind(0), Kind::Number(_))
                || self.integer_named(self.word(0)).is_some() && !self.sees(1, "=")
            {
                let number = self.count()?;
                count.get_or_insert(number);
            } else if self.word(0) == "names" {
                self.advance(2);
            } else if KEYWORDS.contains(&self.word(0)) {
                self.skip_until(",");
            } else if !(self.take("[];") || self.take_break()) || names.len() > MAX_VARIABLES {
                break;
            }
        }
        if !self.word(0).is_empty() {
            return Err(self.error("this option is not supported").with_help("list the commuting variables by name"));
        }
        self.expect(")")?;
        let is_local = ["Local", "eries", "'neg", "\"neg", "'ds", "'ls"]
            .iter()
            .any(|sign| self.text[self.span_from(from)].contains(sign));
        // Sage counts from 0, and OSCAR from 1.
        let first = usize::from(function.contains('_'));
        let names = match count {
            Some(count @ 2..) if first == 0 && names.len() == 1 && names[0].len() == count => {
                names[0].chars().map(String::from).collect()
            }
            Some(count @ 2..) if promised.is_empty() && names.len() <= 1 => {
                self.numbered(names.first().map_or("x", String::as_str), first, count - 1 + first)?
            }
            _ => names,
        };
        Ok((names, if is_local { Zeros::AtOnePoint } else { Zeros::All }))
    }
}
