//! Runs scripts in Singular and Macaulay2. A test fails if its program is not installed.

use std::io::Write;
use std::process::{Command, Stdio};

fn run(command: &[&str], script: &str) -> String {
    let mut process = Command::new("timeout");
    process.arg("90").args(command).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = process.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(script.as_bytes()));
        child.wait_with_output().unwrap()
    });
    assert_ne!(output.status.code(), Some(127), "{} is not installed", command[0]);
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
}

/// All that Singular prints.
pub fn singular(script: &str) -> String {
    run(&["Singular", "-q", "--no-rc", "--no-warn", "--random=1"], script)
}
