//! Surveys: how they are run, refined and kept.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde_json::Value;

use super::family::{Family, Member};
use super::job::Job;
use super::pipeline::{all_cores, map_in_order};
use super::record::Record;
use crate::analysis::{Effort, Request, Requested};
use crate::control::{Budget, catch};
use crate::duality::Algebra;
use crate::error::{Error, ErrorKind, Result};
use crate::present::{Show, write_file};
use crate::stored::{
    COLUMNS, Entry, Origin, Outcome, PROBABILISTIC, added_columns, read_entries, read_text, to_csv, to_json,
};

/// The invariants and the colength of each algebra of a family. Cloning is cheap.
///
/// ```
/// use gorenstein::{algebras_up_to_length_6, survey};
/// let all = survey(algebras_up_to_length_6())?;
/// assert_eq!(all.filter(|r| r.gcl() == Some(2)).len(), 10);
/// let traced = all.with("trace", |a| a.canonical_trace().colength())?;
/// assert!(traced.csv().starts_with("line,name,"));
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Survey {
    pub(super) entries: Arc<[Arc<Entry>]>,
    unfinished: usize,
}

/// Surveys a family on all cores. A bad or over-budget member is listed in [`Survey::errors`],
/// and an interrupt gives the records so far.
///
/// # Errors
/// If the family does not exist, as one in characteristic 4 does not.
pub fn survey(family: impl Into<Family>) -> Result<Survey> {
    Survey::run(&family.into(), Effort::default())
}

/// [`survey`] with another budget for each colength. An algebra may take 30 units more than
/// twice the budget in all.
///
/// # Errors
/// If the family does not exist.
pub fn survey_with(family: impl Into<Family>, budget: impl Into<Budget>) -> Result<Survey> {
    Survey::run(&family.into(), Effort { budget: Some(budget.into()), ..Effort::default() })
}

/// Reads what [`Survey::save`] wrote as JSON, or the output of `gorenstein survey` or `analyze --json`.
///
/// # Errors
/// If the file cannot be read, holds something else, or comes from a newer version of the format.
pub fn load_survey(path: impl AsRef<Path>) -> Result<Survey> {
    let path = path.as_ref();
    let entries = read_entries(&read_text(path)?).map_err(|error| error.within(path.display()))?;
    Ok(Survey { entries: entries.into_iter().map(Arc::new).collect(), unfinished: 0 })
}

impl Survey {
    fn run(family: &Family, effort: Effort) -> Result<Self> {
        let members = family.members()?;
        let mut entries = Vec::new();
        let work = |member: &Member| {
            let origin = Origin {
                line: member.line,
                name: member.name.clone(),
                input: member.text.clone(),
                ..Origin::default()
            };
            Arc::new(Entry { origin, outcome: Job { effort, limit: None }.outcome(&|| member.algebra()) })
        };
        let keep = |entry| {
            entries.push(entry);
            Ok(())
        };
        match catch(|| map_in_order(members.iter(), Some(members.len()), all_cores(), work, keep)).flatten() {
            Err(error) if error.kind() != ErrorKind::Interrupted => Err(error),
            _ => Ok(Self { unfinished: members.len() - entries.len(), entries: entries.into() }),
        }
    }

    /// One record for each algebra that was analyzed, in order.
    pub fn records(&self) -> Vec<Record> {
        self.entries.iter().filter_map(Record::of).collect()
    }

    /// The number of records.
    pub fn len(&self) -> usize {
        self.entries.iter().filter_map(|entry| entry.analysis()).count()
    }

    /// Whether there is no record.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The line and the message of each member that was bad or over budget.
    pub fn errors(&self) -> Vec<(usize, String)> {
        let failed = |entry: &Arc<Entry>| match &entry.outcome {
            Outcome::Failed { error } => Some((entry.origin.line, error.message.clone())),
            Outcome::Analyzed(_) => None,
        };
        self.entries.iter().filter_map(failed).collect()
    }

    /// How many members were left out because of an interrupt.
    pub fn unfinished(&self) -> usize {
        self.unfinished
    }

    /// The records that pass a test. The errors are kept, since those members were never tested.
    pub fn filter(&self, keep: impl Fn(&Record) -> bool) -> Self {
        let kept = self.entries.iter().filter(|entry| Record::of(entry).is_none_or(|record| keep(&record)));
        Self { entries: kept.cloned().collect(), ..*self }
    }

    /// The records in ascending order of a key, and then the errors.
    pub fn sort_by<K: Ord>(&self, key: impl Fn(&Record) -> K) -> Self {
        let mut entries = self.entries.to_vec();
        entries.sort_by_cached_key(|entry| Record::of(entry).map(|record| key(&record)).ok_or(()));
        Self { entries: entries.into(), ..*self }
    }

    /// The survey with one more column, computed from each algebra on all cores.
    ///
    /// # Errors
    /// If `name` is that of a built-in column, the work is interrupted, or a record is damaged.
    pub fn with<T: Show>(&self, name: impl AsRef<str>, value: impl Fn(&Algebra) -> T + Sync) -> Result<Self> {
        self.with_column(name.as_ref(), &|algebra| value(algebra).full().text)
    }

