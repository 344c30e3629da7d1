//! Fields that are made from rings, as in `(QQ[j]/(j^2+1))[u,v]`, or from generators, as in `Q(\sqrt{2}, t)`.
//!
//! A ring is known to hold coefficients only once it is used so. Then its relations are worked out,
//! and the script forgets the ring with its variables and all that was defined in it.

use crate::error::{Error, Result};
use crate::notation::advice::{COEFFICIENTS, two_parameters};
use crate::notation::context::{Coefficients, Context};
use crate::notation::dialect::{Meaning, meaning};
use crate::notation::ground::{with_generator, with_parameter};
use crate::notation::parser::{Binding, Parser};
use crate::notation::reading::{expanded, read};
use crate::notation::sort::Sort;
use crate::notation::syntax::{Expression, Mark, Node, Role, Statement, Zeros};
use crate::notation::system::System;
use crate::notation::token::{Kind, canonical};
use crate::number::{Field, Number, Root, Univariate};
use crate::polynomial::{Polynomial, Ring};

/// The letters that a paper gives to an algebraic number as readily as to a parameter.
const ALGEBRAIC_LETTERS: [&str; 7] = ["alpha", "beta", "epsilon", "omega", "theta", "xi", "zeta"];

/// What becomes of a variable that no relation holds, when its ring is taken for a field.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::notation) enum Free {
    Parameter,
    /// It is refused, unless it was named as the parameter.
    Refused,
}

