//! Decides which variables there are, and splits each word into them.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::advice::{ONE_PARAMETER, ambiguous};
use super::context::{Coefficients, Context, Side};
use super::inference::infer;
use super::limits::{MAX_DEGREE, MAX_WORD, past_limit};
use super::syntax::{Script, Word};
use super::token::{Style, canonical};
use crate::error::{Error, ErrorKind, Result};
use crate::number::{Field, Number, Root};
use crate::polynomial::Ring;

/// A product of powers, in the order written. The places after those of the variables count the constants.
pub(super) type Factors = Vec<(usize, usize)>;

/// A number that a word may name.
pub(super) enum Constant {
    Generator(Number),
    Root(Root),
}

pub(super) struct Names<'a> {
    /// The ring R, even if the text is about its dual.
    pub(super) ring: Ring,
    /// What each word stands for. A word that is absent is the maximal ideal.
    pub(super) meanings: FxHashMap<(&'a str, Style), Factors>,
    pub(super) constants: Vec<Constant>,
}

pub(super) fn resolve<'a>(
    text: &str,
    script: &'a Script,
    context: Context,
    field: Field,
    side: Side,
) -> Result<Names<'a>> {
    if let Some(word) = script.present_words().iter().find(|word| word.text.len() > MAX_WORD) {
        return Err(past_limit(text, word.span.clone(), "the length of a word", MAX_WORD));
    }
    let primal = |names: &[String]| {
        let ring = Ring::named(field, names.iter().cloned());
        if side == Side::Dual && looks_dual(names) { ring.primal() } else { ring }
    };
    let ring = match (context.variables, &script.variables) {
        (Some(given), Some((declared, span))) => {
            let set = |ring: &Ring| ring.variables().iter().map(|name| canonical(name)).collect::<FxHashSet<_>>();
            if set(&primal(given)) != set(&primal(declared)) {
                let (given, declared) = (given.join(", "), declared.join(", "));
                return Err(Error::invalid(format!("the text declares {declared}, but the variables are {given}"))
                    .at(text, span.clone())
                    .with_help("remove one of the two lists"));
            }
            primal(given)
        }
        (Some(given), None) => primal(given),
        (None, Some((declared, _))) => primal(declared),
        (None, None) => primal(&infer(text, script, field, context.coefficients)?),
    };
    if context.coefficients != Coefficients::Fixed {
        refuse_shared_name(&ring)?;
    }
    let mut known = Known::new(&ring, side);
    let mut constants = Vec::new();
    for step in field.tower() {
        known.add(step.generator_name(), ring.arity() + constants.len());
        constants.push(Constant::Generator(step.generator()));
    }
    let latex = text.contains(['$', '\\']);
    let mut meanings = FxHashMap::default();
    for word in script.present_words() {
        let key = (&*word.text, word.style);
        if let Entry::Vacant(meaning) = meanings.entry(key) {
            if &*word.text == "m" && !known.positions.contains_key("m") && ring.arity() > 0 {
                continue;
            }
            // In LaTeX, `ab` is a product even where `\mathit{ab}` is a variable.
            let product = (latex && word.style == Style::Letters)
                .then(|| known.split(word, &ring, Spelling::SingleLetters).ok())
                .flatten();
            let factors = product.map_or_else(|| known.split(word, &ring, Spelling::AnyNames), Ok);
            // Once the field has an `i`, Macaulay2's `ii` would split into two of it.
            let is_imaginary = &*word.text == "ii" && known.position("ii").is_none() && ring.position("i").is_none();
            let is_unknown = factors.as_ref().is_err_and(|error| error.kind() == ErrorKind::Syntax);
            let with_root = conventional(word, script, ring.arity()).filter(|_| is_unknown || is_imaginary).and_then(
                |(root, rest)| {
                    let rest = Word::new(rest, word.style, word.span.clone(), word.product);
                    let rest = if rest.text.is_empty() {
                        Vec::new()
                    } else {
                        known.split(&rest, &ring, Spelling::AnyNames).ok()?
                    };
                    constants.push(Constant::Root(root));
                    Some([vec![(ring.arity() + constants.len() - 1, 1)], rest].concat())
                },
            );
            let factors = with_root.map_or(factors, Ok);
            meaning.insert(factors.map_err(|error| error.at(text, word.span.clone()))?);
        }
        check_power(word, &meanings[&key], script).map_err(|error| error.at(text, word.span.clone()))?;
    }
    Ok(Names { ring, meanings, constants })
}

/// Both rings are printed beside the coefficients, so neither may have the name of a generator.
fn refuse_shared_name(ring: &Ring) -> Result<()> {
    let field = ring.field();
    let is_shared = |name: &&String| field.has_generator(name);
    let dual = if field.is_prime_field() { return Ok(()) } else { ring.dual() };
    ring.variables().iter().chain(dual.variables()).find(is_shared).map_or(Ok(()), |name| {
        let role = if field.parameter() == Some(name) { "the parameter" } else { "a number" };
        Err(Error::invalid(format!("{name} is a variable or the dual of one, and cannot be {role} too"))
            .with_help("take it out of the variables, or rename one of the two"))
    })
}

/// The root of unity that a word is or begins with, as `iy` and `zeta_3` do, and the rest of the word.
fn conventional<'a>(word: &'a Word, script: &Script, arity: usize) -> Option<(Root, &'a str)> {
    // A coordinate of a point is read without variables, and may come from any system.
    let names = if arity == 0 { &["ii", "i", "I"] } else { script.imaginary };
    let imaginary = names
        .iter()
        .find_map(|name| word.text.strip_prefix(name))
        .filter(|_| word.style == Style::Letters || word.text.len() == 1);
    let unity = || Root::named(&canonical(&word.text)).filter(|_| &*word.text != "i").map(|root| (root, ""));
    imaginary.map(|rest| (Root::Unity(4), rest)).or_else(unity)
}

