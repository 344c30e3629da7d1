//! Varieties of covers, written as in section 6 of the paper.

use super::document::Document;
use super::duality::{assignment, parenthesized};
use super::formula::{Formula, braced, formula};
use super::ideals::factor;
use super::prose::{Prose, counted, prose};
use super::show::{printed, shown};
use crate::analysis::{DescribedVariety, excluded_components};
use crate::control::stop;
use crate::covers::{Description, Stratum, Variety};
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

shown! {
    Variety: |variety| variety_document(&DescribedVariety::of(variety.clone()).unwrap_or_else(|error| stop(error)));
    Description: |description| description_document(description);
    Stratum: |stratum| stratum_document(stratum);
}
printed!(Variety, Description, Stratum);

pub(super) fn zero_set(sign: &str, equations: &[Polynomial]) -> Formula {
    let mut equations = equations.to_vec();
    equations.sort_by_cached_key(|f| (f.degree(), f.raw().first().map(|(m, _)| std::cmp::Reverse(m.clone()))));
    formula![sign, parenthesized(&equations)]
}

fn projective(dimension: usize) -> Formula {
    formula![format!(r"\mathbb{{P}}^{}", braced(dimension))]
}

fn union(ideals: &[Ideal]) -> Formula {
    let part = |(i, ideal): (usize, &Ideal)| {
        formula![if i == 0 { "" } else { r" \cup " }, zero_set(r"\mathbb{V}_+", &ideal.generators())]
    };
    Formula::series(ideals.iter().enumerate().map(part), r" \cup \cdots")
}

/// A union, in brackets if it has several parts.
fn operand(ideals: &[Ideal]) -> Formula {
    if ideals.len() > 1 { formula!["(", union(ideals), ")"] } else { union(ideals) }
}

/// The closed set less the excluded one, in the projective space of `ring`.
fn difference(ring: &Ring, components: &[Ideal], excluded: &[Ideal]) -> Formula {
    let space = projective(ring.arity() - 1);
    let is_whole = components.iter().all(Ideal::is_zero);
    let closed = if is_whole {
        space.clone()
    } else if excluded.is_empty() {
        union(components)
    } else {
        operand(components)
    };
    let open = if excluded.is_empty() { closed } else { formula![closed, r" \smallsetminus ", operand(excluded)] };
    if is_whole { open } else { formula![open, Formula::atom(" ⊂ ", r" \subset "), space] }
}

