//! Singular.

use super::meaning::{Function, Functions, Meaning, Words};
use crate::error::{Error, Result};
use crate::notation::advice::two_parameters;
use crate::notation::ground::{with_generator, with_parameter};
use crate::notation::parser::{Binding, Declared, Extent, NEAR, Parser, Target};
use crate::notation::sort::Sort;
use crate::notation::syntax::{Expression, Node, Wrapper, Zeros};
use crate::notation::token::{Kind, Style, canonical};
use crate::number::{Field, Number, Root};

pub(super) const WORDS: Words = &[
    (Meaning::Ignored, "LIB option short quit exit export exportto keepring printlevel echo listvar kill"),
    (Meaning::UseRing, "setring"),
    (Meaning::MinimalPolynomial, "minpoly"),
    (Meaning::Truncation, "degBound multBound noether"),
    (Meaning::RationalField, "real"),
];

pub(super) const FUNCTIONS: Functions = &[
    (Function::Wraps(Wrapper::Ideal), "ideal"),
    (Function::Wraps(Wrapper::Basis), "std groebner slimgb stdfglm modStd interred minbase mstd"),
    (Function::Wraps(Wrapper::Matrix), "matrix"),
    (Function::Conversion, "imap fetch"),
    (Function::MaximalPower, "maxideal"),
    (Function::Jacobian, "jacob"),
    (Function::TjurinaIdeal, "Tjurina"),
    (Function::Derivative, "diff"),
    (Function::MilnorNumber, "milnor"),
    (Function::TjurinaNumber, "tjurina"),
    (Function::Measure, "vdim degree mult kbase"),
    (
        Function::Inspect,
        "print printf string typeof dim deg ord size ncols nrows nvars hilb hilbPoly highcorner res mres sres lres nres
        fres minres betti regularity syz factorize primdecGTZ primdecSY minAssGTZ qhweight
        attrib classify",
    ),
    (Function::Related, "radical lead reduce NF"),
    (Function::Uncomputed, "sat intersect eliminate elim jet subst homog minor tangentcone slocus preimage simplify"),
];

const LOCAL_ORDERINGS: [&str; 6] = ["ds", "Ds", "ls", "rs", "ws", "Ws"];
/// The words in an ordering that order no variables.
const MODULE_ORDERINGS: [&str; 2] = ["c", "C"];

