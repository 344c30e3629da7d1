//! Papers and questions, in LaTeX or in plain text.

use super::meaning::{Function, Functions, Meaning, Words};
use crate::error::Result;
use crate::notation::parser::{Binding, Parser};
use crate::notation::sort::Sort;
use crate::notation::syntax::{Expression, Node, Role, Wrapper, Zeros};
use crate::notation::token::{Kind, Style, canonical};

pub(super) const WORDS: Words = &[
    (Meaning::RationalField, "Q QQ C CC RR"),
    (Meaning::FiniteField, "F FF Z ZZ"),
    (Meaning::AnyField, "k K kk KK Bbbk"),
];

pub(super) const FUNCTIONS: Functions = &[
    (Function::Wraps(Wrapper::Ideal), "span"),
    (Function::Identity, "Spec spec"),
    (Function::Jacobian, "Jac"),
    (Function::Measure, "length ell colength"),
    (Function::NotPolynomial, "sqrt cbrt exp log ln sin cos tan sinh cosh abs"),
];

/// The letters for a ring of germs, and for the affine space that they are on.
const GERMS: [&str; 4] = ["O", "OO", "cO", "calO"];
const SPACES: [&str; 10] = ["A", "AA", "PP", "C", "CC", "RR", "k", "K", "kk", "KK"];
/// A label has an index, an exponent and arguments at most.
const MAX_DECORATIONS: usize = 4;