fn looks_dual(names: &[String]) -> bool {
    let numbered = |name: &String| name.strip_prefix('y').is_some_and(|k| k.parse::<u32>().is_ok());
    names.iter().all(numbered) || names.iter().all(|name| name.starts_with(|c: char| c.is_ascii_uppercase()))
}

/// Singular reads a whole monomial before it looks at `^`, so there `2xy^2` is (2xy)².
fn check_power(word: &Word, factors: &Factors, script: &Script) -> Result<()> {
    let short = factors.last().is_some_and(|&(_, exponent)| exponent != 1);
    if word.raised && (short || (script.singular && (factors.len() > 1 || word.scaled))) {
        let message = "Singular raises this whole monomial to the power, but a reader raises only its last variable";
        return Err(Error::new(ErrorKind::Ambiguous, message).with_help("write x*y^2 or (x*y)^2"));
    }
    Ok(())
}

/// Which names a word may be split into.
#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    SingleLetters,
    AnyNames,
}

/// The variables, under every name that the text may use for them.
struct Known {
    positions: FxHashMap<String, usize>,
    /// Names that some variable continues with digits, so that digits after them are no exponent.
    stems: FxHashSet<String>,
    lengths: Vec<usize>,
}

impl Known {
    fn new(ring: &Ring, side: Side) -> Self {
        let mut positions = FxHashMap::default();
        let opposite = (side == Side::Dual).then(|| ring.dual());
        let named = || opposite.iter().chain([ring]).flat_map(|ring| ring.variables().iter().zip(0..));
        // A paper calls the duals of x1, x2, … X1, X2, … as often as y1, y2, ….
        let capitals = ring.variables().iter().zip(0..).filter(|_| side == Side::Dual);
        positions.extend(capitals.map(|(name, k)| (canonical(&(name[..1].to_uppercase() + &name[1..])), k)));
        positions.extend(named().map(|(name, k)| (canonical(name), k)));
        positions.extend(named().map(|(name, k)| (name.clone(), k)));
        let mut known = Self { positions: FxHashMap::default(), stems: FxHashSet::default(), lengths: Vec::new() };
        positions.into_iter().for_each(|(name, k)| known.add(&name, k));
        known
    }

    /// Adds a name, unless it is taken.
    fn add(&mut self, name: &str, position: usize) {
        self.positions.entry(name.to_owned()).or_insert(position);
        self.stems
            .extend(Some(name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned()).filter(|stem| stem != name));
        for length in [name.len(), name.len() + 1] {
            if let Err(place) = self.lengths.binary_search(&length) {
                self.lengths.insert(place, length);
            }
        }
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).or_else(|| name.contains('_').then(|| self.positions.get(&canonical(name)))?).copied()
    }

    /// The one way to read a word as variables, each with an exponent in Singular's short form.
    fn split(&self, word: &Word, ring: &Ring, spelling: Spelling) -> Result<Factors> {
        let text = &*word.text;
        let long = |name: &str| name.as_bytes().get(1).is_some_and(u8::is_ascii_alphabetic);
        let position =
            |name: &str| self.position(name).filter(|_| !(spelling == Spelling::SingleLetters && long(name)));
        if let Some(k) = position(text) {
            return Ok(vec![(k, 1)]);
        }
        // For each suffix: the number of readings, up to 2, and the first step of one.
        let mut readings = vec![(0u8, 0, 0, 0); text.len() + 1];
        readings[text.len()].0 = 1;
        for start in (0..text.len()).rev() {
            for end in self.lengths.iter().map(|length| start + length).take_while(|&end| end <= text.len()) {
                let name = &text[start..end];
                let Some(k) = position(name) else { continue };
                let next = end + text[end..].bytes().take_while(u8::is_ascii_digit).count();
                if readings[next].0 > 0
                    && (next == end || !(name.ends_with(|c: char| c.is_ascii_digit()) || self.stems.contains(name)))
                {
                    let exponent = if next == end { 1 } else { text[end..next].parse().unwrap_or(MAX_DEGREE + 1) };
                    readings[start] = ((readings[start].0 + readings[next].0).min(2), k, exponent, next);
                }
            }
        }
        let shown: String = text.chars().take(40).collect();
        match readings[0].0 {
            0 if ring.arity() == 0 => Err(Error::new(ErrorKind::Syntax, format!("`{shown}` is not a number"))),
            0 => Err(Error::new(ErrorKind::Syntax, format!("`{shown}` is not a variable, or a product of variables"))
                .with_help(format!(
                    "the variables are {}; {}",
                    ring.variables().join(", "),
                    match ring.field().parameter() {
                        Some(_) => format!("if it is a second parameter, {ONE_PARAMETER}"),
                        None => "name a parameter with --parameter, and an algebraic number with --field".to_owned(),
                    }
                ))),
            1 => {
                let steps =
                    std::iter::successors(Some(readings[0]), |step| (step.3 < text.len()).then(|| readings[step.3]));
                Ok(steps.map(|(_, k, exponent, _)| (k, exponent)).collect())
            }
            _ => Err(ambiguous(format!("`{shown}` splits into variables in more than one way"))
                .with_help("write * between the factors")),
        }
    }
}
