//! The subset of TeX in which formulas are written here, read back as styled runs of Unicode.
//!
//! MathJax, KaTeX and pdflatex with `amsmath` and `amssymb` accept all of it. Plain text, HTML
//! tables and the labels of pictures are derived from it, so no two forms can disagree.

use std::iter::Peekable;
use std::str::Chars;

/// The width of an `amsart` page in 12 point type, in ems, less a margin for error.
pub(super) const PAGE: f64 = 29.5;

#[rustfmt::skip]
pub(super) const GREEK: [(&str, char); 33] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'),
    ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'),
    ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'),
    ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'),
    ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

/// Of two names for a sign, the first is written. The fonts of nbconvert have no `\setminus`.
#[rustfmt::skip]
const SYMBOLS: [(&str, char); 27] = [
    ("ell", 'ℓ'), ("langle", '⟨'), ("rangle", '⟩'), ("perp", '⊥'), ("int", '∫'), ("emptyset", '∅'), ("infty", '∞'),
    ("ldots", '…'), ("cdots", '⋯'), ("vdots", '⋮'), ("cdot", '·'), ("circ", '∘'), ("cup", '∪'), ("cap", '∩'),
    ("smallsetminus", '∖'), ("setminus", '∖'), ("subset", '⊂'), ("subseteq", '⊆'), ("in", '∈'), ("le", '≤'), ("ge", '≥'),
    ("ne", '≠'), ("to", '→'), ("mapsto", '↦'), ("times", '×'), ("cong", '≅'), ("sum", '∑'),
];

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Base,
    Sub,
    Sup,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Face {
    Italic,
    Upright,
    Blackboard,
    Fraktur,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Run {
    pub(super) text: String,
    pub(super) face: Face,
    pub(super) level: Level,
}

impl Run {
    pub(super) fn upright(text: &str) -> Self {
        Self { text: text.to_owned(), face: Face::Upright, level: Level::Base }
    }

    /// The text, with the blackboard letters that every font has.
    pub(super) fn glyphs(&self) -> String {
        let bold = |c| "PℙQℚRℝCℂZℤ".chars().skip_while(|&plain| plain != c).nth(1).unwrap_or(c);
        match self.text.split_once('^').filter(|(_, power)| power.bytes().all(|b| b.is_ascii_digit())) {
            _ if self.face == Face::Blackboard => self.text.chars().map(bold).collect(),
            // A script has no scripts of its own.
            Some((base, power)) if self.level != Level::Base => base
                .chars()
                .chain(power.bytes().filter_map(|digit| RAISED.chars().nth(usize::from(digit - b'0'))))
                .collect(),
            _ => self.text.clone(),
        }
    }
}

/// The runs of `tex`, unless it is malformed or leaves the subset.
pub(super) fn runs(tex: &str) -> Option<Vec<Run>> {
    let mut reader = Reader { input: tex.chars().peekable(), runs: Vec::new(), depth: 0 };
    reader.sequence(Face::Italic, Level::Base)?;
    reader.input.next().is_none().then_some(reader.runs)
}

struct Reader<'a> {
    input: Peekable<Chars<'a>>,
    runs: Vec<Run>,
    depth: usize,
}

