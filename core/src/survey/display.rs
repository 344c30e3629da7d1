//! Surveys, their records, and families of algebras, as people read them.

use super::family::{Family, Member};
use super::record::Record;
use super::results::Survey;
use crate::error::Error;
use crate::polynomial::Polynomial;
use crate::present::document::{Block, Document};
use crate::present::formula::{Formula, formula};
use crate::present::prose::{Prose, counted, prose};
use crate::present::show::{printed, shown};
use crate::present::{Cell, Extent, Rich, Table};
use crate::stored::added_columns;

/// The most errors that a survey lists under its table.
const ERRORS: usize = 10;

shown! {
    Survey: |survey, extent| of_survey(survey, extent);
    Record: |record| table(std::slice::from_ref(record), &added_columns(std::slice::from_ref(&record.0)), Extent::Whole);
    Family: |family, extent| of_family(family, extent);
}
printed!(Survey, Record, Family);

fn bounds(record: &Record) -> String {
    let mut text = record.gcl().map_or_else(|| format!("{} to {}", record.lower(), record.upper()), |t| t.to_string());
    if !record.is_exact() {
        text += " (probabilistic)";
    }
    let shown = record.analysis().gcl.upper;
    if shown > record.upper() {
        text += &format!(" (over an extension; this cover has {shown})");
    }
    text
}

/// Names a field that the characteristic does not determine.
fn over(relations: &[Polynomial]) -> Prose {
    let field = relations.first().map(Polynomial::field).filter(|field| !field.is_prime_field());
    field.map_or_else(Prose::default, |field| prose![" over ", formula![field]])
}

fn table(records: &[Record], added: &[String], extent: Extent) -> Block {
    let named = records.iter().any(|record| !record.name().is_empty());
    let characteristics = records.iter().any(|record| record.characteristic() != 0);
    let mut headers = vec![if named { prose!["name"] } else { prose!["line"] }];
    headers.extend(characteristics.then(|| prose!["char"]));
    headers.extend([
        prose!["ideal"],
        prose!["length"],
        prose!["Hilbert function"],
        prose!["type"],
        prose!["gcl"],
        prose!["cover"],
    ]);
    headers.extend(added.iter().map(|name| prose![name.clone()]));
    let row = |record: &Record| {
        let name = Some(record.name()).filter(|name| !name.is_empty());
        let mut cells = vec![name.map_or_else(|| record.line().into(), Cell::from)];
        cells.extend(characteristics.then(|| record.characteristic().into()));
        let ideal = record
            .relations()
            .map(|list| prose![formula!["(", Formula::list(list.iter().map(Formula::polynomial)), ")"], over(&list)]);
        let hilbert = record.hilbert_function().iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        let damaged = |error: Error| Cell::from(error.message());
        cells.extend([
            ideal.map_or_else(damaged, Cell::new),
            record.length().into(),
            hilbert.into(),
            record.socle_type().into(),
        ]);
        cells.extend([bounds(record).into(), record.cover().map_or_else(damaged, Cell::from)]);
        cells.extend(added.iter().map(|name| record.column(name).into()));
        cells
    };
    Block::Table(Table::of_items(headers, records, extent, row))
}

fn of_survey(survey: &Survey, extent: Extent) -> Document {
    let records = survey.records();
    let errors = survey.errors();
    let mut document = Document::default();
    if records.is_empty() {
        document.say(prose!["No algebras."]);
    } else {
        document.blocks.push(table(&records, &added_columns(&survey.entries), extent));
        let decided = records.iter().filter(|record| record.gcl().is_some());
        let count = decided.clone().count();
        let doubtful = decided.filter(|record| !record.is_exact()).count();
        let doubt =
            if doubtful > 0 { format!(", for {doubtful} of them by a probabilistic bound") } else { String::new() };
        document.say(prose![counted(records.len(), "algebra"), "; the colength is decided for ", count, doubt, "."]);
    }
    for (line, message) in errors.iter().take(ERRORS) {
        document.say(prose!["Error in line ", *line, ": ", message.clone(), "."]);
    }
    if errors.len() > ERRORS {
        document.say(prose![".errors() lists all ", errors.len(), " errors."]);
    }
    if survey.unfinished() > 0 {
        document.say(prose!["Interrupted, with ", counted(survey.unfinished(), "algebra"), " still to do."]);
    }
    document
}

fn of_family(family: &Family, extent: Extent) -> Document {
    let members = match family.members() {
        Ok(members) => members,
        Err(error) => return Block::Ready(Box::new(Rich::from(error))).into(),
    };
    let row = |member: &Member| vec![member.line.into(), member.name.as_ref().into(), (&member.text).into()];
    let headers = vec![prose!["line"], prose!["name"], prose!["algebra"]];
    let mut document = Document::from(Block::Table(Table::of_items(headers, &members, extent, row)));
    document.say(prose![counted(members.len(), "algebra"), "."]);
    document
}
