//! `gorenstein check`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;

use super::console::{note, print};
use crate::control::{Task, parallel_map};
use crate::covers::{Certificate, Verified};
use crate::error::{Error, ErrorKind, Result};
use crate::stored::{Claim, Confirmation, read_claims, read_standard_input, read_text, to_json};

/// So many results are checked side by side before their lines are written.
const BATCH: usize = 64;

#[derive(Args)]
pub(super) struct Check {
    /// Write one line of JSON for each result, with the bounds that were confirmed
    #[arg(long)]
    json: bool,
    /// A survey, a certificate or the output of `analyze --json`, or - for standard input
    file: PathBuf,
}

/// How many results ended in each way.
#[derive(Default)]
struct Tally {
    confirmed: usize,
    partly: usize,
    wrong: usize,
    unchecked: usize,
}

impl Tally {
    /// Counts an outcome, and puts it in words.
    fn count(&mut self, outcome: Option<Result<&Verified, &Error>>) -> String {
        let bounds = |verified: &Verified| match (verified.lower, verified.least_upper()) {
            (lower, upper) if lower == upper => format!("gcl = {lower}"),
            (lower, upper) => format!("{lower} <= gcl <= {upper}"),
        };
        let (counter, words) = match outcome {
            Some(Ok(verified)) if verified.lower >= verified.claimed_lower => {
                (&mut self.confirmed, format!("confirmed {}", bounds(verified)))
            }
            Some(Ok(verified)) => {
                let claimed = verified.claimed_lower;
                (&mut self.partly, format!("confirmed {}; the lower bound {claimed} has no witness", bounds(verified)))
            }
            Some(Err(error)) if error.kind() == ErrorKind::Invalid => (&mut self.wrong, error.message().to_owned()),
            Some(Err(error)) => (&mut self.unchecked, format!("not checked: {}", error.message())),
            None => return "the record of an error, with nothing to check".to_owned(),
        };
        *counter += 1;
        words
    }
}

impl Check {
    fn claims(&self) -> Result<Vec<Claim>> {
        let is_piped = self.file.as_os_str() == "-";
        let text = if is_piped { read_standard_input()? } else { read_text(&self.file)? };
        let name = if is_piped { "standard input".to_owned() } else { self.file.display().to_string() };
        match read_claims(&text).map_err(|error| error.within(&name))? {
            claims if claims.is_empty() => Err(Error::invalid(format!("{name} holds no results"))),
            claims => Ok(claims),
        }
    }

    pub(super) fn run(&self) -> Result<ExitCode> {
        let claims = self.claims()?;
        let task = Task::new("checking", Some(claims.len() as u64));
        let mut tally = Tally::default();
        let mut record = 0;
        for batch in claims.chunks(BATCH) {
            let outcomes = parallel_map(batch, |claim| claim.certificate.as_ref().map(Certificate::check));
            for (claim, outcome) in batch.iter().zip(&outcomes) {
                record += 1;
                let outcome = outcome.as_ref().map(Result::as_ref);
                let words = tally.count(outcome);
                print(&match &claim.name {
                    _ if self.json => to_json(&Confirmation::new(record, claim, outcome)),
                    Some(name) => format!("{record} ({}): {words}", name.escape_debug()),
                    None => format!("{record}: {words}"),
                })?;
            }
            task.set(record as u64);
        }
        let Tally { confirmed, partly, wrong, unchecked } = tally;
        if claims.len() > 1 {
            note(format_args!("{confirmed} confirmed, {partly} confirmed in part, {wrong} wrong"));
        }
        match (wrong, unchecked) {
            (1.., _) => Ok(ExitCode::FAILURE),
            (0, 0) => Ok(ExitCode::SUCCESS),
            (0, _) => Err(Error::new(ErrorKind::Limit, format!("{unchecked} of the results could not be checked"))),
        }
    }
}
