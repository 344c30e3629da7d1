//! The comments of each system.

use super::lexer::Lexer;
use crate::error::{ErrorKind, Result};
use crate::notation::dialect::is_function;
use crate::notation::system::System;
use crate::notation::token::Kind;

/// The options of the command that change how a text is read.
const OPTIONS: [&str; 10] =
    ["vars", "char", "field", "parameter", "at", "points", "dual", "action", "milnor", "tjurina"];

/// Enough characters for the first two words of a comment.
const SENTENCE_START: usize = 40;

impl Lexer<'_> {
    /// Skips a comment. `//`, `--` and `%` are operators somewhere too, so they need care.
    pub(super) fn comment(&mut self) -> Result<bool> {
        let from = self.at;
        // A Markdown fence may name a language.
        if self.take("```") {
            let language = (0..).take_while(|&k| self.peek(k).is_ascii_alphanumeric()).count();
            self.at += if language > 3 && self.peek(language) == '\n' { language } else { 0 };
            return Ok(true);
        }
        for (opener, closer) in [("/*", "*/"), ("(*", "*)"), ("-*", "*-")] {
            if (opener != "-*" || self.system == System::Macaulay2) && self.take(opener) {
                return self.block_comment(from, closer);
            }
        }
        let Some(opener) = ["#", "//", "--", "%"].into_iter().find(|opener| self.take(opener)) else {
            return Ok(false);
        };
        let opened = self.at;
        let next = self.next_visible();
        let divides = opener == "//" && self.after_operand() && next.is_some_and(|c| c.is_ascii_digit() || c == '(');
        let operator = match (self.system, opener) {
            (System::Singular, "//") => false,
            (System::Macaulay2, "#") => match self.last() {
                Kind::Break | Kind::Mark(';') => self.peek(0) == '(',
                _ => !(self.peek(0).is_whitespace() || (self.spaced && self.after_operand())),
            },
            (System::Macaulay2, "%" | "//") | (System::Singular | System::Program, "%") => {
                self.after_operand() && !self.sees_sentence()
            }
            _ => divides,
        };
        if operator {
            self.at = from;
            return Ok(false);
        }
        let rest = self.take_while(|c| c != '\n');
        let own = [(System::Singular, "//"), (System::Macaulay2, "--")].contains(&(self.system, opener));
        let is_word = |word: &str| word.len() > 2 && word.contains(['a', 'e', 'i', 'o', 'u']);
        let prose = rest.trim().is_empty() || (rest.split(|c: char| !c.is_alphabetic()).any(is_word) && self.spaced);
        // `--char 7` is an option in the wrong place, and must not vanish.
        let named = |option: &&str| rest.split([' ', '=']).next() == Some(option);
        let option = opener == "--" && rest.starts_with(char::is_alphanumeric) && (!own || OPTIONS.iter().any(named));
        if !option && (own || opener == "#" || prose || matches!(self.last(), Kind::Break | Kind::Mark(';' | ','))) {
            return Ok(true);
        }
        self.at = opened;
        Err(self
            .error(ErrorKind::Ambiguous, from, format!("`{opener}` may begin a comment, or be an operator"))
            .with_help("begin a comment with #, or remove it"))
    }

    /// Whether two words come next, which are not a function and its argument.
    fn sees_sentence(&self) -> bool {
        let line: String = (0..SENTENCE_START).map(|k| self.peek(k)).take_while(|&c| c != '\n').collect();
        let words: Vec<_> = line.split_whitespace().take(2).collect();
        words.len() == 2 && words.iter().all(|word| word.chars().all(char::is_alphabetic)) && !is_function(words[0])
    }

    fn block_comment(&mut self, from: usize, closer: &str) -> Result<bool> {
        while !self.take(closer) {
            if self.at >= self.chars.len() {
                self.at = from + 2;
                return Err(self.error(ErrorKind::Syntax, from, "this comment is never closed"));
            }
            self.at += 1;
        }
        self.spaced = true;
        Ok(true)
    }
}