    fn with_column(&self, name: &str, text: &(dyn Fn(&Algebra) -> String + Sync)) -> Result<Self> {
        if COLUMNS.contains(&name) {
            return Err(
                Error::invalid(format!("a survey already has a column {name:?}")).with_help("choose another name")
            );
        }
        self.amended(&|entry, algebra| {
            let text = text(algebra);
            let plain = |value: &Value| value.is_boolean() || value.is_i64();
            let value = text.parse::<Value>().ok().filter(plain).unwrap_or(Value::String(text));
            entry.origin.columns.insert(name.to_owned(), value);
        })
    }

    /// The survey with a column for each invariant that is named, as after the command's `--with`.
    ///
    /// ```
    /// use gorenstein::{powers_of_m, survey};
    /// let powers = survey(powers_of_m(3, 2..=3))?.with_invariants("betti, tangent_dimension")?;
    /// assert_eq!(powers.records()[0].column("betti").unwrap(), "[1, 6, 8, 3]");
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name is unknown, an algebra is past a limit, the work is interrupted, or a record is damaged.
    pub fn with_invariants(&self, names: impl AsRef<str>) -> Result<Self> {
        let request: Request = names.as_ref().parse()?;
        self.amended(&|entry, algebra| {
            if let Outcome::Analyzed(analysis) = &mut entry.outcome {
                analysis.invariants.update(&Requested::of(request, algebra, &|| algebra.gcl()));
            }
        })
    }

    /// The survey with each record changed, on all cores.
    fn amended(&self, amend: &(dyn Fn(&mut Entry, &Algebra) + Sync)) -> Result<Self> {
        let work = |entry: &Arc<Entry>| {
            let Some(record) = Record::of(entry) else { return Ok(entry.clone()) };
            let mut entry = Entry::clone(entry);
            amend(&mut entry, &record.algebra()?);
            Ok(Arc::new(entry))
        };
        let mut entries = Vec::new();
        let keep = |entry: Result<_>| entry.map(|entry| entries.push(entry));
        catch(|| map_in_order(self.entries.iter(), Some(self.entries.len()), all_cores(), work, keep))??;
        Ok(Self { entries: entries.into(), ..*self })
    }

    /// The records in groups that agree in the characteristic, the Hilbert function, the type, and every
    /// column that was added. The algebras of a group need not be isomorphic. Errors are in no group.
    ///
    /// ```
    /// let all = gorenstein::survey(gorenstein::algebras_up_to_length_6())?;
    /// assert_eq!(all.with_invariants("class")?.groups().len(), 42);
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn groups(&self) -> Vec<Self> {
        let names = added_columns(&self.entries);
        self.group_by(|record| {
            let text = |name| Some(record.column(name)?.trim_end_matches(PROBABILISTIC).to_owned());
            let columns: Vec<_> = names.iter().map(text).collect();
            (record.characteristic(), record.length(), record.hilbert_function(), record.socle_type(), columns)
        })
    }

    /// The records in groups with one value of a key, in its ascending order. Errors are in no group.
    pub fn group_by<K: Ord>(&self, key: impl Fn(&Record) -> K) -> Vec<Self> {
        let mut groups = BTreeMap::<K, Vec<_>>::new();
        self.records().into_iter().for_each(|record| groups.entry(key(&record)).or_default().push(record.0));
        groups.into_values().map(|entries| Self { entries: entries.into(), unfinished: 0 }).collect()
    }

    /// The records and errors as CSV. A cell of text that a spreadsheet would take for a formula,
    /// a number or a date begins with an apostrophe.
    pub fn csv(&self) -> String {
        to_csv(&self.entries)
    }

    /// A JSON array of the records and errors, with the keys of `docs/formats.md`.
    pub fn json(&self) -> String {
        format!("[\n{}\n]\n", self.entries.iter().map(|entry| to_json(&**entry)).collect::<Vec<_>>().join(",\n"))
    }

    /// Writes the survey in the format that the name ends with: `.csv`, `.tex`, `.json` or `.jsonl`.
    /// [`load_survey`] reads the last two.
    ///
    /// # Errors
    /// If the name has another ending, or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let text = match path.extension().and_then(|ending| ending.to_str()).map(str::to_ascii_lowercase).as_deref() {
            // Excel takes a file without the mark to be in the system's code page.
            Some("csv") => Some(self.csv()).map(|csv| if csv.is_ascii() { csv } else { format!("\u{feff}{csv}") }),
            Some("tex") => Some(format!("{}\n", self.latex().trim_end())),
            Some("json") => Some(self.json()),
            Some("jsonl") => Some(self.entries.iter().map(|entry| to_json(&**entry) + "\n").collect()),
            _ => None,
        };
        let unknown = || {
            Error::invalid(format!("cannot tell the format of {}", path.display()))
                .with_help("end the name with .csv, .tex, .json or .jsonl")
        };
        write_file(path, text.ok_or_else(unknown)?.as_bytes())
    }
}
