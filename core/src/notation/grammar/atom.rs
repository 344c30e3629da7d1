//! Numbers, names and brackets, and their powers.

use crate::error::{Error, ErrorKind, Result};
use crate::notation::context::Action;
use crate::notation::dialect::{Function, function};
use crate::notation::limits::{MAX_DEGREE, past_limit};
use crate::notation::parser::{Binding, Declared, Parser, Place};
use crate::notation::sort::Sort;
use crate::notation::syntax::{Expression, Node, Operation, Sign, Word, Wrapper};
use crate::notation::system::System;
use crate::notation::token::{Kind, Style, canonical};

/// What the brackets around an exponent make of it.
#[derive(Clone, Copy, PartialEq)]
enum Power {
    Ordinary,
    Divided,
    Frobenius,
}

impl Parser<'_> {
    /// `product` is where the product begins that this is a factor of.
    pub(in crate::notation) fn power(&mut self, product: usize) -> Result<Expression> {
        let from = self.at;
        let base = self.atom(product)?;
        self.raised(base, from)
    }

    /// Takes the exponent of `base`, if it has one.
    pub(in crate::notation) fn raised(&mut self, base: Expression, from: usize) -> Result<Expression> {
        if !self.take("^") {
            return Ok(base);
        }
        let kind = self.kind_of_power(&base)?;
        if kind == Power::Ordinary && self.is_coefficient(&base) {
            return self.raised_coefficient(base, from);
        }
        let exponent = self.exponent()?;
        if let Node::Word(k) = base.node {
            self.script.words[k].raised = true;
            if let Kind::Index(index) = self.kind(0) {
                self.script.words[k].text = self.with_integers(format!("{}_{index}", self.script.words[k].text)).into();
                self.advance(1);
            }
        }
        self.refuse_second_exponent()?;
        let n = self.script.integer(&exponent);
        match kind {
            // The free module of rank 1.
            _ if base.sort == Sort::Ring && n == Some(1) => Ok(base),
            Power::Frobenius => self.arithmetic(Node::Frobenius(Box::new(base), Box::new(exponent)), from),
            Power::Divided => {
                let n = usize::try_from(n.unwrap_or(0)).unwrap_or(0);
                if n > MAX_DEGREE {
                    return Err(past_limit(self.text, exponent.span, "the exponent", MAX_DEGREE));
                }
                self.script.divided_power = Some(self.span_from(from));
                let power = self.built(Node::Power(Box::new(base), Box::new(exponent)), from);
                let factorial = self.built(Node::Factorial(n), from);
                Ok(self.built(Node::Product(vec![(Operation::Times, power), (Operation::Over, factorial)]), from))
            }
            Power::Ordinary => {
                if n > Some(1) && self.script.integer(&base).is_none() {
                    self.script.ordinary_power = Some(self.span_from(from));
                }
                self.arithmetic(Node::Power(Box::new(base), Box::new(exponent)), from)
            }
        }
    }

    fn refuse_second_exponent(&self) -> Result<()> {
        if self.sees(0, "^") {
            let message = "a^b^c is (a^b)^c in Singular and Macaulay2, but a^(b^c) in Sage and OSCAR";
            return Err(self.ambiguous(self.token(0).span(), message, "add brackets"));
        }
        Ok(())
    }

    /// Takes the exponent of a number or a parameter.
    fn raised_coefficient(&mut self, base: Expression, from: usize) -> Result<Expression> {
        let is_inverse = self.take("-");
        let mut exponent = self.exponent()?;
        if is_inverse {
            exponent = self.built(Node::Sum(vec![(Sign::Minus, exponent)]), from);
        }
        if let Node::Word(k) = base.node {
            self.script.words[k].raised = true;
        }
        self.refuse_second_exponent()?;
        self.arithmetic(self.power_of_coefficient(base, exponent, from), from)
    }

    fn kind_of_power(&mut self, base: &Expression) -> Result<Power> {
        let braced = usize::from(self.sees(0, "{"));
        let enclosed = braced == 0 || self.past_bracket(1).is_some_and(|k| self.sees(k, "}"));
        if self.sees(braced, "[") && enclosed {
            let maximal = self.script.spelling(base).is_some_and(|word| word == "m") && !self.is_variable("m");
            if let (Node::Word(k), true) = (&base.node, maximal && !self.is_dual()) {
                self.script.words[*k].beside_ideal = true;
                return Ok(Power::Frobenius);
            }
            return Ok(if base.sort == Sort::Polynomial { Power::Divided } else { Power::Frobenius });
        }
        if !(self.sees(braced, "(") && enclosed && self.is_dual() && base.sort == Sort::Polynomial) {
            return Ok(Power::Ordinary);
        }
        if braced == 0 && self.sees(2, ")") && self.context.action == Action::Differentiation {
            let help = "write X^[2] for the divided power, or X^2 for the ordinary one";
            return Err(self.ambiguous(self.token(0).span(), "this may be a divided power, or an ordinary one", help));
        }
        Ok(if braced == 1 { Power::Divided } else { Power::Ordinary })
    }

    fn exponent(&mut self) -> Result<Expression> {
        if self.sees(0, "-") {
            return Err(self.error("a polynomial cannot have a negative exponent").with_help("clear the denominators"));
        }
        match self.kind(0) {
            Kind::Number(_) | Kind::Word(..) | Kind::Mark('(' | '{' | '[') => self.atom(self.at),
            _ => Err(self.error("the exponent is missing").with_help("write a whole number after ^, as in y^2")),
        }
    }

    pub(in crate::notation) fn atom(&mut self, product: usize) -> Result<Expression> {
        let from = self.at;
        self.nested(|parser| {
            let value = parser.primary(product)?;
            parser.suffixes(value, from)
        })
    }

    fn primary(&mut self, product: usize) -> Result<Expression> {
        let from = self.at;
        if let Some(derivative) = self.partial_derivative()? {
            return Ok(derivative);
        }
        if self.sees_ring(0) || (from == product && self.sees_ring_term(0)) {
            return self.ring_term();
        }
        match *self.kind(0) {
            Kind::Number(ref number) => {
                let node = Node::Number(number.clone());
                self.advance(1);
                Ok(self.built(node, from))
            }
            Kind::Word(_, style) => self.named(style, product),
            Kind::Mark('½') => {
                self.advance(1);
                let numerator = self.atom(self.at)?;
                let denominator = self.atom(from)?;
                if numerator.sort == Sort::Ring {
                    return self.quotient_by(numerator.home, denominator);
                }
                Ok(self.built(Node::Product(vec![(Operation::Times, numerator), (Operation::Over, denominator)]), from))
            }
            Kind::Mark(open @ ('(' | '[' | '{' | '<' | '"')) => self.bracketed(open),
            // Macaulay2's count of the items of a list.
            Kind::Mark('#') => self.call(Function::Inspect, None, from),
            _ => Err(self.unexpected()),
        }
    }

    fn named(&mut self, style: Style, product: usize) -> Result<Expression> {
        let from = self.at;
        if let Some(number) = self.root()?.or_else(|| self.generator_of_field()) {
            return Ok(number);
        }
        if self.sees_constructor(0).is_some() {
            self.advance(1);
            return Err(self.unsupported(from));
        }
        if let Some(function) = self.sees_call(0) {
            return self.call(function, None, from);
        }
        let unknown = |parser: &Self| parser.binding(0).is_none() && !parser.sees_monomial();
        let method = function(self.word(2)).filter(|_| self.sees(1, ".") && !self.token(2).spaced);
        let of_ring = method == Some(Function::Wraps(Wrapper::Ideal))
            || (method == Some(Function::Quotient) && !self.word(0).starts_with(['I', 'J']));
        if (of_ring || self.word(0) == "basering") && unknown(self) {
            return self.ring_term();
        }
        if self.word(0) == "for" && unknown(self) {
            return self.for_list();
        }
        if let Some(ring) = self.localized_by_name()? {
            return Ok(ring);
        }
        let annihilator = self.word(0).eq_ignore_ascii_case("ann") && unknown(self);
        if let Some(Declared::Entry { statement, place }) = self.entry()?.map(|target| target.declared) {
            return Ok(self.built(Node::Entry(Box::new(self.built(Node::Bound(statement), from)), place), from));
        }
        if let Some(Binding::Value(k)) = self.binding(0) {
            self.check_visible(k, self.ring)?;
        }
        self.refuse_unknown_function()?;
        let scaled = from > product && !self.token(0).spaced && matches!(self.tokens[from - 1].kind, Kind::Number(_));
        let name = self.indexed_name()?;
        let binding = if self.bindings.is_empty() { None } else { self.bindings.get(&canonical(&name)).copied() };
        if let Some(Binding::Value(k)) = binding {
            return Ok(self.built(Node::Bound(k), from));
        }
        if let Some(variable) = self.variable_by_place(&name, from) {
            return Ok(variable);
        }
        if style == Style::Fraktur && name == "m" {
            return Ok(self.built(Node::Maximal, from));
        }
        let span = self.span_from(from);

        if annihilator || binding.is_some() || matches!(style, Style::Fraktur | Style::Macro) {
            let message = format!("`{}` is not a variable, a polynomial or an ideal", &self.text[span.clone()]);
            return Err(Error::new(ErrorKind::Syntax, message).at(self.text, span).with_help(if annihilator {
                "give the dual generators alone, with --dual or dual_algebra(text)"
            } else {
                "write out what it stands for"
            }));
        }
        self.script.words.push(Word { scaled, ..Word::new(&name, style, span, product) });
        Ok(self.built(Node::Word(self.script.words.len() - 1), from))
    }

    fn bracketed(&mut self, open: char) -> Result<Expression> {
        let from = self.at;
        if open == '['
            && self.system == System::Program
            && let Some(list) = self.comprehension()?
        {
            return Ok(list);
        }
        self.advance(1);
        self.take_break();
        let mut items = if self.sees(0, closing(open)) { Vec::new() } else { self.items(Place::Bracketed)? };
        self.close(open, from)?;
        Ok(match (self.system, open) {
            _ if items.len() == 1 && open != '<' => self.built(Node::Group(Box::new(items.remove(0))), from),
            (System::Singular, '(' | '[') | (System::Macaulay2, '{') => self.sequence(items, from),
            _ => self.ideal_of(items, from),
        })
    }

    /// Takes the bracket that closes the one at `from`.
    pub(in crate::notation) fn close(&mut self, open: char, from: usize) -> Result<()> {
        let close = closing(open);
        if self.take(close) {
            return Ok(());
        }
        if *self.kind(0) == Kind::End || self.sees(0, ")]}>") {
            let error = Error::new(ErrorKind::Syntax, "this bracket is never closed");
            return Err(error.at(self.text, self.tokens[from].span()).with_help(format!("close it with `{close}`")));
        }
        Err(self.unexpected())
    }

    pub(in crate::notation) fn ideal_of(&self, generators: Vec<Expression>, from: usize) -> Expression {
        self.built(Node::List(generators), from)
    }

    /// A list that stands for its ideal, but that Singular and Macaulay2 would not add as one.
    pub(in crate::notation) fn sequence(&self, items: Vec<Expression>, from: usize) -> Expression {
        let list = self.ideal_of(items, from);
        let entrywise = matches!(self.system, System::Singular | System::Macaulay2);
        if entrywise { self.built(Node::Wrapped(Wrapper::Matrix, Box::new(list)), from) } else { list }
    }

    /// The error for an earlier token.
    pub(in crate::notation) fn unexpected_at(&mut self, place: usize) -> Error {
        self.at = place;
        self.unexpected()
    }

    pub(in crate::notation) fn unexpected(&self) -> Error {
        let (message, help): (String, _) = match self.kind(0) {
            Kind::End | Kind::Break => ("the text ends too soon".into(), "a variable or a number must follow"),
            Kind::Mark('…') => (
                "the dots stand for something that is left out".into(),
                "write everything out; .full() shows all of an abridged value",
            ),
            Kind::Mark('∩' | ':') => (
                "intersections and quotients of ideals are not read".into(),
                "compute it with the methods of an ideal, and pass the result",
            ),
            Kind::Mark(')' | ']' | '}' | '>') if self.depth == 0 => {
                ("this bracket closes nothing".into(), "remove it, or open it earlier")
            }
            _ => (
                format!("unexpected `{}`", self.text[self.token(0).span()].chars().take(20).collect::<String>()),
                "write polynomials with + - * / ^ and brackets, and separate them with commas",
            ),
        };
        self.error(message).with_help(help)
    }
}

fn closing(open: char) -> &'static str {
    match open {
        '(' => ")",
        '[' => "]",
        '{' => "}",
        '<' => ">",
        _ => "\"",
    }
}
