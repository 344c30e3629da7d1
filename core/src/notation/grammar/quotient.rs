//! Rings as values: their quotients and localizations.

use crate::error::{Error, Result};
use crate::notation::limits::{MAX_DEPTH, MAX_RINGS, past_limit};
use crate::notation::parser::{Binding, Declared, Parser, Place};
use crate::notation::sort::Sort;
use crate::notation::syntax::{Ambient, Expression, Node, Role, Span, Zeros};
use crate::notation::system::System;
use crate::notation::token::{Kind, canonical};

impl Parser<'_> {
    /// Whether a ring comes so far ahead: its name, or its definition.
    pub(in crate::notation) fn sees_ring_term(&self, ahead: usize) -> bool {
        let divided = self.sees(ahead + 1, "/") && !matches!(self.kind(ahead + 2), Kind::Number(_));
        self.sees_ring(ahead)
            || self.sees_ring_expression(ahead)
            || self.sees_germs(ahead)
            || (divided && self.sees_undeclared_ring(ahead))
    }

    pub(in crate::notation) fn ring_term(&mut self) -> Result<Expression> {
        if self.sees_ring_expression(0) {
            return self.ring_expression();
        }
        if self.sees_germs(0) {
            return self.germs();
        }
        let ring = if let Some(Binding::Ring(ring)) = self.binding(0) { ring } else { self.ring };
        self.advance(1);
        Ok(self.ring_value(ring, self.span_from(self.at - 1)))
    }

    pub(in crate::notation) fn ring_value(&self, ring: usize, span: Span) -> Expression {
        Expression { node: Node::List(Vec::new()), span, sort: Sort::Ring, home: ring }
    }

    fn added(&mut self, ring: Ambient, span: Span) -> Result<Expression> {
        if self.script.rings.len() > MAX_RINGS {
            return Err(past_limit(self.text, span, "the number of rings", MAX_RINGS));
        }
        self.script.rings.push(ring);
        Ok(self.ring_value(self.script.rings.len() - 1, span))
    }

    /// A ring without relations, which the variables belong to from now on.
    pub(in crate::notation) fn new_ring(&mut self, zeros: Zeros, from: usize) -> Result<Expression> {
        let ring = self.added(Ambient { zeros, ..Ambient::default() }, self.span_from(from))?;
        self.ring = ring.home;
        Ok(ring)
    }

    pub(in crate::notation) fn quotient_by(&mut self, ring: usize, ideal: Expression) -> Result<Expression> {
        let span = ideal.span.clone();
        let mut ideal = self.spanning(Node::List(vec![ideal]), span.clone());
        ideal.home = ring;
        if ideal.sort.is_reply() {
            ideal.sort = Sort::Unknown;
        }
        let relations = Some(self.record(Role::Named(String::new()), ideal)?);
        self.added(Ambient { parent: Some(ring), relations, ..self.script.rings[ring] }, span)
    }

    pub(in crate::notation) fn localized(&mut self, ring: usize, from: usize) -> Result<Expression> {
        let local = Ambient { parent: Some(ring), zeros: Zeros::AtOnePoint, ..self.script.rings[ring] };
        self.added(local, self.span_from(from))
    }

    /// The ideal that a ring is the quotient by.
    pub(in crate::notation) fn relations_of(&self, ring: &Expression) -> Expression {
        let node = self.script.rings[ring.home].relations.map_or(Node::List(Vec::new()), Node::Bound);
        Expression { home: ring.home, ..self.spanning(node, ring.span.clone()) }
    }

    /// What can follow a ring in a product: `/I`, or Sage's `*(x, y)`.
    pub(in crate::notation) fn ring_arithmetic(&mut self, mut ring: Expression, from: usize) -> Result<Expression> {
        while ring.sort == Sort::Ring && self.take_operator("/") {
            self.take_break();
            if !self.take_awaited(ring.home) {
                let ideal = self.divisor()?;
                ring = self.quotient_by(ring.home, ideal)?;
            }
            ring = self.suffixes(ring, from)?;
        }
        if ring.sort == Sort::Ring && self.take("*") {
            let generators = self.nested(Self::product)?;
            return Ok(Expression { home: ring.home, ..self.ideal_of(vec![generators], from) });
        }
        Ok(ring)
    }

    fn divisor(&mut self) -> Result<Expression> {
        if self.depth + self.dividing >= MAX_DEPTH {
            return Err(self.too_deep());
        }
        self.dividing += 1;
        let ideal = if self.depth == 0 { self.generators(Place::Assigned, Declared::Ideal) } else { self.plain_sum() };
        self.dividing -= 1;
        ideal
    }

    /// Takes the I of `R/I`, if the text has yet to define it.
    fn take_awaited(&mut self, ring: usize) -> bool {
        let name = canonical(self.word(0));
        let alone = self.ends(1) || self.sees(1, ",.") || ["with", "where"].contains(&self.word(1));
        let found = ["I", "J"].contains(&&*name) && alone && self.binding(0).is_none() && !self.is_variable(&name);
        if found && self.awaited.is_none() {
            self.awaited = Some((name, ring, self.token(0).span()));
            self.advance(1);
            return true;
        }
        false
    }

    /// What can be written directly after a ring: a localization, or an element to take into it.
    pub(in crate::notation) fn ring_suffix(&mut self, ring: &Expression, from: usize) -> Result<Option<Expression>> {
        // OSCAR's `quo(R, I)[1]` is the ring without its map.
        if self.system == System::Program && self.sees(0, "[") && self.written(1) == "1" && self.sees(2, "]") {
            self.advance(3);
            return Ok(Some(self.ring_value(ring.home, self.span_from(from))));
        }
        if let Some(larger) = self.over_ring(ring, from)? {
            return Ok(Some(larger));
        }
        if self.sees(0, "(") && !self.token(0).spaced {
            let element = self.atom(self.at)?;
            return Ok(Some(Expression { home: ring.home, ..element }));
        }
        if self.take("_") {
            self.centre()?;
        } else if matches!(self.kind(0), Kind::Index(index) if ["0", "m"].contains(&&**index)) {
            self.advance(1);
        } else {
            return Ok(None);
        }
        self.localized(ring.home, from).map(Some)
    }

    /// Takes `R_P`, for a ring and an ideal that have names.
    pub(in crate::notation) fn localized_by_name(&mut self) -> Result<Option<Expression>> {
        let from = self.at;
        let Some((stem, index)) = self.word(0).split_once('_').filter(|_| self.binding(0).is_none()) else {
            return Ok(None);
        };
        let Some(&Binding::Ring(ring)) = self.bindings.get(stem) else { return Ok(None) };
        match self.bindings.get(index) {
            Some(&Binding::Value(k)) if self.script.statements[k].value.is_ideal() => {
                self.localize_at(self.built(Node::Bound(k), from))?;
            }
            None if index == "m" => {}
            _ => return Ok(None),
        }
        self.advance(1);
        self.localized(ring, from).map(Some)
    }

    /// Takes a point, or its maximal ideal, at which a ring is localized.
    pub(in crate::notation) fn centre(&mut self) -> Result<()> {
        let from = self.at;
        let braces = usize::from(self.sees(0, "{") && self.sees(2, "}"));
        let origin = matches!(self.kind(braces), Kind::Number(n) if n.is_zero());
        if origin || (self.word(braces) == "m" && self.binding(braces).is_none() && !self.is_variable("m")) {
            self.advance(1 + 2 * braces);
            return Ok(());
        }
        let centre = self.atom(from)?;
        if !centre.is_ideal() && !self.text[centre.span.clone()].contains('(') {
            return Err(Error::invalid("only a localization at a maximal ideal is read").at(self.text, centre.span));
        }
        let coordinates = self.tokens[from..self.at].iter().all(|token| !matches!(token.kind, Kind::Word(..)));
        let centre = if coordinates { self.point_of(centre, from) } else { centre };
        self.localize_at(centre)
    }

    pub(in crate::notation) fn localize_at(&mut self, centre: Expression) -> Result<()> {
        let statement = self.record(Role::Auxiliary, Expression { home: 0, ..centre })?;
        self.script.centres.push(statement);
        Ok(())
    }

    /// The maximal ideal of the point that a list of numbers stands for.
    pub(in crate::notation) fn point_of(&self, list: Expression, from: usize) -> Expression {
        self.built(Node::Point(list.into_items()), from)
    }
}
