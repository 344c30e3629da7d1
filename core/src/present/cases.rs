//! The cases of a family, and the points of a system, as tables.

use super::document::{Block, Document};
use super::duality::{algebra_document, assignment, hilbert_function, parenthesized};
use super::formula::{Formula, formula};
use super::prose::{Prose, counted, prose};
use super::requested::{gist, title};
use super::show::{Show, printed, shown};
use super::table::{Cell, Table};
use crate::analysis::{Analysis, Case, Cases, Classification};
use crate::duality::{Algebra, Point, Points};
use crate::error::{Error, ErrorKind};
use crate::polynomial::{Polynomial, Ring};

/// Points, with the analysis of each.
pub(crate) struct AnalyzedPoints(pub(crate) Points, pub(crate) Vec<Analysis>);

shown! {
    Cases: |cases| cases_document(&cases.0);
    Case: |case| case_document(case);
    Points: |points| points_document(points, &[]);
    AnalyzedPoints: |analyzed| points_document(&analyzed.0, &analyzed.1);
    Point: |point| algebra_document(&point.algebra()).with_gist(prose![coordinates(point)]);
}
printed!(Cases, Case, Points, Point);

/// `t = 2`, or `t^2 + 1 = 0`.
fn condition(minimal: &Polynomial) -> Formula {
    let t = minimal.ring().variable(0);
    match minimal.degree() {
        1 => assignment(formula![&t], formula![&(&t - minimal.monic())]),
        _ => formula![minimal, " = 0"],
    }
}

/// The headers for the answers of algebras that are like this one, if they were analyzed.
fn answer_headers(analysis: Option<&Analysis>) -> Vec<Prose> {
    let mut headers = vec![prose!["length"], prose!["Hilbert function"], prose!["type"]];
    if let Some(analysis) = analysis {
        headers.push(prose!["gcl"]);
        headers.extend(analysis.invariants.0.iter().map(|(invariant, _)| prose![title(*invariant)]));
    }
    headers
}

fn answer(algebra: &Algebra, analysis: Option<&Analysis>) -> Vec<Cell> {
    let mut cells =
        vec![algebra.length().into(), Cell::new(prose![hilbert_function(algebra)]), algebra.socle_type().into()];
    if let Some(analysis) = analysis {
        cells.push((&analysis.colength).into());
        cells.extend(analysis.invariants.0.iter().map(|(invariant, finding)| Cell::new(gist(*invariant, finding))));
    }
    cells
}

fn failure(error: &Error) -> &'static str {
    match error.kind() {
        ErrorKind::NotIsolated => "not isolated",
        ErrorKind::Invalid => "not defined",
        _ => "not computed",
    }
}

fn cases_table(found: &Classification) -> Table {
    let headers = [vec![prose!["case"]], answer_headers(Some(&found.general))].concat();
    let row = |label: Prose, member: Result<&Analysis, &Error>| {
        let cells = member.map_or_else(
            |error| vec![Cell::from("–"), failure(error).into()],
            |member| answer(&member.algebra, Some(member)),
        );
        [Cell::new(label)]
            .into_iter()
            .chain(cells)
            .chain(std::iter::repeat_with(|| "–".into()))
            .take(headers.len())
            .collect()
    };
    let special =
        found.special.iter().map(|case| row(prose![condition(&case.minimal_polynomial())], case.member.as_ref()));
    let rows = [row(prose!["general"], Ok(&found.general))].into_iter().chain(special).collect();
    Table::of(headers, rows)
}

fn cases_document(found: &Classification) -> Document {
    let algebra = &found.general.algebra;
    let field = algebra.field();
    let parameter = Formula::name(&Ring::named(field.base(), [field.generator_name().to_owned()]), 0);
    let mut document = Document::default();
    document.say(prose!["The family in ", parameter.clone(), " has the general member"]);
    document
        .blocks
        .extend(algebra_document(algebra).blocks.into_iter().take_while(|block| !matches!(block, Block::Facts(_))));
    document.blocks.push(Block::Table(cases_table(found)));
    document.say(match &found.doubt {
        None if found.special.is_empty() => {
            prose!["Every value of ", parameter, " has the general answer. This is proved."]
        }
        None => prose!["Every other value of ", parameter, " has the general answer. This is proved."],
        Some(doubt) => prose!["The list is not proved complete: ", doubt.clone(), "."],
    });
    document.say(prose![
        "The general member has a cover of colength ",
        found.general.colength.cover().colength(),
        " with the dual generator"
    ]);
    document.display(formula![assignment(formula!["F"], formula![&found.cover]), "."]);
    let failures: Vec<_> = found.cover_fails_at.iter().map(|minimal| prose![condition(minimal)]).collect();
    document.say(match failures.len() {
        0 => prose!["It gives such a cover of every member."],
        _ => prose!["It gives such a cover of every member but those with ", Prose::series(failures), "."],
    });
    document
}

fn case_document(case: &Case) -> Document {
    let condition = condition(&case.minimal_polynomial());
    let mut document = Document::default();
    match &case.member {
        Ok(member) => {
            document.say(prose!["The member with ", condition.clone(), " is"]);
            document.append(algebra_document(&member.algebra));
            document.append(member.colength.document());
        }
        Err(error) => document.say(prose!["With ", condition.clone(), ", ", error.message().to_owned(), "."]),
    }
    document.with_gist(prose![condition])
}

fn coordinates(point: &Point) -> Formula {
    let ring = point.algebra().ring().clone();
    formula!["(", Formula::list(point.coordinates().into_iter().map(|c| Formula::polynomial(&ring.constant(c)))), ")"]
}

/// `analyses` has one for each point, or none.
fn points_document(points: &Points, analyses: &[Analysis]) -> Document {
    let ideal = points.ideal();
    let all = points.all();
    let count = all.iter().map(Point::conjugates).sum();
    let mut document = Document::default();
    document.display(formula![
        assignment(formula!["I"], parenthesized(&ideal.generators())),
        r" \subset ",
        Formula::ring(ideal.ring())
    ]);
    if all.is_empty() {
        document.say(prose!["It has no zeros over the algebraic closure."]);
        return document;
    }
    document.say(prose![
        "It has ",
        counted(count, "zero"),
        " over the algebraic closure, and the lengths there add up to the degree, ",
        points.degree(),
        "."
    ]);
    let headers =
        [vec![prose!["point"], prose!["field"], prose!["conjugates"]], answer_headers(analyses.first())].concat();
    let row = |(k, point): (usize, &Point)| {
        let algebra = point.algebra();
        let place = [
            Cell::new(prose![coordinates(point)]),
            Cell::new(prose![formula![algebra.field()]]),
            point.conjugates().into(),
        ];
        place.into_iter().chain(answer(&algebra, analyses.get(k))).collect()
    };
    document.blocks.push(Block::Table(Table::of(headers, all.iter().enumerate().map(row).collect())));
    document
}
