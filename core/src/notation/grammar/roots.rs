//! Radicals and roots of unity: `sqrt(2)`, `\sqrt[3]{2}`, `2^(1/3)` and `e^{2\pi i/3}`.

use crate::error::Result;
use crate::notation::parser::Parser;
use crate::notation::syntax::{Expression, Node, Operation, Sign};
use crate::notation::token::{Kind, Style};
use crate::number::Number;

/// The words for a root, each with its index.
const ROOTS: [(&str, usize); 5] = [("sqrt", 2), ("Sqrt", 2), ("cbrt", 3), ("√", 2), ("∛", 3)];

impl Parser<'_> {
    /// The index, if a root with its argument comes so far ahead.
    pub(in crate::notation) fn sees_root(&self, ahead: usize) -> Option<usize> {
        let &(_, index) = ROOTS.iter().find(|(word, _)| *word == self.word(ahead))?;
        let is_name = self.binding(ahead).is_some() || self.sees_monomial_at(ahead);
        (!is_name && (self.sees(ahead + 1, "([{½") || matches!(self.kind(ahead + 1), Kind::Number(_) | Kind::Word(..))))
            .then_some(index)
    }

    /// Takes a radical or a root of unity, if one comes next.
    pub(in crate::notation) fn root(&mut self) -> Result<Option<Expression>> {
        let from = self.at;
        let Some(mut index) = self.sees_root(0) else { return Ok(self.exponential()) };
        let is_tex = self.written(0).starts_with('\\');
        self.advance(1);
        if is_tex && self.sees(0, "[") {
            index = self.whole_number()?;
        }
        if is_tex && matches!(self.kind(0), Kind::Number(_)) && self.written(0).len() > 1 {
            return Err(self.ambiguous(
                self.token(0).span(),
                "TeX takes the root of the first digit only",
                "add braces",
            ));
        }
        if let Kind::Word(word, Style::Letters) = self.kind(0)
            && word.len() > 1
        {
            return Err(self.ambiguous(self.token(0).span(), "cannot tell where this root ends", "add brackets"));
        }
        if index < 2 {
            return Err(self.error("the index of a root is at least 2"));
        }
        let radicand = self.atom(self.at)?;
        Ok(Some(self.built(Node::Root(Box::new(radicand), index), from)))
    }

    /// Takes `e^{2\pi i/3}` or `exp(2*pi*i/3)`, with any whole numbers.
    fn exponential(&mut self) -> Option<Expression> {
        let from = self.at;
        let open = match self.word(0) {
            "e" if self.sees(1, "^") => 2,
            "exp" | "Exp" => 1,
            _ => return None,
        };
        let end = self.past_bracket(open)?;
        let is_plain = |k: usize| self.sees(k, "*") || (self.sees(open + 1, "½") && self.sees(k, "{}"));
        let spelt = |k: usize| match (self.kind(k), self.word(k)) {
            (Kind::Number(_), _) => 'n',
            (Kind::Mark(mark), _) => *mark,
            _ if self.binding(k).is_some() || self.is_variable(self.word(k)) => '?',
            (_, "pi" | "Pi") => 'p',
            (_, "i" | "I" | "ii" | "im") => 'i',
            _ => '?',
        };
        let places: Vec<_> = (open + 1..end - 1).filter(|&k| !is_plain(k)).collect();
        let shape: String = places.iter().map(|&k| spelt(k)).collect();
        let last = *places.last()?;
        let top = shape.strip_prefix('½').filter(|_| self.sees(last - 1, "{")).and_then(|rest| rest.strip_suffix('n'));
        let top = top.or(shape.strip_suffix("/n"))?;
        let unsigned = top.strip_prefix('-').unwrap_or(top);
        let natural = |k: usize| if let Kind::Number(n) = self.kind(k) { usize::try_from(n).ok() } else { None };
        let multiple = match unsigned {
            "pi" | "ip" => 1,
            "npi" | "nip" => natural(places[shape.chars().position(|c| c == 'n')?])?,
            _ => return None,
        };
        let half_turns = natural(last).filter(|&n| n > 0)?.checked_mul(2)?;
        let common = num_integer::gcd(multiple, half_turns);
        let order = half_turns / common;
        let power = multiple / common % order;
        let power = if top == unsigned { power } else { order - power };
        self.advance(end);
        let [root, power] =
            [Node::Unity(order), Node::Number(power.into())].map(|node| Box::new(self.built(node, from)));
        Some(self.built(Node::Group(Box::new(self.built(Node::Power(root, power), from))), from))
    }

    /// The value of an exponent such as `1/3` or `-2`.
    fn fraction(&self, exponent: &Expression) -> Option<Number> {
        match &exponent.node {
            Node::Number(number) => Some(number.clone()),
            Node::Group(inner) => self.fraction(inner),
            Node::Sum(summands) if summands.len() == 1 => {
                let size = self.fraction(&summands[0].1)?;
                Some(if summands[0].0 == Sign::Minus { -size } else { size })
            }
            Node::Product(factors) if factors.len() == 2 && factors[1].0 == Operation::Over => {
                Number::ratio(self.script.integer(&factors[0].1)?, self.script.integer(&factors[1].1)?).ok()
            }
            _ => None,
        }
    }

    /// Whether an expression is made of numbers and the generators of the field alone.
    pub(in crate::notation) fn is_coefficient(&self, expression: &Expression) -> bool {
        let fields = self.context.field.into_iter().chain(self.script.field.as_ref().map(|(field, _)| *field));
        match &expression.node {
            Node::Word(_) => self.script.spelling(expression).is_some_and(|name| {
                self.context.parameter == Some(&name) || fields.into_iter().any(|field| field.has_generator(&name))
            }),
            Node::Number(_) | Node::Root(..) | Node::Generator(_) | Node::Unity(_) => true,
            Node::Group(_) | Node::Sum(_) | Node::Product(_) | Node::Power(..) => {
                expression.node.parts().into_iter().all(|part| self.is_coefficient(part))
            }
            _ => false,
        }
    }

    /// The power of a coefficient, whose exponent may be negative or a fraction. Singular would round the latter.
    pub(in crate::notation) fn power_of_coefficient(
        &self,
        base: Expression,
        exponent: Expression,
        from: usize,
    ) -> Node {
        let parts = self
            .fraction(&exponent)
            .and_then(|q| Some((i64::try_from(q.numerator()).ok()?, usize::try_from(q.denominator()).ok()?)));
        let Some((top, index)) = parts.filter(|&(top, index)| if index == 1 { top < 0 } else { !self.script.singular })
        else {
            return Node::Power(Box::new(base), Box::new(exponent));
        };
        let built = |node| self.built(node, from);
        let root = if index == 1 { base } else { built(Node::Root(Box::new(base), index)) };
        let power = built(Node::Power(Box::new(root), Box::new(built(Node::Number(top.unsigned_abs().into())))));
        let operation = if top < 0 { Operation::Over } else { Operation::Times };
        Node::Product(vec![(Operation::Times, built(Node::Number(Number::ONE))), (operation, power)])
    }
}