impl Parser<'_> {
    /// The type that comes next, if the name that it declares follows.
    pub(in crate::notation) fn sees_type(&self) -> Option<Declared> {
        let declared = match self.word(0) {
            "ideal" => Declared::Ideal,
            "qring" => Declared::Relations,
            "poly" | "int" | "bigint" | "number" | "def" | "list" => Declared::Anything,
            "resolution" | "intvec" | "intmat" | "string" | "module" => Declared::Fact,
            _ => return None,
        };
        (!self.word(1).is_empty()).then_some(declared)
    }

    /// Takes `ideal I;` or `int i, j;`, which begin as zero.
    pub(in crate::notation) fn take_empty_declaration(&mut self) -> Result<bool> {
        let Some(declared @ (Declared::Anything | Declared::Ideal)) = self.sees_type() else { return Ok(false) };
        let count =
            (0..).take_while(|k| !self.word(2 * k + 1).is_empty() && (*k == 0 || self.sees(2 * k, ","))).count();
        if !self.script.singular || !self.sees(2 * count, ";") || self.is_variable(self.word(1)) {
            return Ok(false);
        }
        for _ in 0..count {
            let name = canonical(self.word(1));
            self.advance(2);
            let zero = self.built(Node::Number(Number::ZERO), self.at - 1);
            self.bind(&name, if declared == Declared::Ideal { self.ideal_of(vec![zero], self.at - 1) } else { zero })?;
        }
        Ok(true)
    }

    /// The generator `I[k]` that comes next, as a target.
    pub(in crate::notation) fn entry(&mut self) -> Result<Option<Target>> {
        if self.bindings.is_empty() || self.binding(0).is_some_and(|_| self.written(0).contains('[')) {
            return Ok(None);
        }
        let lexed = self.written(0).split_once('[').map(|(name, _)| canonical(name));
        let name = lexed.clone().unwrap_or_else(|| canonical(self.word(0)));
        let Some(&Binding::Value(statement)) = self.bindings.get(&name) else { return Ok(None) };
        let sort = self.script.statements[statement].value.sort;
        if sort.is_reply() && lexed.is_some() && !self.sees(1, "=") {
            // The grammar reads the name as the whole reply.
            self.tokens[self.at].kind = Kind::Word(name.into(), Style::Letters);
            return Ok(None);
        }
        if sort == Sort::Polynomial || !(lexed.is_some() || (self.sees(1, "[") && !self.token(1).spaced)) {
            return Ok(None);
        }
        if !self.script.singular || sort != Sort::Listed {
            let message = "which generator this is depends on how the system orders them";
            return Err(self.ambiguous(self.token(0).span(), message, "write the generators out"));
        }
        self.check_visible(statement, self.ring)?;
        let index = self.word(0).rsplit('_').next().and_then(|index| index.parse().ok());
        let single = !self.written(0).contains(',') && self.written(0).matches('[').count() == 1;
        self.advance(1);
        let index = if lexed.is_some() { index.filter(|_| single) } else { Some(self.whole_number()?) };
        let place = index
            .and_then(|index: usize| index.checked_sub(1))
            .ok_or_else(|| self.error("expected an index from 1 on"))?;
        Ok(Some(Target { name, declared: Declared::Entry { statement, place } }))
    }

    /// Whether a line such as `I[1]=x2` comes next, which is a reply since no semicolon ends it.
    pub(in crate::notation) fn sees_printed_entry(&self) -> bool {
        let Some(end) = (1..NEAR).find(|&k| self.ends(k)) else { return false };
        self.sees(1, "=") && !self.sees(end, ";") && !matches!(self.kind(end - 1), Kind::Mark('+' | '-' | '*' | '='))
    }

    /// The field of a ring: `0`, `(0, t)`, `(9, a)` or `(complex, i)`.
    fn singular_field(&mut self) -> Result<()> {
        let from = self.at;
        let bracketed = usize::from(self.sees(0, "("));
        let is_complex = self.word(bracketed) == "complex";
        let size = self.number_at(bracketed).and_then(|size| size.parse::<u64>().ok());
        if !is_complex && (bracketed == 0 || size.is_none()) {
            return self.declare_field();
        }
        self.advance(bracketed + 1);
        // The complex numbers come with their precisions.
        while is_complex && bracketed == 1 && self.sees(0, ",") && matches!(self.kind(1), Kind::Number(_)) {
            self.advance(2);
        }
        let names = if bracketed == 1 { self.names(Extent::List)? } else { Vec::new() };
        if bracketed == 1 {
            self.expect(")")?;
        }
        let field = match (size, &names[..]) {
            (_, [_, _, ..]) => Err(two_parameters(&names)),
            (None, name) => {
                with_generator(Field::Q, name.first().map_or("i", String::as_str), &Root::Unity(4).polynomial(Field::Q))
            }
            (Some(size), []) => Field::new(size),
            (Some(size), [name]) => match Field::of_prime_power(size) {
                Some((prime, degree)) => self.conway_field(prime, degree, Some(name.clone()), from),
                None => Field::new(size).and_then(|prime| with_parameter(prime, name)),
            },
        };
        let field = self.located(field, from)?;
        self.set_field(field, from)
    }

    /// What follows `minpoly`.
    pub(in crate::notation) fn minimal_polynomial(&mut self, from: usize) -> Result<()> {
        if !self.take("=") {
            return Ok(());
        }
        let field = self.field_so_far();
        let start = self.script.mark();
        let value = self.plain_sum()?;
        let variables = self.script.variables.clone().map(|(names, _)| names).unwrap_or_default();
        let extension = match &self.aside(value, start, Some(&variables))?.1[..] {
            [f] if f.field() == field && field.is_function_field() && f.is_constant() => {
                with_generator(field.base(), field.generator_name(), &field.numerator(&f.constant_term()))
            }
            _ => Err(Error::invalid("a minimal polynomial is one in the parameter of the ring")
                .with_help("write ring r = (0,a), (x,y), ds; minpoly = a^2 + 1;")),
        };
        self.script.field = Some((self.located(extension, from)?, self.span_from(from)));
        Ok(())
    }

    /// The right side of `ring r = 0, (x, y), ds`.
    pub(in crate::notation) fn singular_ring(&mut self) -> Result<Expression> {
        let start = self.at;
        if self.ends(1) {
            return Err(self
                .error("this ring has no field and no variables")
                .with_help("write ring r = 0, (x,y), ds;"));
        }
        self.singular_field()?;
        self.expect(",")?;
        self.take_break();
        let from = self.at;
        let bracketed = self.take("(");
        let names = self.names(if bracketed { Extent::List } else { Extent::One })?;
        if bracketed {
            self.expect(")")?;
        }
        self.set_variables(names, from)?;
        self.expect(",")?;
        self.take_break();
        let ordering = self.at;
        self.skip_rest();
        let is_local = |kind: &Kind| match kind {
            Kind::Word(word, _) => word
                .split('_')
                .next()
                .is_some_and(|block| LOCAL_ORDERINGS.contains(&block) || MODULE_ORDERINGS.contains(&block)),
            _ => true,
        };
        let local = self.tokens[ordering..self.at].iter().all(|token| is_local(&token.kind));
        self.new_ring(if local { Zeros::AtOnePoint } else { Zeros::All }, start)
    }
}
