//! Runs the real command, in a folder of its own.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub const GORENSTEIN: &str = env!("CARGO_BIN_EXE_gorenstein");

/// An empty folder, with a space in its name.
pub fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("test {name}"));
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn feed(command: &mut Command, input: &[u8]) -> Output {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(input));
        child.wait_with_output().unwrap()
    })
}

pub fn run(arguments: &[&str], input: &[u8]) -> Output {
    feed(Command::new(GORENSTEIN).args(arguments), input)
}

/// The same, with at most this much address space.
pub fn run_capped(mebibytes: usize, arguments: &[&str], input: &[u8]) -> Output {
    let script = format!(r#"ulimit -v {} && exec "$0" "$@""#, mebibytes << 10);
    feed(Command::new("sh").args(["-c", &script, GORENSTEIN]).args(arguments), input)
}

pub fn printed(output: Output) -> String {
    assert!(output.status.success(), "{}: {}", output.status, String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn objects(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The message of a run that must be refused.
pub fn refusal(output: Output) -> String {
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(2) && output.stdout.is_empty(), "{}: {message}", output.status);
    message
}