/// Σ parameterᵢ·basisᵢ, with each parameter once and in order.
fn general_form(parameters: &Ring, basis: &[Polynomial]) -> Formula {
    let term = |(i, f): (usize, &Polynomial)| {
        let name = Formula::name(parameters, i);
        let [(m, c)] = f.raw() else {
            return formula![if i == 0 { "" } else { " + " }, name, Formula::atom("*", ""), factor(f)];
        };
        let c = f.field().balanced(c);
        let sign = [["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(c.is_negative())];
        let size = if c.is_negative() { -&c } else { c };
        let size = if size.is_one() {
            formula![""]
        } else {
            formula![Formula::coefficient(&size), Formula::atom("*", if size.extension().is_some() { " " } else { "" })]
        };
        formula![sign, size, name, Formula::atom("*", ""), &f.ring().monomial(m.clone())]
    };
    assignment(formula!["H"], Formula::sum(basis.iter().enumerate().map(term)))
}

/// MGC(A), or MGCⁿ(A) for a number of variables other than the paper's.
fn name_in(variables: Option<usize>) -> Formula {
    formula![format!(r"\operatorname{{MGC}}{}(A)", variables.map_or(String::new(), |n| format!("^{}", braced(n))))]
}

pub(super) fn name(variety: &Variety) -> Formula {
    name_in(variety.chosen_variables())
}

pub(super) fn variety_document(described: &DescribedVariety) -> Document {
    let variety = &described.variety;
    let t = variety.colength();
    let error = match &described.description {
        Ok(description) if description.dimension() < 0 => {
            let n = variety.variable_count();
            let name = format!(r"\operatorname{{MGC}}_{t}(A)");
            let mut document =
                Document::from(formula![if t <= 2 { formula![name] } else { self::name(variety) }, r" = \emptyset"]);
            document.say(match t {
                1 | 2 => prose![
                    "No cover has colength ",
                    t,
                    ", so ",
                    formula![format!(r"\operatorname{{gcl}}(A) > {t}")],
                    "."
                ],
                _ => prose!["No minimal cover has only ", counted(n, "variable"), "."],
            });
            return document;
        }
        Ok(description) => return description_document(description),
        Err(error) => error,
    };
    let mut document = Document::from(formula![name(variety), r" \subset ", projective(variety.ambient_dimension())]);
    let dimension = described.known_dimension().filter(|&dimension| dimension >= 0);
    let opening = dimension.map_or(String::new(), |dimension| format!("It has dimension {dimension}. "));
    document.say(prose![
        opening,
        r"Its points are the covers $R/\!\operatorname{Ann} H$ of colength ",
        t,
        " among the polynomials"
    ]);
    document.display(general_form(&variety.parameters(), &variety.basis()));
    let help = error.help().map_or(String::new(), |help| format!("; {help}"));
    document.say(prose![format!("No equations are shown, since {}{help}.", error.message())]);
    document
}

fn description_document(description: &Description) -> Document {
    if description.dimension() < 0 {
        return formula![r"\emptyset"].into();
    }
    let ring = description.parameters();
    let components = description.components();
    let set = difference(&ring, &components, &description.excluded_components());
    let mut document =
        Document::from(assignment(name_in(description.chosen_variables()), set.clone())).with_gist(prose![set]);
    let mut text = prose![format!("It has dimension {} and degree {}", description.dimension(), description.degree())];
    if components.len() > 1 {
        text.add(prose![", and ", components.len(), " components over ", formula![ring.field()]]);
    }
    document.say(prose![
        text,
        r". Its points are the covers $G = R/\!\operatorname{Ann} H$ of colength ",
        description.colength(),
        ", where"
    ]);
    document.display(formula![general_form(&ring, &description.basis()), "."]);
    let (vanishing, determined): (Vec<_>, Vec<_>) =
        description.removed().into_iter().partition(|(_, value)| value.is_zero());
    let mut removed: Vec<_> =
        determined.iter().map(|(x, value)| prose![assignment(formula![x], formula![value])]).collect();
    match vanishing.len() {
        0 => {}
        1..=8 => removed
            .push(prose![Formula::joined(vanishing.iter().map(|(x, _)| formula![x]).chain([formula!["0"]]), " = ")]),
        count => removed.push(prose![count, " coordinates vanish"]),
    }
    let mut closing = Prose::default();
    if !removed.is_empty() {
        let ambient = formula![
            format!(r"\mathbb{{P}}(\mathcal{{L}}_{{A,{}}}) = ", description.colength()),
            projective(ring.arity() + vanishing.len() + determined.len() - 1)
        ];
        let space = projective(ring.arity() - 1);
        closing.add(prose![
            "Here ",
            space,
            " is the subspace of ",
            ambient,
            " on which ",
            Prose::series(removed),
            ". "
        ]);
    }
    colon_ideals(description, closing, &mut document);
    document
}

/// The ideals K_H, which in colength 1 are all m and go without saying.
fn colon_ideals(description: &Description, opening: Prose, document: &mut Document) {
    match (description.common_ideal().filter(|_| description.colength() > 1), description.direction()) {
        (Some(ideal), _) => {
            document.say(prose![
                opening,
                "All these covers have ",
                assignment(formula!["K_H"], parenthesized(&ideal.generators())),
                "."
            ]);
        }
        (None, Some(direction)) => {
            // The ring of the direction has the v's and the x's.
            let n = direction.ring().arity() / 2;
            let form = |i: usize| formula![format!("L_{}", braced(i))];
            // The paper writes (L₁, …, Lₙ₋₁, Lₙ²), which is this ideal unless v·v = 0 puts Lₙ among the others.
            let colon =
                assignment(formula!["K_H"], formula!["(", Formula::list((1..n).map(form)), r") + \mathfrak{m}^2"]);
            // A vᵢ that vanishes is already left out of Lₙ.
            let mut bilinear = description.direction_equations();
            bilinear.retain(|f| f.term_count() > 1 || f.degree() > 1);
            let forms = prose![
                ", where the $L_i$ span the linear forms orthogonal to ",
                assignment(form(n), formula![&direction])
            ];
            document.say(prose![
                opening,
                "These covers have ",
                colon,
                forms,
                if bilinear.is_empty() { "." } else { ", and" }
            ]);
            if !bilinear.is_empty() {
                let sides = bilinear.iter().map(|f| formula![f, Formula::atom(" = ", " = ")]);
                document.display(formula![Formula::series(sides, r"\cdots = "), "0."]);
            }
        }
        _ if opening.0.is_empty() => {}
        _ => document.say(opening),
    }
}

fn stratum_document(stratum: &Stratum) -> Document {
    let ring = stratum.parameters();
    let mut document = Document::default();
    let ideal = assignment(formula!["K_H"], parenthesized(&stratum.ideal().generators()));
    let Some(parts) = excluded_components(stratum) else {
        document.say(prose!["No minimal cover has ", ideal, "."]);
        return document;
    };
    document.say(prose![r"The covers $R/\!\operatorname{Ann} H$ with ", ideal, " are the points of"]);
    let set = difference(&ring, &[], &parts);
    document.display(formula![set.clone(), ","]);
    document.display(formula![general_form(&ring, &stratum.basis()), "."]);
    document.with_gist(prose![set])
}
