//! The texts to parse.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

/// Texts are leaked, so that values which borrow from them need no lifetime in the harness.
pub type Text = &'static str;

/// The texts that are parsed, one after another, in one timed run.
#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub texts: Vec<Text>,
    /// The file of each text, for messages. Empty if the texts were generated.
    pub paths: Vec<PathBuf>,
}

impl Input {
    pub fn generated(name: impl Into<String>, texts: Vec<Text>) -> Self {
        Self { name: name.into(), texts, paths: Vec::new() }
    }

    pub fn read(name: impl Into<String>, paths: Vec<PathBuf>) -> Result<Self> {
        let read = |path: &PathBuf| -> Result<Text> {
            let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
            Ok(text.leak())
        };
        let texts = paths.iter().map(read).collect::<Result<_>>()?;
        Ok(Self { name: name.into(), texts, paths })
    }

    pub fn bytes(&self) -> usize {
        self.texts.iter().map(|text| text.len()).sum()
    }

    /// Names one of the texts in an error message.
    pub fn origin(&self, index: usize) -> String {
        match self.paths.get(index) {
            Some(path) => path.display().to_string(),
            None => self.name.clone(),
        }
    }
}

/// The files named on the command line.
pub struct Corpus {
    /// One input for each file.
    pub json: Vec<Input>,
    /// One input for all files, as most are too short to time alone.
    pub lua: Option<Input>,
}

impl Corpus {
    pub fn load(json_folder: Option<&Path>, lua_folders: &[PathBuf]) -> Result<Self> {
        let json = files_under(json_folder, "json")?
            .into_iter()
            .map(|path| {
                let stem = path.file_stem().unwrap_or_default();
                Input::read(stem.display().to_string(), vec![path])
            })
            .collect::<Result<_>>()?;
        let lua_files = files_under(lua_folders.iter().map(PathBuf::as_path), "lua")?;
        let lua = (!lua_files.is_empty()).then(|| Input::read("corpus", lua_files)).transpose()?;
        Ok(Self { json, lua })
    }
}

fn files_under<'a>(folders: impl IntoIterator<Item = &'a Path>, extension: &str) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for folder in folders {
        let found_before = files.len();
        for entry in WalkDir::new(folder).sort_by_file_name() {
            let path = entry?.into_path();
            if path.is_file() && path.extension().is_some_and(|found| found == extension) {
                files.push(path);
            }
        }
        ensure!(files.len() > found_before, "no .{extension} file under {}", folder.display());
    }
    Ok(files)
}
