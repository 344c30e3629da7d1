//! The cursor over the tokens, which the grammar and the dialects share.

use rustc_hash::FxHashMap;

use super::context::{Context, Side};
use super::limits::{MAX_DEPTH, MAX_TOKENS, past_limit};
use super::sort::Sort;
use super::syntax::{Ambient, Expression, Mark, Node, Script, Span};
use super::system::System;
use super::token::{Kind, Token, canonical};
use crate::error::{Error, ErrorKind, Result};
use crate::number::Field;

/// How many tokens are searched in a line. More would make a long script quadratic.
pub(super) const NEAR: usize = 200;

/// Where a list stands, which decides what the end of a line means in it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Bracketed,
    Assigned,
    Bare,
    /// OSCAR prints exactly one generator on each line.
    Column,
}

/// The left side of an assignment.
#[derive(Default)]
pub(super) struct Target {
    pub(super) name: String,
    pub(super) declared: Declared,
}

/// What the type or the name on the left of an assignment says of its value.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Declared {
    #[default]
    Anything,
    /// Even one polynomial stands for an ideal.
    Ideal,
    /// The relations of a quotient of the present ring.
    Relations,
    /// Something that we only skip, such as a resolution.
    Fact,
    /// The generator at this place of the statement with this number.
    Entry { statement: usize, place: usize },
}

/// How many names a list of variables may hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// One name or range, since a comma ends it.
    One,
    List,
    /// A list among the arguments of a function, where a name may stand for a number.
    Arguments,
}

/// What a name stands for.
#[derive(Clone, Copy)]
pub(super) enum Binding {
    /// An entry of [`Script::rings`].
    Ring(usize),
    /// `None` is a field that the text leaves open, such as `k`.
    Field(Option<Field>),
    Value(usize),
}

