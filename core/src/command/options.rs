//! The options that `analyze` and `survey` share.

use clap::{Args, ValueEnum};

use crate::analysis::{Effort, Request, Scope};
use crate::control::Budget;
use crate::duality::Algebra;
use crate::error::Result;
use crate::notation::{Input, read_point, read_variables};
use crate::number::Field;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Action {
    Contraction,
    Differentiation,
}

#[derive(Args)]
pub(super) struct Options {
    /// The variables, in order: x,y,z or x1..x4 [default: those that occur]
    #[arg(long, value_name = "NAMES")]
    vars: Option<String>,
    /// The characteristic: 0, or a prime below 2^62 [default: 0]
    #[arg(long = "char", value_name = "P", allow_negative_numbers = true)]
    characteristic: Option<u64>,
    /// Localize at this point, such as 0,1/2,-1; results are in coordinates centred there
    #[arg(long, value_name = "POINT", allow_hyphen_values = true, conflicts_with = "dual")]
    at: Option<String>,
    /// Read generators of the inverse system, in the names of either ring
    #[arg(long)]
    dual: bool,
    /// How the ring acts on those generators [default: contraction]
    #[arg(long, requires = "dual")]
    action: Option<Action>,
    /// Read one polynomial, and take its Milnor algebra
    #[arg(long, conflicts_with_all = ["dual", "tjurina"])]
    milnor: bool,
    /// Read one polynomial, and take its Tjurina algebra
    #[arg(long, conflicts_with = "dual")]
    tjurina: bool,
    /// More invariants, such as betti,tangent_dimension,jordan_type, or all
    #[arg(long, value_name = "NAME,...")]
    with: Vec<Request>,
    /// The work allowed for the colength, in units of 10^9 steps; the variety gets ten times as much [default: 1]
    #[arg(long, value_name = "UNITS", value_parser = units, allow_negative_numbers = true)]
    budget: Option<f64>,
    /// The seed of the random choices [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub(super) fn units(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&units| units >= 0.0).ok_or("expected a number that is not negative, or inf")
}

impl Options {
    /// The choices on how to read a text, checked as far as they can be without one.
    pub(super) fn input(&self) -> Result<Input> {
        self.characteristic.map(Field::new).transpose()?;
        self.vars.as_deref().map(read_variables).transpose().map_err(|error| error.within("--vars"))?;
        self.at.as_deref().map(read_point).transpose()?;
        Ok(Input {
            text: String::new(),
            variables: self.vars.clone(),
            characteristic: self.characteristic,
            point: self.at.clone(),
            dual: self.dual,
            differentiation: self.action == Some(Action::Differentiation),
        })
    }

    pub(super) fn algebra(&self, input: &Input) -> Result<Algebra> {
        match (self.milnor, self.tjurina) {
            (true, _) => input.milnor(),
            (_, true) => input.tjurina(),
            _ => input.algebra(),
        }
    }

    fn request(&self) -> Request {
        self.with.iter().flat_map(|request| request.iter()).collect()
    }

    pub(super) fn effort(&self, scope: Scope) -> Effort {
        Effort { budget: self.budget.map(Budget::units), seed: self.seed, scope, with: self.request() }
    }

    /// The options that were given, in one fixed spelling.
    pub(super) fn spelled(&self) -> Vec<String> {
        let flags = [("dual", self.dual), ("milnor", self.milnor), ("tjurina", self.tjurina)];
        let values = [
            ("vars", self.vars.clone()),
            ("char", self.characteristic.map(|p| p.to_string())),
            ("at", self.at.clone()),
            ("action", (self.action == Some(Action::Differentiation)).then(|| "differentiation".into())),
            ("with", (!self.request().is_empty()).then(|| self.request().to_string())),
            ("budget", self.budget.map(|units| units.to_string())),
            ("seed", self.seed.map(|seed| seed.to_string())),
        ];
        let flags = flags.into_iter().filter(|(_, given)| *given).map(|(name, _)| format!("--{name}"));
        flags.chain(values.into_iter().filter_map(|(name, value)| Some(format!("--{name}={}", value?)))).collect()
    }
}
