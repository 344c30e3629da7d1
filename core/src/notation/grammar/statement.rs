//! A whole text: declarations, assignments, questions and bare lists.

use crate::error::{Error, ErrorKind, Result};
use crate::notation::advice::COEFFICIENTS;
use crate::notation::context::{Side, Wanted};
use crate::notation::dialect::{Function, Meaning, meaning};
use crate::notation::parser::{Binding, Declared, Extent, Parser, Place, Target};
use crate::notation::sort::Sort;
use crate::notation::syntax::{Expression, Node, Role, Script, Sign, Span};
use crate::notation::system::System;
use crate::notation::token::Kind;

/// The words with which a paper leads up to a formula. Longer phrases come first.
const OPENINGS: [&str; 7] =
    ["consider the ring", "consider the ideal", "consider the algebra", "consider", "let", "the ideal", "the ring"];

impl Parser<'_> {
    pub(in crate::notation) fn script(mut self) -> Result<Script> {
        self.refuse_settings()?;
        self.take_counts()?;
        self.statements()?;
        if *self.kind(0) != Kind::End {
            return Err(self.unexpected());
        }
        match self.awaited.take() {
            Some((name, _, span)) => Err(self.never_defined(&name, span)),
            None => Ok(self.script),
        }
    }

    pub(super) fn never_defined(&self, name: &str, span: Span) -> Error {
        Error::new(ErrorKind::Syntax, format!("the text never says what {name} is")).at(self.text, span)
    }

    /// Refuses the words that change the coefficients or the ideals of the whole text.
    fn refuse_settings(&self) -> Result<()> {
        for k in (0..self.tokens.len()).filter(|&k| self.sees(k + 1, "(<=") || !self.word(k + 1).is_empty()) {
            let (message, help) = match meaning(self.word(k)) {
                Some(Meaning::Unsupported) => ("these coefficients are not supported", COEFFICIENTS),
                Some(Meaning::Truncation) => {
                    ("this setting cuts off the ideal", "add the terms that it cuts off, and remove it")
                }
                _ => continue,
            };
            if !self.sees_monomial_at(k) {
                return Err(Error::invalid(message).at(self.text, self.token(k).span()).with_help(help));
            }
        }
        Ok(())
    }

    /// Takes statements, up to the end of the text or of a block.
    pub(in crate::notation) fn statements(&mut self) -> Result<()> {
        loop {
            while self.take_break()
                || self.take_solver_line()
                || self.take_macaulay2_line()
                || self.take_conjunction()
                || (self.at > 0 && self.take_punctuation())
            {}
            if *self.kind(0) == Kind::End || self.sees(0, "}") {
                return Ok(());
            }
            if self.word(0) == "for" && self.sees(1, "(") {
                self.for_statement()?;
                continue;
            }
            self.statement()?;
            if !(self.ends(0) || self.take_punctuation() || self.take_conjunction()) {
                return Err(self.unexpected());
            }
        }
    }

    fn take_punctuation(&mut self) -> bool {
        // Maple ends a statement with a colon, and elsewhere that is a quotient of ideals.
        let last =
            *self.kind(1) == Kind::End || !self.sees(0, ":") || (self.binding(2).is_none() && !self.sees(2, "(<"));
        self.take(",;") || (self.ends(1) && last && self.take(".:")) || (self.sees(2, "≔") && self.take(":"))
    }

    /// Whether what follows is a new statement, and not one more generator.
    pub(in crate::notation) fn sees_statement(&mut self) -> Result<bool> {
        let from = self.at;
        // After a comma, `reduce(f, I)` is one more generator. Only a paper goes on to a length there.
        let listed = self.tokens[..from]
            .iter()
            .rfind(|token| token.kind != Kind::Break)
            .is_some_and(|token| token.kind == Kind::Mark(','));
        let begins = |function: Function| {
            if listed { self.system == System::Prose && function == Function::Measure } else { function.is_question() }
        };
        let found = self.sees_command().is_some()
            || self.sees_call(0).is_some_and(begins)
            || self.sees_declaration()
            || self.sees_ring_term(0)
            || self.sees_assignment()?;
        self.at = from;
        Ok(found)
    }

    fn sees_command(&self) -> Option<Meaning> {
        let is_command = |found: &Meaning| {
            matches!(found, Meaning::Ignored | Meaning::UseRing | Meaning::Variables | Meaning::MinimalPolynomial)
        };
        let julia = (self.sees(0, "@") && ["var", "polyvar"].contains(&self.word(1))).then_some(Meaning::Variables);
        meaning(self.word(0))
            .filter(is_command)
            .filter(|_| !self.sees_monomial() && self.binding(0).is_none())
            .or(julia)
    }

    fn command(&mut self, command: Meaning) -> Result<()> {
        let from = self.at;
        self.advance(1 + usize::from(self.sees(0, "@")));
        match command {
            Meaning::UseRing if self.sees_declaration() => {
                self.declaration()?;
                self.ring = self.script.rings.len() - 1;
            }
            Meaning::UseRing if self.begins_ring(0) => {
                let ring = self.product()?;
                self.ring = ring.home;
            }
            Meaning::UseRing if self.script.rings.len() > 1 => return Err(self.error("expected the name of a ring")),
            Meaning::Variables => {
                let earlier = self.script.variables.take().filter(|_| self.script.words.is_empty());
                let names = [earlier.map(|(names, _)| names).unwrap_or_default(), self.names(Extent::List)?].concat();
                return self.set_variables(names, from);
            }
            Meaning::MinimalPolynomial => return self.minimal_polynomial(from),
            _ => self.skip_rest(),
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        if let Some(command) = self.sees_command() {
            return self.command(command);
        }
        // Singular prints a string, and then what follows it.
        if self.script.singular && self.take_string() {
            self.take("+");
            return if self.ends(0) || self.sees(0, ",") { Ok(()) } else { self.list(None, Place::Assigned) };
        }
        if self.take_empty_declaration()? || self.take_polygen()? {
            return Ok(());
        }
        _ = OPENINGS.iter().any(|phrase| self.take_words(phrase));
        self.take_break();
        self.opening = self.at;
        if self.sees_declaration() {
            return self.declaration();
        }
        if self.take_words("ideal generated by") {
            return self.list(None, Place::Column);
        }
        let target = self.target()?;
        let place = if target.is_some() { Place::Assigned } else { Place::Bare };
        self.list(target, place)
    }

    /// Takes the right side of an assignment, or a list that stands alone.
    pub(in crate::notation) fn list(&mut self, target: Option<Target>, place: Place) -> Result<()> {
        self.take_break();
        let mut value = self.generators(place, target.as_ref().map_or(Declared::Anything, |target| target.declared))?;
        match self.ambient_ring()? {
            Some(fact) if fact.sort == Sort::Fact && target.is_none() => value = fact,
            Some(ring) if ring.sort == Sort::Ring && value.sort != Sort::Ring => {
                if value.sort == Sort::Polynomial && self.script.rings[ring.home].relations.is_some() {
                    value = self.spanning(Node::List(vec![value]), ring.span);
                }
                value.home = value.home.max(ring.home);
            }
            _ => {}
        }
        let Some(target) = target else {
            let ring = (value.sort == Sort::Ring).then_some(Binding::Ring(value.home));
            let count = self.script.statements.len();
            let is_reply = value.sort.is_reply();
            self.ask(Role::Bare, value)?;
            // Macaulay2 calls the last value `oo`.
            let kept = (self.script.statements.len() > count && !is_reply)
                .then(|| Binding::Value(self.script.statements.len() - 1));
            self.bindings.remove("oo");
            self.bindings
                .extend(ring.or(kept).filter(|_| self.system == System::Macaulay2).map(|last| ("oo".into(), last)));
            return Ok(());
        };
        self.bindings.remove("oo");
        self.define(target, value)
    }

    /// Takes a list that no brackets enclose.
    pub(in crate::notation) fn generators(&mut self, place: Place, declared: Declared) -> Result<Expression> {
        let from = self.at;
        let mut items = self.items(place)?;
        let ideal = matches!(declared, Declared::Ideal | Declared::Relations);
        if let [only] = &mut items[..] {
            if (ideal || place != Place::Assigned)
                && self.script.statements.is_empty()
                && self.ends(0)
                && !self.script.singular
            {
                self.read_as_principal_ideals(only)?;
            }
            if !ideal || only.sort == Sort::Ring {
                return Ok(items.remove(0));
            }
        }
        Ok(self.ideal_of(items, from))
    }

    /// `(x^2) + (y^2)` is a sum of ideals, if it is the whole text: as one polynomial it would
    /// need no brackets. `(x+y) + (x-y)` may be either.
    fn read_as_principal_ideals(&self, whole: &mut Expression) -> Result<()> {
        let last =
            (0..4).find(|&k| !self.ends(k) || *self.kind(k) == Kind::End).is_some_and(|k| *self.kind(k) == Kind::End);
        let Node::Sum(summands) = &mut whole.node else { return Ok(()) };
        if self.context.wanted != Wanted::List || self.context.side == Side::Dual || !last {
            return Ok(());
        }
        let mut needless = false;
        let mut doubtful = false;
        for (sign, summand) in summands.iter() {
            let base = if let Node::Power(base, _) = &summand.node { base } else { summand };
            match &base.node {
                Node::Group(inner)
                    if *sign == Sign::Plus && !inner.is_ideal() && self.text[base.span.clone()].starts_with('(') =>
                {
                    needless |= !matches!(inner.node, Node::Sum(_)) && !self.text[inner.span.clone()].contains('/');
                    doubtful |= base.span == summand.span;
                }
                _ => return Ok(()),
            }
        }
        if needless {
            *whole =
                self.spanning(Node::List(summands.drain(..).map(|(_, summand)| summand).collect()), whole.span.clone());
        } else if doubtful {
            let help = "separate generators with commas, or leave out the brackets of one polynomial";
            return Err(self.ambiguous(whole.span.clone(), "this may be one polynomial, or a sum of ideals", help));
        }
        Ok(())
    }
}
