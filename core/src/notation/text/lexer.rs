//! Splits text into tokens.

use std::ops::Range;

use dashu_int::IBig;

use super::layout::{Located, flatten};
use super::symbols;
use crate::error::{Error, ErrorKind, Result};
use crate::notation::advice::CHOOSE_VARIABLES;
use crate::notation::dialect::{Meaning, is_field, is_function, meaning};
use crate::notation::limits::{MAX_DIGITS, MAX_POWER_OF_TEN, MAX_TOKENS, past_limit};
use crate::notation::system::System;
use crate::notation::token::{Kind, PRIME, Style, Token};
use crate::number::Number;

/// Marks of several characters. One that begins another comes after it.
#[rustfmt::skip]
const SPELLINGS: [(&str, char); 11] = [
    ("**", '^'), ("//", '/'), ("::=", '≔'), (":=", '≔'), ("==", '≡'), ("=>", '⇒'), ("->", '→'), ("...", '…'),
    ("..", '…'), (".^", '^'), (".*", '*'),
];

/// Which ways of writing an index are taken.
#[derive(Clone, Copy, PartialEq)]
enum Indices {
    Lowered,
    /// Also Singular's `(1)` and OSCAR's `[1]`.
    Any,
}

pub(in crate::notation) fn tokens(text: &str, variables: Option<&[String]>, system: System) -> Result<Vec<Token>> {
    let chars = flatten(text)?;
    let letter = |k: usize| chars.get(k).is_some_and(|(c, _)| c.is_ascii_alphanumeric());
    let lone_e = |k: usize| chars[k].0 == 'e' && !letter(k.wrapping_sub(1)) && !letter(k + 1);
    let e_is_variable = match variables {
        Some(names) => Some(names.iter().any(|name| name.starts_with(['e', 'E']))),
        None => (0..chars.len()).any(lone_e).then_some(true),
    };
    let mut lexer = Lexer {
        text,
        chars: &chars,
        at: 0,
        tokens: Vec::new(),
        spaced: false,
        e_is_variable,
        in_matrix: false,
        system,
        latex: text.contains('\\'),
        quote: None,
    };
    while lexer.at < chars.len() {
        lexer.step()?;
        if let Some(token) = lexer.tokens.get(MAX_TOKENS) {
            return Err(past_limit(text, token.span(), "the count of numbers, names and signs", MAX_TOKENS));
        }
    }
    let end = text.trim_end().len() as u32;
    lexer.tokens.push(Token { kind: Kind::End, start: end, end, spaced: true });
    Ok(lexer.tokens)
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    pub(super) chars: &'a [Located],
    pub(super) at: usize,
    tokens: Vec<Token>,
    pub(super) spaced: bool,
    /// Whether `2e-3` holds a variable, if that is known.
    e_is_variable: Option<bool>,
    /// Whether `&` separates the entries of a matrix, and does not only align.
    pub(super) in_matrix: bool,
    pub(super) system: System,
    /// Whether the text has a command of LaTeX.
    pub(super) latex: bool,
    /// The quotation mark that is open on this line.
    quote: Option<char>,
}

