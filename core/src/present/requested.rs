//! The part of a report with the invariants that were asked for.

use super::document::{Block, Document};
use super::invariants::tangent_document;
use super::prose::{Prose, prose};
use super::show::Show;
use crate::analysis::{Finding, Invariant, Requested};

pub(super) fn title(invariant: Invariant) -> &'static str {
    match invariant {
        Invariant::Betti => "Betti numbers",
        Invariant::TangentDimension => "Tangent space",
        Invariant::TrivialNegativeTangents => "trivial negative tangents",
        Invariant::Derivations => "Derivations",
        Invariant::JordanType => "Jordan type",
        Invariant::WeakLefschetz => "Weak Lefschetz property",
        Invariant::StrongLefschetz => "Strong Lefschetz property",
        Invariant::SymmetricDecomposition => "Symmetric decomposition",
        Invariant::Graded => "graded",
        Invariant::Level => "level",
        Invariant::Compressed => "compressed",
        Invariant::CompleteIntersection => "complete intersection",
        Invariant::TraceColength => "colength of the trace",
        Invariant::FormBound => "bound from forms",
        Invariant::Class => "Isomorphism class",
    }
}

/// A word or a number goes in one list with the others, and anything longer under a heading of its own.
enum Entry {
    Fact(Prose),
    Section(Document),
}

fn entry(invariant: Invariant, finding: &Finding) -> Entry {
    match finding {
        Finding::Truth(truth) => Entry::Fact(prose![if *truth { "yes" } else { "no" }]),
        Finding::Count(count) => Entry::Fact(prose![*count]),
        Finding::LikelyCount(count) => Entry::Fact(prose![*count, " (probabilistic)"]),
        Finding::Missing(_) if invariant == Invariant::Graded => Entry::Fact(prose!["undecided"]),
        Finding::Missing(error) => {
            Entry::Section(Block::Paragraph(prose!["None: ", error.message().to_owned(), "."]).into())
        }
        Finding::Betti(betti) => Entry::Section(betti.document()),
        Finding::Space(space) => Entry::Section(space.document()),
        Finding::Tangents(dimension, verdict) => {
            Entry::Section(tangent_document(*dimension, Document::default(), *verdict))
        }
        Finding::JordanType(jordan) => Entry::Section(jordan.document()),
        Finding::Lefschetz(lefschetz) => Entry::Section(lefschetz.document()),
        Finding::Decomposition(decomposition) => Entry::Section(decomposition.document()),
        Finding::Class(class) => Entry::Section(class.document()),
    }
}

/// A finding in a few symbols, for a cell of a table.
pub(super) fn gist(invariant: Invariant, finding: &Finding) -> Prose {
    match entry(invariant, finding) {
        Entry::Fact(fact) => fact,
        Entry::Section(section) => section.gist.unwrap_or_else(|| prose!["–"]),
    }
}

pub(super) fn requested_document(requested: &Requested) -> Document {
    let mut facts = Vec::new();
    let mut document = Document::default();
    for (invariant, finding) in &requested.0 {
        match entry(*invariant, finding) {
            Entry::Fact(fact) => facts.push((title(*invariant), fact)),
            Entry::Section(section) => {
                document.heading(prose![title(*invariant)]);
                document.append(section);
            }
        }
    }
    if !facts.is_empty() {
        document.heading(prose!["Properties"]);
        document.blocks.push(Block::Facts(facts));
    }
    document
}
