//! Families of algebras to survey.

use std::ops::{Add, Bound, RangeBounds, RangeInclusive};
use std::path::Path;

use super::random::random_generators;
use super::staircases;
use crate::control::{catch, tick};
use crate::duality::Algebra;
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::invariants::POONEN;
use crate::notation::{Input, input};
use crate::number::{Field, Random};
use crate::polynomial::{Monomial, Polynomial, Ring};
use crate::stored::{Line, Lines, read_text};

/// A list of algebras, each perhaps with a name. Nothing is computed until it is used.
///
/// Text with one algebra on each line, an [`Algebra`], an [`Ideal`], an [`Input`], a pair of a name and
/// one of these, and a `Vec` or array of them all convert to a family. `+` joins families.
///
/// ```
/// use gorenstein::{monomial_algebras, powers_of_m};
/// let family = monomial_algebras(2, 3..=6) + powers_of_m(3, 2) + "E6: x^2, y^3";
/// assert_eq!(family.characteristic(7).algebras()?.len(), 13);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Family(Vec<Group>);

/// Members from one source.
#[derive(Clone)]
struct Group {
    source: Source,
    name: Option<String>,
    characteristic: Option<u64>,
    seed: u64,
}

#[derive(Clone)]
enum Source {
    LengthSix,
    Powers(usize, Sizes),
    Monomial(usize, Sizes),
    Random { variables: usize, socle_type: usize, socle_degree: usize, count: usize },
    List(String),
    Text(Input),
    Built(Algebra),
}

/// A length or degree, or a range of them: `8`, `4..=14` or `..15`.
#[derive(Clone, Debug)]
pub struct Sizes(RangeInclusive<usize>);

impl From<usize> for Sizes {
    fn from(size: usize) -> Self {
        Self(size..=size)
    }
}

macro_rules! sizes_from_ranges {
    ($($range:ident),*) => {$(
        impl From<std::ops::$range<usize>> for Sizes {
            fn from(range: std::ops::$range<usize>) -> Self {
                let start = if let Bound::Included(&start) = range.start_bound() { start.max(1) } else { 1 };
                Self(start..=match range.end_bound() {
                    Bound::Included(&end) => end,
                    Bound::Excluded(&end) => end.saturating_sub(1),
                    Bound::Unbounded => unreachable!("these ranges end"),
                })
            }
        }
    )*};
}
sizes_from_ranges!(Range, RangeInclusive, RangeTo, RangeToInclusive);

pub(crate) struct Member {
    pub(crate) line: usize,
    pub(crate) name: Option<String>,
    /// A line of a list that stands for it.
    pub(crate) text: String,
    recipe: Recipe,
}

enum Recipe {
    Read(Result<Input>),
    Built(Algebra),
}

impl Member {
    pub(crate) fn to_line(&self) -> String {
        match &self.name {
            Some(name) if !self.text.starts_with(&format!("{name}:")) && !self.text.starts_with('{') => {
                format!("{name}: {}", self.text)
            }
            _ => self.text.clone(),
        }
    }

    pub(crate) fn algebra(&self) -> Result<Algebra> {
        match &self.recipe {
            Recipe::Read(input) => input.as_ref().map_err(Clone::clone)?.algebra(),
            Recipe::Built(algebra) => Ok(algebra.clone()),
        }
    }
}

/// The 42 local algebras of length at most 6 over an algebraically closed field, by length and
/// Hilbert function. The list is that of characteristic other than 2 and 3.
pub fn algebras_up_to_length_6() -> Family {
    Family::of(Source::LengthSix)
}

/// The algebras k[[x1, …, xn]]/m^d, for one exponent d or a range of them.
pub fn powers_of_m(variables: usize, exponents: impl Into<Sizes>) -> Family {
    Family::of(Source::Powers(variables, exponents.into()))
}

/// All monomial algebras of this embedding dimension and these lengths, up to permutation of the
/// variables.
pub fn monomial_algebras(variables: usize, lengths: impl Into<Sizes>) -> Family {
    Family::of(Source::Monomial(variables, lengths.into()))
}

/// `count` random algebras with exactly this embedding dimension, type and socle degree.
///
/// Their dual generators have few terms and small coefficients, so they are not generic.
/// [`Family::seed`] gives other ones.
pub fn random_algebras(variables: usize, socle_type: usize, socle_degree: usize, count: usize) -> Family {
    Family::of(Source::Random { variables, socle_type, socle_degree, count })
}

/// The algebras in a file, as `gorenstein survey` reads it.
///
/// # Errors
/// If the file cannot be read. A bad line is reported when the family is used.
pub fn load_family(path: impl AsRef<Path>) -> Result<Family> {
    Ok(Family::of(Source::List(read_text(path.as_ref())?)))
}

impl Family {
    fn of(source: Source) -> Self {
        Self(vec![Group { source, name: None, characteristic: None, seed: 0 }])
    }

    fn changed(&self, change: impl Fn(&mut Group)) -> Self {
        let mut family = self.clone();
        family.0.iter_mut().for_each(change);
        family
    }

    /// The same family over F_p, or over Q for 0.
    pub fn characteristic(&self, p: u64) -> Self {
        self.changed(|group| group.characteristic = Some(p))
    }

    /// The same family with other random algebras. The default seed is 0.
    pub fn seed(&self, seed: u64) -> Self {
        self.changed(|group| group.seed = seed)
    }

    /// The algebras themselves.
    ///
    /// # Errors
    /// If the family does not exist, or a member is not a local Artin algebra.
    pub fn algebras(&self) -> Result<Vec<Algebra>> {
        let algebra = |member: &Member| member.algebra().map_err(|error| error.within(format!("line {}", member.line)));
        self.members()?.iter().map(algebra).collect()
    }