impl Parser<'_> {
    /// Whether the ring O of germs comes so far ahead.
    pub(in crate::notation) fn sees_germs(&self, ahead: usize) -> bool {
        let Kind::Word(word, style) = self.kind(ahead) else { return false };
        word.split('_').next().is_some_and(|stem| GERMS.contains(&stem))
            && (*style != Style::Letters
                || self.sees(ahead + 1, "_")
                || (self.sees(ahead + 1, "/") && !matches!(self.kind(ahead + 2), Kind::Number(_))))
            && !self.is_variable(&canonical(word))
            && self.binding(ahead).is_none()
    }

    /// `O`, `O_2`, `O_p` or `O_{C^2, 0}`.
    pub(in crate::notation) fn germs(&mut self) -> Result<Expression> {
        let from = self.at;
        let unknown = self
            .error("this is not known to be the local ring of an affine space")
            .with_help("write the ring out, as in k[[x,y]]");
        let index = self.word(0).split_once('_').map(|(_, index)| index.to_owned());
        self.advance(1);
        let number = |part: &str| part.parse::<usize>().ok().filter(|&n| n > 0);
        let parts: Vec<_> = index.iter().flat_map(|index| index.split('_')).collect();
        let mut dimension = parts.first().and_then(|first| number(first));
        if !parts[usize::from(dimension.is_some())..]
            .iter()
            .all(|part| ["0", "n", "o", "p", "P"].contains(part) && !self.bindings.contains_key(*part))
        {
            return Err(unknown);
        }
        // The space stands below, or in brackets after the point.
        let lowered = self.take("_");
        if lowered || self.sees(0, "(") {
            let depth = (0..2).take_while(|&k| self.sees(k, "{(")).count();
            self.advance(depth);
            dimension = if self.sees_space() { self.affine_space()? } else { return Err(unknown) };
            if lowered && self.take(",") {
                if self.word(0).is_empty() || self.binding(0).is_some() { self.centre()? } else { self.advance(1) }
            }
            (0..depth).try_for_each(|_| self.expect("})"))?;
        }
        self.script.dimension = dimension.map(|n| (n, self.span_from(from))).or(self.script.dimension.take());
        self.new_ring(Zeros::AtOnePoint, from)
    }

    fn sees_space(&self) -> bool {
        let name = self.word(0);
        name.split('_').next().is_some_and(|space| SPACES.contains(&space))
            && !name.contains(|c: char| c.is_ascii_digit())
            && (self.sees(1, "^") || name == "CC")
    }

    /// Takes `C^2` or `A^n_k`, and gives its dimension if that is a number.
    fn affine_space(&mut self) -> Result<Option<usize>> {
        self.advance(1);
        if !self.take("^") {
            return Ok(Some(1));
        }
        let braces = usize::from(self.sees(0, "{"));
        let dimension = if self.word(braces).split('_').next() == Some("n") && self.binding(braces).is_none() {
            self.advance(1 + 2 * braces);
            None
        } else {
            Some(self.whole_number()?)
        };
        if matches!(self.kind(0), Kind::Index(field) if SPACES.contains(&&**field)) {
            self.advance(1);
        }
        self.lowered_field().map(|()| dimension)
    }

    /// Takes the field in `\dim_{\mathbb{C}}`, if one comes next.
    pub(in crate::notation) fn lowered_field(&mut self) -> Result<()> {
        if self.take("_") {
            let braced = self.take("{");
            self.declare_field()?;
            if braced {
                self.expect("}")?;
            }
        }
        Ok(())
    }

    /// How far ahead the right side begins, after a label such as `A(f) =`, `T^1_f =` or `R/I =`.
    pub(in crate::notation) fn past_label(&self) -> Option<usize> {
        let mut k = 1;
        for _ in 0..MAX_DECORATIONS {
            k = match self.kind(k) {
                Kind::Mark('=' | '≔') => return (!self.word(0).is_empty()).then_some(k + 1),
                Kind::Mark('_' | '^') if !self.sees(k + 1, "⊥") && !self.sees(k + 2, "⊥") => {
                    self.past_bracket(k + 1).unwrap_or(k + 2)
                }
                Kind::Mark('(') => self.past_bracket(k)?,
                Kind::Mark('/') if self.word(k + 1).len() == 1 && self.binding(k + 1).is_none() => k + 2,
                Kind::Index(_) => k + 1,
                _ => return None,
            };
        }
        None
    }

    /// Takes `∂f/∂x`, `\frac{∂f}{∂x}`, `∂_x f` or `f_x`, for a polynomial f that has been named.
    pub(in crate::notation) fn partial_derivative(&mut self) -> Result<Option<Expression>> {
        let from = self.at;
        let partial = |k: usize| self.word(k) == "partial";
        let (name, variable, length) = match self.word(0).split_once('_') {
            Some(("partial", variable)) => (self.word(1), variable, 2),
            Some((name, variable)) if self.binding(0).is_none() && !self.is_variable(self.word(0)) => {
                (name, variable, 1)
            }
            _ if partial(0) && self.sees(2, "/") && partial(3) => (self.word(1), self.word(4), 5),
            _ if self.sees(0, "½") && partial(2) && self.sees(4, "}") && partial(6) && self.sees(8, "}") => {
                (self.word(3), self.word(7), 9)
            }
            _ => return Ok(None),
        };
        let Some(&Binding::Value(k)) = self.bindings.get(&canonical(name)) else { return Ok(None) };
        let is_letter = variable.starts_with(char::is_alphabetic) && !variable.contains("prime");
        if !is_letter
            || self.script.statements[k].value.sort != Sort::Polynomial
            || self.bindings.contains_key(variable)
        {
            return Ok(None);
        }
        let variable = variable.to_owned();
        self.advance(length);
        let (f, x) = (self.built(Node::Bound(k), from), self.variable(&variable, from));
        self.of_representative(Node::Derivative(Box::new(f), Box::new(x)), from).map(Some)
    }

    /// Takes the ring after an ideal: `⊂ k[[x, y]]`, `in R`, `over F_7`, or Sage's `of Multivariate …`.
    pub(in crate::notation) fn ambient_ring(&mut self) -> Result<Option<Expression>> {
        if *self.kind(0) == Kind::Break && (self.sees(1, "⊂") || ["in", "over"].contains(&self.word(1))) {
            self.advance(1);
        }
        if self.take_words("over") {
            self.take_break();
            return self.field_after_text().map(|()| None);
        }
        let juxtaposed = self.sees_ring_term(0) || self.sees_undeclared_ring(0);
        if !(juxtaposed || self.take("⊂") || self.take_words("in") || self.take_words("of")) {
            return Ok(None);
        }
        self.take_break();
        if self.word(0) == "Multivariate" {
            return self.described_ring().map(|()| None);
        }
        if self.sees_space() && self.sees(1, "^") {
            let from = self.at;
            self.script.dimension = self.affine_space()?.map(|n| (n, self.span_from(from)));
            return Ok(None);
        }
        let mut name = None;
        if self.word(0).len() == 1 && self.binding(0).is_none() && !self.sees_ring_term(0) {
            name = Some(canonical(self.word(0)));
            self.advance(1);
            if !self.take("=") {
                return Ok(None);
            }
        }
        if !self.begins_ring(0) && self.binding(0).is_none() {
            return Err(self.error("expected a ring, such as k[[x,y]]"));
        }
        let whole = self.product()?;
        if whole.sort == Sort::Ring {
            self.bindings.extend(name.map(|name| (name, Binding::Ring(whole.home))));
            return Ok(Some(whole));
        }
        let span = whole.span.clone();
        self.ask(Role::Inspected, whole)?;
        Ok(Some(self.spanning(Node::Reply(Sort::Fact), span)))
    }
}
