//! Betti tables, graded pieces, Jordan types, Lefschetz properties and symmetric decompositions.

use super::document::{Block, Document};
use super::formula::{Formula, braced, formula};
use super::prose::{Prose, prose};
use super::show::{printed, shown};
use super::table::{Cell, Table};
use crate::invariants::{
    Betti, ERROR_BITS, GradedSpace, JordanType, Lefschetz, Shortfall, Smoothability, Strength, Subject,
    SymmetricDecomposition, Test,
};

shown! {
    Betti: |betti| betti_document(betti);
    GradedSpace: |space| space_document(space);
    JordanType: |jordan| jordan_document(jordan);
    Lefschetz: |lefschetz| lefschetz_document(lefschetz);
    SymmetricDecomposition: |decomposition| decomposition_document(decomposition);
}
printed!(Betti, GradedSpace, JordanType, Lefschetz, SymmetricDecomposition);

fn tuple(values: &[usize]) -> Formula {
    formula!["(", Formula::list(values.iter().map(|&value| formula![value])), ")"]
}

fn marked(value: Prose, mark: Option<&'static str>) -> Prose {
    prose![value, mark.unwrap_or_default()]
}

fn chance() -> Formula {
    formula![format!("2^{{-{ERROR_BITS}}}")]
}

/// A table of numbers with labelled rows and columns, and a rule before the row `ruled`.
fn grid(corner: Prose, columns: Vec<Prose>, rows: Vec<(Prose, Vec<Cell>)>, ruled: Option<usize>) -> Block {
    let row = |(label, cells): (Prose, Vec<Cell>)| [Cell::new(label)].into_iter().chain(cells).collect();
    Block::Table(Table {
        headers: [corner].into_iter().chain(columns).collect(),
        rows: rows.into_iter().map(row).collect(),
        blocks: Some([ruled.into_iter().collect(), Vec::new()]),
    })
}

fn numbered(count: usize) -> Vec<Prose> {
    (0..count).map(|i| prose![i]).collect()
}

fn cells(values: &[usize]) -> Vec<Cell> {
    values.iter().map(|&value| Cell::new(prose![value])).collect()
}

fn betti_document(betti: &Betti) -> Document {
    let totals = betti.totals();
    let mut document = Document::default().with_gist(prose![tuple(&totals)]);
    let Some(rows) = &betti.rows else {
        document.display(formula![r"\beta = ", tuple(&totals)]);
        document.say(prose!["The ideal is not homogeneous, so there are only the totals."]);
        return document;
    };
    let entry = |&value: &usize| if value == 0 { Cell::ZERO } else { Cell::new(prose![value]) };
    let rows = rows.iter().enumerate().map(|(r, row)| (prose![r], row.iter().map(entry).collect()));
    let rows = [(prose!["total"], cells(&totals))].into_iter().chain(rows).collect();
    document.blocks.push(grid(prose![formula![r"\beta"]], numbered(totals.len()), rows, Some(1)));
    document
}

fn space_document(space: &GradedSpace) -> Document {
    let pieces = space.pieces();
    let mut table = Document::default();
    if !pieces.is_empty() {
        if !space.is_homogeneous {
            table.say(prose!["The ideal is not homogeneous, so these are the pieces of the filtration by order."]);
        }
        let (degrees, sizes): (Vec<_>, Vec<_>) =
            pieces.iter().map(|&(d, size)| (prose![formula![d.to_string()]], size)).unzip();
        table.blocks.push(grid(prose!["degree"], degrees, vec![(prose!["dimension"], cells(&sizes))], None));
    }
    match space.subject {
        Subject::Tangents(verdict) => tangent_document(space.dimension(), table, verdict),
        Subject::Derivations => dimension_document(r"\operatorname{Der}(A)", space.dimension(), table),
    }
}

fn dimension_document(name: &str, dimension: usize, pieces: Document) -> Document {
    let mut document = Document::default().with_gist(prose![dimension]);
    document.say(prose![formula![name], " has dimension ", dimension, "."]);
    document.append(pieces);
    document
}

