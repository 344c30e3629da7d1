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

/// All that Macaulay2 prints for each of the scripts, which share one process.
pub fn macaulay2(scripts: &[String]) -> Vec<String> {
    let text = |script: &String| script.replace('\\', r"\\").replace('"', "\\\"");
    let guarded = |script| format!("try value \"{}\" else print \"error\"; clearAll; print \"{END}\";\n", text(script));
    let output = run(&["M2", "--script", "/dev/stdin"], &scripts.iter().map(guarded).collect::<String>());
    outputs(&output, scripts.len())
}

/// All that Singular prints for each of the scripts, which share one process.
pub fn singular_each(scripts: &[String]) -> Vec<String> {
    outputs(
        &singular(&scripts.iter().map(|script| format!("{script}\n\"{END}\";\n")).collect::<String>()),
        scripts.len(),
    )
}

const END: &str = "end of a script";

fn outputs(output: &str, count: usize) -> Vec<String> {
    assert_eq!(output.matches(END).count(), count, "{output}");
    output.split(END).take(count).map(|part| part.trim().to_owned()).collect()
}
