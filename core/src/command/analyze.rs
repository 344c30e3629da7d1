//! `gorenstein analyze`.

use clap::Parser;

use super::options::Options;
use crate::{Input, Polynomial, Result};

#[derive(Parser)]
pub(super) struct Analyze {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: Options,
    /// Leave out the variety of minimal covers
    #[arg(long)]
    no_variety: bool,
    /// Generators of the ideal, such as 'x^2, x*y^2, y^4'
    text: String,
}

impl Analyze {
    pub(super) fn run(&self) -> Result<()> {
        let algebra = self.options.algebra(&Input { text: self.text.clone(), ..self.options.input()? })?;
        if !self.json {
            return super::print(&algebra.to_string());
        }
        let module = algebra.inverse_system();
        let object = serde_json::json!({
            "variables": algebra.ring().variables(),
            "dual_variables": module.ring().variables(),
            "characteristic": algebra.field().characteristic(),
            "length": algebra.length(),
            "hilbert_function": algebra.hilbert_function(),
            "type": algebra.socle_type(),
            "socle_degree": algebra.socle_degree(),
            "embedding_dimension": algebra.embedding_dimension(),
            "inverse_system": module.basis().iter().map(Polynomial::to_string).collect::<Vec<_>>(),
        });
        super::print(&object.to_string())
    }
}
