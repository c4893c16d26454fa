//! A run of the predictive machine as a table, which the page's script steps through.

use super::html::{escape, symbols};
use crate::subject::EMPTY;

pub const SHOWN_STEPS: usize = 2000;
/// Symbols of the stack and of the input in one row.
const SHOWN_SYMBOLS: usize = 24;
/// Characters of one token.
const SHOWN_CHARACTERS: usize = 24;

/// A run, with every symbol by its name in the table.
pub struct Run {
    /// The end of input is last, if the run can reach it.
    pub input: Vec<Token>,
    pub steps: Vec<Step>,
    /// A sentence on how it ends.
    pub ending: String,
}

pub struct Token {
    pub kind: String,
    /// `None` if the kind says it all.
    pub text: Option<String>,
}

pub struct Step {
    /// From the top down.
    stack: Vec<String>,
    consumed: usize,
    action: Action,
}

/// What led to a step.
pub enum Action {
    Start,
    Match,
    Expand {
        head: String,
        body: Vec<String>,
    },
    /// Nothing did: the cell of this rule has all these bodies.
    Clash {
        head: String,
        bodies: Vec<String>,
    },
}

impl Step {
    pub fn new(mut stack: impl Iterator<Item = String>, consumed: usize, action: Action) -> Self {
        let mut shown: Vec<_> = stack.by_ref().take(SHOWN_SYMBOLS).collect();
        shown.extend(stack.next().map(|_| "…".into()));
        Self { stack: shown, consumed, action }
    }
}

impl Token {
    fn shown_text(&self) -> Option<String> {
        let text = self.text.as_ref()?;
        let start: String = text.chars().take(SHOWN_CHARACTERS).collect();
        Some(start.replace('\n', "\\n") + if start.len() < text.len() { "…" } else { "" })
    }

    fn html(&self) -> String {
        let text = self.shown_text().map(|text| format!("<span class=\"text\">{}</span>", escape(&text)));
        symbols([&self.kind]) + &text.unwrap_or_default()
    }
}

/// The controls of the page's first trace have ids too, so that a link or a test can name them.
pub fn table(run: &Run, is_first: bool) -> String {
    let row = |Step { stack, consumed, action }: &Step| {
        let rest = &run.input[*consumed..];
        let cell = |head| format!(" data-rule=\"{}\" data-terminal=\"{}\"", escape(head), escape(&rest[0].kind));
        let (action, attributes) = match action {
            Action::Start => ("start".into(), String::new()),
            Action::Match => {
                let token = &run.input[consumed - 1];
                let text = token.shown_text().map(|text| format!(" {text}"));
                (format!("match {}{}", token.kind, text.unwrap_or_default()), String::new())
            }
            Action::Expand { head, body } if body.is_empty() => (format!("{head} → {EMPTY}"), cell(head)),
            Action::Expand { head, body } => (format!("{head} → {}", body.join(" ")), cell(head)),
            Action::Clash { head, bodies } => {
                let choices: Vec<_> = bodies.iter().map(|body| format!("{head} → {body}")).collect();
                (format!("{}?", choices.join(", or ")), cell(head) + " class=\"contested\"")
            }
        };
        let mut input: Vec<_> = rest.iter().take(SHOWN_SYMBOLS).map(Token::html).collect();
        input.extend((rest.len() > SHOWN_SYMBOLS).then(|| symbols(["…"])));
        let (stack, input, action) = (symbols(stack.iter().rev()), input.join(" "), escape(&action));
        format!("<tr{attributes}><td>{stack}</td><td>{input}</td><td class=\"grammar\">{action}</td></tr>\n")
    };
    let control =
        |name: &str| format!("class=\"{name}\"{}", if is_first { format!(" id=\"{name}\"") } else { String::new() });
    let [back, forward, slider, position] = ["back", "forward", "slider", "position"].map(control);
    format!(
        "<div class=\"trace\"><div class=\"controls\"><button {back}>◀ Back</button><button {forward}>Next ▶</button>\
         <input {slider} type=\"range\" min=\"0\" value=\"0\" aria-label=\"Step\"><output {position}></output></div>\n\
         <div class=\"scroll\"><table><thead><tr><th>Stack</th><th>Input</th><th>Action</th></tr></thead>\n\
         <tbody>\n{rows}</tbody></table></div></div>\n\
         <p class=\"aside\">The stack grows to the right. The arrow keys step too. {ending}</p>",
        rows = run.steps.iter().take(SHOWN_STEPS).map(row).collect::<String>(),
        ending = escape(&run.ending),
    )
}
