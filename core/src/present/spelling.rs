//! Names, numbers and fields in TeX.

use super::tex;
use crate::number::{Field, Number, Root, Spelling, Sum};

/// A subscript or superscript, with braces only where a person would type them.
pub(super) fn braced(script: impl ToString) -> String {
    let script = script.to_string();
    if script.len() == 1 { script } else { format!("{{{script}}}") }
}

pub(super) fn verbatim(name: &str) -> String {
    format!(r"\mathit{{{}}}", name.replace('_', r"\_"))
}

/// A variable in TeX: `x12` is x₁₂, and `alpha_k` is α with the subscript k.
pub(super) fn variable(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let (stem, index) = name.split_once('_').unwrap_or((stem, &name[stem.len()..]));
    if !stem.bytes().all(|b| b.is_ascii_alphabetic()) || name.ends_with('_') {
        return verbatim(name);
    }
    let stem = match stem {
        _ if stem.len() == 1 => stem.to_owned(),
        _ if tex::GREEK.iter().any(|(known, _)| *known == stem) => format!(r"\{stem}"),
        _ => verbatim(stem),
    };
    if index.is_empty() { stem } else { format!("{stem}_{}", braced(index.replace('_', ","))) }
}

pub(super) struct Tex;

impl Spelling for Tex {
    fn prime_field(&self, field: Field) -> String {
        match field.characteristic() {
            0 => r"\mathbb{Q}".into(),
            p => format!(r"\mathbb{{F}}_{}", braced(p)),
        }
    }

    fn rational(&self, q: &Number) -> String {
        let text = q.to_string();
        text.split_once('/').map_or(text.clone(), |(top, bottom)| format!(r"\tfrac{{{top}}}{{{bottom}}}"))
    }

    fn generator(&self, field: Field) -> String {
        let Some(Root::Radical { radicand, index }) = field.root() else { return variable(field.generator_name()) };
        let index = if *index == 2 { String::new() } else { format!("[{index}]") };
        format!(r"\sqrt{index}{{{}}}", field.balanced(radicand).spelled(self))
    }

    fn power(&self, base: &str, exponent: usize) -> String {
        format!("{base}^{}", braced(exponent))
    }

    fn product(&self, left: &str, right: &str) -> String {
        // A space ends a command.
        format!("{left}{}{right}", if left.ends_with(|c: char| c.is_ascii_alphabetic()) { " " } else { "" })
    }

    fn quotient(&self, top: &Sum, bottom: &Sum) -> String {
        format!(r"\tfrac{{{top}}}{{{bottom}}}")
    }
}
