//! An SVG bar chart of the speed ratios, one panel for each throughput workload.

use std::fmt::{self, Display, Formatter};

use super::{Race, label};
use crate::contender::{Contender, Role};
use crate::workloads::Metric;

const WIDTH: usize = 640;
const MARGIN: usize = 16;
const ROW_HEIGHT: usize = 20;
const BAR_START: usize = 190;
const LONGEST_BAR: f64 = 380.0;

pub struct Chart<'a>(pub &'a [Panel]);

pub struct Panel {
    title: String,
    /// Fastest first.
    bars: Vec<Bar>,
}

struct Bar {
    label: String,
    ratio: f64,
    colour: &'static str,
}

impl Panel {
    pub fn of(race: &Race) -> Option<Self> {
        let (Metric::Throughput | Metric::ThroughputAndHeap) = race.workload.metric else { return None };
        let ours = race.subject();
        let bar = |contender| {
            let ratio = race.time_ratio(ours, contender).median;
            Bar { label: label(contender), ratio, colour: colour(contender) }
        };
        let mut bars: Vec<Bar> = race.workload.contenders.iter().map(bar).collect();
        bars.sort_by(|a, b| b.ratio.total_cmp(&a.ratio));
        Some(Self { title: format!("{}: speed, with {} as 1", race.workload.title, ours.name), bars })
    }

    /// A row for the title, one for each bar, and a gap.
    fn height(&self) -> usize {
        (1 + self.bars.len()) * ROW_HEIGHT + MARGIN
    }

    fn draw(&self, out: &mut Formatter, top: usize) -> fmt::Result {
        let title = escape(&self.title);
        writeln!(out, r#"<text x="{MARGIN}" y="{top}" dy="11" font-weight="bold">{title}</text>"#)?;
        for (row, Bar { label, ratio, colour }) in self.bars.iter().enumerate() {
            let y = top + (row + 1) * ROW_HEIGHT;
            let length = LONGEST_BAR * ratio / self.bars[0].ratio;
            let label = escape(label);
            writeln!(out, r#"<g transform="translate({BAR_START} {y})">"#)?;
            writeln!(out, r#"  <text x="-8" y="11" text-anchor="end">{label}</text>"#)?;
            writeln!(out, r#"  <rect width="{length:.1}" height="14" rx="2" fill="{colour}"/>"#)?;
            writeln!(out, r#"  <text x="{length:.1}" dx="6" y="11">{ratio:.2}x</text>"#)?;
            writeln!(out, "</g>")?;
        }
        Ok(())
    }
}

impl Display for Chart<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let height = MARGIN + self.0.iter().map(Panel::height).sum::<usize>();
        write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}""#)?;
        writeln!(out, r#" font-family="sans-serif" font-size="12">"#)?;
        // Its own background keeps the text legible on a dark page.
        writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        let mut top = MARGIN;
        for panel in self.0 {
            panel.draw(out, top)?;
            top += panel.height();
        }
        writeln!(out, "</svg>")
    }
}

fn colour(contender: &Contender) -> &'static str {
    match contender.role {
        Role::Rival if contender.name.starts_with("ll1") => "#d9480f",
        Role::Rival => "#5c7c9c",
        Role::Reference => "#ced4da",
    }
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