impl Reader<'_> {
    fn put(&mut self, c: char, face: Face, level: Level) {
        let face = if c.is_alphabetic() && !('Α'..='Ω').contains(&c) { face } else { Face::Upright };
        match self.runs.last_mut() {
            Some(run) if (run.face, run.level) == (face, level) => run.text.push(c),
            _ => self.runs.push(Run { text: c.into(), face, level }),
        }
    }

    fn sequence(&mut self, face: Face, level: Level) -> Option<()> {
        let mut scripts = Vec::new();
        while self.input.peek().is_some_and(|&c| c != '}') {
            let Some(mark) = self.input.next_if(|c| matches!(c, '_' | '^')) else {
                if self.input.peek() != Some(&' ') {
                    scripts.clear();
                }
                self.item(face, level)?;
                continue;
            };
            if scripts.contains(&mark) || self.input.peek() == Some(&' ') {
                return None;
            }
            scripts.push(mark);
            if level == Level::Base {
                self.item(face, if mark == '_' { Level::Sub } else { Level::Sup })?;
            } else {
                self.put(mark, face, level);
                self.item(face, level)?;
            }
        }
        Some(())
    }

    fn item(&mut self, face: Face, level: Level) -> Option<()> {
        self.depth += 1;
        match self.input.next().filter(|_| self.depth < 20)? {
            '{' => {
                self.sequence(face, level)?;
                self.input.next()?;
            }
            '\\' => self.command(face, level)?,
            '-' => self.put('−', face, level),
            c if c.is_ascii_alphanumeric() || " +=()[],.:;/|<>!*'".contains(c) => self.put(c, face, level),
            _ => return None,
        }
        self.depth -= 1;
        Some(())
    }

    fn argument(&mut self, face: Face, level: Level) -> Option<()> {
        self.input.peek().filter(|&&c| c == '{')?;
        self.item(face, level)
    }

    /// An argument that loses its place above or below a line, in brackets unless it is one number or letter.
    fn operand(&mut self, face: Face, level: Level) -> Option<()> {
        let content: String = self.input.clone().skip(1).take_while(|&c| c != '}').collect();
        let is_compound = content.len() > 1 && !content.bytes().all(|b| b.is_ascii_digit());
        is_compound.then(|| self.put('(', face, level));
        self.argument(face, level)?;
        is_compound.then(|| self.put(')', face, level));
        Some(())
    }

    fn command(&mut self, face: Face, level: Level) -> Option<()> {
        let name: String = std::iter::from_fn(|| self.input.next_if(char::is_ascii_alphabetic)).collect();
        match name.as_str() {
            "" => match self.input.next()? {
                '!' => {}
                ',' | ';' | ' ' => self.put(' ', face, level),
                c @ ('{' | '}' | '_') => self.put(c, face, level),
                _ => return None,
            },
            "quad" => self.put(' ', face, level),
            "mathit" => self.argument(Face::Italic, level)?,
            "mathrm" | "operatorname" | "mathcal" => self.argument(Face::Upright, level)?,
            "mathbb" => self.argument(Face::Blackboard, level)?,
            "mathfrak" => self.argument(Face::Fraktur, level)?,
            "tfrac" | "frac" => {
                let next = self.input.clone().find(|c| !"{}".contains(*c) && !c.is_ascii_digit());
                let bracketed = next.is_some_and(|c| c.is_alphabetic() || c == '\\');
                bracketed.then(|| self.put('(', face, level));
                self.operand(face, level)?;
                self.put('/', face, level);
                self.operand(face, level)?;
                bracketed.then(|| self.put(')', face, level));
            }
            "sqrt" => {
                if self.input.next_if_eq(&'[').is_some() {
                    while let Some(digit) = self.input.next_if(char::is_ascii_digit) {
                        self.put(digit, face, Level::Sup);
                    }
                    self.input.next_if_eq(&']')?;
                }
                self.put('√', face, level);
                self.operand(face, level)?;
            }
            _ => {
                let &(_, c) = GREEK.iter().chain(&SYMBOLS).find(|(known, _)| *known == name)?;
                self.put(c, face, level);
                // This space only ends the command's name.
                let mut ahead = self.input.clone();
                let ends_name = ahead.next() == Some(' ') && ahead.next().is_none_or(char::is_alphabetic);
                if c == '⟨' || c.is_alphabetic() && ends_name {
                    self.input.next_if_eq(&' ');
                }
            }
        }
        Some(())
    }
}

/// The runs of a formula that this crate wrote.
pub(super) fn own_runs(tex: &str) -> Vec<Run> {
    runs(tex).unwrap_or_else(|| {
        debug_assert!(false, "{tex} leaves the subset of TeX");
        vec![Run::upright(tex)]
    })
}

/// Stretches of runs on one level.
pub(super) fn levels(runs: &[Run]) -> impl Iterator<Item = (Level, &[Run])> {
    runs.chunk_by(|a, b| a.level == b.level).map(|chunk| (chunk[0].level, chunk))
}

/// The formula as one would type it in a mail: `x1^2`, `K_H`, `I^⊥`.
pub(super) fn plain(tex: &str) -> String {
    let mut out = String::new();
    let runs = own_runs(tex);
    let mut after_variable = false;
    for (level, chunk) in levels(&runs) {
        let text: String = chunk.iter().map(|run| run.text.replace('−', "-")).collect();
        let is_number = text.bytes().all(|b| b.is_ascii_digit());
        let mark = if level == Level::Sub { '_' } else { '^' };
        match level {
            Level::Base => out += &text,
            Level::Sub if text == "+" => out.push('₊'),
            Level::Sub if is_number && after_variable => out += &text,
            _ if is_number || text.chars().count() == 1 => out += &format!("{mark}{text}"),
            _ => out += &format!("{mark}{{{text}}}"),
        }
        after_variable = chunk[chunk.len() - 1].face == Face::Italic;
    }
    out
}

