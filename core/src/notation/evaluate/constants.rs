//! The numbers that are not rational: generators of the field, radicals and roots of unity.

use super::evaluator::Evaluator;
use crate::control::spent;
use crate::error::{ErrorKind, Result};
use crate::notation::context::Coefficients;
use crate::notation::limits::affordable;
use crate::notation::names::Constant;
use crate::notation::syntax::{Expression, Span};
use crate::number::{Number, Root};
use crate::polynomial::Polynomial;

impl Evaluator<'_> {
    pub(super) fn constant(&mut self, constant: &Constant, span: &Span) -> Result<Polynomial> {
        match constant {
            Constant::Generator(generator) => Ok(self.ring.constant(generator.clone())),
            Constant::Root(root) => self.root(root.clone(), span),
        }
    }

    pub(super) fn radical(&mut self, argument: &Expression, index: usize, span: &Span) -> Result<Polynomial> {
        let value = self.polynomial(argument)?;
        if !value.is_constant() {
            let help = "only a number has a root, or an exponent that is not a whole number";
            return Err(self.error(
                ErrorKind::Syntax,
                span,
                "a root of a polynomial cannot stand in a polynomial",
                help,
            ));
        }
        let radicand = value.constant_term();
        if radicand.extension().is_some_and(|field| field.has_parameter()) {
            let help = "make that root the parameter, and write the old one in terms of it";
            return Err(self.error(
                ErrorKind::Invalid,
                span,
                "a root that depends on the parameter is not supported",
                help,
            ));
        }
        self.root(Root::Radical { radicand, index }, span)
    }

    /// If the field lacks the root, this fails, and notes the field in which to begin again.
    pub(super) fn root(&mut self, root: Root, span: &Span) -> Result<Polynomial> {
        let field = self.ring.field();
        let value = match self.roots.get(&root) {
            Some(known) => known.clone(),
            None => self.new_root(root, span)?,
        };
        let Some(larger) = value.extension().filter(|_| !field.contains(&value)) else {
            return Ok(self.ring.constant(value));
        };
        let can_grow = self.context.coefficients != Coefficients::Fixed && !field.constants().has_parameter();
        self.larger_field = can_grow.then(|| field.with_constants(larger));
        let message = format!("{value} does not lie in {field}");
        Err(self.error(ErrorKind::Invalid, span, message, "work over a field that holds it"))
    }

    fn new_root(&mut self, root: Root, span: &Span) -> Result<Number> {
        let field = self.ring.field();
        let constants = field.tower().into_iter().take_while(|step| !step.has_parameter()).last();
        let constants = constants.unwrap_or(field.prime_subfield());
        let (Root::Unity(degree) | Root::Radical { index: degree, .. }) = root;
        let is_known = constants.tower().iter().any(|step| step.root() == Some(&root));
        let start = spent();
        let value = affordable(if is_known { 1 } else { degree.saturating_mul(constants.degree()) }, || {
            constants.find_root(&root)
        });
        let value = value.flatten().map_err(|error| error.at(self.text, span.clone()))?;
        self.pay((spent() - start) as usize, span)?;
        self.roots.insert(root, value.clone());
        Ok(value)
    }
}
