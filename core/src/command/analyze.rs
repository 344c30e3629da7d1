//! `gorenstein analyze`.

use std::io::{self, Read};

use clap::Parser;

use super::console::{note, print};
use super::options::Options;
use crate::analysis::{Analysis, Cases, Scope};
use crate::error::{Error, Result};
use crate::notation::{Input, MAX_BYTES};
use crate::present::{AnalyzedPoints, Report, Rich, Show};
use crate::stored::{StoredAnalysis, StoredCases, StoredPoints, decoded, to_json, to_text};

#[derive(Parser)]
#[command(name = "%analyze")]
pub(super) struct Analyze {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: Options,
    /// Read this name as a parameter, and list the values at which the answer is not the general one
    #[arg(long, value_name = "NAME")]
    parameter: Vec<String>,
    /// List all zeros of the system up to conjugacy, each with its local algebra
    #[arg(long, conflicts_with_all = ["at", "dual", "parameter"])]
    points: bool,
    /// Give the variety of minimal covers in any colength [default: in colength 1 and 2]
    #[arg(long)]
    variety: bool,
    /// Leave out the variety of minimal covers
    #[arg(long, conflicts_with = "variety")]
    no_variety: bool,
    /// Generators of the ideal, such as 'x^2, x*y^2, y^4', or - to read them from standard input
    text: String,
}

/// What was asked for.
enum Answer {
    Json(String),
    Algebra(Analysis),
    /// Anything else that shows itself.
    Shown(Box<dyn Show>),
}

impl Analyze {
    fn answer(&self, text: String) -> Result<Answer> {
        let parameter = (!self.parameter.is_empty()).then(|| self.parameter.join(","));
        let input = Input { text, parameter, ..self.options.input()? };
        let is_table = !self.json && (self.points || input.parameter.is_some());
        let effort = self.options.effort(match (self.variety, self.no_variety || is_table) {
            (true, true) => return Err(Error::invalid("a table has no room for varieties").with_help("add --json")),
            (true, false) => Scope::AnyVariety,
            (false, true) => Scope::Colength,
            (false, false) => Scope::Variety,
        });
        if self.points {
            let points = input.points(self.options.presented())?;
            let analyses: Vec<_> = points.all().iter().map(|point| Analysis::of(&point.algebra(), &effort)).collect();
            return Ok(match self.json {
                true => Answer::Json(to_json(&StoredPoints::new(&points, &analyses))),
                false => Answer::Shown(Box::new(AnalyzedPoints(points, analyses))),
            });
        }
        let algebra = self.options.algebra(&input)?;
        if input.parameter.is_some() {
            let cases = Cases::of(&algebra, &effort)?;
            return Ok(if self.json {
                Answer::Json(to_json(&StoredCases::new(&cases)))
            } else {
                Answer::Shown(Box::new(cases))
            });
        }
        let analysis = Analysis::of(&algebra, &effort);
        Ok(if self.json { Answer::Json(to_json(&StoredAnalysis::new(&analysis))) } else { Answer::Algebra(analysis) })
    }

    pub(super) fn run(&self) -> Result<()> {
        match self.answer(if self.text == "-" { standard_input()? } else { self.text.clone() })? {
            Answer::Json(json) => print(&json),
            Answer::Shown(value) => print(&value.document().text()),
            Answer::Algebra(analysis) => {
                print(&Report::new(analysis.clone()).to_string())?;
                if let Some(Err(error)) = analysis.variety {
                    note(format_args!("note: the variety was not computed: {error}"));
                }
                Ok(())
            }
        }
    }

    /// The output, for a notebook.
    pub(super) fn show(&self) -> Result<Rich> {
        Ok(match self.answer(self.text.clone())? {
            Answer::Json(json) => json.into(),
            Answer::Shown(value) => value.show(),
            Answer::Algebra(analysis) => match (Report::new(analysis.clone()), analysis.variety) {
                (report, Some(Err(error))) => (report, format!("The variety was not computed: {error}")).show(),
                (report, _) => report.show(),
            },
        })
    }
}

fn standard_input() -> Result<String> {
    let mut bytes = Vec::new();
    let read = decoded(io::stdin()).and_then(|text| text.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|cause| Error::io("cannot read standard input", cause))?;
    Ok(to_text(&bytes))
}
