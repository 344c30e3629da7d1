//! What is said of a slice, under its picture and in it.

use crate::covers::Variety;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};
use crate::present::duality::{assignment, parenthesized, values};
use crate::present::formula::{Formula, formula};
use crate::present::prose::{Prose, counted, prose};
use crate::present::sets::{name, zero_set};
use crate::slice::{Class, Drawing, Layout, Request, Section, Slice};

/// The most terms of a formula that a caption repeats.
const BRIEF: usize = 14;

pub(super) fn caption(variety: &Variety, request: &Request, layout: &Layout) -> Prose {
    let ring = &variety.parameters();
    let slice = &layout.slices[0];
    let varied = request.varied.as_ref().map(|(k, _)| *k);
    let mut text = match layout.order {
        Some(_) => prose!["The points over ", formula![ring.field()]],
        None => prose!["The real points"],
    };
    text.add(prose![" of ", name(variety)]);
    let relations = parenthesized(&variety.algebra().relations());
    if relations.weight() <= BRIEF {
        text.add(prose![", for ", assignment(formula!["I"], relations), ","]);
    }
    let shape = ["line", "plane", "space"][slice.dimension() - 1];
    text.add(format!(
        " {} the {shape}{} ",
        if slice.dimension() == 1 { "on" } else { "in" },
        if layout.slices.len() > 1 { "s" } else { "" }
    ));
    text.add(prose!["of ", formula![parenthesized_names(&slice.ring)]]);
    // Coordinates with one value share an equation.
    let mut values: Vec<(&Polynomial, Vec<usize>)> = Vec::new();
    for (k, image) in slice.images.iter().enumerate().filter(|(k, _)| !slice.free.contains(k) && Some(*k) != varied) {
        match values.iter_mut().find(|(value, _)| *value == image) {
            Some((_, coordinates)) => coordinates.push(k),
            None => values.push((image, vec![k])),
        }
    }
    values.sort_by_key(|(value, _)| value.is_zero());
    let mut conditions: Vec<_> = varied.map(|k| prose![Formula::name(ring, k), " is as shown"]).into_iter().collect();
    conditions.extend(values.iter().map(|(value, coordinates)| match value.is_zero() && coordinates.len() > 2 {
        true => prose!["all other coordinates are 0"],
        false => prose![Formula::joined(
            coordinates.iter().map(|&k| Formula::name(ring, k)).chain([formula![*value]]),
            " = "
        )],
    }));
    text.add(if conditions.is_empty() { prose!["."] } else { prose![" where ", Prose::series(conditions), "."] });
    if layout.slices.iter().all(Slice::is_cone) {
        text.add(" The slice is an affine cone, and its origin is no point of the projective space.");
    }
    if let [(drawing, _)] = &layout.drawings[..] {
        text.add(notice(layout.sections.first(), drawing).map_or_else(Prose::default, |notice| prose![" ", notice]));
        text.add(layout.sections.first().map_or_else(|| census(drawing), equations));
    }
    if !layout.strata.is_empty() {
        text.add(strata(layout));
    }
    if let Some((i, free)) = &layout.star {
        let point = layout.slices[*i].point(free);
        let basis = variety.basis();
        let cover = Polynomial::combination(basis[0].ring(), point.iter().zip(&basis));
        text.add(prose![" The star is ", assignment(formula!["F"], formula![&cover]), "."]);
    }
    text
}

fn parenthesized_names(ring: &Ring) -> Formula {
    let names = Formula::list(Formula::names(ring));
    if ring.arity() == 1 { names } else { formula!["(", names, ")"] }
}

/// What to say of a slice on which no cover is seen.
pub(super) fn notice(section: Option<&Section>, drawing: &Drawing) -> Option<Prose> {
    let text = match section {
        _ if drawing.shows(Class::Cover) => return None,
        None => "This slice has no minimal cover over this field.",
        Some(Section { covers, excluded, .. }) if covers.is_empty() && excluded.is_empty() => {
            "This slice misses the variety."
        }
        Some(section) if section.covers.is_empty() => {
            "This slice misses the variety: it meets only the excluded locus."
        }
        Some(_) => "This slice has minimal covers, but no real one was found within these ranges.",
    };
    Some(prose![text])
}

fn census(drawing: &Drawing) -> Prose {
    let covers = counted(drawing.count(Class::Cover), "point");
    prose![" It has ", covers, " of the variety and ", counted(drawing.count(Class::Excluded), "excluded point"), "."]
}

fn union<'a>(primes: impl IntoIterator<Item = &'a Ideal>) -> Formula {
    Formula::joined(primes.into_iter().map(|prime| zero_set(r"\mathbb{V}", &prime.groebner_basis())), r" \cup ")
}

/// What the colours mean, where the special strata lie if that is short, and which strata do not show.
fn strata(layout: &Layout) -> Prose {
    let is_shown = |number: &usize| layout.drawings.iter().any(|(drawing, _)| drawing.shows(Class::Stratum(*number)));
    let (shown, missing): (Vec<_>, Vec<_>) = (0..layout.strata.len()).partition(is_shown);
    let function = |&number: &usize| prose![values(&layout.strata[number])];
    let mut text = prose![" The colours give the Hilbert function of the cover."];
    if let [section] = &layout.sections[..] {
        let place = |number: &usize| {
            let set = union(section.strata.iter().filter(|(own, _)| own == number).map(|(_, prime)| prime));
            (set.weight() <= BRIEF).then(|| prose![function(number), " on ", set])
        };
        let places: Vec<_> = shown.iter().skip(1).filter_map(place).collect();
        if !places.is_empty() {
            text.add(prose![" It changes to ", Prose::series(places), "."]);
        }
    }
    if !missing.is_empty() {
        text.add(prose![" Not seen here: ", Prose::series(missing.iter().map(function).collect()), "."]);
    }
    text
}

/// The components in the slice, where they are short enough for a caption.
fn equations(section: &Section) -> Prose {
    let mut clauses = Vec::new();
    for (opening, primes) in [("the covers lie on ", &section.covers), ("the excluded locus is ", &section.excluded)] {
        let union = union(primes);
        if !primes.is_empty() && !primes.iter().any(Ideal::is_zero) && union.weight() <= BRIEF {
            clauses.push(prose![opening, union]);
        }
    }
    if clauses.is_empty() { Prose::default() } else { prose![" Here ", Prose::series(clauses), "."] }
}
