//! The left side of an assignment, and how it is told from that of an equation.

use crate::error::Result;
use crate::notation::advice::CHOOSE_VARIABLES;
use crate::notation::context::Side;
use crate::notation::dialect::{Function, is_function};
use crate::notation::parser::{Binding, Declared, NEAR, Parser, Target};
use crate::notation::system::System;
use crate::notation::token::{Kind, PRIME, Style, canonical};

/// How many tokens are searched in the text. More would make a long script quadratic.
const FAR: usize = 2_000;
/// The short names that people give to equations and generators.
const LABELS: [&str; 6] = ["eq", "Eq", "eqn", "gen", "pol", "rel"];

/// A name without its index and its primes.
fn stem(name: &str) -> &str {
    name.trim_end_matches(PRIME).trim_end_matches(|c: char| c.is_ascii_digit() || c == '_')
}

/// Whether a name is one that people give to polynomials and ideals, and not to variables.
fn is_label(name: &str) -> bool {
    let stem = stem(name);
    match stem.len() {
        0 => true,
        1 => "ABFGHIJKLMNPQfghpq".contains(stem),
        _ if LABELS.contains(&stem) => true,
        _ => stem.len() > 3 && stem.contains(['a', 'e', 'i', 'o', 'u']) && !stem.as_bytes().is_sorted(),
    }
}

impl Parser<'_> {
    pub(in crate::notation) fn sees_assignment(&mut self) -> Result<bool> {
        let perpendicular = self.script.perpendicular;
        let found = self.target()?.is_some();
        self.script.perpendicular = perpendicular;
        Ok(found)
    }

    /// Takes the left side of an assignment.
    pub(in crate::notation) fn target(&mut self) -> Result<Option<Target>> {
        let right = self.past_bracket(1).filter(|_| self.sees(1, "[")).unwrap_or(1);
        if self.sees(right, "=≔")
            && !(self.script.singular && self.sees_printed_entry())
            && let Some(entry) = self.entry()?
        {
            self.advance(1);
            return Ok(Some(entry));
        }
        let typed = usize::from(self.sees_type().is_some());
        let Kind::Word(word, style) = self.kind(typed) else { return Ok(None) };
        let mut k = typed + 1;
        let braces = usize::from(self.sees(k + 1, "{"));
        let perpendicular = self.sees(k, "⊥") || (self.sees(k, "^") && self.sees(k + 1 + braces, "⊥"));
        if perpendicular {
            k += if self.sees(k, "⊥") { 1 } else { 2 + 2 * braces };
        } else if self.sees(k, "(") && is_label(word) && !is_function(word) {
            // The arguments of `f(x, y) = …`.
            k += 1 + (k + 1..).take_while(|&j| self.sees(j, ",") || !self.word(j).is_empty()).count();
            k += usize::from(self.sees(k, ")"));
        }
        if !self.sees(k, "=≔") {
            return Ok(None);
        }
        let plain = typed == 0 && !perpendicular && self.sees(k, "=") && *style != Style::Fraktur;
        if plain && self.binding(0).is_none() && !self.assigns(k + 1)? {
            return Ok(None);
        }
        let name = canonical(word);
        let is_ideal = match (self.system, self.bindings.get(&name)) {
            (System::Prose, _) => ["I", "J"].contains(&word.trim_end_matches(PRIME)),
            (System::Singular, Some(&Binding::Value(earlier))) => self.script.statements[earlier].value.is_ideal(),
            _ => false,
        };
        let declared = self.sees_type().unwrap_or(if is_ideal { Declared::Ideal } else { Declared::Anything });
        self.script.perpendicular |= perpendicular;
        self.advance(k + 1);
        Ok(Some(Target { name, declared }))
    }

    /// Tells `f = x^2`, which names a polynomial, from `y = x^2`, which is an equation.
    fn assigns(&self, right: usize) -> Result<bool> {
        let name = self.word(0);
        let stem = stem(name);
        let mut depth = 0;
        let mut nested = |k: usize| {
            depth += i32::from(self.sees(k, "([{")) - i32::from(self.sees(k, ")]}"));
            (depth > 0).then(|| depth == 1 && self.sees(k, ","))
        };
        // No equation has a list for a side.
        if (right..right + FAR).map_while(&mut nested).any(|comma| comma) {
            return Ok(true);
        }
        let calls = self.sees_call(right).is_some_and(|function| {
            !matches!(function, Function::Identity | Function::Derivative | Function::NotPolynomial)
        });
        if (calls || self.sees(right, "\"") || (self.binding(right).is_some() && self.sees(right + 1, ".")))
            && !self.is_variable(name)
        {
            return Ok(true);
        }
        if let Some(variables) = self.variables() {
            let (name, dual) = (canonical(name), self.context.side == Side::Dual);
            let begins = |variable: &String| {
                let initials = [name.as_bytes()[0], variable.as_bytes()[0]];
                let opposite =
                    initials[0].eq_ignore_ascii_case(&initials[1]) || initials == *b"xy" || initials == *b"yx";
                (initials[0] == initials[1] || (dual && opposite)) && name[1..].starts_with(&canonical(variable)[1..])
            };
            return Ok(!variables.iter().any(begins) || (stem.len() > 1 && is_label(&name) && !self.is_variable(&name)));
        }
        let zero = matches!(self.kind(right), Kind::Number(n) if n.is_zero());
        let mentions = |k: usize| {
            let word = self.word(k);
            word == name || (name.len() == 1 && word.contains(name) && !is_function(word) && !is_label(word))
        };
        let mut line = (right..right + NEAR).take_while(|&k| !self.ends(k));
        let labelled = |k: usize| self.sees(k, ",") && is_label(self.word(k + 1)) && self.sees(k + 2, "=");
        if is_label(name) {
            return Ok(stem.is_empty()
                || !(zero || line.take_while(|&k| !labelled(k)).any(|k| mentions(k) && !self.sees(k - 1, "(,["))));
        }
        if self.sees_ring(right) || self.sees(right, "<") {
            return Ok(true);
        }
        if stem == "o" && name.len() > 1 {
            return Ok(true);
        }
        let mut later = (right..right + FAR).take_while(|&k| *self.kind(k) != Kind::End);
        let constant =
            matches!(self.kind(right), Kind::Number(_)) && (self.ends(right + 1) || self.sees(right + 1, ","));
        let raised =
            |k: usize| mentions(k) && (self.sees(k - 1, "^") || (self.sees(k - 1, "{(") && self.sees(k - 2, "^")));
        if constant
            && !zero
            && later.clone().any(|k| self.sees_ring_expression(k) && !self.sees(k - 1, "⊂") && self.word(k - 1) != "in")
        {
            return Ok(true);
        }
        let coordinate = stem.len() > 1 || "tuvwxyzXYZ".contains(stem);
        if !zero && !coordinate && later.clone().any(|k| self.sees_call(k).is_some() || (constant && raised(k))) {
            return Ok(true);
        }
        let earlier = self.script.words.iter().rev().take(FAR).any(|word| word.text.contains(name));
        if zero || coordinate || (!constant && (earlier || line.any(mentions) || later.any(mentions))) {
            return Ok(false);
        }
        let message = format!("`{name} =` may give a name to what follows, or begin an equation in a variable {name}");
        Err(self.ambiguous(self.token(0).span(), message, CHOOSE_VARIABLES))
    }
}
