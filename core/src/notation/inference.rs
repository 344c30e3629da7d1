//! Finds the variables of a text that declares none.

use rustc_hash::{FxHashMap, FxHashSet};

use super::advice::{CHOOSE_VARIABLES, ambiguous};
use super::context::Coefficients;
use super::limits::{MAX_VARIABLES, past_limit};
use super::syntax::{Role, Script, Word};
use super::text::is_greek;
use super::token::{Style, canonical};
use crate::error::{Error, ErrorKind, Result};
use crate::number::{Field, Root};

/// A letter with its digits, if any.
struct Piece<'a> {
    stem: &'a str,
    index: &'a str,
    /// Whether the digits were written as a subscript.
    lowered: bool,
}

fn pieces(word: &Word) -> Result<Vec<Piece<'_>>> {
    let (mut rest, mut pieces) = (&*word.text, Vec::new());
    while !rest.is_empty() {
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        if letters == 0 {
            return Err(Error::new(ErrorKind::Syntax, "an index must be a number")
                .with_help(format!("write out each generator of a family; or {CHOOSE_VARIABLES}")));
        }
        let whole = word.style == Style::Name || (letters > 2 && is_greek(&rest[..letters]));
        let (stem, tail) = rest.split_at(if whole { letters } else { 1 });
        let bytes = tail.as_bytes();
        let is_index = |k: usize| {
            bytes[k].is_ascii_digit() || (bytes[k] == b'_' && bytes.get(k + 1).is_some_and(u8::is_ascii_digit))
        };
        let (index, tail) = tail.split_at((0..tail.len()).take_while(|&k| is_index(k)).count());
        pieces.push(Piece { stem, index: index.trim_start_matches('_'), lowered: whole || index.contains('_') });
        rest = tail;
    }
    Ok(pieces)
}

/// The variables that the text uses, in natural order.
pub(super) fn infer(text: &str, script: &Script, field: Field, coefficients: Coefficients) -> Result<Vec<String>> {
    // Beside j, the letter i is a variable.
    let is_conventional =
        coefficients == Coefficients::Conventional && !script.words.iter().any(|word| word.text.contains('j'));
    let is_constant = |name: &str| field.has_generator(name) || (is_conventional && Root::named(name).is_some());
    let has_constants = is_conventional || !field.is_prime_field();
    let is_number = |word: &Word| has_constants && is_constant(&canonical(&word.text));
    let words = || script.present_words().iter().filter(|word| !word.beside_ideal && !is_number(word));
    let pieces = |word| {
        let mut pieces = pieces(word)?;
        pieces.retain(|piece| !(has_constants && is_constant(&format!("{}{}", piece.stem, piece.index))));
        Ok::<_, Error>(pieces)
    };
    // Stems whose digits are certainly indices, and how many words each letter is in.
    let (mut indexed, mut counts) = (FxHashSet::default(), FxHashMap::<&str, usize>::default());
    let mut last_in = FxHashMap::default();
    for word in words() {
        let pieces = pieces(word).map_err(|error| error.at(text, word.span.clone()))?;
        for (k, piece) in pieces.iter().enumerate() {
            *counts.entry(piece.stem).or_default() += 1;
            if !piece.index.is_empty() && !script.classic {
                let twice = last_in.insert(piece.stem, word.product) == Some(word.product);
                let raised = word.raised && k + 1 == pieces.len();
                if piece.lowered || twice || raised || piece.index == "1" || piece.index.starts_with('0') {
                    indexed.insert(piece.stem);
                }
            }
        }
    }
    let mut names = FxHashSet::default();
    for word in words() {
        let pieces = pieces(word)?;
        check_product(word, &pieces, &counts).map_err(|error| error.at(text, word.span.clone()))?;
        for Piece { stem, index, lowered } in pieces {
            if !index.is_empty() && !indexed.contains(stem) && !script.classic {
                let message = format!("`{stem}{index}` may be the name of a variable, or the power {stem}^{index}");
                let help =
                    format!("write {stem}_{index} for the name or {stem}^{index} for the power; or {CHOOSE_VARIABLES}");
                return Err(ambiguous(message).with_help(help).at(text, word.span.clone()));
            }
            names.insert((stem, if script.classic && !lowered { "" } else { index }));
        }
        if names.len() > MAX_VARIABLES {
            return Err(past_limit(text, word.span.clone(), "the number of variables", MAX_VARIABLES));
        }
    }
    let mut names: Vec<_> = names.into_iter().collect();
    names.sort_by_cached_key(|&(stem, index)| {
        (stem.to_ascii_lowercase(), stem, index.split('_').map(|digits| (digits.len(), digits)).collect::<Vec<_>>())
    });
    let names: Vec<_> = names.into_iter().map(|(stem, index)| format!("{stem}{index}")).collect();
    if !script.classic && words().all(|word| !word.raised && !word.text.contains('_')) {
        check_flattened(&names).map_err(|(name, error)| {
            words()
                .find(|word| word.text.contains(name))
                .into_iter()
                .fold(error, |error, word| error.at(text, word.span.clone()))
        })?;
    }
    for statement in &script.statements {
        if let Role::Named(name) = &statement.role
            && names.contains(name)
        {
            let message = format!("{name} is used as a variable, and as the name of this");
            return Err(ambiguous(message).at(text, statement.value.span.clone()));
        }
    }
    Ok(names)
}

/// A PDF gives x₁² as `x21` or `x12`. Such a name stands out from a run like x1, …, x12 by its gap.
fn check_flattened(names: &[String]) -> Result<(), (&str, Error)> {
    for name in names {
        let &[letter, tens @ b'1'..=b'9', units @ b'1'..=b'9'] = name.as_bytes() else { continue };
        let has = |wanted: &[u8]| names.iter().any(|name| name.as_bytes() == wanted);
        if !has(&[letter, tens, units - 1]) && (has(&[letter, tens]) || has(&[letter, units])) {
            let message =
                format!("`{name}` may be the name of a variable, or an index and an exponent that a PDF ran together");
            return Err((name, ambiguous(message).with_help("write x_1^2 for a power, and x_21 for a name")));
        }
    }
    Ok(())
}

/// Refuses letters that look more like one name, or a word of prose, than like a product.
fn check_product(word: &Word, pieces: &[Piece], counts: &FxHashMap<&str, usize>) -> Result<()> {
    if pieces.len() < 2 || pieces[..pieces.len() - 1].iter().any(|piece| !piece.index.is_empty()) {
        return Ok(());
    }
    let letters: Vec<_> = pieces.iter().map(|piece| piece.stem).collect();
    let repeats =
        pieces[pieces.len() - 1].index.is_empty() && letters.iter().collect::<FxHashSet<_>>().len() < letters.len();
    let in_order = letters.iter().filter(|letter| !"tuvw".contains(**letter)).is_sorted();
    let coordinates = letters.iter().all(|letter| "tuvwxyzWXYZ".contains(letter));
    let strange = letters.len() > 2 && !in_order && !coordinates && letters.iter().any(|letter| counts[letter] == 1);
    if repeats || strange {
        let shown = &word.text[..word.text.len().min(40)];
        return Err(ambiguous(format!(
            "`{shown}` may be one name, or the product {}",
            letters[..letters.len().min(40)].join("*")
        )));
    }
    Ok(())
}
