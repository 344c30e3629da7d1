//! Functions and methods.

use super::arguments::Arguments;
use super::extensions::Free;
use crate::error::{Error, Result};
use crate::notation::dialect::{Function, function};
use crate::notation::parser::{Binding, Parser};
use crate::notation::sort::Sort;
use crate::notation::syntax::{Expression, Node, Role, Wrapper};
use crate::notation::system::System;
use crate::notation::token::{Kind, Style, canonical};

/// The functions that a paper gives a subscript, as in `\dim_k`.
const SUBSCRIPTED: [&str; 3] = ["dim", "length", "ell"];

impl Parser<'_> {
    /// The function whose call begins so far ahead.
    pub(in crate::notation) fn sees_call(&self, ahead: usize) -> Option<Function> {
        let Kind::Word(word, style) = self.kind(ahead) else { return None };
        let stem =
            word.split('_').next().filter(|stem| SUBSCRIPTED.contains(stem) && !word.ends_with(char::is_numeric));
        let lowered = stem.is_some_and(|stem| stem != &**word || self.sees(ahead + 1, "_"));
        // In a paper, the dimension of an Artin algebra is that of a vector space.
        let found =
            if lowered || (stem.is_some() && *style != Style::Letters) { Function::Measure } else { function(word)? };
        // `first entries gens I` takes the only row of a matrix, and any other `first` drops generators.
        let row = self.word(ahead + 1) == "entries" && self.word(ahead + 2) == "gens";
        if (&**word == "first" && !row) || (["ann", "char"].contains(&&**word) && self.system != System::Macaulay2) {
            return None;
        }
        let operand =
            matches!(self.kind(ahead + 1), Kind::Word(..) | Kind::Number(_)) || self.sees(ahead + 1, "([{<\"½");
        let argument = self.binding(ahead + 1).is_some() || function(self.word(ahead + 1)).is_some();
        let is_name = self.binding(ahead).is_some()
            || self.sees_root(ahead).is_some()
            || (self.sees_monomial_at(ahead) && (self.system == System::Prose || !argument));
        ((operand || lowered || found == Function::NotPolynomial) && !is_name).then_some(found)
    }

    /// In a program, a word with an argument is a function unless it is made of the variables' letters.
    pub(in crate::notation) fn refuse_unknown_function(&self) -> Result<()> {
        let word = self.word(0);
        let applied = self.sees(1, "({") || !self.word(1).is_empty();
        let foreign =
            |names: &[String]| word.chars().any(|c| c.is_alphabetic() && !names.iter().any(|name| name.contains(c)));
        let is_long = word.chars().take_while(char::is_ascii_alphabetic).count() > "var".len();
        if self.system != System::Prose
            && applied
            && is_long
            && self.binding(0).is_none()
            && self.variables().is_some_and(foreign)
        {
            let error = self.error(format!("`{word}` is not a variable, and is not known to leave the ideal as it is"));
            return Err(error.with_help("remove this statement, or paste the generators that it gives"));
        }
        Ok(())
    }

    /// Takes what follows a value at once: its methods, or the localization of a ring.
    pub(in crate::notation) fn suffixes(&mut self, mut value: Expression, from: usize) -> Result<Expression> {
        let depth = self.depth;
        loop {
            let dotted = self.sees(0, ".") && !self.token(1).spaced && !self.word(1).is_empty();
            if dotted && value.sort == Sort::Fact && !self.sees(2, "(") {
                // A part of a reply, such as the maps `C.dd` of a resolution.
                self.advance(2);
            } else if dotted && value.sort == Sort::Ring && self.word(1) == "fraction_field" && self.sees(3, ")") {
                self.advance(4);
                self.field_of_ring(&value, Free::Parameter, from)?;
                value = self.field_as_ring(from)?;
            } else if dotted {
                self.advance(1);
                let Some(method) = function(self.word(0)).filter(|_| self.sees(1, "(")) else {
                    return Err(self.error("this method is not known to keep the ideal").with_help("remove it"));
                };
                // A chain of methods is as deep as it is long.
                let receiver = Some(value);
                value = self.nested(|parser| parser.call(method, receiver, from))?;
                self.depth += 1;
            } else if value.is_ideal() && self.sees(0, "_") && self.sees(1, "*") {
                self.advance(2);
                value = self.nested(|parser| Ok(parser.sequence(vec![value], from)))?;
                self.depth += 1;
            } else if value.sort == Sort::Ring
                && let Some(next) = self.ring_suffix(&value, from)?
            {
                value = next;
            } else {
                self.depth = depth;
                return Ok(value);
            }
        }
    }

    /// Takes the name of a function and its arguments.
    pub(in crate::notation) fn call(
        &mut self,
        function: Function,
        receiver: Option<Expression>,
        from: usize,
    ) -> Result<Expression> {
        let name = self.word(0).to_owned();
        if function == Function::NotPolynomial
            || (self.system == System::Prose && matches!(function, Function::Sum | Function::Product))
        {
            return Err(self
                .error(format!("`{name}` cannot stand in a polynomial"))
                .with_help("write the polynomial out, with algebraic coefficients"));
        }
        self.advance(1);
        match function {
            Function::Apply if receiver.is_none() => return self.apply(from),
            Function::Conversion if self.script.singular => return self.fetched(from),
            Function::Measure => self.lowered_field()?,
            Function::Uncomputed if self.take("(") => {
                self.skip_rest();
                self.expect(")")?;
                return Ok(self.built(Node::Reply(Sort::Unknown), from));
            }
            _ => {}
        }
        self.script.classic |= self.sees(0, "\"") && !function.is_question();
        if function == Function::Inspect && self.take_string() {
            return Ok(self.built(Node::Reply(Sort::Fact), from));
        }
        let is_method = receiver.is_some();
        let arguments = self.arguments(function, receiver)?;
        let degree = arguments
            .values
            .first()
            .filter(|_| arguments.values.len() == 2)
            .and_then(|first| self.script.integer(first));
        let quotient = arguments
            .values
            .last()
            .filter(|last| last.sort == Sort::Ring)
            .map(|ring| self.script.rings[ring.home].relations.is_some());
        let function = match (function, &*name) {
            // With a degree, these give the monomials of a ring, and the inverse system of an ideal.
            (_, "basis") if degree.is_some() && quotient == Some(false) => Function::MaximalPower,
            (_, "inverseSystem") if degree.is_some() => Function::Inspect,
            (_, "inject_variables") if quotient == Some(true) => {
                return Err(self.ambiguous(
                    self.span_from(from),
                    "this may give the names of the variables to their classes",
                    "name them as in S.<a,b> = R.quotient(I)",
                ));
            }
            // Sage's method inverts its argument, and Magma's function measures a quotient ring.
            (Function::Localization, _) if is_method => Function::Uncomputed,
            (_, "Dimension") if arguments.values.iter().any(|value| value.sort == Sort::Ring) => Function::Measure,
            (_, "length") if arguments.values.iter().all(|value| value.sort == Sort::Fact) => Function::Inspect,
            _ => function,
        };
        if function.is_question() {
            self.question(function, &name, arguments.values, from)
        } else {
            self.computed(function, &name, arguments, from)
        }
    }

    fn question(
        &mut self,
        function: Function,
        name: &str,
        mut values: Vec<Expression>,
        from: usize,
    ) -> Result<Expression> {
        let counts = ["nvars", "numgens", "ngens"].contains(&name) && values.len() == 1 && values[0].sort == Sort::Ring;
        if let Some((variables, _)) = self.script.variables.as_ref().filter(|_| counts) {
            return Ok(self.built(Node::Number((variables.len() as u64).into()), from));
        }
        if let Some(&Node::Word(k)) = values.first().map(|value| &value.core().node)
            && k + 1 == self.script.words.len()
            && self.is_undefined(&self.script.words[k].text)
            && let Some(word) = self.script.words.pop()
        {
            let is_ring = ["R", "S"].contains(&&*word.text);
            let skipped = is_ring || matches!(function, Function::Inspect | Function::Related);
            return if skipped && values.len() == 1 {
                Ok(self.built(Node::Reply(Sort::Fact), from))
            } else {
                Err(self.never_defined(&word.text, word.span))
            };
        }
        // Among loose polynomials this may be one more, such as a product with a linear form ℓ.
        let loose = function == Function::Measure
            || (self.bindings.is_empty() && matches!(function, Function::Inspect | Function::Related));
        if loose
            && self.system == System::Prose
            && !values.is_empty()
            && values.iter().all(|value| value.sort == Sort::Polynomial)
        {
            return Err(self.ambiguous(
                self.span_from(from),
                "this may be a generator, or a question about one",
                "write out what it stands for",
            ));
        }
        let of_ideal = values.first().is_some_and(|value| !matches!(value.sort, Sort::Polynomial | Sort::Fact));
        let sort = if function == Function::Related && of_ideal { Sort::Related } else { Sort::Fact };
        if let Function::MilnorNumber | Function::TjurinaNumber = function {
            let node = if function == Function::MilnorNumber { Node::Jacobian } else { Node::Tjurina };
            values = vec![self.of_representative(node(Box::new(self.ideal_of(values, from))), from)?];
        }
        if function == Function::Related && values.len() == 2 && self.script.singular {
            // In `reduce(J, I)`, the question is about I.
            values.remove(0);
        }
        let of_module = name == "basis" || SUBSCRIPTED.iter().any(|stem| name.starts_with(stem));
        let inner = |value: &&Expression| value.is_ideal() && self.script.rings[value.home].relations.is_some();
        if let Some(ideal) = values.iter().find(inner).filter(|_| function == Function::Measure && of_module) {
            let message = "this measures an ideal of a quotient ring, and not the quotient by it";
            return Err(self.ambiguous(ideal.span.clone(), message, "remove it, or write the quotient"));
        }
        let role =
            if matches!(function, Function::Inspect | Function::Related) { Role::Inspected } else { Role::Measured };
        values.into_iter().try_for_each(|value| self.ask(role.clone(), value))?;
        Ok(self.built(Node::Reply(sort), from))
    }

    fn computed(&mut self, function: Function, name: &str, arguments: Arguments, from: usize) -> Result<Expression> {
        let Arguments { mut values, action } = arguments;
        let ring = values.iter().position(|value| value.sort == Sort::Ring).map(|k| values.remove(k));
        let all = |parser: &Self, values| Box::new(parser.ideal_of(values, from));
        let value = match (function, ring.as_ref(), values.len()) {
            (Function::Identity, Some(ring), 0) => self.ring_value(ring.home, self.span_from(from)),
            (Function::Wraps(_), Some(_), 0) if ["gens", "generators", "vars", "irrelevant_ideal"].contains(&name) => {
                self.built(Node::Maximal, from)
            }
            (Function::Wraps(Wrapper::Ideal | Wrapper::Basis), Some(ring), 0) => {
                // The relations are an ideal of the ring that was divided by them.
                return Ok(self.built(self.relations_of(ring).node, from));
            }
            (Function::Wraps(wrapper), ..) => self.wrapped(wrapper, name, values, from)?,
            (Function::Identity, None, 1) | (Function::Conversion, Some(_), 1) => {
                self.built(Node::Group(Box::new(values.remove(0))), from)
            }
            (Function::Quotient, Some(ring), 1..) if ring.span.start <= values[0].span.start => {
                return self.quotient_by(ring.home, self.ideal_of(values, from));
            }
            (Function::Localization, Some(ring), 0..=1) => {
                values.into_iter().try_for_each(|centre| self.localize_at(centre))?;
                return self.localized(ring.home, from);
            }
            (Function::Point, Some(_), 1) => self.point_of(values.remove(0), from),
            (Function::Frobenius, None, 2) => {
                let ideal = Box::new(values.remove(1));
                self.built(Node::Frobenius(ideal, Box::new(values.remove(0))), from)
            }
            (Function::Sum | Function::Product, None, 1) => self.total(function, values.remove(0), from)?,
            (Function::MaximalPower, _, 1) => {
                self.built(Node::Power(Box::new(self.built(Node::Maximal, from)), Box::new(values.remove(0))), from)
            }
            (Function::Jacobian, None, 1) => {
                let ideal = self.of_representative(Node::Jacobian(all(self, values)), from)?;
                if self.system == System::Macaulay2 { self.sequence(vec![ideal], from) } else { ideal }
            }
            (Function::TjurinaIdeal, None, 1) => self.of_representative(Node::Tjurina(all(self, values)), from)?,
            (Function::Derivative, None, 2) => {
                // Macaulay2 gives the variable first.
                let x = values.remove(usize::from(self.system != System::Macaulay2));
                let f = Box::new(values.remove(0));
                let node = if self.script.is_maximal(&x) && x.is_ideal() {
                    Node::Jacobian(f)
                } else {
                    Node::Derivative(f, Box::new(x))
                };
                self.of_representative(node, from)?
            }
            (Function::Annihilator(usual), None, 1) => {
                self.of_representative(Node::Annihilator(action.unwrap_or(usual), all(self, values)), from)?
            }
            _ => return Ok(self.built(Node::Reply(Sort::Unknown), from)),
        };
        Ok(Expression { home: ring.map_or(value.home, |ring| ring.home), span: self.span_from(from), ..value })
    }

    fn wrapped(
        &mut self,
        wrapper: Wrapper,
        name: &str,
        mut values: Vec<Expression>,
        from: usize,
    ) -> Result<Expression> {
        // Singular's `std(I, f)` adds a generator. Elsewhere the unknowns follow, as in `solve(F, [x, y])`.
        if wrapper == Wrapper::Basis && values.len() > 1 && !(self.script.singular && name == "std") {
            self.unknowns(values.split_off(1), from)?;
        }
        // The cokernel of a matrix with several rows is no quotient of the ring.
        if name.starts_with("coker") && !values.iter().all(|value| self.text[value.span.clone()].starts_with("gen")) {
            return Ok(self.built(Node::Reply(Sort::Unknown), from));
        }
        if wrapper == Wrapper::Matrix {
            return Ok(self.sequence(values, from));
        }
        Ok(self.built(Node::Wrapped(wrapper, Box::new(self.ideal_of(values, from))), from))
    }

    fn unknowns(&mut self, mut lists: Vec<Expression>, from: usize) -> Result<()> {
        let items = if lists.len() == 1 { lists.remove(0).into_items() } else { lists };
        let sorted = |names: &[String]| {
            let mut names = names.to_vec();
            names.sort();
            names
        };
        match (items.iter().map(|item| self.script.spelling(item)).collect::<Option<Vec<_>>>(), &self.script.variables)
        {
            (Some(names), Some((known, _))) if sorted(&names) == sorted(known) => Ok(()),
            (Some(names), _) => self.set_variables(names, from),
            (None, _) => Err(Error::invalid("these further arguments may change the ideal")
                .at(self.text, self.span_from(from))
                .with_help("keep only the generators and the list of the variables")),
        }
    }

    /// The arguments of Singular's `imap(r, I)`. All rings have the same variables, so `fetch` is the same.
    fn fetched(&mut self, from: usize) -> Result<Expression> {
        let (Some(Binding::Ring(ring)), Some(Binding::Value(k))) = (self.binding(1), self.binding(3)) else {
            return Err(self.error("expected a ring and a name, as in imap(r, I)"));
        };
        self.advance(3);
        self.check_visible(k, ring)?;
        self.advance(1);
        self.expect(")")?;
        Ok(Expression { home: self.ring, ..self.built(Node::Group(Box::new(self.built(Node::Bound(k), from))), from) })
    }

    /// In Singular each ring has its own names, and we keep only the last meaning of each.
    pub(in crate::notation) fn check_visible(&self, statement: usize, ring: usize) -> Result<()> {
        if self.script.singular && ![0, ring].contains(&self.script.statements[statement].value.home) {
            let message = format!("`{}` was last defined in another ring", canonical(self.word(0)));
            return Err(self.error(message).with_help("give it a name of its own in each ring, and move it with imap"));
        }
        Ok(())
    }

    /// A value that depends on a polynomial, and not only on its class in a quotient ring.
    pub(in crate::notation) fn of_representative(&self, node: Node, from: usize) -> Result<Expression> {
        let value = self.built(node, from);
        if self.script.rings[value.home].relations.is_some() {
            return Err(Error::invalid("in a quotient ring, this depends on the polynomial that stands for a class")
                .at(self.text, value.span)
                .with_help("work in the polynomial ring"));
        }
        Ok(value)
    }
}
