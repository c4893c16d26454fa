//! Running Cargo.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

/// The root of the repository.
pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    // An empty wrapper turns off compiler caches, with which no build would be clean.
    command.current_dir(folder).arg("--quiet").env("RUSTC_WRAPPER", "");
    command
}

/// What the command printed. Its errors pass through.
pub fn run(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.stderr(std::process::Stdio::inherit()).output()?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(output.stdout)
}