impl Parser<'_> {
    /// The field that the text has declared so far, or else the prime field that was asked for.
    pub(in crate::notation) fn field_so_far(&self) -> Field {
        let asked = self.context.field.unwrap_or_default().prime_subfield();
        self.script.field.as_ref().map_or(asked, |(field, _)| *field)
    }

    pub(in crate::notation) fn located<T>(&self, outcome: Result<T>, from: usize) -> Result<T> {
        outcome.map_err(|error| if error.span().is_some() { error } else { error.at(self.text, self.span_from(from)) })
    }

    /// Works out a value in what was read since `start`, and forgets all of that but its whole numbers.
    pub(in crate::notation) fn aside(
        &mut self,
        value: Expression,
        start: Mark,
        variables: Option<&[String]>,
    ) -> Result<(Ring, Vec<Polynomial>)> {
        if value.sort.is_reply() || value.sort == Sort::Ring {
            return Err(Error::invalid("expected a polynomial").at(self.text, value.span).with_help(COEFFICIENTS));
        }
        let last = self.record(Role::Auxiliary, value)?;
        let is_open =
            |old: &&Statement| !(old.used || old.refers || old.role == Role::Auxiliary || old.value.sort.is_reply());
        if let Some(open) =
            self.script.statements[start.statements..].iter().filter(is_open).find(|old| old.integer.is_none())
        {
            let message = "this comes before the field is complete, and is no part of it";
            return Err(self.ambiguous(open.value.span.clone(), message, "define the field first, or remove this"));
        }
        let context = Context {
            variables,
            field: Some(self.field_so_far()),
            coefficients: Coefficients::Growing,
            ..Context::default()
        };
        let declared = self.script.variables.take();
        self.script.start = start;
        let outcome = expanded(self.text, &self.script, context).map(|(names, values)| (names.ring, values));
        self.script.start = Mark::default();
        self.script.variables = declared;
        let (ring, mut values) = outcome?;
        let polynomials = values.statements.swap_remove(last).into_generators();
        self.script.words.truncate(start.words);
        for statement in self.script.statements[start.statements..].iter_mut().filter(|old| old.integer.is_none()) {
            statement.role = Role::Auxiliary;
            statement.value = Expression { node: Node::Reply(Sort::Fact), span: 0..0, sort: Sort::Fact, home: 0 };
        }
        let statements = &self.script.statements;
        self.bindings.retain(|_, binding| match *binding {
            Binding::Value(k) => k < start.statements || statements[k].integer.is_some(),
            Binding::Ring(ring) => ring < start.rings,
            Binding::Field(_) => true,
        });
        // A text may declare many fields, and each has the earlier statements looked at again.
        self.count_again(self.script.statements.len())?;
        Ok((ring, polynomials))
    }

    /// Like [`Self::aside`], for a value that begins at the token `from` and after `before`, in
    /// variables that only serve to define a field.
    pub(super) fn auxiliary(
        &mut self,
        value: Expression,
        from: usize,
        before: Mark,
    ) -> Result<(Ring, Vec<Polynomial>)> {
        let opens = |kind: &Kind| match kind {
            Kind::Word(word, _) => {
                matches!(meaning(word), Some(Meaning::Extension(_) | Meaning::RingConstructor | Meaning::FiniteField))
            }
            other => matches!(other, Kind::Mark('(' | '{' | '½') | Kind::Break),
        };
        // Earlier statements can be forgotten only if no part of this one, read so far, refers to them.
        let is_first =
            self.tokens.get(self.opening..from).is_some_and(|before| before.iter().all(|token| opens(&token.kind)));
        let variables = self.script.variables.take();
        let start = match &variables {
            Some((_, span)) if is_first || span.start >= self.tokens[from].start as usize => self.declared,
            Some(_) => {
                return Err(self.ambiguous(
                    self.span_from(from),
                    "the text declares two rings",
                    "define the field first, in a statement of its own",
                ));
            }
            None if is_first => Mark { rings: 1, ..Mark::default() },
            None => before,
        };
        self.ring = 0;
        self.aside(value, start, variables.as_ref().map(|(names, _)| &names[..]))
    }

    /// Takes a ring, which begins at the token `from`, for the field of coefficients from now on.
    pub(super) fn field_of_ring(&mut self, ring: &Expression, free: Free, from: usize) -> Result<Field> {
        if self.script.variables.is_none() && self.script.rings[ring.home].is_field {
            return Ok(self.field_so_far());
        }
        if self.script.variables.is_none() || self.script.rings[ring.home].zeros != Zeros::All {
            return Err(self.unsupported(from));
        }
        let is_this = |binding: &Binding| matches!(binding, Binding::Ring(k) if *k == ring.home);
        let names: Vec<_> =
            self.bindings.iter().filter(|(_, bound)| is_this(bound)).map(|(name, _)| name.clone()).collect();
        let (ring, relations) = self.auxiliary(self.relations_of(ring), from, self.script.mark())?;
        let (field, left) = self.located(residue_field(&ring, relations), from)?;
        let field = match &left[..] {
            [] => field,
            [name] if free == Free::Parameter || self.context.parameter == Some(name) => {
                self.located(with_parameter(field, name), from)?
            }
            [name] if name == "i" && self.system == System::Prose => self.with_named(field, name, from)?,
            [_, _, ..] if free == Free::Parameter => return self.located(Err(two_parameters(&left)), from),
            [name, ..] => {
                let help = format!(
                    "for a family, name its parameter, as with --parameter {name}; or declare one ring with all the variables"
                );
                let error = Error::invalid("coefficients in a ring that is no field are not supported");
                return self.located(Err(error.with_help(help)), from);
            }
        };
        self.set_field(field, from)?;
        self.bindings.extend(names.into_iter().map(|name| (name, Binding::Field(Some(field)))));
        Ok(field)
    }

    /// The field with a generator that is given by its name alone.
    fn with_named(&self, field: Field, name: &str, from: usize) -> Result<Field> {
        let outcome = match Root::named(name).filter(|_| self.context.parameter != Some(name)) {
            Some(_) => {
                let context = Context {
                    variables: Some(&[]),
                    field: Some(field),
                    coefficients: Coefficients::Growing,
                    ..Context::default()
                };
                read(name, context).map(|reading| reading.ring.field())
            }
            None if ALGEBRAIC_LETTERS.contains(&name)
                && self.context.parameter != Some(name)
                && self.context.field.and_then(Field::parameter) != Some(name) =>
            {
                let help = format!(
                    "give its minimal polynomial, as in Q[{name}]/({name}^2 + {name} + 1); or add --parameter {name}"
                );
                Err(self.ambiguous(
                    self.span_from(from),
                    format!("{name} may be an algebraic number, or a parameter"),
                    &help,
                ))
            }
            None => Ring::new(Field::Q, [name]).and_then(|_| with_parameter(field, name)),
        };
        outcome.map_err(|error| error.at(self.text, self.span_from(from)))
    }

    /// The number of tokens in a list of generators so far ahead, as in `(t)` or `[\sqrt{2}]`.
    pub(super) fn generators_length(&self, ahead: usize) -> Option<usize> {
        let named = !self.word(ahead + 1).is_empty() && self.integer_named(self.word(ahead + 1)).is_none();
        let is_power =
            matches!(self.kind(ahead + 1), Kind::Number(_)) && self.sees(ahead + 2, "^") && self.sees(ahead + 3, "({");
        let begins = self.sees_root(ahead + 1).is_some()
            || (self.sees(ahead, "(") && (named || is_power || self.sees(ahead + 1, "(")));
        self.past_bracket(ahead).filter(|_| begins && self.sees(ahead, "([")).map(|end| end - ahead)
    }

    /// Takes such a list, and adjoins it to the field so far.
    pub(super) fn adjoin_generators(&mut self, from: usize) -> Result<Field> {
        while self.take("([,") {
            let field = if !self.word(0).is_empty() && self.sees(1, ",)]") {
                let name = canonical(self.word(0));
                self.advance(1);
                self.with_named(self.field_so_far(), &name, from)?
            } else {
                let start = self.script.mark();
                let generator = self.nested(Self::plain_sum)?;
                self.aside(generator, start, Some(&[]))?.0.field()
            };
            self.set_field(field, from)?;
            if !self.sees(0, ",") {
                break;
            }
        }
        self.expect(")]").map(|()| self.field_so_far())
    }

    /// Takes what makes a ring the coefficients of more: a list of variables, or of generators.
    pub(super) fn over_ring(&mut self, ring: &Expression, from: usize) -> Result<Option<Expression>> {
        if self.sees(0, "[") {
            self.field_of_ring(ring, Free::Refused, from)?;
            let start = self.at;
            let (names, zeros) = self.bracketed_variables()?;
            self.set_variables(names, start)?;
            return self.new_ring(zeros, from).map(Some);
        }
        // In a program, `A(x)` is the class of x.
        let is_list = self.sees(0, "(") && self.generators_length(0).is_some() && self.system == System::Prose;
        let mut variables = self.script.variables.iter().flat_map(|(names, _)| names);
        let is_element = self.binding(1).is_some()
            || (self.sees_root(1).is_none() && variables.any(|name| self.word(1).starts_with(name)));
        if !is_list || is_element || self.script.rings[ring.home].relations.is_none() {
            return Ok(None);
        }
        self.field_of_ring(ring, Free::Refused, from)?;
        self.adjoin_generators(from)?;
        self.field_as_ring(from).map(Some)
    }

    /// The field so far, as a ring without variables.
    pub(super) fn field_as_ring(&mut self, from: usize) -> Result<Expression> {
        let ring = self.new_ring(Zeros::All, from)?;
        self.script.rings[ring.home].is_field = true;
        Ok(ring)
    }

    /// Takes Sage's `K.gen()` or Macaulay2's `K_0`, for a field that has a name.
    pub(super) fn generator_of_field(&mut self) -> Option<Expression> {
        let from = self.at;
        let (name, length) = match self.word(0).strip_suffix("_0") {
            Some(name) => (name, 1),
            None if self.sees(1, ".") && self.word(2) == "gen" && self.sees(4, ")") => (self.word(0), 5),
            None => return None,
        };
        let &Binding::Field(Some(field)) = self.bindings.get(name)? else { return None };
        (!field.is_prime_field()).then(|| {
            self.advance(length);
            self.built(Node::Generator(field), from)
        })
    }

    /// Takes a field that no list of variables follows, so that it may be written as a ring.
    pub(in crate::notation) fn whole_field(&mut self, free: Free) -> Result<Option<Field>> {
        let from = self.at;
        if !self.begins_ring(0) {
            return self.field();
        }
        let ring = self.nested(Self::product)?;
        if ring.sort != Sort::Ring {
            return Err(self.unsupported(from));
        }
        self.field_of_ring(&ring, free, from).map(Some)
    }

    /// Takes the field after `over`, beside any ring that the text has.
    pub(in crate::notation) fn field_after_text(&mut self) -> Result<()> {
        let from = self.at;
        let outer = (self.script.variables.clone(), self.ring, self.declared);
        if !self.sees_ring(0) {
            self.script.variables = None;
        }
        let field = self.whole_field(Free::Refused)?;
        (self.script.variables, self.ring, self.declared) = outer;
        field.map_or(Ok(()), |field| self.set_field(field, from))
    }
}

/// The field that triangular relations define, and the variables that are in none of them.
fn residue_field(ring: &Ring, mut relations: Vec<Polynomial>) -> Result<(Field, Vec<String>)> {
    let mut field = ring.field();
    let mut left: Vec<_> = (0..ring.arity()).collect();
    let mut point = vec![Number::ZERO; ring.arity()];
    relations.retain(|f| !f.is_zero());
    while !relations.is_empty() {
        let only_unknown =
            |f: &Polynomial| match f.support().into_iter().filter(|k| left.contains(k)).collect::<Vec<_>>()[..] {
                [k] => Some(k),
                _ => None,
            };
        let Some((place, k)) = relations.iter().enumerate().find_map(|(place, f)| Some((place, only_unknown(f)?)))
        else {
            return Err(Error::invalid("these relations are not supported for a field")
                .with_help("give one minimal polynomial for each generator, over the generators before it"));
        };
        let polynomial = Univariate::at(&relations.remove(place).renamed(&ring.over(field)), k, &point);
        field = with_generator(field, &ring.variables()[k], &polynomial)?;
        point[k] = field.constants().generator();
        left.retain(|&other| other != k);
    }
    Ok((field, left.into_iter().map(|k| ring.variables()[k].clone()).collect()))
}
