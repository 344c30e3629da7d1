//! Formulas that know where they may be broken and what may be left out of them.

use rustc_hash::FxHashSet;

use super::spelling::{Tex, verbatim};
pub(super) use super::spelling::{braced, variable};
use super::tex;
use crate::control::tick;
use crate::number::{Field, Number, Plain};
use crate::polynomial::{Polynomial, Ring, Term};

/// A number with more digits than this is abridged.
const DIGITS: usize = 60;
/// The widest subformula that a paragraph keeps on one line, in ems.
const WORD: f64 = 9.0;
/// The indentation of the later lines of a formula, in ems.
const INDENT: f64 = 2.0;

#[derive(Clone, Debug, Default)]
pub(crate) struct Formula(Vec<Node>);

#[derive(Clone, Debug)]
enum Node {
    Atom {
        text: String,
        tex: String,
    },
    Break,
    Group(Formula),
    /// Items with their own operators, and the TeX that stands for some that are left out.
    Series(Vec<Formula>, &'static str),
    List(Vec<Formula>),
}

/// A stretch of a formula with no break in it. A deeper break before it is a worse one.
#[derive(Default)]
struct Piece {
    text: String,
    tex: String,
    depth: usize,
}

/// What [`formula!`] takes. A string is TeX, and never comes from a user.
pub(crate) trait Part {
    fn add_to(self, formula: &mut Formula);
}

/// Joins TeX, numbers, polynomials and formulas. A line may break before TeX that begins with a
/// space, and after TeX that ends with a comma and a space.
macro_rules! formula {
    ($($part:expr),* $(,)?) => {{
        let mut formula = $crate::present::formula::Formula::default();
        $($crate::present::formula::Part::add_to($part, &mut formula);)*
        formula
    }};
}
pub(crate) use formula;

impl Part for &str {
    fn add_to(self, formula: &mut Formula) {
        formula.0.extend(self.starts_with(' ').then_some(Node::Break));
        formula.0.push(Node::Atom { text: tex::plain(self), tex: self.to_owned() });
        formula.0.extend((self.ends_with(", ") || self.ends_with(r"\quad ")).then_some(Node::Break));
    }
}

impl Part for String {
    fn add_to(self, formula: &mut Formula) {
        self.as_str().add_to(formula);
    }
}

impl Part for usize {
    fn add_to(self, formula: &mut Formula) {
        self.to_string().add_to(formula);
    }
}

impl Part for Formula {
    fn add_to(self, formula: &mut Formula) {
        formula.0.push(Node::Group(self));
    }
}

impl Part for &Polynomial {
    fn add_to(self, formula: &mut Formula) {
        Formula::polynomial(self).add_to(formula);
    }
}

impl Part for &Number {
    fn add_to(self, formula: &mut Formula) {
        formula.0.push(Node::Atom { text: self.to_string(), tex: self.spelled(&Tex).to_string() });
    }
}

impl Part for Field {
    fn add_to(self, formula: &mut Formula) {
        formula.0.push(Node::Atom { text: self.to_string(), tex: self.spelled(&Tex) });
    }
}

/// The variables of a ring in TeX, kept apart even if it has both `x1` and `x_1`.
pub(super) fn variables(ring: &Ring) -> Vec<String> {
    let mut seen = FxHashSet::default();
    let distinct = |name: &String| Some(variable(name)).filter(|tex| seen.insert(tex.clone()));
    let names: Option<_> = ring.variables().iter().map(distinct).collect();
    names.unwrap_or_else(|| ring.variables().iter().map(|name| verbatim(name)).collect())
}

fn shorten_digits(text: &mut String) -> bool {
    let characters: Vec<char> = text.chars().collect();
    let mut cut = false;
    let shorten = |run: &[char]| {
        if run.len() <= DIGITS {
            return String::from_iter(run);
        }
        cut = true;
        format!("{}...{}", String::from_iter(&run[..12]), String::from_iter(&run[run.len() - 12..]))
    };
    *text = characters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(shorten).collect();
    cut
}

impl Formula {
    pub(super) fn atom(text: impl Into<String>, tex: impl Into<String>) -> Self {
        Self(vec![Node::Atom { text: text.into(), tex: tex.into() }])
    }

    /// A number or a few plain words inside a formula.
    pub(super) fn word(text: &str) -> Option<Self> {
        match text {
            "…" => Some(formula![r"\ldots"]),
            _ if text.parse::<i128>().is_ok() => Some(Self::atom(text, text)),
            _ => text
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || " .,".contains(c))
                .then(|| Self::atom(text, format!(r"\mathrm{{{}}}", text.replace(' ', r"\ ")))),
        }
    }

