//! What the grammar builds.

use std::ops::Range;

use super::context::Action;
use super::sort::Sort;
use super::token::{Style, canonical};
use crate::number::{Field, Number};

pub(super) type Span = Range<usize>;

pub(super) struct Expression {
    pub(super) node: Node,
    pub(super) span: Span,
    pub(super) sort: Sort,
    /// The entry of [`Script::rings`] that it lies in. A number lies in any, and has the first.
    pub(super) home: usize,
}

pub(super) enum Node {
    Number(Number),
    /// An entry of [`Script::words`].
    Word(usize),
    /// The value of an earlier statement.
    Bound(usize),
    Maximal,
    /// The maximal ideal of the point with these coordinates.
    Point(Vec<Expression>),
    Group(Box<Expression>),
    /// The ideal that its items generate.
    List(Vec<Expression>),
    /// The monomials `a, b, …, c`, whose exponents go in equal steps.
    Progression(Box<[Expression; 3]>),
    /// The sides of `a = b = c`.
    Equations(Vec<Expression>),
    Sum(Vec<(Sign, Expression)>),
    Product(Vec<(Operation, Expression)>),
    Power(Box<Expression>, Box<Expression>),
    /// The ideal of the powers of an ideal's generators.
    Frobenius(Box<Expression>, Box<Expression>),
    /// The principal root of a number, of this index.
    Root(Box<Expression>, usize),
    /// The last generator of a field that the text has declared.
    Generator(Field),
    /// The root of unity e^(2πi/n).
    Unity(usize),
    /// What a divided power is divided by.
    Factorial(usize),
    Wrapped(Wrapper, Box<Expression>),
    /// The generator at this place, counted from 0.
    Entry(Box<Expression>, usize),
    /// A list with another generator at this place.
    Replaced(Box<Expression>, usize, Box<Expression>),
    Jacobian(Box<Expression>),
    /// A polynomial and its partial derivatives.
    Tjurina(Box<Expression>),
    /// The derivative of a polynomial by a variable.
    Derivative(Box<Expression>, Box<Expression>),
    /// The ideal with these dual generators.
    Annihilator(Action, Box<Expression>),
    /// What another system would reply, which is not computed.
    Reply(Sort),
}

/// How a function that keeps the ideal of its arguments treats their generators.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Wrapper {
    /// It keeps them.
    Ideal,
    /// It finds others.
    Basis,
    /// It makes them a matrix or a sequence, whose arithmetic is not that of ideals.
    Matrix,
    /// It keeps their leading terms, so it keeps the ideal only if they are monomials.
    Monomial,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    Times,
    Over,
}

impl Node {
    pub(super) fn parts(&self) -> Vec<&Expression> {
        match self {
            Self::Number(_)
            | Self::Word(_)
            | Self::Bound(_)
            | Self::Maximal
            | Self::Generator(_)
            | Self::Unity(_)
            | Self::Factorial(_)
            | Self::Reply(_) => Vec::new(),
            Self::Group(inner)
            | Self::Wrapped(_, inner)
            | Self::Root(inner, _)
            | Self::Entry(inner, _)
            | Self::Jacobian(inner)
            | Self::Tjurina(inner)
            | Self::Annihilator(_, inner) => vec![inner],
            Self::Power(left, right)
            | Self::Frobenius(left, right)
            | Self::Replaced(left, _, right)
            | Self::Derivative(left, right) => vec![left, right],
            Self::Point(items) | Self::List(items) | Self::Equations(items) => items.iter().collect(),
            Self::Progression(items) => items.iter().collect(),
            Self::Sum(summands) => summands.iter().map(|(_, summand)| summand).collect(),
            Self::Product(factors) => factors.iter().map(|(_, factor)| factor).collect(),
        }
    }
}

impl Expression {
    /// Whether the notation alone shows that this is an ideal.
    pub(super) fn is_ideal(&self) -> bool {
        self.sort.is_ideal()
    }

    /// What stands inside any brackets and wrappers.
    pub(super) fn core(&self) -> &Self {
        match &self.node {
            Node::Group(inner) | Node::Wrapped(_, inner) => inner.core(),
            Node::List(items) if items.len() == 1 => items[0].core(),
            _ => self,
        }
    }

    /// The items of the list that this is, inside any brackets, or else itself.
    pub(super) fn into_items(self) -> Vec<Self> {
        match self.node {
            Node::Group(inner) | Node::Wrapped(Wrapper::Ideal | Wrapper::Matrix, inner) => inner.into_items(),
            Node::List(mut items) if items.len() == 1 => items.remove(0).into_items(),
            Node::List(items) => items,
            _ => vec![self],
        }
    }
}

/// One occurrence of a run of letters, before it is split into variables.
pub(super) struct Word {
    pub(super) text: Box<str>,
    pub(super) style: Style,
    pub(super) span: Span,
    /// Where the product that it is a factor of begins.
    pub(super) product: usize,
    /// Whether an exponent follows.
    pub(super) raised: bool,
    /// Whether it follows a number at once, as in `2x`.
    pub(super) scaled: bool,
    /// Whether it is an `m` that is added to an ideal, and so no sign of a variable.
    pub(super) beside_ideal: bool,
}

impl Word {
    pub(super) fn new(text: &str, style: Style, span: Span, product: usize) -> Self {
        Self { text: text.into(), style, span, product, raised: false, scaled: false, beside_ideal: false }
    }
}

