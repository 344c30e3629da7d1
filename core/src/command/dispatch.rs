//! From the arguments to a subcommand, and from its outcome to an exit status.

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use super::console::{note, show_progress};
use super::{analyze, check, family, survey};
use crate::control::catch;
use crate::error::ErrorKind;

/// The status for bad input, as clap gives it for a bad option.
const REFUSED: u8 = 2;
/// The status that a shell reports for a process that a closed pipe has ended.
const CLOSED_PIPE: u8 = 141;

/// Local Artin algebras: inverse systems, Gorenstein colength and minimal covers
#[derive(Parser)]
#[command(name = "gorenstein", version, after_help = "Example:\n  gorenstein analyze 'x^2, x*y^2, y^4'")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Analyze one algebra: its invariants, inverse system, colength and variety of minimal covers
    Analyze(analyze::Analyze),
    /// Analyze a list of algebras, one on each line, and write one line of JSON for each
    Survey(survey::Survey),
    /// Check the covers and the witnesses in stored results, from the definitions
    Check(check::Check),
    /// Print a family of algebras, as a list for `survey`
    Family(family::Listing),
}

/// Runs the command on the arguments of this process.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    show_progress();
    let outcome = catch(|| match &command {
        Command::Analyze(analyze) => analyze.run().map(|()| ExitCode::SUCCESS),
        Command::Survey(survey) => survey.run().map(|()| ExitCode::SUCCESS),
        Command::Check(check) => check.run(),
        Command::Family(listing) => listing.run().map(|()| ExitCode::SUCCESS),
    });
    let error = match outcome.flatten() {
        Ok(status) => return status,
        Err(error) => error,
    };
    // The reader of a pipe has seen all that it wanted.
    if error.kind() == ErrorKind::Interrupted {
        return ExitCode::from(CLOSED_PIPE);
    }
    note(format_args!("error: {error}"));
    ExitCode::from(REFUSED)
}
