//! The Hilbert functions of the covers, as a table.

use super::document::{Block, Document};
use super::duality::values;
use super::formula::{Formula, formula};
use super::prose::prose;
use super::sets::{general_form, name_in, proper_sets, union};
use super::show::{printed, shown};
use super::table::{Cell, Table};
use crate::covers::{HilbertStrata, HilbertStratum, LinearSpan};

shown! {
    HilbertStrata: |strata| strata_document(strata);
    HilbertStratum: |stratum| table_document(&stratum.span, std::slice::from_ref(stratum));
}
printed!(HilbertStrata, HilbertStratum);

fn row(stratum: &HilbertStratum) -> Vec<Cell> {
    let sets = proper_sets(&stratum.components());
    let closure = if sets.is_empty() { prose!["all"] } else { prose![union(sets)] };
    let sample = stratum.sample().map_or_else(|| prose!["none found"], |cover| prose![&cover.polynomial()]);
    [prose![values(&stratum.hilbert_function())], prose![stratum.dimension()], closure, sample].map(Cell::new).into()
}

fn table_document(span: &LinearSpan, strata: &[HilbertStratum]) -> Document {
    let closure = prose!["closure in ", name_in(span.chosen_variables)];
    let headers = vec![prose!["Hilbert function"], prose!["dimension"], closure, prose!["a cover"]];
    let mut document = Document::from(Block::Table(Table::of(headers, strata.iter().map(row).collect())));
    if strata.iter().any(|stratum| !proper_sets(&stratum.components()).is_empty()) {
        document.say(prose!["The coordinates are those of"]);
        document.display(formula![general_form(&span.parameters, &span.basis), "."]);
    }
    let functions = Formula::list(strata.iter().map(|stratum| values(&stratum.hilbert_function())));
    document.with_gist(prose![functions])
}

fn strata_document(strata: &HilbertStrata) -> Document {
    let embedding_dimensions = || strata.iter().map(|stratum| stratum.hilbert_function()[1]);
    let Some((least, greatest)) = embedding_dimensions().min().zip(embedding_dimensions().max()) else {
        return Block::Paragraph(prose!["The variety is empty, so it has no strata."]).into();
    };
    let mut document = table_document(&strata.span, strata);
    let rule = match strata.len() {
        1 => "",
        _ => "A cover has the Hilbert function of the last row whose closure holds it. ",
    };
    document.say(match least == greatest {
        true => prose![rule, "All these covers have embedding dimension ", least, "."],
        false => prose![rule, "The least embedding dimension is ", least, ", and the greatest is ", greatest, "."],
    });
    document
}
