//! Building and running an example.

use serde_json::Value;
use std::collections::HashMap;
use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The path of each example. `cargo test --test examples` does not build them, and only Cargo knows where they go.
static EXECUTABLES: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
    let arguments = ["build", "--workspace", "--examples", "--message-format=json-render-diagnostics"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(ROOT).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>().map(Result::unwrap);
    messages.filter_map(|it| Some((it["target"]["name"].as_str()?.into(), it["executable"].as_str()?.into()))).collect()
});

/// What a run came to.
#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// The output of a run that succeeded in silence.
    #[track_caller]
    pub fn output(self) -> String {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self.stdout
    }

    /// The messages of a run that rejected its input.
    #[track_caller]
    pub fn errors(self) -> String {
        assert_eq!((self.status, &*self.stdout), (Some(1), ""), "{}", self.stderr);
        self.stderr
    }

    /// The first message of a run that failed, without its excerpt.
    #[track_caller]
    pub fn first_error(self) -> String {
        assert_eq!(self.status, Some(1), "{}", self.stderr);
        self.stderr.lines().find_map(|line| line.strip_prefix("error: ")).expect("an error").into()
    }
}

/// Runs an example in the folder of the samples.
pub fn with_arguments(example: &str, arguments: &[&str]) -> Run {
    run(example, arguments, b"")
}

pub fn with_input(example: &str, input: impl AsRef<[u8]>) -> Run {
    run(example, &[], input.as_ref())
}

pub fn with_arguments_and_input(example: &str, arguments: &[&str], input: &str) -> Run {
    run(example, arguments, input.as_bytes())
}

pub fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/examples/samples/{name}")).unwrap()
}

fn run(example: &str, arguments: &[&str], input: &[u8]) -> Run {
    let mut command = Command::new(&EXECUTABLES[example]);
    command.args(arguments).current_dir(format!("{ROOT}/examples/samples"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // An example that stops reading at an error breaks the pipe.
    child.stdin.take().unwrap().write_all(input).ok();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}
