//! The files that release f4d0961 stored. They were written once, and are never written again.

use std::fs;
use std::path::{Path, PathBuf};

use gorenstein::prelude::*;
use serde_json::Value;

use crate::terminal::{objects, printed, run, scratch};

fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/format-1").join(name)
}

#[test]
fn surveys_and_certificates_mean_what_they_did() -> Result<()> {
    let old = load_survey(stored("survey.jsonl"))?;
    assert_eq!(old.records().iter().map(|r| (r.line(), r.gcl())).collect::<Vec<_>>(), [(1, Some(2)), (3, Some(3))]);
    assert_eq!((old.records()[0].name().as_str(), old.errors()[0].0), ("example", 2));
    assert_eq!(load_survey(stored("columns.json"))?.records()[0].column("teter").unwrap(), "true");
    for (name, lower, upper) in [("certificate.json", 3, 3), ("analysis.json", 2, 2), ("extension.json", 2, 3)] {
        let checked = load_certificate(stored(name))?.check()?;
        assert_eq!((checked.lower, checked.upper), (lower, upper), "{name}");
    }
    Ok(())
}

#[test]
fn nothing_is_lost_between_loading_and_saving() -> Result<()> {
    for name in ["survey.jsonl", "columns.json", "analysis.json", "extension.json", "journal.jsonl"] {
        let text = fs::read_to_string(stored(name)).unwrap();
        let before: Vec<Value> = serde_json::from_str(&text).unwrap_or_else(|_| objects(&text));
        let after: Vec<Value> = serde_json::from_str(&load_survey(stored(name))?.json()).unwrap();
        assert_eq!(before.len(), after.len());
        for (old, new) in before.iter().zip(&after) {
            old.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&new[key], value, "{key} in {name}"));
        }
    }
    Ok(())
}

#[test]
fn a_survey_that_was_begun_then_resumes() {
    let file = scratch("format 1").join("journal.jsonl");
    fs::copy(stored("journal.jsonl"), &file).unwrap();
    printed(run(&["survey", "-", "--budget", "2", "-o", file.to_str().unwrap()], b"x^2, xy, y^2\nx^3\nx^4\n"));
    let resumed = fs::read_to_string(file).unwrap();
    assert!(resumed.starts_with(&fs::read_to_string(stored("journal.jsonl")).unwrap()));
    assert_eq!(objects(&resumed)[2]["length"], 4);
}