    pub(super) fn name(ring: &Ring, k: usize) -> Self {
        Self::polynomial(&ring.variable(k))
    }

    /// A number as a factor of a product.
    pub(super) fn coefficient(c: &Number) -> Self {
        Self::atom(c.spelled(&Plain).factor(), c.spelled(&Tex).factor())
    }

    /// A field, as it stands before a list of variables.
    pub(super) fn base_field(field: Field) -> Self {
        Self::atom(field.spelled_as_base(&Plain), field.spelled_as_base(&Tex))
    }

    pub(super) fn ring(ring: &Ring) -> Self {
        formula![Self::base_field(ring.field()), "[", Self::list(Self::names(ring)), "]"]
    }

    pub(super) fn names(ring: &Ring) -> Vec<Self> {
        ring.variables().iter().zip(variables(ring)).map(|(text, tex)| Self::atom(text, tex)).collect()
    }

    pub(crate) fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self(vec![Node::List(items.into_iter().collect())])
    }

    /// Items that carry their own operators. `dots` stands for any that are left out.
    pub(super) fn series(items: impl IntoIterator<Item = Self>, dots: &'static str) -> Self {
        Self(vec![Node::Series(items.into_iter().collect(), dots)])
    }

    /// Terms that carry their own signs.
    pub(super) fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        Self::series(terms, r" + \cdots")
    }

    pub(super) fn joined(items: impl IntoIterator<Item = Self>, operator: &str) -> Self {
        let mut joined = Self::default();
        for (i, item) in items.into_iter().enumerate() {
            (i > 0).then(|| operator.add_to(&mut joined));
            item.add_to(&mut joined);
        }
        joined
    }

    /// The polynomials with commas between them, or 0 if there is none.
    pub(super) fn polynomials(all: &[Polynomial]) -> Self {
        if all.is_empty() { formula!["0"] } else { Self::list(all.iter().map(Self::polynomial)) }
    }

    pub(crate) fn polynomial(f: &Polynomial) -> Self {
        if f.is_zero() {
            return formula!["0"];
        }
        if f.is_constant() && f.leading_number().extension().is_some() {
            return formula![f.leading_number()];
        }
        let names = variables(f.ring());
        let term = |(i, (m, c)): (usize, &Term)| {
            tick(1500);
            let c = f.field().balanced(c);
            let sign = [["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(c.is_negative())];
            let size = if c.is_negative() { -&c } else { c };
            let mut tex = if size.is_one() && !m.is_one() { String::new() } else { size.spelled(&Tex).factor() };
            if !m.is_one() && tex.ends_with(|c: char| c.is_ascii_alphabetic()) {
                tex.push(' ');
            }
            let mut last = "";
            for k in m.support() {
                // A space ends a command, and a thin one parts two words.
                tex += match last.strip_prefix('\\') {
                    Some(command) if command.starts_with("mathit") => r"\,",
                    Some(_) if tex.ends_with(|c: char| c.is_ascii_alphabetic()) => " ",
                    _ if !last.is_empty() && names[k].starts_with(r"\mathit") => r"\,",
                    _ => "",
                };
                last = &names[k];
                tex += last;
                if m.exponents()[k] > 1 {
                    tex += &format!("^{}", braced(m.exponents()[k]));
                }
            }
            let text =
                if m.is_one() { size.spelled(&Plain).factor() } else { f.ring().term(m.clone(), size).to_string() };
            Self::atom(format!("{sign}{text}"), format!("{sign}{tex}"))
        };
        Self::sum(f.raw().iter().enumerate().map(term))
    }

    /// The number of terms.
    pub(super) fn weight(&self) -> usize {
        let weight = |node: &Node| match node {
            Node::Atom { .. } | Node::Break => 0,
            Node::Group(inner) => inner.weight(),
            Node::Series(items, _) | Node::List(items) => items.iter().map(|item| item.weight().max(1)).sum(),
        };
        self.0.iter().map(weight).sum()
    }

    /// Leaves out the middle of each sum or list of more than `limit` terms, and says if it did.
    pub(super) fn abridge(&mut self, limit: usize) -> bool {
        let mut cut = false;
        for node in &mut self.0 {
            let (items, dots) = match node {
                Node::Atom { text, tex } if text.len() > DIGITS => {
                    cut |= shorten_digits(text) | shorten_digits(tex);
                    continue;
                }
                Node::Atom { .. } | Node::Break => continue,
                Node::Group(inner) => {
                    cut |= inner.abridge(limit);
                    continue;
                }
                Node::Series(items, dots) => (items, *dots),
                Node::List(items) => (items, r"\ldots"),
            };
            let weights: Vec<_> = items.iter().map(|item| item.weight().max(1)).collect();
            let too_long = weights.iter().sum::<usize>() > limit;
            if too_long {
                let mut total = 0;
                let within = weights.iter().take_while(|&&weight| {
                    total += weight;
                    total <= limit / 3
                });
                let kept = within.count().max(1);
                if kept + 1 < items.len() {
                    items.splice(kept..items.len() - 1, [Self::atom(tex::plain(dots), dots)]);
                    cut = true;
                }
            }
            let share = if too_long { (limit / 2).max(6) } else { limit };
            items.iter_mut().for_each(|item| cut |= item.abridge(share));
        }
        cut
    }

    fn flatten(&self, depth: usize, pieces: &mut Vec<Piece>) {
        let gap = |pieces: &mut Vec<Piece>| match pieces.last_mut() {
            Some(last) if last.tex.is_empty() => last.depth = last.depth.min(depth),
            _ => pieces.push(Piece { depth, ..Piece::default() }),
        };
        let put = |pieces: &mut Vec<Piece>, text: &str, tex: &str| {
            let last = pieces.len() - 1;
            pieces[last].text += text;
            pieces[last].tex += tex;
        };
        for node in &self.0 {
            tick(100);
            match node {
                Node::Atom { text, tex } => put(pieces, text, tex),
                Node::Break => gap(pieces),
                Node::Group(inner) => inner.flatten(depth + 1, pieces),
                Node::Series(items, _) | Node::List(items) => {
                    for (i, item) in items.iter().enumerate() {
                        if i > 0 {
                            matches!(node, Node::List(_)).then(|| put(pieces, ", ", ", "));
                            gap(pieces);
                        }
                        item.flatten(depth + 1, pieces);
                    }
                }
            }
        }
    }

    fn pieces(&self) -> Vec<Piece> {
        let mut pieces = vec![Piece::default()];
        self.flatten(0, &mut pieces);
        pieces
    }

    pub(super) fn text(&self) -> String {
        self.pieces().into_iter().map(|piece| piece.text).collect()
    }

    pub(super) fn tex(&self) -> String {
        self.pieces().into_iter().map(|piece| piece.tex).collect()
    }

    /// The TeX in stretches for a paragraph to break between: the largest subformulas that are short.
    pub(super) fn words(&self) -> Vec<String> {
        fn split(pieces: &[Piece], words: &mut Vec<String>) {
            let tex: String = pieces.iter().map(|piece| piece.tex.as_str()).collect();
            match pieces[1..].iter().map(|piece| piece.depth).min() {
                Some(depth) if tex::width(&tex) > WORD => {
                    pieces.chunk_by(|_, next| next.depth > depth).for_each(|part| split(part, words));
                }
                _ => words.push(tex),
            }
        }
        let mut words = Vec::new();
        split(&self.pieces(), &mut words);
        words
    }

    /// Lines of TeX of at most `width` ems, broken at the outermost operator that fills a fair part of each.
    pub(super) fn lines(&self, width: f64) -> Vec<String> {
        let pieces = self.pieces();
        let widths: Vec<_> = pieces.iter().map(|piece| tex::width(&piece.tex)).collect();
        let mut lines = Vec::new();
        let mut start = 0;
        while start < pieces.len() {
            tick(20_000);
            let room = if start == 0 { width } else { width - INDENT };
            let mut used = widths[start];
            let mut end = start + 1;
            let mut best = None::<usize>;
            while end < pieces.len() {
                if used > 0.35 * room && best.is_none_or(|best| pieces[end].depth <= pieces[best].depth) {
                    best = Some(end);
                }
                used += widths[end];
                if used > room {
                    end = best.unwrap_or(end);
                    break;
                }
                end += 1;
            }
            let line: String = pieces[start..end].iter().map(|piece| piece.tex.as_str()).collect();
            lines.push(line.trim().trim_end_matches(r"\quad").trim_end().to_owned());
            start = end;
        }
        lines
    }

    /// The rows of an `aligned` environment.
    pub(super) fn rows(&self, width: f64) -> Vec<String> {
        let row = |(i, line): (usize, String)| format!("&{}{line}", if i == 0 { "" } else { r"\qquad " });
        self.lines(width).into_iter().enumerate().map(row).collect()
    }
}

/// Rows that begin with `&` as one formula.
pub(super) fn aligned(rows: &[String]) -> String {
    match rows {
        [row] => row[1..].to_owned(),
        _ => format!(r"\begin{{aligned}} {} \end{{aligned}}", rows.join(r" \\ ")),
    }
}
