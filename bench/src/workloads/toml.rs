//! TOML to a table.

use std::path::{Path, PathBuf};

use anyhow::Result;
use serde_json::Value;

use super::{Metric, Workload};
use crate::cargo::{cargo, run};
use crate::check::Probes;
use crate::contender::Contender;
use crate::input::Input;
use crate::ours;

const PROBES: Probes = Probes {
    valid: &["", "1.2 = 3.4\n[[a.b]]\nc = [[0x1F], {d = '\\', e = \"\\u00e9\"}]\n[a]\nf = 1979-05-27T07:32:00Z"],
    invalid: &["a =", "a = 1\na = 2", "[a]\n[a]", "a = {}\n[a.b]", "a = 2023-02-29", "a = 01", "[[a] ]"],
};

pub fn workload() -> Result<Workload> {
    let folders = dependencies()?;
    let input = |name: &str, file: &str| {
        Input::read(name, folders.iter().map(|folder| folder.join(file)).filter(|path| path.exists()).collect())
    };
    Ok(Workload {
        title: "TOML to a table",
        note: "The `toml` example, on the lock files and the original manifests that come with the crates that this \
               benchmark depends on. The example borrows its strings. `toml::Table` owns them; `DeTable` borrows \
               them, keeps spans and leaves numbers as text.",
        metric: Metric::Throughput,
        inputs: vec![input("lock files", "Cargo.lock")?, input("manifests", "Cargo.toml.orig")?],
        probes: PROBES,
        contenders: vec![
            Contender::summarised("ll1", ours::toml::parse, ours::toml::convert),
            Contender::new("toml", |text| text.parse::<toml::Table>().ok()),
            Contender::reference("toml DeTable", |text| toml::de::DeTable::parse(text).ok()),
        ],
    })
}

/// The folder of each crate from a registry in `bench/Cargo.lock`, so that every machine has the same files.
fn dependencies() -> Result<Vec<PathBuf>> {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let metadata: Value = serde_json::from_slice(&run(cargo(here).args(["metadata", "--format-version", "1"]))?)?;
    let packages = metadata["packages"].as_array().into_iter().flatten().filter(|it| it["source"].is_string());
    Ok(packages.filter_map(|it| Some(Path::new(it["manifest_path"].as_str()?).parent()?.to_owned())).collect())
}
