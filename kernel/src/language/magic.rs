//! Lines at the top of a cell that begin with `%`.

use std::fmt::Write;

use jupyter_protocol::{Media, MediaType, ReplyError};

use super::html::escaped;
use super::report;
use crate::protocol::Completions;
use crate::syntax::blank_out;

const HELP: &str = include_str!("help.md");
const NAMES: [&str; 12] = [
    "%analyze",
    "%%analyze",
    "%help",
    "%math",
    "%plain",
    "%rich",
    "%ring",
    "%rust",
    "%%rust",
    "%show",
    "%time",
    "%vars",
];

/// Whether cells are rewritten.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Mathematics,
    Rust,
}

pub enum Magic<'a> {
    Analyze {
        options: &'a str,
        text: &'a str,
    },
    Dialect(Dialect),
    Help,
    Plain,
    Rich,
    Ring {
        line: &'a str,
        arguments: &'a str,
    },
    /// The rest of this cell is not rewritten.
    RustCell,
    Show,
    Time,
    Variables,
}

/// The first magic of a cell, and the cell with that magic blanked out, so that places stay true.
pub fn split(code: &str) -> Result<Option<(Magic<'_>, String)>, ReplyError> {
    let is_code = |line: &&str| {
        !line.trim().is_empty() && !["//", "# ", "-- "].iter().any(|mark| line.trim_start().starts_with(mark))
    };
    let start: usize = code.split_inclusive('\n').take_while(|line| !is_code(line)).map(str::len).sum();
    let (line, body) = code[start..].split_once('\n').unwrap_or((&code[start..], ""));
    if !line.trim_start().starts_with('%') {
        return Ok(None);
    }
    let name = line.split_whitespace().next().unwrap_or_default();
    let name_end = line.len() - line.trim_start().len() + name.len();
    let arguments = line[name_end..].trim();
    let (magic, length) = match name {
        "%analyze" => (Magic::Analyze { options: arguments, text: "" }, line.len()),
        "%%analyze" => (Magic::Analyze { options: arguments, text: body }, code.len() - start),
        "%time" | "%%time" => (Magic::Time, name_end),
        "%ring" => (Magic::Ring { line: line.trim(), arguments }, line.len()),
        "%math" => (Magic::Dialect(Dialect::Mathematics), name_end),
        "%rust" => (Magic::Dialect(Dialect::Rust), name_end),
        "%%rust" => (Magic::RustCell, name_end),
        "%show" | "%%show" => (Magic::Show, name_end),
        "%help" | "%plain" | "%rich" | "%vars" if !arguments.is_empty() => {
            return Err(report::message("UsageError", &format!("{name} takes no argument")));
        }
        "%help" => (Magic::Help, line.len()),
        "%plain" => (Magic::Plain, line.len()),
        "%rich" => (Magic::Rich, line.len()),
        "%vars" => (Magic::Variables, line.len()),
        _ => {
            let message = format!("there is no magic {name}\nhelp: the magics are {}", NAMES.join(", "));
            return Err(report::message("UsageError", &message));
        }
    };
    Ok(Some((magic, blank_out(code, 0..start + length))))
}

/// The Rust of a cell, at the same byte offsets.
pub fn blanked(code: &str) -> String {
    match split(code) {
        Ok(Some((_, rest))) => blanked(&rest),
        _ => code.to_owned(),
    }
}

/// The part before the cursor of the magic that it is in, if it is in one.
pub fn line_at(code: &str, cursor: usize) -> Option<&str> {
    let line = code[..cursor].rsplit('\n').next()?.trim_start();
    let holds_code = ["%time ", "%show "].iter().any(|name| line.starts_with(name));
    (line.starts_with('%') && !holds_code).then_some(line)
}

pub fn complete(code: &str, cursor: usize) -> Option<Completions> {
    const OPTIONS: [&str; 9] =
        ["--action", "--at", "--char", "--dual", "--field", "--no-variety", "--parameter", "--points", "--vars"];
    let line = line_at(code, cursor)?;
    let typed = line.rsplit(' ').next()?;
    let (names, kind) = if typed == line { (&NAMES[..], "magic") } else { (&OPTIONS[..], "param") };
    let candidates = names.iter().filter(|name| name.starts_with(typed)).map(|name| (name.to_string(), kind));
    Some(Completions { span: cursor - typed.len()..cursor, candidates: candidates.collect() })
}

pub fn help() -> Media {
    vec![MediaType::Plain(HELP.to_owned()), MediaType::Markdown(HELP.to_owned())].into()
}

pub fn variables(variables: &[(String, String)]) -> Media {
    if variables.is_empty() {
        return MediaType::Plain("There are no variables yet.".to_owned()).into();
    }
    let left = r#"style="text-align:left""#;
    let mut html = format!("<table><tr><th {left}>Variable</th><th {left}>Type</th></tr>");
    for (name, kind) in variables {
        let _ =
            write!(html, "<tr><td {left}>{}</td><td {left}><code>{}</code></td></tr>", escaped(name), escaped(kind));
    }
    let lines: Vec<_> = variables.iter().map(|(name, kind)| format!("{name}: {kind}")).collect();
    vec![MediaType::Plain(lines.join("\n")), MediaType::Html(html + "</table>")].into()
}
