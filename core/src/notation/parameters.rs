//! Refuses a letter in a dual generator that is more likely a parameter than a variable.
//!
//! Among the generators of an ideal, a parameter that is read as a variable leaves a zero that is
//! not isolated, and that is refused. Every list of dual generators gives some algebra.

use super::advice::{ONE_PARAMETER, ambiguous};
use super::names::Names;
use super::syntax::Script;
use super::text::is_greek;
use crate::error::Result;
use crate::polynomial::Polynomial;

/// The letters that people give to coefficients.
const COEFFICIENTS: &str = "abcdkmpqrst";

/// In order of how likely a name is to be a variable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Alphabet {
    Greek,
    Small,
    Capital,
}

fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_')
}

pub(super) fn refuse_parameters(text: &str, script: &Script, names: &Names, generators: &[Polynomial]) -> Result<()> {
    // Each variable as the text spells it, with a place where it does.
    let mut written = vec![None; names.ring.arity()];
    let dual = names.ring.dual();
    for word in &script.words {
        for &(k, _) in
            names.meanings.get(&(&*word.text, word.style)).into_iter().flatten().filter(|(k, _)| *k < dual.arity())
        {
            let own = stem(&names.ring.variables()[k]);
            let spelling = if word.text.contains(own) { own } else { stem(&dual.variables()[k]) };
            written[k].get_or_insert((spelling, &word.span));
        }
    }
    let alphabet = |stem: &str| match stem {
        _ if is_greek(stem) => Alphabet::Greek,
        _ if stem.starts_with(char::is_uppercase) => Alphabet::Capital,
        _ => Alphabet::Small,
    };
    let usual = written.iter().flatten().map(|(stem, _)| alphabet(stem)).max();
    let is_coefficient = |k: usize| written[k].is_some_and(|(stem, _)| COEFFICIENTS.contains(&stem.to_lowercase()));
    let homogeneous_without = |f: &Polynomial| {
        let mut degrees = f.raw().iter().map(|(m, _)| {
            m.support().filter(|&k| !is_coefficient(k)).map(|k| usize::from(m.exponents()[k])).sum::<usize>()
        });
        degrees.next().is_none_or(|first| first > 0 && degrees.all(|degree| degree == first))
    };
    let forms = generators.iter().all(homogeneous_without) && !generators.iter().all(Polynomial::is_homogeneous);
    for (k, found) in written.iter().enumerate() {
        let Some((stem, span)) = *found else { continue };
        // The new variables of a cover are z1, z2, …, whatever the others are.
        if (Some(alphabet(stem)) != usual && stem != "z") || (forms && is_coefficient(k)) {
            let (role, advice) = match dual.field().parameter() {
                Some(_) => ("a second parameter, which is not supported", ONE_PARAMETER.to_owned()),
                None => ("a parameter", format!("name the parameter with --parameter {stem} or .parameter(…)")),
            };
            let message = format!("{stem} may be one more variable, or {role}");
            let help = format!("{advice}; or, if it is a variable, list them all with --vars or .vars(…)");
            return Err(ambiguous(message).with_help(help).at(text, span.clone()));
        }
    }
    Ok(())
}
