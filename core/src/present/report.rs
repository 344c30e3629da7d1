//! All that is known of an algebra, on one page.

use super::covers::colength_document;
use super::document::{Block, Document};
use super::duality::{algebra_document, assignment, generated};
use super::formula::{Formula, formula};
use super::prose::prose;
use super::requested::requested_document;
use super::show::{Show, printed, shown};
use super::variety::variety_document;
use crate::analysis::{Analysis, Effort, Scope};
use crate::duality::Algebra;

/// The longest algebra whose basis is listed, and the most entries of all its contraction matrices.
const BASIS: usize = 30;
const ENTRIES: usize = 250;

/// The invariants, inverse system, colength and variety of an algebra, as `gorenstein analyze` prints them.
#[derive(Clone)]
pub struct Report(Analysis);

shown! { Report: |report| report.sections(); }
printed!(Report);

impl Algebra {
    /// The report on this algebra. It has the variety if the colength is 1 or 2.
    pub fn report(&self) -> Report {
        Report(Analysis::of(self, &Effort { scope: Scope::Variety, ..Effort::default() }))
    }
}

impl Report {
    pub(crate) fn new(analysis: Analysis) -> Self {
        Self(analysis)
    }

    fn sections(&self) -> Document {
        let Analysis { algebra, colength, invariants, variety } = &self.0;
        let module = algebra.inverse_system();
        let mut document = Document::default();
        document.heading(prose!["Algebra"]);
        document.append(algebra_document(algebra));
        document.heading(prose!["Inverse system"]);
        document.display(assignment(formula![r"I^\perp"], generated(&module)));
        if module.length() <= BASIS {
            document.say(prose!["It has the basis ", Formula::polynomials(&module.basis()), "."]);
        }
        if (2..=ENTRIES).contains(&(module.length().pow(2) * algebra.ring().arity())) {
            document.say(prose!["In each contraction matrix, a column holds the contraction of its label."]);
            let matrices = module.contraction_matrices().into_iter().flat_map(|matrix| matrix.document().blocks);
            document.blocks.extend(matrices.filter(|block| matches!(block, Block::Table(_))));
        }
        document.append(requested_document(invariants));
        document.heading(prose!["Gorenstein colength"]);
        document.append(colength_document(colength));
        if let Some(Ok(variety)) = variety {
            document.heading(prose!["Variety of minimal covers"]);
            document.append(variety_document(variety));
        }
        document
    }
}
