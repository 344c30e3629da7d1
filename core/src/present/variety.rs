//! Varieties of covers, written as in section 6 of the paper.

use super::document::{Block, Document};
use super::duality::{assignment, parenthesized};
use super::formula::{Formula, braced, formula};
use super::prose::{Prose, counted, prose};
use super::sets::{degeneracy, difference, general_form, name, name_in, projective, proper_sets, zero_sets};
use super::show::{Show, printed, shown};
use crate::analysis::{DescribedVariety, excluded_components};
use crate::control::stop;
use crate::covers::{Description, LinearSpan, RankConditions, Stratum, Variety};
use crate::ideal::Ideal;

/// Beyond colength 2, equations with more terms than this give way to their matrices.
const LONG: usize = 60;

shown! {
    Variety: |variety| variety_document(&DescribedVariety::of(variety.clone()).unwrap_or_else(|error| stop(error)));
    RankConditions: |conditions| ranks_document(conditions, None, None);
    Description: |description| description_document(description);
    Stratum: |stratum| stratum_document(stratum);
}
printed!(Variety, RankConditions, Description, Stratum);

fn is_long(ideals: &[Ideal]) -> bool {
    ideals.iter().flat_map(Ideal::generators).map(|f| f.term_count()).sum::<usize>() > LONG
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
        Ok(description) => {
            let equations = [description.components(), description.excluded_components()].concat();
            let Some(conditions) = described.conditions.as_ref().filter(|_| is_long(&equations)) else {
                return description_document(description);
            };
            let mut document = ranks_document(conditions, described.degree, described.components.as_deref());
            let count = counted(description.excluded_components().len(), "component");
            document.say(prose!["The excluded locus has ", count, ". For equations, use description()."]);
            return document;
        }
        Err(error) => error,
    };
    if let Some(conditions) = &described.conditions {
        let mut document = ranks_document(conditions, described.degree, described.components.as_deref());
        let missing =
            if described.degree.is_some() { "components of the excluded locus" } else { "degree and the components" };
        document.say(prose![format!("The {missing} were not found within the budget; with_budget(100) raises it.")]);
        return document;
    }
    let mut document = Document::from(formula![name(variety), r" \subset ", projective(variety.ambient_dimension())]);
    let dimension = described.dimension.filter(|&dimension| dimension >= 0);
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
    let span = description.span();
    let components = description.components();
    let set = difference(&span.parameters, proper_sets(&components), zero_sets(&description.excluded_components()));
    let size = measures(description.dimension(), Some(description.degree()), Some(&components));
    let mut document = opening(span, set, size);
    colon_ideals(span, Some(description), &mut document);
    document
}

/// The variety by its matrices, with what is known of its closure.
fn ranks_document(conditions: &RankConditions, degree: Option<usize>, components: Option<&[Ideal]>) -> Document {
    let ranks = &conditions.0;
    let short = components.filter(|components| !is_long(components));
    let at_most = conditions.at_most().filter(|_| short.is_none());
    let closed = short.map_or_else(|| at_most.iter().map(|(b, rank)| degeneracy(b, rank + 1)).collect(), proper_sets);
    let mut excluded = zero_sets(&ranks.short_components);
    excluded.extend(ranks.long.iter().map(|(c, rank)| degeneracy(c, *rank)));
    let set = difference(&ranks.span.parameters, closed, excluded);
    let mut document = opening(&ranks.span, set, measures(ranks.dimension, degree, components));
    colon_ideals(&ranks.span, None, &mut document);
    let matrices = at_most.iter().chain(&ranks.long).flat_map(|(matrix, _)| matrix.document().blocks);
    let tables: Vec<_> = matrices.filter(|block| matches!(block, Block::Table(_))).collect();
    if !tables.is_empty() {
        document.say(prose![r"The entry in row $r \circ H$ and column $c$ is the constant term of $rc \circ H$."]);
    }
    document.blocks.extend(tables);
    document
}

fn measures(dimension: isize, degree: Option<usize>, components: Option<&[Ideal]>) -> Prose {
    let mut text = prose![format!("It has dimension {dimension}")];
    text.add(degree.map_or(String::new(), |degree| format!(" and degree {degree}")));
    if let Some(components @ [first, _, ..]) = components {
        text.add(prose![", and ", components.len(), " components over ", formula![first.ring().field()]]);
    }
    text
}

/// The variety as a set, its size, and the general form.
fn opening(span: &LinearSpan, set: Formula, size: Prose) -> Document {
    let mut document = Document::from(assignment(name_in(span.chosen_variables), set.clone())).with_gist(prose![set]);
    document.say(prose![
        size,
        r". Its points are the covers $G = R/\!\operatorname{Ann} H$ of colength ",
        span.colength,
        ", where"
    ]);
    document.display(formula![general_form(&span.parameters, &span.basis), "."]);
    document
}

/// The sentence that places the linear span in the ambient space, unless it is all of that.
fn subspace(span: &LinearSpan) -> Prose {
    let ring = &span.parameters;
    let (vanishing, determined): (Vec<_>, Vec<_>) = span.removed.iter().partition(|(_, value)| value.is_zero());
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
            format!(r"\mathbb{{P}}(\mathcal{{L}}_{{A,{}}}) = ", span.colength),
            projective(span.all_parameters.arity() - 1)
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
    closing
}

/// The ideals K_H, which in colength 1 are all m and go without saying.
fn colon_ideals(span: &LinearSpan, description: Option<&Description>, document: &mut Document) {
    let opening = subspace(span);
    let direction =
        description.and_then(|description| Some((description.direction()?, description.direction_equations())));
    match (span.common_ideal.as_ref().filter(|_| span.colength > 1), direction) {
        (Some(ideal), _) => {
            document.say(prose![
                opening,
                "All these covers have ",
                assignment(formula!["K_H"], parenthesized(&ideal.generators())),
                "."
            ]);
        }
        (None, Some((direction, mut bilinear))) => {
            // The ring of the direction has the v's and the x's.
            let n = direction.ring().arity() / 2;
            let form = |i: usize| formula![format!("L_{}", braced(i))];
            // The paper writes (L₁, …, Lₙ₋₁, Lₙ²), which is this ideal unless v·v = 0 puts Lₙ among the others.
            let colon =
                assignment(formula!["K_H"], formula!["(", Formula::list((1..n).map(form)), r") + \mathfrak{m}^2"]);
            // A vᵢ that vanishes is already left out of Lₙ.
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
    let set = difference(&ring, Vec::new(), zero_sets(&parts));
    document.display(formula![set.clone(), ","]);
    document.display(formula![general_form(&ring, &stratum.basis()), "."]);
    document.with_gist(prose![set])
}
