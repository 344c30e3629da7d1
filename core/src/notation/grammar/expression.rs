//! Polynomials, lists of them, and arithmetic on ideals.

use crate::error::Result;
use crate::notation::context::Wanted;
use crate::notation::parser::{Parser, Place};
use crate::notation::sort::Sort;
use crate::notation::syntax::{Expression, Node, Operation, Role, Sign, Span};
use crate::notation::system::System;
use crate::notation::token::Kind;

const CONJUNCTIONS: [&str; 3] = ["and", "with", "where"];
const PREPOSITIONS: [&str; 3] = ["in", "of", "over"];
/// The words that end an expression in a loop.
const LOOP_WORDS: [&str; 4] = ["for", "to", "list", "do"];

/// A line that began with `-`, and was read as part of the line before.
pub(in crate::notation) struct Continued {
    span: Span,
    indented: bool,
}

/// Which side of an equation a sum is.
#[derive(Clone, Copy, PartialEq)]
enum Member {
    First,
    Later,
}

impl Parser<'_> {
    fn sees_keyword(&self, words: &[&str]) -> bool {
        words.contains(&self.word(0)) && !self.sees_monomial()
    }

    pub(in crate::notation) fn take_conjunction(&mut self) -> bool {
        let found = self.sees_keyword(&CONJUNCTIONS);
        self.advance(found.into());
        found
    }

    pub(in crate::notation) fn sees_operand(&self) -> bool {
        match self.kind(0) {
            Kind::Word(..) => !self.sees_keyword(&CONJUNCTIONS) && !self.sees_keyword(&PREPOSITIONS),
            Kind::Number(_) => true,
            _ => self.sees(0, "([{<½"),
        }
    }

    /// Takes one of these marks, even from the next line.
    pub(in crate::notation) fn take_operator(&mut self, marks: &str) -> bool {
        if *self.kind(0) == Kind::Break && self.sees(1, marks) {
            self.advance(1);
        }
        self.take(marks)
    }

    /// The items of a list, up to whatever cannot continue it.
    pub(in crate::notation) fn items(&mut self, place: Place) -> Result<Vec<Expression>> {
        let mut items = Vec::<Expression>::new();
        let mut continued = None;
        // Whether commas, and whether bare line ends, have separated items so far.
        let mut commas = false;
        let mut lines = false;
        let mut after_line = false;
        // The tokens of the last two items.
        let mut places = [0..0, 0..0];
        loop {
            self.take_break();
            let start = self.at;
            let item = self.equation(place, &mut continued)?;
            places = [places[1].clone(), start..self.at];
            if item.sort == Sort::Ring && place != Place::Bracketed && items.is_empty() {
                return Ok(vec![item]);
            }
            if after_line && item.is_ideal() && items.last().is_some_and(Expression::is_ideal) {
                let help = "give one ideal, or join them with + or *";
                return Err(self.ambiguous(item.span, "this may be a second ideal, or belong to the first", help));
            }
            items.push(item);
            if self.sees(0, ",") && self.sees(1 + usize::from(*self.kind(1) == Kind::Break), "…") {
                self.advance(1);
                self.take_break();
                self.list_dots(&mut items, std::mem::take(&mut places))?;
            }
            let before = self.at;
            let comma = self.take_operator(",") || (place == Place::Bracketed && self.take_operator(";"));
            after_line = self.take_break() && !comma;
            let comma = self.take_conjunction() || comma;
            self.take_break();
            // In a program that has defined something, each line is a statement of its own.
            let program =
                self.system != System::Prose && (!self.script.statements.is_empty() || self.sees_call(0).is_some());
            let goes_on = after_line && (place == Place::Bracketed || (place != Place::Assigned && !program));
            let more = (self.sees_operand() || self.sees(0, "+-\"")) && (comma || goes_on) && !self.sees_option();
            if !more || (place != Place::Bracketed && self.sees_statement()?) {
                if comma && self.sees(0, ",") {
                    return Err(self.error("a generator is missing between two commas"));
                }
                if comma && self.sees(0, "…") {
                    return Err(self.unexpected());
                }
                self.at = if place == Place::Bracketed { self.at } else { before };
                break;
            }
            (commas, lines) = (commas || comma, lines || !comma);
        }
        match continued {
            Some(Continued { span, indented })
                if self.context.wanted == Wanted::List && (lines || (place == Place::Bare && !commas && !indented)) =>
            {
                let message = "this line may be a new generator, or continue the line before";
                Err(self.ambiguous(span, message, "end the line before with a comma, or move the sign up to its end"))
            }
            _ => Ok(items),
        }
    }

    pub(in crate::notation) fn equation(
        &mut self,
        place: Place,
        continued: &mut Option<Continued>,
    ) -> Result<Expression> {
        let from = self.at;
        let mut sides = vec![self.sum(place, Member::First, continued)?];
        if self.take("%") {
            return self.remainder(sides.remove(0), from);
        }
        while self.take_operator("=≡") {
            sides.push(self.sum(place, Member::Later, continued)?);
        }
        if sides.len() == 2
            && sides[0].is_ideal()
            && self.tokens[from..self.at].iter().any(|token| token.kind == Kind::Mark('≡'))
            && self.system != System::Prose
        {
            sides.into_iter().try_for_each(|side| self.ask(Role::Inspected, side))?;
            return Ok(self.built(Node::Reply(Sort::Fact), from));
        }
        Ok(if sides.len() == 1 { sides.remove(0) } else { self.built(Node::Equations(sides), from) })
    }

    /// The rest of Macaulay2's `f % I`, or of `f % I == 0`.
    fn remainder(&mut self, dividend: Expression, from: usize) -> Result<Expression> {
        let divisor = self.plain_sum()?;
        self.ask(Role::Inspected, divisor)?;
        if self.take("≡") {
            self.plain_sum()?;
        }
        Ok(self.built(Node::Reply(if dividend.is_ideal() { Sort::Related } else { Sort::Fact }), from))
    }

    /// Takes a sum that is no item of a list.
    pub(in crate::notation) fn plain_sum(&mut self) -> Result<Expression> {
        self.sum(Place::Bracketed, Member::First, &mut None)
    }

    fn sum(&mut self, place: Place, member: Member, continued: &mut Option<Continued>) -> Result<Expression> {
        self.take_break();
        let from = self.at;
        let mut summands = Vec::new();
        let mut places = [0..0, 0..0];
        loop {
            let sign = self.signs();
            let start = self.at;
            if self.sees(0, "…") {
                let [earlier, before] = std::mem::take(&mut places);
                let mut signs = summands.iter().rev().take(2).map(|(sign, _)| *sign).chain([sign]);
                self.advance(1);
                if !signs.all(|sign| sign == Sign::Plus) || !self.take("+") {
                    return Err(self.unexpected_at(start));
                }
                let terms =
                    self.indexed_terms(earlier, before, Self::product)?.ok_or_else(|| self.unexpected_at(start))?;
                summands.extend(terms.into_iter().map(|term| (Sign::Plus, term)));
            } else {
                summands.push((sign, self.product()?));
                places = [places[1].clone(), start..self.at];
            }
            if *self.kind(0) == Kind::Break && self.sees(1, "+-") && place != Place::Column {
                let mut line = (1..).take_while(|&k| !self.ends(k) && !self.sees(k, ","));
                if member == Member::Later && line.any(|k| self.sees(k, "=≡")) {
                    break;
                }
                self.advance(1);
                if self.sees(0, "-") {
                    *continued = Some(Continued {
                        span: self.token(0).span(),
                        indented: self.token(0).spaced && self.token(1).spaced,
                    });
                }
            }
            if !self.sees(0, "+-") {
                break;
            }
        }
        if let [(Sign::Plus, _)] = summands[..] {
            return Ok(summands.remove(0).1);
        }
        if summands.iter().any(|(_, summand)| summand.is_ideal()) {
            summands.iter().for_each(|(_, summand)| self.mark_maximal(summand));
        }
        self.arithmetic(Node::Sum(summands), from)
    }

    fn mark_maximal(&mut self, summand: &Expression) {
        match &summand.node {
            Node::Word(k) => self.script.words[*k].beside_ideal = &*self.script.words[*k].text == "m",
            Node::Power(base, _) => self.mark_maximal(base),
            Node::Product(factors) => factors.iter().for_each(|(_, factor)| self.mark_maximal(factor)),
            _ => {}
        }
    }

    /// Takes any signs, and gives their product.
    fn signs(&mut self) -> Sign {
        let (mut negative, mut last) = (false, "");
        while self.sees(0, "+-") {
            // Some typesetters repeat the sign at the start of the next line.
            let sign = if self.sees(0, "-") { "-" } else { "+" };
            if sign == "-" && last == "-" && self.tokens[self.at - 1].kind == Kind::Break {
                break;
            }
            (negative, last) = (negative ^ (sign == "-"), sign);
            self.advance(1);
            self.take_break();
        }
        if negative { Sign::Minus } else { Sign::Plus }
    }

    pub(in crate::notation) fn product(&mut self) -> Result<Expression> {
        let from = self.at;
        let first = self.power(from)?;
        if first.sort == Sort::Ring {
            return self.ring_arithmetic(first, from);
        }
        let mut factors = vec![(Operation::Times, first)];
        loop {
            let last = &factors[factors.len() - 1].1;
            // `R/I/J` is a quotient of a quotient.
            let ends = self.dividing > 0 && last.is_ideal() && !matches!(self.kind(1), Kind::Number(_));
            let divides = !ends && self.take_operator("/");
            if divides || self.take_operator("*") {
                self.take_break();
                // Sage writes the ideal of a list as `(…)*R`.
                if !divides && self.sees_ring(0) && (!self.sees(1, "/.(") || self.ends(2)) {
                    let home = self.ring_term()?.home;
                    return Ok(Expression {
                        home,
                        ..self.ideal_of(vec![self.built(Node::Product(factors), from)], from)
                    });
                }
                let start = self.at;
                let sign = self.signs();
                let factor = self.power(from)?;
                factors.push((
                    if divides { Operation::Over } else { Operation::Times },
                    if sign == Sign::Minus { self.built(Node::Sum(vec![(sign, factor)]), start) } else { factor },
                ));
            } else if self.sees(0, "…") && matches!(last.node, Node::Word(_)) {
                // Two dots make Macaulay2's range, and three a product.
                let is_range = self.written(0) == "..";
                let rest = self.variable_dots(last)?;
                if is_range {
                    let first = self.built(Node::Product(factors), from);
                    return Ok(self.sequence([first].into_iter().chain(rest).collect(), from));
                }
                factors.extend(rest.into_iter().map(|variable| (Operation::Times, variable)));
            } else if self.sees_operand()
                && !self.sees_keyword(&LOOP_WORDS)
                && !self.sees_ring_after(last)
                && !self.sees_more_variables()
            {
                self.check_juxtaposed(last)?;
                factors.push((Operation::Times, self.power(from)?));
            } else if factors.len() == 1 {
                return Ok(factors.remove(0).1);
            } else {
                return self.arithmetic(Node::Product(factors), from);
            }
        }
    }

    /// A sum, a product or a power, unless the system would take it entry by entry.
    pub(in crate::notation) fn arithmetic(&self, node: Node, from: usize) -> Result<Expression> {
        if let Some(list) = node.parts().into_iter().find(|part| part.sort == Sort::Matrix) {
            let message = "this system computes with a list or a matrix entry by entry, and not as with an ideal";
            return Err(self.ambiguous(list.span.clone(), message, "write ideal(…) around it"));
        }
        Ok(self.built(node, from))
    }

    /// Whether the `[u, v]` of `QQ[j]/(j^2 + 1)[u, v]` comes next.
    fn sees_more_variables(&self) -> bool {
        let k = 1 + usize::from(self.sees(1, "["));
        let is_new = |(names, _): &(Vec<String>, Span)| !names.iter().any(|name| self.word(k).starts_with(name));
        self.dividing > 0
            && self.sees(0, "[")
            && !self.word(k).is_empty()
            && self.script.variables.as_ref().is_some_and(is_new)
    }

    /// Whether an ideal is followed by the ring that it lies in.
    fn sees_ring_after(&self, factor: &Expression) -> bool {
        let named = (self.sees_ring(0) || self.sees_undeclared_ring(0)) && (self.ends(1) || self.sees(1, "."));
        self.depth == 0 && (named || self.sees_ring_expression(0) || self.sees_germs(0)) && factor.is_ideal()
    }

    fn check_juxtaposed(&self, before: &Expression) -> Result<()> {
        let (message, help) = match (&before.node, self.kind(0)) {
            (Node::Number(_), Kind::Number(_)) => (
                "these numbers may be factors, or the digits of one number",
                "join them, or put * or a comma between them",
            ),
            (Node::Number(_), Kind::Mark('½')) => {
                ("this may be a product, or a mixed number", "write one fraction, or put * between the two")
            }
            (_, Kind::Number(_)) => (
                "this number may be a factor, or an exponent or index that lost its place",
                "write * before a factor, ^ before an exponent and _ before an index; a PDF does not keep them",
            ),
            (_, Kind::Mark('[')) if before.is_ideal() || self.system != System::Prose => {
                ("this may be a factor, or pick one generator", "write the generators out, or * before a factor")
            }
            (Node::Bound(_), Kind::Mark('(')) => {
                ("this may be a product, or a substitution", "write * for a product; substitution is not supported")
            }
            _ => return Ok(()),
        };
        Err(self.ambiguous(self.token(0).span(), message, help))
    }
}