    pub(crate) fn members(&self) -> Result<Vec<Member>> {
        let mut members: Vec<Member> = Vec::new();
        for group in &self.0 {
            let before = members.last().map_or(0, |member| member.line);
            let renamed = |member: Member| Member {
                line: before + member.line,
                name: group.name.clone().or(member.name),
                ..member
            };
            members.extend(catch(|| group.members())??.into_iter().map(renamed));
        }
        Ok(members)
    }
}

impl Group {
    fn members(&self) -> Result<Vec<Member>> {
        let field = Field::new(self.characteristic.unwrap_or(0))?;
        let ring = |n: usize| match n {
            1..=100 => Ok(Ring::indexed(field, "x", n)),
            _ => Err(Error::invalid(format!("a family has from 1 to 100 variables, not {n}"))),
        };
        let listed = |list: &[Polynomial]| list.iter().map(Polynomial::to_string).collect::<Vec<_>>().join(", ");
        let monomials =
            |ring: &Ring, list: Vec<Monomial>| listed(&list.into_iter().map(|m| ring.monomial(m)).collect::<Vec<_>>());
        let mut named = Vec::new();
        match &self.source {
            Source::LengthSix => {
                named.extend(POONEN.lines().zip(1..).map(|(text, k)| (format!("A{k}"), text.to_owned())));
            }
            Source::Powers(n, Sizes(exponents)) => {
                let ring = ring(*n)?;
                for d in exponents.clone() {
                    tick(1000);
                    named.push((format!("m{d} in {n} variables"), format!("({})^{d}", ring.variables().join(", "))));
                }
            }
            Source::Monomial(n, Sizes(lengths)) => {
                let ring = ring(*n)?;
                for (length, level) in
                    (n + 1..=*lengths.end()).zip(staircases::by_length(*n)).filter(|(l, _)| lengths.contains(l))
                {
                    let ideals = level.iter().map(|steps| monomials(&ring, staircases::corners(steps)));
                    named.extend(ideals.zip(1..).map(|(text, k)| (format!("M{n}.{length}.{k}"), text)));
                }
            }
            &Source::Random { variables, socle_type, socle_degree, count } => {
                let ring = ring(variables)?;
                let mut random = Random::new(self.seed);
                for k in 1..=count {
                    let generators = random_generators(&ring, socle_type, socle_degree, &mut random)?;
                    named.push((format!("R{}.{k}", self.seed), format!("I^⊥ = <{}>", listed(&generators))));
                }
            }
            Source::List(text) => {
                let defaults = Input { characteristic: self.characteristic, ..Input::default() };
                let member = |line: Line| {
                    let (name, input) = line.read(&defaults);
                    Member { line: line.number, name, text: line.text, recipe: Recipe::Read(input) }
                };
                return Ok(Lines::new(text.as_bytes()).flatten().map(member).collect());
            }
            Source::Text(input) => {
                let input = Input { characteristic: self.characteristic.or(input.characteristic), ..input.clone() };
                return Ok(vec![Member {
                    line: 1,
                    name: None,
                    text: input.text.clone(),
                    recipe: Recipe::Read(Ok(input)),
                }]);
            }
            Source::Built(algebra) if self.characteristic.is_some() && algebra.field() != field => {
                let message = format!("an algebra over {} cannot be moved to {field}", algebra.field());
                return Err(Error::invalid(message).with_help("put its text in the family instead"));
            }
            Source::Built(algebra) => {
                let text = listed(&algebra.relations());
                return Ok(vec![Member { line: 1, name: None, text, recipe: Recipe::Built(algebra.clone()) }]);
            }
        }
        let member = |((name, text), line): ((String, String), usize)| {
            let text = if field == Field::Q { text } else { format!("{text} over {field}") };
            Member { line, name: Some(name), recipe: Recipe::Read(Ok(input(&text))), text }
        };
        Ok(named.into_iter().zip(1..).map(member).collect())
    }
}

macro_rules! families_from {
    ($($type:ty: |$value:ident| $family:expr;)*) => {$(
        impl From<$type> for Family {
            fn from($value: $type) -> Self {
                $family
            }
        }
    )*};
}

families_from! {
    &Family: |family| family.clone();
    &str: |text| Self::of(Source::List(text.to_owned()));
    String: |text| Self::of(Source::List(text));
    &String: |text| Self::of(Source::List(text.clone()));
    Input: |input| Self::of(Source::Text(input));
    &Input: |input| Self::of(Source::Text(input.clone()));
    Ideal: |ideal| input(ideal).into();
    &Ideal: |ideal| input(ideal).into();
    Algebra: |algebra| Self::of(Source::Built(algebra));
    &Algebra: |algebra| Self::of(Source::Built(algebra.clone()));
}

impl<S: AsRef<str>, T: Into<Family>> From<(S, T)> for Family {
    fn from((name, members): (S, T)) -> Self {
        members.into().changed(|group| group.name = Some(name.as_ref().to_owned()))
    }
}

impl<T: Into<Family>> FromIterator<T> for Family {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        Self(members.into_iter().flat_map(|member| member.into().0).collect())
    }
}

impl<T: Into<Family>> From<Vec<T>> for Family {
    fn from(members: Vec<T>) -> Self {
        members.into_iter().collect()
    }
}

impl<T: Into<Family> + Clone> From<&Vec<T>> for Family {
    fn from(members: &Vec<T>) -> Self {
        members.iter().cloned().collect()
    }
}

impl<T: Into<Family>, const N: usize> From<[T; N]> for Family {
    fn from(members: [T; N]) -> Self {
        members.into_iter().collect()
    }
}

impl<T: Into<Family>> Add<T> for Family {
    type Output = Self;
    fn add(self, other: T) -> Self {
        Self([self.0, other.into().0].concat())
    }
}