/// The width of text in Computer Modern, in ems, erring on the wide side.
pub(super) fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        ' ' => 0.3,
        ',' | '.' | ':' | ';' | 'i' | 'l' | '[' | ']' | '|' => 0.32,
        '(' | ')' | '⟨' | '⟩' | 't' | 'r' => 0.42,
        '0'..='9' => 0.5,
        '…' | '⋯' | 'M' | 'W' => 1.1,
        'm' | 'w' | 'A'..='Z' => 0.84,
        'a'..='z' => 0.55,
        _ => 0.78,
    };
    text.chars().map(width).sum()
}

/// The width of a formula, in ems.
pub(super) fn width(tex: &str) -> f64 {
    // A fraction is as wide as its two parts set as scripts.
    let stacked = tex.contains(r"\tfrac").then(|| runs(&tex.replace("}{", "}^{").replace(r"\tfrac", "{.}_"))).flatten();
    let mut total = 0.0;
    let mut below = 0.0;
    for (level, chunk) in levels(&stacked.unwrap_or_else(|| own_runs(tex))) {
        let width: f64 = chunk.iter().map(|run| text_width(&run.text)).sum();
        let script = 0.8 * width + 0.05;
        total += if level == Level::Base { width } else { f64::max(script - below, 0.0) };
        below = if level == Level::Sub { script } else { 0.0 };
    }
    total
}

fn symbol(c: char) -> Option<String> {
    let named = GREEK.iter().chain(&SYMBOLS).find(|(_, known)| *known == c).map(|(name, _)| format!(r"\{name}"));
    let position = |digits: &str| digits.chars().position(|digit| digit == c);
    named
        .or_else(|| position(RAISED).map(|k| format!("{{}}^{k}")))
        .or_else(|| position("₀₁₂₃₄₅₆₇₈₉").map(|k| format!("{{}}_{k}")))
        .or_else(|| match c {
            '<' | '>' | '|' => Some(c.into()),
            '−' => Some("-".into()),
            '\\' => Some(r"\backslash".into()),
            '~' => Some(r"\sim".into()),
            '^' => Some(r"\hat{\ }".into()),
            '{' | '}' | '_' | '&' | '%' | '#' | '$' => Some(format!(r"\{c}")),
            _ => None,
        })
}

/// A character that LaTeX's default fonts have, or else its code point, which at least compiles.
fn letter(c: char) -> String {
    match c {
        _ if c.is_whitespace() || c.is_control() => " ".into(),
        _ if c.is_ascii() || "–—‘’“”".contains(c) => c.into(),
        'À'..='ž' if !"ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c) => c.into(),
        _ => format!("(U+{:04X})", u32::from(c)),
    }
}

/// Any text, as LaTeX for text mode.
pub(super) fn escape(text: &str) -> String {
    let escape = |c| match (c, symbol(c)) {
        ('_' | '&' | '%' | '#' | '$', Some(symbol)) => symbol,
        // After `\\`, these two would be read as its arguments.
        ('[' | '*', _) => format!("{{{c}}}"),
        (_, Some(symbol)) => format!("${{{symbol}}}$"),
        _ => letter(c),
    };
    text.chars().map(escape).collect()
}

/// Any text, as LaTeX for math mode. MathJax expands no macro inside `\text`.
pub(super) fn escape_in_math(text: &str) -> String {
    let characters: Vec<_> = text.chars().map(|c| (c, symbol(c))).collect();
    let write = |chunk: &[(char, Option<String>)]| match &chunk[0].1 {
        Some(symbol) => format!("{{{symbol}}}"),
        None => format!(r"\text{{{}}}", chunk.iter().map(|(c, _)| letter(*c)).collect::<String>()),
    };
    characters.chunk_by(|a, b| a.1.is_none() && b.1.is_none()).map(write).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_text_reads_as_typed() {
        assert_eq!(plain(r"\mathbb{V}_+(b_{10}^2 - a_1) \subset \mathbb{P}^{14}"), "V₊(b10^2 - a1) ⊂ P^14");
        assert_eq!(plain(r"\int_{\mathfrak{m}^2} I^\perp = \langle \tfrac{1}{2}y \rangle"), "∫_{m^2} I^⊥ = ⟨(1/2)y ⟩");
    }

    #[test]
    fn what_tex_would_refuse_or_run_is_outside_the_subset() {
        for tex in [r"\input{x}", "{a", "a}", "a^", "a^b^c", "a_b ^c _d", "a%", "a&b", r"\mathbb", r"\frac{1}", "a$"] {
            assert_eq!(runs(tex), None, "{tex}");
        }
    }
}