pub(super) fn tangent_document(dimension: usize, pieces: Document, verdict: Option<Smoothability>) -> Document {
    let mut document = dimension_document(r"\operatorname{Hom}(I, A)", dimension, pieces);
    let smooth = |because| prose!["$A$ is smoothable, and a smooth point of the Hilbert scheme, since ", because, "."];
    let sentence = verdict.map(|verdict| match verdict {
        Smoothability::Planar => smooth("its embedding dimension is at most 2"),
        Smoothability::CompleteIntersection => smooth("it is a complete intersection"),
        Smoothability::Pfaffian => smooth("it is Gorenstein of embedding dimension 3"),
        Smoothability::TooFewTangents(expected) => {
            prose!["$A$ is not smoothable, since the smoothable component has dimension ", expected, "."]
        }
        Smoothability::Elementary => prose!["$A$ is not smoothable, since it has trivial negative tangents."],
    });
    document.blocks.extend(sentence.map(Block::Paragraph));
    document
}

fn jordan_document(jordan: &JordanType) -> Document {
    let parts = tuple(&jordan.parts());
    let mark = (!jordan.is_exact()).then_some(" (probabilistic)");
    let mut document = Document::from(parts.clone()).with_gist(marked(prose![parts], mark));
    if !jordan.is_exact() {
        document.say(prose![
            "This is probabilistic. Some element has this type, and the chance that a general one has larger blocks is below ",
            chance(),
            "."
        ]);
    }
    document
}

fn shortfall_sentence(shortfall: &Shortfall) -> Prose {
    let Shortfall { exponent, degree, rank, wanted, is_general, .. } = *shortfall;
    let power = |name: &str| formula![if exponent == 1 { name.into() } else { format!("{name}^{}", braced(exponent)) }];
    let map = match degree {
        Some(i) => prose![
            "For a general linear form $L$, multiplication by ",
            power("L"),
            " from degree ",
            i,
            " to degree ",
            i + exponent
        ],
        None => prose![r"For a general $a \in \mathfrak{m}$, multiplication by ", power("a")],
    };
    if is_general {
        prose![map, " has rank ", rank, ", not ", wanted, "."]
    } else {
        prose![map, " has rank less than ", wanted, "."]
    }
}

fn lefschetz_document(lefschetz: &Lefschetz) -> Document {
    let name = if lefschetz.strength == Strength::Weak { "weak" } else { "strong" };
    let verb = if lefschetz.holds() { "has" } else { "does not have" };
    let sense = if lefschetz.test == Test::JordanType { ", in the sense of Jordan types." } else { "." };
    let mut text = prose!["$A$ ", verb, " the ", name, " Lefschetz property", sense];
    if let Some(shortfall) = &lefschetz.shortfall {
        text.add(prose![" ", shortfall_sentence(shortfall)]);
    }
    if !lefschetz.is_exact() {
        text.add(prose![" This is probabilistic: the chance that it is wrong is below ", chance(), "."]);
    }
    let mark = (!lefschetz.is_exact()).then_some(" (probabilistic)");
    Document::from(Block::Paragraph(text)).with_gist(marked(prose![lefschetz.holds().to_string()], mark))
}

fn decomposition_document(decomposition: &SymmetricDecomposition) -> Document {
    let SymmetricDecomposition { all_rows, hilbert_function } = decomposition;
    let row = |(a, row): (usize, &Vec<usize>)| {
        let mut cells = cells(row);
        cells.resize(hilbert_function.len(), Cell::ZERO);
        (prose![formula![format!("H({a})")]], cells)
    };
    let rows = all_rows.iter().enumerate().map(row).chain([(prose!["$H$"], cells(hilbert_function))]).collect();
    let table = grid(prose!["degree"], numbered(hilbert_function.len()), rows, Some(all_rows.len()));
    Document::from(table).with_gist(prose![Formula::list(all_rows.iter().map(|row| tuple(row)))])
}