impl Lexer<'_> {
    pub(super) fn peek(&self, ahead: usize) -> char {
        self.chars.get(self.at + ahead).map_or('\n', |&(c, _)| c)
    }

    pub(super) fn take(&mut self, wanted: &str) -> bool {
        let found = wanted.chars().enumerate().all(|(k, c)| self.peek(k) == c);
        self.at += if found { wanted.len() } else { 0 };
        found
    }

    fn take_mapped(&mut self, map: impl Fn(char) -> Option<char>) -> String {
        let taken: String = self.chars[self.at..].iter().map_while(|&(c, _)| map(c)).collect();
        self.at += taken.chars().count();
        taken
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        self.take_mapped(|c| wanted(c).then_some(c))
    }

    /// The bytes behind the characters from `from` up to here.
    fn span(&self, from: usize) -> Range<usize> {
        let start = self.chars[from].1 as usize;
        let last = (self.chars[self.at.clamp(from + 1, self.chars.len()) - 1].1 as usize).max(start);
        start..self.text.ceil_char_boundary(last + 1)
    }

    pub(super) fn error(&self, kind: ErrorKind, from: usize, message: impl Into<String>) -> Error {
        Error::new(kind, message).at(self.text, self.span(from))
    }

    pub(super) fn push(&mut self, kind: Kind, from: usize) {
        let Range { start, end } = self.span(from);
        let repeated = kind == Kind::Break && self.tokens.last().is_none_or(|last| last.kind == Kind::Break);
        if !repeated {
            self.tokens.push(Token { kind, start: start as u32, end: end as u32, spaced: self.spaced });
        }
        self.spaced = false;
    }

    pub(super) fn next_visible(&self) -> Option<char> {
        self.chars[self.at..].iter().map(|&(c, _)| c).find(|&c| c != ' ')
    }

    pub(super) fn last(&self) -> &Kind {
        self.tokens.last().map_or(&Kind::Break, |token| &token.kind)
    }

    pub(super) fn after_operand(&self) -> bool {
        matches!(self.last(), Kind::Number(_) | Kind::Word(..) | Kind::Index(_) | Kind::Mark(')' | ']' | '}'))
    }

    fn step(&mut self) -> Result<()> {
        let from = self.at;
        let c = self.peek(0);
        if c.is_ascii_digit() || (c == '.' && self.peek(1).is_ascii_digit() && !self.after_operand()) {
            return self.number();
        }
        if c.is_ascii_alphabetic() || (c == '_' && "[ ,=)".contains(self.peek(1)) && !self.after_operand()) {
            let mut word = String::new();
            while self.peek(0).is_ascii_alphanumeric()
                || (self.peek(0) == '_' && (word.is_empty() || self.peek(1).is_ascii_alphanumeric()))
            {
                word.push(self.peek(0));
                self.at += 1;
            }
            return self.word(word, Style::Letters, from);
        }
        if self.quote.is_none() && self.comment()? {
            return Ok(());
        }
        if c == '_' && matches!(self.last(), Kind::Mark(')' | ']')) {
            self.at += 1;
            self.push(Kind::Mark('_'), from);
        } else if let Some((_, mark)) = SPELLINGS.into_iter().find(|(spelling, _)| self.take(spelling)) {
            self.push(Kind::Mark(mark), from);
        } else if symbols::superscript(c).is_some() {
            let digits = self.take_mapped(symbols::superscript);
            self.push(Kind::Mark('^'), from);
            self.push(Kind::Number(self.integer(&digits, from)?), from);
        } else if let Some(index) = self.index(Indices::Lowered)? {
            self.push(Kind::Index(index.into()), from);
        } else {
            self.at += 1;
            self.symbol(c, from)?;
        }
        Ok(())
    }

    pub(super) fn symbol(&mut self, c: char, from: usize) -> Result<()> {
        let mut marks = |marks: &str| marks.chars().for_each(|mark| self.push(Kind::Mark(mark), from));
        match c {
            '⟦' => marks("[["),
            '⟧' => marks("]]"),
            '⁻' => marks("^-"),
            '⋯' => marks("…"),
            '⊆' | '∈' | '◁' | '⊲' | '⊴' => marks("⊂"),
            '≅' | '≃' => marks("≔"),
            '∂' => self.word("partial".into(), Style::Macro, from)?,
            '√' | '∛' => self.push(Kind::Word(c.to_string().into(), Style::Macro), from),
            'ℓ' => self.word("ell".into(), Style::Macro, from)?,
            '\'' | '"' if self.quote.is_none_or(|open| open == c) => {
                self.quote = self.quote.xor(Some(c));
                self.push(Kind::Mark('"'), from);
            }
            '\'' | '"' => self.push(Kind::Mark('\''), from),
            '&' if self.in_matrix => self.push(Kind::Mark(','), from),
            '&' if self.after_operand() && self.next_visible().is_some_and(char::is_alphanumeric) => {
                self.push(Kind::Break, from)
            }
            ' ' | '~' | '&' | '`' => self.spaced = true,
            '\n' | '\t' | '$' => {
                self.quote = self.quote.filter(|_| c != '\n');
                self.push(Kind::Break, from);
            }
            '\\' => self.command(from)?,
            '}' if let [
                ..,
                Token { kind: Kind::Mark('{'), start, .. },
                Token { kind: Kind::Word(word, style), .. },
            ] = &self.tokens[..]
                && (word.as_ref() == "O"
                    || (["k", "K"].contains(&&**word) && self.peek(0) == '[')
                    || (*style == Style::Name && matches!(word.as_bytes(), [a, b] if a == b))) =>
            {
                // The braces of `{\mathbb C}` and `{\cal O}` only end a font.
                let (word, start) = (word.to_string(), *start);
                self.tokens.truncate(self.tokens.len() - 2);
                self.word(word, Style::Name, from)?;
                self.tokens.last_mut().into_iter().for_each(|token| token.start = start);
            }
            // An empty group only steers LaTeX's spacing.
            '{' if self.peek(0) == '}' && !matches!(self.last(), Kind::Mark('^')) => {
                self.at += 1;
                self.spaced = true;
            }
            _ if c.is_ascii_punctuation() || "…⊂⊥∩≔".contains(c) => self.push(Kind::Mark(c), from),
            _ => {
                if let Some(name) = symbols::greek(c) {
                    self.word(name.into(), Style::Name, from)?;
                } else if let Some(letter) = symbols::fraktur(c) {
                    self.word(letter.into(), Style::Fraktur, from)?;
                } else if let Some(letter) = symbols::blackboard(c) {
                    self.word(format!("{letter}{letter}"), Style::Name, from)?;
                } else if let Some((top, bottom)) = symbols::fraction(c) {
                    self.push(Kind::Mark('½'), from);
                    self.push(Kind::Number(top.into()), from);
                    self.push(Kind::Number(bottom.into()), from);
                } else {
                    let message = format!("unexpected character {c:?} (U+{:04X})", u32::from(c));
                    let help = "variables are Latin or Greek letters, and a root is written as in sqrt(2)";
                    return Err(self.error(ErrorKind::Syntax, from, message).with_help(help));
                }
            }
        }
        Ok(())
    }

    fn integer(&self, digits: &str, from: usize) -> Result<Number> {
        if digits.len() > MAX_DIGITS {
            return Err(past_limit(self.text, self.span(from), "the number of digits", MAX_DIGITS));
        }
        Ok(digits
            .parse::<u64>()
            .map_or_else(|_| Number::from_integer(digits.parse().unwrap_or(IBig::ZERO)), Number::from))
    }

    fn number(&mut self) -> Result<()> {
        let from = self.at;
        let whole = self.take_while(|c| c.is_ascii_digit());
        let decimal = self.peek(1).is_ascii_digit() && self.take(".");
        let decimals = if decimal { self.take_while(|c| c.is_ascii_digit()) } else { String::new() };
        let raised = *self.last() == Kind::Mark('^');
        if whole == "0"
            && !decimal
            && matches!(self.last(), Kind::Mark('+' | '-') | Kind::Break)
            && self.peek(0) == ','
            && self.peek(1).is_ascii_digit()
        {
            self.at += 2;
            return Err(self
                .error(ErrorKind::Ambiguous, from, "this comma may be a decimal comma, or separate two generators")
                .with_help("write a decimal with a point, as in 0.5, or put a space after the comma"));
        }
        let mut scale = -(decimals.len() as i64);
        let signed = usize::from("+-".contains(self.peek(1)));
        if "eE".contains(self.peek(0))
            && self.peek(1 + signed).is_ascii_digit()
            && !raised
            && self.e_is_variable != Some(true)
        {
            let sign = if self.peek(1) == '-' { -1 } else { 1 };
            self.at += 1 + signed;
            let power = self.take_while(|c| c.is_ascii_digit());
            if self.e_is_variable.is_none() && !decimal && whole != "1" {
                let message = "this may be a number with a power of ten, or hold a variable e";
                return Err(self.error(ErrorKind::Ambiguous, from, message).with_help(CHOOSE_VARIABLES));
            }
            let power = power.parse::<i64>().ok().filter(|&power| power <= MAX_POWER_OF_TEN as i64);
            scale += sign
                * power.ok_or_else(|| past_limit(self.text, self.span(from), "the power of ten", MAX_POWER_OF_TEN))?;
        }
        let mut value = self.integer(&(whole + &decimals), from)?;
        if scale != 0 {
            let power = Number::from_integer(IBig::from(10).pow(scale.unsigned_abs() as usize));
            value = &value * &if scale < 0 { power.recip() } else { power };
        }
        self.push(Kind::Number(value), from);
        Ok(())
    }

    pub(super) fn word(&mut self, mut word: String, style: Style, from: usize) -> Result<()> {
        // After the name of a function, `(7)` is an argument.
        let called = word.len() > 1
            && (is_function(&word) || is_field(&word) || matches!(meaning(&word), Some(Meaning::Extension(_))));
        while let Some(index) = self.index(if called { Indices::Lowered } else { Indices::Any })? {
            word = word + "_" + &index;
        }
        while self.quote.is_none() && "'′".contains(self.peek(0)) {
            self.at += 1;
            word += PRIME;
        }
        self.push(Kind::Word(word.into(), style), from);
        Ok(())
    }

    /// Takes an index, if one comes next. One that has to be worked out is left to the grammar.
    fn index(&mut self, indices: Indices) -> Result<Option<String>> {
        let from = self.at;
        if symbols::subscript(self.peek(0)).is_some() {
            return Ok(Some(self.take_mapped(symbols::subscript)));
        }
        let lowered = self.take("_");
        if !lowered && indices == Indices::Lowered {
            return Ok(None);
        }
        if lowered && self.peek(0).is_ascii_digit() {
            return Ok(Some(self.take_while(|c| c.is_ascii_digit())));
        }
        let close = match self.peek(0) {
            '(' => ")",
            '[' if !lowered => "]",
            // MATLAB's `f{1}`.
            '{' if lowered || !self.latex => "}",
            letter if lowered && letter.is_ascii_alphabetic() => {
                self.at += 1;
                return Ok(Some(letter.into()));
            }
            _ => {
                self.at = from;
                return Ok(None);
            }
        };
        self.at += 1;
        let inner = match close {
            "}" if lowered => self.take_while(|c| c.is_ascii_alphanumeric() || " ,()".contains(c)),
            "]" => self.take_while(|c| c.is_ascii_digit() || " ,".contains(c)),
            _ => self.take_while(|c| c.is_ascii_digit() || c == ' ' || (lowered && c == ',')),
        };
        let parts: Vec<_> = inner.split([' ', ',', '(', ')']).filter(|part| !part.is_empty()).collect();
        // `R_{(x, y)}` is a localization.
        let ideal = inner.starts_with('(') && inner.contains(char::is_alphabetic);
        if !parts.is_empty() && !ideal && self.take(close) {
            return Ok(Some(parts.join("_")));
        }
        self.at = from;
        Ok(None)
    }
}
