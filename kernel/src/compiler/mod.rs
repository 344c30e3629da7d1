//! A stand-in for `cargo`, which evcxr and rust-analyzer find first on their search path.
//!
//! It calls rustc directly, against the library that was built at install. The real cargo builds
//! only what the user adds with `:dep`.

mod dependencies;
mod metadata;
pub mod repair;
mod wrapper;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, ExitCode, Output};

use anyhow::{Context, Result, bail};
use serde_json::{Value, json};

use self::dependencies::Dependencies;
use self::repair::Repairs;
use self::wrapper::Wrapper;
use crate::event::Event;
use crate::install::Installation;
use crate::session::{Session, when_orphaned};

/// The path by which generated code names the runtime crate.
pub const RUNTIME: &str = "::gorenstein_notebook";

/// Takes cargo's arguments.
pub fn main(arguments: &[String]) -> Result<ExitCode> {
    let (installation, session) = (Installation::current()?, Session::inherited()?);
    let given = |flag: &str| arguments.iter().any(|argument| argument == flag);
    match arguments.iter().map(String::as_str).find(|argument| *argument != "--offline") {
        Some("--version") => println!("cargo {}", installation.rust_version()),
        // evcxr checks a cell only to explain a type that it cannot name. We then make the variable
        // local to the cell, and the build that follows finds any errors.
        Some("check") => {}
        Some(command @ ("metadata" | "build")) => {
            let dependencies = Dependencies::read(&installation, &session, given("--offline"))?;
            if command == "build" {
                return interruptibly(&session, || build(&installation, &session, &dependencies));
            }
            let real = if dependencies.any() && !given("--no-deps") {
                Some(interruptibly(&session, || dependencies.metadata())?)
            } else {
                None
            };
            println!("{}", metadata::describe(&installation, &session, real)?);
        }
        // rust-analyzer asks rustc instead.
        _ => return Ok(ExitCode::FAILURE),
    }
    Ok(ExitCode::SUCCESS)
}

/// Works in a process group that the kernel can interrupt, and that ends with the kernel.
fn interruptibly<T>(session: &Session, work: impl FnOnce() -> Result<T>) -> Result<T> {
    // SAFETY: these calls concern only this process and those that it starts.
    if unsafe { libc::setpgid(0, 0) } == 0 {
        when_orphaned(|| _ = unsafe { libc::killpg(0, libc::SIGKILL) });
    }
    let mut kernel = session.pipe("stdout")?;
    kernel.write_all(&Event::Started(std::process::id()).to_bytes())?;
    let outcome = work();
    kernel.write_all(&Event::Finished.to_bytes())?;
    outcome
}

fn build(installation: &Installation, session: &Session, dependencies: &Dependencies) -> Result<ExitCode> {
    let package = session.package();
    let library = package.join(format!("libctx{}", std::env::consts::DLL_SUFFIX));
    fs::write(package.join(".evcxr-execution-so"), library.to_str().context("TMPDIR is not UTF-8")?)?;
    let Some(mut wrapper) = Wrapper::new(&fs::read_to_string(package.join("src/lib.rs"))?) else {
        fs::write(&library, "")?;
        return Ok(ExitCode::SUCCESS);
    };
    let externs = dependencies.build()?;
    // Each source is kept, since a panic may come from the code of any earlier cell.
    let source = format!("cells/{}/lib.rs", fs::read_dir(session.cells())?.count());
    fs::create_dir_all(package.join(&source).parent().unwrap_or(&package))?;

    let mut repairs = Repairs::recall(package.join("repairs.json"), &mut wrapper.text);
    loop {
        fs::write(package.join(&source), &wrapper.text)?;
        let mut command = rustc(installation, &dependencies.opt_level(), &library);
        let output = command.args(&externs).arg(&source).current_dir(&package).output().context("cannot run rustc")?;
        let (errors, warnings) = diagnostics(&output);
        if output.status.success() {
            repairs.remember(&wrapper.text)?;
            for unchecked in warnings.iter().filter_map(|warning| wrapper.unchecked_result(warning)) {
                writeln!(
                    session.pipe("stderr")?,
                    "warning: if `{unchecked}` fails, nothing will say so. End it with `?`."
                )?;
            }
            return Ok(ExitCode::SUCCESS);
        }
        if errors.is_empty() {
            bail!("rustc ended with {}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
        }
        if repairs.attempt(&mut wrapper.text, &errors) || wrapper.give_up_restoring(&errors) {
            continue;
        }
        if let Some((name, error)) = errors.iter().find_map(|error| Some((wrapper.unkeepable(error)?, error))) {
            let borrows = ["E0373", "E0505", "E0515", "E0521", "E0597", "E0716"]
                .contains(&text(&error["code"]["code"]))
                || each(&error["spans"]).any(|span| text(&span["label"]).starts_with("expected `&"));
            let fault = if borrows { "borrows" } else { "needs an explicit type" };
            println!("{}", json!({"level": "error", "message": format!("The variable `{name}` {fault}")}));
        } else {
            errors.into_iter().for_each(|error| println!("{}", repair::as_written(error, &source)));
        }
        return Ok(ExitCode::FAILURE);
    }
}

fn rustc(installation: &Installation, opt_level: &str, output: &Path) -> Command {
    let mut command = Command::new(installation.tool("rustc"));
    Session::as_user(&mut command)
        .args(["--crate-name=ctx", "--crate-type=cdylib", "--edition=2024", "--error-format=json"])
        .args(["-Cprefer-dynamic", "-Ccodegen-units=1", "-Cembed-bitcode=no", "-Cdebug-assertions=no"])
        // Arithmetic that wraps in silence could end up in a theorem.
        .arg("-Coverflow-checks=yes")
        .arg(format!("-Copt-level={opt_level}"))
        .args(["-Aunused", "-Anonstandard_style", "-Wunused_must_use"])
        .args(installation.externs())
        .arg("-o")
        .arg(output);
    command
}

/// The errors and the warnings.
fn diagnostics(output: &Output) -> (Vec<Value>, Vec<Value>) {
    let lines = output.stderr.split(|&byte| byte == b'\n');
    lines
        .filter_map(|line| serde_json::from_slice::<Value>(line).ok())
        .filter(|diagnostic| !diagnostic["message"].as_str().unwrap_or_default().starts_with("aborting due to"))
        .partition(|diagnostic| diagnostic["level"].as_str().is_some_and(|level| level.starts_with("error")))
}

/// The elements of a JSON array.
fn each(list: &Value) -> std::slice::Iter<'_, Value> {
    list.as_array().map_or([].iter(), |list| list.iter())
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap_or_default() as usize
}

/// The bytes of the cell's source that a span of a diagnostic covers.
fn span_bytes(span: &Value) -> Option<std::ops::Range<usize>> {
    text(&span["file_name"]).starts_with("cells/").then(|| number(&span["byte_start"])..number(&span["byte_end"]))
}
