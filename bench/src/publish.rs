//! Writes results into the manual, between a line `<!-- name -->` and a line `<!-- end of name -->`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::cargo::ROOT;
use crate::report::{Chart, Panel, Race, headline};

pub const PAGE: &str = "docs/benchmarks.md";
const CHART: &str = "docs/benchmarks.svg";

/// Writes the chart and the README's table.
pub fn summaries(races: &[Race]) -> Result<()> {
    let panels: Vec<Panel> = races.iter().filter_map(Panel::of).collect();
    fs::write(Path::new(ROOT).join(CHART), Chart(&panels).to_string()).context(CHART)?;
    replace_block("README.md", "speed", &headline(races)?)
}

pub fn replace_block(page: &'static str, name: &str, content: &str) -> Result<()> {
    let path = Path::new(ROOT).join(page);
    let text = with_block(&fs::read_to_string(&path).context(page)?, name, content).context(page)?;
    fs::write(path, text).context(page)
}

fn with_block(text: &str, name: &str, content: &str) -> Result<String> {
    let (start, end) = (format!("<!-- {name} -->"), format!("<!-- end of {name} -->"));
    let (before, rest) = text.split_once(&start).with_context(|| format!("{start} is missing"))?;
    let (_, after) = rest.split_once(&end).with_context(|| format!("{end} is missing"))?;
    Ok(format!("{before}{start}\n\n{}\n\n{end}{after}", content.trim_end()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_block_changes() {
        let text = with_block("a\n<!-- x -->\nold\n<!-- end of x -->\nb", "x", "new\n").unwrap();
        assert_eq!(text, "a\n<!-- x -->\n\nnew\n\n<!-- end of x -->\nb");
    }

    #[test]
    fn the_manual_has_every_block() -> Result<()> {
        for (page, name) in [(PAGE, "races"), (PAGE, "builds"), (PAGE, "sizes"), ("README.md", "speed")] {
            with_block(&fs::read_to_string(Path::new(ROOT).join(page))?, name, "")?;
        }
        Ok(())
    }
}