pub(super) struct Parser<'a> {
    pub(super) text: &'a str,
    pub(super) context: Context<'a>,
    pub(super) tokens: Vec<Token>,
    pub(super) at: usize,
    pub(super) depth: usize,
    /// How many quotient rings the cursor is in the ideal of.
    pub(super) dividing: usize,
    pub(super) script: Script,
    pub(super) bindings: FxHashMap<String, Binding>,
    pub(super) system: System,
    /// The ring that the variables now belong to.
    pub(super) ring: usize,
    /// Names for the variables of the ring that is being declared, from the left of its `=`.
    pub(super) promised: Vec<String>,
    /// The `I` of an `R/I` that came before the definition of I, with that ring.
    pub(super) awaited: Option<(String, usize, Span)>,
    /// The script as it was when the variables were declared.
    pub(super) declared: Mark,
    /// The token at which the value of the present statement begins.
    pub(super) opening: usize,
    /// How many tokens loops and dots have read again.
    pub(super) reread: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, tokens: Vec<Token>, context: Context<'a>, system: System) -> Self {
        Self {
            text,
            context,
            tokens,
            at: 0,
            depth: 0,
            dividing: 0,
            script: Script { rings: vec![Ambient::default()], imaginary: system.imaginary(), ..Script::default() },
            bindings: FxHashMap::default(),
            system,
            ring: 0,
            promised: Vec::new(),
            awaited: None,
            declared: Mark::default(),
            opening: 0,
            reread: 0,
        }
    }

    /// The expression of the tokens from `from` up to here.
    pub(super) fn built(&self, node: Node, from: usize) -> Expression {
        self.spanning(node, self.span_from(from))
    }

    pub(super) fn spanning(&self, node: Node, span: Span) -> Expression {
        let parts = node.parts();
        let sort = Sort::of(&node, &parts.iter().map(|part| part.sort).collect::<Vec<_>>(), &self.script);
        // A ring comes after those that it is made from.
        let home = match node {
            Node::Word(_) | Node::Maximal => self.ring,
            Node::Bound(k) => self.script.statements[k].value.home,
            _ => parts.iter().map(|part| part.home).max().unwrap_or(0),
        };
        Expression { node, span, sort, home }
    }

    /// Reads something that may hold more of its kind.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth + self.dividing >= MAX_DEPTH {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let outcome = read(self);
        self.depth -= 1;
        outcome
    }

    pub(super) fn too_deep(&self) -> Error {
        past_limit(self.text, self.token(0).span(), "the depth of nesting", MAX_DEPTH)
    }

    /// Counts tokens that are read once more, or made up.
    pub(super) fn count_again(&mut self, tokens: usize) -> Result<()> {
        self.reread += tokens + 1;
        if self.reread > MAX_TOKENS {
            let what = "the count of numbers, names and signs, with loops and dots written out,";
            return Err(past_limit(self.text, self.token(0).span(), what, MAX_TOKENS));
        }
        Ok(())
    }

    pub(super) fn token(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub(super) fn kind(&self, ahead: usize) -> &Kind {
        &self.token(ahead).kind
    }

    /// Whether the token so far ahead is one of these marks.
    pub(super) fn sees(&self, ahead: usize, marks: &str) -> bool {
        matches!(self.kind(ahead), Kind::Mark(mark) if marks.contains(*mark))
    }

    /// The word so far ahead, or nothing.
    pub(super) fn word(&self, ahead: usize) -> &str {
        if let Kind::Word(word, _) = self.kind(ahead) { word } else { "" }
    }

    pub(super) fn advance(&mut self, count: usize) {
        self.at = (self.at + count).min(self.tokens.len() - 1);
    }

    pub(super) fn take(&mut self, marks: &str) -> bool {
        let found = self.sees(0, marks);
        self.advance(found.into());
        found
    }

    /// Takes these words, in any case, if they come next.
    pub(super) fn take_words(&mut self, phrase: &str) -> bool {
        let found = phrase.split(' ').enumerate().all(|(k, word)| self.word(k).eq_ignore_ascii_case(word))
            && !self.sees_monomial();
        self.advance(if found { phrase.split(' ').count() } else { 0 });
        found
    }

    pub(super) fn take_break(&mut self) -> bool {
        let found = *self.kind(0) == Kind::Break;
        self.advance(found.into());
        found
    }

    pub(super) fn expect(&mut self, mark: &str) -> Result<()> {
        if self.take(mark) { Ok(()) } else { Err(self.error(format!("expected `{mark}` here"))) }
    }

    /// Whether a statement can end before the token so far ahead.
    pub(super) fn ends(&self, ahead: usize) -> bool {
        matches!(self.kind(ahead), Kind::Break | Kind::End | Kind::Mark(';'))
    }

    /// Skips to the end of the statement, or to a bracket that closes an earlier one.
    pub(super) fn skip_rest(&mut self) {
        self.skip_until("");
    }

    /// The same, but stops at these marks too.
    pub(super) fn skip_until(&mut self, marks: &str) {
        let mut depth = 0usize;
        let stops = |parser: &Self| parser.ends(0) || parser.sees(0, ")]}") || parser.sees(0, marks);
        while *self.kind(0) != Kind::End && (depth > 0 || !stops(self)) {
            depth = depth + usize::from(self.sees(0, "([{")) - usize::from(self.sees(0, ")]}"));
            self.advance(1);
        }
    }

    /// How far ahead the token after a short bracket is, for the bracket that opens so far ahead.
    pub(super) fn past_bracket(&self, ahead: usize) -> Option<usize> {
        let mut depth = 0;
        let closes = |&k: &usize| {
            depth += i32::from(self.sees(k, "([{")) - i32::from(self.sees(k, ")]}"));
            depth <= 0
        };
        (ahead..ahead + NEAR).find(closes).filter(|_| self.sees(ahead, "([{")).map(|k| k + 1)
    }

    /// The text of the token so far ahead.
    pub(super) fn written(&self, ahead: usize) -> &str {
        &self.text[self.token(ahead).span()]
    }

    /// The bytes of the tokens from `from` up to here.
    pub(super) fn span_from(&self, from: usize) -> Span {
        let start = self.tokens[from].start;
        start as usize..self.tokens[self.at.max(from + 1) - 1].end.max(start) as usize
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at(self.text, self.token(0).span())
    }

    pub(super) fn ambiguous(&self, span: Span, message: impl Into<String>, help: &str) -> Error {
        Error::new(ErrorKind::Ambiguous, message).at(self.text, span).with_help(help)
    }

    pub(super) fn binding(&self, ahead: usize) -> Option<Binding> {
        let word = Some(self.word(ahead)).filter(|word| !word.is_empty() && !self.bindings.is_empty())?;
        self.bindings.get(&canonical(word)).copied()
    }

    pub(super) fn sees_ring(&self, ahead: usize) -> bool {
        matches!(self.binding(ahead), Some(Binding::Ring(_)))
    }

    /// The `R` of `R/(x^2, y^2)` or `(x^2, y^2)R`.
    pub(super) fn sees_undeclared_ring(&self, ahead: usize) -> bool {
        ["R", "S"].contains(&self.word(ahead)) && self.binding(ahead).is_none() && !self.is_variable(self.word(ahead))
    }

    /// The variables, if they were given or have been declared.
    pub(super) fn variables(&self) -> Option<&[String]> {
        self.context.variables.or(self.script.variables.as_ref().map(|(names, _)| names.as_slice()))
    }

    /// Whether the next word is a variable, or a monomial as we print it, even if it spells a
    /// keyword: `in` is i·n in k[i, n].
    pub(super) fn sees_monomial(&self) -> bool {
        self.sees_monomial_at(0)
    }

    pub(super) fn sees_monomial_at(&self, ahead: usize) -> bool {
        let mut names = self.variables().unwrap_or_default().iter();
        let spelt = self.word(ahead).bytes().all(|letter| names.any(|name| name.as_bytes() == [letter]));
        self.is_variable(self.word(ahead)) || (spelt && !self.sees(ahead + 1, "([{<\""))
    }

    /// Whether the polynomials that are now being read are dual generators.
    pub(super) fn is_dual(&self) -> bool {
        self.context.side == Side::Dual || (self.context.side == Side::Primal && self.script.perpendicular)
    }

    pub(super) fn is_variable(&self, word: &str) -> bool {
        self.variables().is_some_and(|names| names.iter().any(|name| name == word))
    }
}
