//! Lists and ranges of variables.

use crate::error::{Error, Result};
use crate::notation::limits::{MAX_STEM, MAX_VARIABLES, past_limit};
use crate::notation::parser::{Extent, Parser};
use crate::notation::token::{Kind, canonical, indexed};
use crate::number::Field;
use crate::polynomial::Ring;

impl Parser<'_> {
    pub(in crate::notation) fn set_variables(&mut self, names: Vec<String>, from: usize) -> Result<()> {
        let span = self.span_from(from);
        if names.is_empty() {
            return Err(Error::invalid("the ring has no variables").at(self.text, span).with_help("list their names"));
        }
        Ring::new(Field::Q, &names).map_err(|error| error.at(self.text, span.clone()))?;
        if self.script.variables.as_ref().is_some_and(|(known, _)| *known != names) {
            return Err(self.ambiguous(span, "the text declares two rings", "keep one of them"));
        }
        names.iter().for_each(|name| _ = self.bindings.remove(name));
        if self.script.variables.is_none() {
            self.declared = self.script.mark();
        }
        self.script.variables = Some((names, span));
        Ok(())
    }

    pub(in crate::notation) fn numbered(&self, stem: &str, first: usize, last: usize) -> Result<Vec<String>> {
        if last.saturating_sub(first) >= MAX_VARIABLES || stem.len() > MAX_STEM {
            return Err(self.too_many_variables());
        }
        Ok((first..=last).map(|k| format!("{stem}{k}")).collect())
    }

    /// Takes names and ranges of names, with the commas, quotes and colons among them.
    pub(in crate::notation) fn names(&mut self, extent: Extent) -> Result<Vec<String>> {
        let mut names: Vec<String> = Vec::new();
        loop {
            while (extent != Extent::One && self.take(",")) || self.take("\":") || self.take_line_in_list() {}
            let range = self.take("…");
            while range && self.take(",") {}
            let name = canonical(self.word(0));
            let option = self.sees(1, "=") || (self.sees(1, "⇒") && !self.sees(3, ":") && !self.sees(4, ":"));
            let quoted = self.at > 0 && matches!(self.tokens[self.at - 1].kind, Kind::Mark('"' | ':'));
            let is_count = extent == Extent::Arguments && !quoted && self.integer_named(&name).is_some();
            if range {
                let first = names.pop().unwrap_or_default();
                let last = canonical(&self.indexed_name()?);
                names.extend(self.range(&first, &last)?);
            } else if name.is_empty() || option || is_count || name == "over" {
                return Ok(names);
            } else if self.sees(1, "([") || self.sees(1, "⇒") || (self.sees(1, "\"") && self.sees(2, "⇒")) {
                // Singular's x(1..3), and OSCAR's :x => 1:3.
                self.advance(1 + usize::from(self.sees(1, "\"")));
                self.take("⇒");
                let bracketed = self.take("([");
                let first = self.count()?;
                self.expect("…:")?;
                let last = self.count()?;
                names.extend(self.numbered(&name, first, last)?);
                if bracketed {
                    self.expect(")]")?;
                }
            } else {
                names.push(canonical(&self.indexed_name()?));
            }
            if names.len() > MAX_VARIABLES {
                return Err(self.too_many_variables());
            }
        }
    }

    /// Takes the end of a line that ends in a comma.
    fn take_line_in_list(&mut self) -> bool {
        self.at > 0 && self.tokens[self.at - 1].kind == Kind::Mark(',') && self.take_break()
    }

    pub(in crate::notation) fn range(&self, first: &str, last: &str) -> Result<Vec<String>> {
        match (indexed(first), indexed(last), first.as_bytes(), last.as_bytes()) {
            (Some((stem, a)), Some((same, b)), ..) if stem == same && a <= b => self.numbered(stem, a, b),
            (_, _, &[a], &[b]) if a <= b => Ok((a..=b).map(|c| char::from(c).into()).collect()),
            _ => Err(Error::invalid("cannot tell which variables this range holds")
                .at(self.text, self.tokens[self.at - 1].span())
                .with_help("write a range as in x1..x4 or a..d")),
        }
    }

    pub(in crate::notation) fn bare_variables(mut self) -> Result<Vec<String>> {
        let bracketed = self.take("([");
        let names = self.names(Extent::List)?;
        if names.is_empty() || (bracketed && !self.take(")]")) || *self.kind(0) != Kind::End {
            return Err(self
                .error("expected the name of a variable")
                .with_help("list the variables as in x,y,z or x1..x4"));
        }
        Ok(names)
    }

    fn too_many_variables(&self) -> Error {
        past_limit(self.text, self.tokens[self.at - 1].span(), "the number of variables", MAX_VARIABLES)
    }
}
