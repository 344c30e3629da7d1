//! A field as it is stored: its generators, one after another.

use serde::{Deserialize, Serialize};

use crate::control::catch;
use crate::error::{Error, Result};
use crate::notation::{Input, input, with_parameter};
use crate::number::Field;
use crate::polynomial::Ring;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Generator {
    name: String,
    /// In the generator, over those before it. A parameter has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    minimal_polynomial: Option<String>,
}

impl Generator {
    fn last_of(field: Field) -> Self {
        let name = field.generator_name();
        Self { name: name.into(), minimal_polynomial: field.minimal_polynomial().map(|f| f.written_in(name)) }
    }

    fn adjoined_to(&self, base: Field) -> Result<Field> {
        let wrong = || Error::invalid(format!("the stored generator {} gives no extension of {base}", self.name));
        let Ok(line) = Ring::new(base, [&self.name]) else {
            let field = Input { field: Some(base), ..input(&self.name) }.poly()?.field();
            return (field.base() == base && Self::last_of(field) == *self).then_some(field).ok_or_else(wrong);
        };
        let Some(text) = &self.minimal_polynomial else { return with_parameter(base, &self.name) };
        let minimal = line.parse(text)?;
        catch(|| base.adjoin_root(&self.name, &minimal))?.ok_or_else(wrong)
    }
}

/// None for a prime field.
pub(super) fn generators(field: Field) -> Vec<Generator> {
    field.tower().into_iter().map(Generator::last_of).collect()
}

/// Each minimal polynomial is checked to be irreducible.
pub(super) fn read_field(characteristic: u64, generators: &[Generator]) -> Result<Field> {
    generators.iter().try_fold(Field::new(characteristic)?, |base, generator| generator.adjoined_to(base))
}