/// Why a value is in a script.
#[derive(Clone, PartialEq)]
pub(super) enum Role {
    /// It is given this name, which is empty for the relations of a ring.
    Named(String),
    /// It stands alone.
    Bare,
    /// The text asks for the length or a basis of its quotient.
    Measured,
    /// The text asks something else about it.
    Inspected,
    /// It only serves other statements, as the variable of a loop does.
    Auxiliary,
}

pub(super) struct Statement {
    pub(super) role: Role,
    /// An ideal of a quotient ring holds the ring's relations too.
    pub(super) value: Expression,
    /// The value in Z, if it has one.
    pub(super) integer: Option<i64>,
    /// Whether it is written as the ideal of all the variables.
    pub(super) maximal: bool,
    /// Whether a later definition is made from it, or takes its name.
    pub(super) used: bool,
    /// Whether it refers to an earlier one.
    pub(super) refers: bool,
}

/// Which zeros of an ideal count towards a length.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Zeros {
    #[default]
    AtOnePoint,
    All,
}

/// A ring of the text. All have the same variables and the same field, but for those that define that field.
#[derive(Clone, Copy, Default)]
pub(super) struct Ambient {
    /// The ring that it is a quotient or a localization of.
    pub(super) parent: Option<usize>,
    /// The statement that holds all of its relations.
    pub(super) relations: Option<usize>,
    pub(super) zeros: Zeros,
    /// Whether it is the field of coefficients itself.
    pub(super) is_field: bool,
}

/// How much of a script there was at some time.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Mark {
    pub(super) words: usize,
    pub(super) statements: usize,
    pub(super) rings: usize,
}

#[derive(Default)]
pub(super) struct Script {
    pub(super) statements: Vec<Statement>,
    pub(super) words: Vec<Word>,
    /// The first is the ring of a text that declares none.
    pub(super) rings: Vec<Ambient>,
    pub(super) variables: Option<(Vec<String>, Span)>,
    /// The number of variables, where a ring such as O₂ gives only that.
    pub(super) dimension: Option<(usize, Span)>,
    pub(super) field: Option<(Field, Span)>,
    /// Whether the text leaves the generator of a finite field without a name.
    pub(super) unnamed_generator: bool,
    /// The names that the text's system gives to a root of −1.
    pub(super) imaginary: &'static [&'static str],
    /// Where the part begins that is being worked out. It is the whole, unless it defines the field.
    pub(super) start: Mark,
    /// The statements that hold the ideals at which the text localizes.
    pub(super) centres: Vec<usize>,
    /// A divided power, and an ordinary power, if the text has one.
    pub(super) divided_power: Option<Span>,
    pub(super) ordinary_power: Option<Span>,
    /// Whether the field is written Z_p, as the p-adic integers are.
    pub(super) maybe_p_adic: bool,
    /// Whether the ring was declared in Singular's way.
    pub(super) singular: bool,
    /// Whether digits are exponents, as in Macaulay2's `ideal "x2,xy"`.
    pub(super) classic: bool,
    /// Whether the text calls itself `I^⊥`.
    pub(super) perpendicular: bool,
}

impl Script {
    pub(super) fn mark(&self) -> Mark {
        Mark { words: self.words.len(), statements: self.statements.len(), rings: self.rings.len() }
    }

    /// The words of the part that is being worked out.
    pub(super) fn present_words(&self) -> &[Word] {
        &self.words[self.start.words..]
    }

    /// The value in Z, whatever the characteristic. It saturates, which keeps it past every limit.
    pub(super) fn integer(&self, expression: &Expression) -> Option<i64> {
        let unsaturated = |part: &Expression| self.integer(part).filter(|n| n.unsigned_abs() < 1 << 62);
        match &expression.node {
            Node::Number(number) => number.is_integer().then(|| number.to_i64().unwrap_or(i64::MAX)),
            Node::Bound(k) => self.statements[*k].integer,
            Node::Group(inner) => self.integer(inner),
            Node::Power(base, exponent) => {
                Some(self.integer(base)?.saturating_pow(self.integer(exponent)?.try_into().ok()?))
            }
            Node::Sum(summands) => summands.iter().try_fold(0i64, |total, (sign, summand)| match sign {
                Sign::Plus => total.checked_add(unsaturated(summand)?),
                Sign::Minus => total.checked_sub(unsaturated(summand)?),
            }),
            Node::Product(factors) => factors.iter().try_fold(1i64, |total, (operation, factor)| {
                let factor = unsaturated(factor)?;
                match operation {
                    Operation::Times => total.checked_mul(factor),
                    Operation::Over => (total.checked_rem(factor)? == 0).then(|| total / factor),
                }
            }),
            _ => None,
        }
    }

    /// Whether this is written as the ideal of all the variables.
    pub(super) fn is_maximal(&self, expression: &Expression) -> bool {
        match &expression.core().node {
            Node::Maximal => true,
            Node::Bound(k) => self.statements[*k].maximal,
            Node::Power(base, exponent) => self.integer(exponent) == Some(1) && self.is_maximal(base),
            Node::List(items) => self.variables.as_ref().is_some_and(|(names, _)| {
                let spells = |(item, name): (&Expression, &String)| self.spelling(item).as_ref() == Some(name);
                items.len() == names.len() && items.iter().zip(names).all(spells)
            }),
            _ => false,
        }
    }

    /// The name, if the expression is one word.
    pub(super) fn spelling(&self, expression: &Expression) -> Option<String> {
        if let Node::Word(k) = expression.node { Some(canonical(&self.words[k].text)) } else { None }
    }
}
