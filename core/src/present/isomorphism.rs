//! Classes of isomorphism, and the grounds on which two algebras are or are not isomorphic.

use super::document::{Block, Document};
use super::duality::{parenthesized, power_series};
use super::formula::{Formula, formula};
use super::prose::{Prose, prose};
use super::show::{printed, shown};
use crate::invariants::{Class, Ground, Isomorphism};
use crate::polynomial::Polynomial;

shown! {
    Class: |class| class_document(class);
    Isomorphism: |isomorphism| isomorphism_document(isomorphism);
}
printed!(Class, Isomorphism);

fn class_document(class: &Class) -> Document {
    let algebra = class.algebra();
    let mut document = Document::default().with_gist(prose![class.name()]);
    document.say(prose!["Over the algebraic closure, this is ", class.name(), " of Poonen's list:"]);
    document.display(formula![power_series(algebra.ring()), "/", parenthesized(&algebra.relations())]);
    document
}

fn isomorphism_document(isomorphism: &Isomorphism) -> Document {
    let yes = |reason: Prose| prose!["They are isomorphic over the algebraic closure: ", reason, "."];
    let no = |reason: Prose| prose!["They are not isomorphic: ", reason, "."];
    let text = match &isomorphism.0 {
        Ground::Map(map) if map.is_empty() => prose!["They are isomorphic: both are the field."],
        Ground::Map(map) => {
            let arrow = |(x, image): &(Polynomial, Polynomial)| formula![x, r" \mapsto ", image];
            prose!["They are isomorphic, by ", Formula::list(map.iter().map(arrow)), "."]
        }
        Ground::Solvable => yes(prose!["a Groebner basis shows that the equations of an isomorphism have a solution"]),
        Ground::SameClass(class) => yes(prose!["both are ", class.name(), " of Poonen's list"]),
        Ground::Differ(name, [first, second]) => {
            no(prose!["the ", *name, " is ", first.clone(), " for the first, and ", second.clone(), " for the second"])
        }
        Ground::NoPermutation => no(prose!["both ideals are monomial, and no permutation takes one to the other"]),
        Ground::NoLinearPart => no(prose!["no linear map is an isomorphism of their associated graded algebras"]),
        Ground::Unsolvable => no(prose!["the equations of an isomorphism have no solution"]),
        Ground::Undecided => prose![
            "Undecided: no invariant was found to differ, and the budget ran out on the equations of an isomorphism. ",
            "is_isomorphic_with takes a larger one."
        ],
    };
    let gist = isomorphism.answer().map_or("undecided".to_owned(), |answer| answer.to_string());
    Document::from(Block::Paragraph(text)).with_gist(prose![gist])
}
