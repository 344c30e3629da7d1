//! The options that `analyze` and `survey` share.

use clap::{Args, ValueEnum};

use crate::analysis::{Effort, Request, Scope};
use crate::control::Budget;
use crate::duality::{Algebra, Presented, Singularity};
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
    /// The field, such as GF(9), Q(t) or QQ[w]/(w^2+w+1) [default: the least that holds the text]
    #[arg(long, value_name = "FIELD")]
    field: Option<String>,
    /// Localize at this point, such as 0,1/2,sqrt(2); results are in coordinates centred there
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
        let input = Input {
            variables: self.vars.clone(),
            characteristic: self.characteristic,
            over: self.field.clone(),
            point: self.at.clone(),
            dual: self.dual,
            differentiation: self.action == Some(Action::Differentiation),
            ..Input::default()
        };
        self.characteristic.map(Field::new).transpose()?;
        self.vars.as_deref().map(read_variables).transpose().map_err(|error| error.within("--vars"))?;
        // A name may be that of a number which the text declares.
        let rational = self.at.as_deref().filter(|point| !point.contains(char::is_alphabetic));
        rational.map(|point| read_point(point, Field::Q)).transpose()?;
        Ok(input)
    }

    pub(super) fn presented(&self) -> Presented {
        match (self.milnor, self.tjurina) {
            (true, _) => Presented::Singularity(Singularity::Milnor),
            (_, true) => Presented::Singularity(Singularity::Tjurina),
            _ => Presented::Ideal,
        }
    }

    pub(super) fn algebra(&self, input: &Input) -> Result<Algebra> {
        input.local(self.presented())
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
            ("field", self.field.clone()),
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
