//! Undoes what typesetting and numbering do to a grammar, so that the rest of the reader sees one spelling. Nothing
//! moves by more than a symbol, and each line keeps its length, so that a place in the result is one in the file.
//!
//! ```text
//! 2. T ′ \to * F T ′ \mid \epsilon   (4)
//!    T′  ->  * F T′  |    ε
//! ```

use super::words::{BARS, arrow, attribute};
use crate::read::signs::{is_space, pattern};
use regex_lite::{Captures, Regex};

/// The rules with a prime that is typed oddly. A few suffice for any book, and each costs a pass.
const ODD_PRIMES: usize = 64;

pub(super) struct Tidy {
    pub text: String,
    /// The names that head a rule with a `"` after them.
    pub doubly_primed: Vec<String>,
}

pub(super) const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

/// Whether a line is blank, a comment or one of Markdown's fences.
pub(super) fn is_aside(line: &str) -> bool {
    let line = line.trim_start_matches(is_space);
    line.is_empty() || line.starts_with('#') && attribute(line).is_none() || line.starts_with("```")
}

pub(super) fn tidy(text: &str) -> Tidy {
    let mut all: Vec<_> = text.split_inclusive(LINE_ENDS).map(String::from).collect();
    let mut lines: Vec<_> = all.iter_mut().filter(|line| !is_aside(line)).collect();

    let latex_arrow = pattern!(r"\\((long|Long)?[rR]ightarrow|to)([^a-zA-Z]|$)");
    let is_latex = |line: &str| {
        line.contains('\\')
            && (head(line).is_none() && latex_arrow.is_match(line) || line.trim_start().starts_with('$'))
    };
    let is_latex = lines.iter().any(|line| is_latex(line));
    lines.iter_mut().for_each(|line| latex(line, is_latex));
    // Where `=>` is not the first rule's arrow, it may be a terminal on a line that continues a rule.
    let is_first_plain = lines.iter().find(|line| !is_aside(line)).is_some_and(|line| head(line).is_some());
    for line in &mut lines {
        if head(line).is_none() && !(is_first_plain && line.starts_with(is_space)) {
            double_arrow(line);
        }
        leading_number(line);
    }
    trailing_numbers(&mut lines);

    let heads = |is_odd: fn(&str) -> Option<&str>| {
        let mut names: Vec<_> = lines.iter().filter_map(|line| is_odd(head(line)?)).map(String::from).collect();
        names.retain(|name| !name.is_empty() && !name.contains(['"', ' ']));
        names.sort();
        names.dedup();
        names.truncate(ODD_PRIMES);
        names
    };
    let set_off = heads(|head| head.trim_end_matches(['\'', '"']).strip_suffix(' '));
    let doubly_primed = heads(|head| head.strip_suffix('"').map(str::trim_end));
    lines.iter_mut().for_each(|line| join_primes(line, &set_off));
    Tidy { text: all.concat(), doubly_primed }
}

/// What stands before the first arrow of a line.
fn head(line: &str) -> Option<&str> {
    let is_arrow = |&(at, _): &(usize, char)| arrow(&line[at..]).is_some();
    line.char_indices().find(is_arrow).map(|(at, _)| line[..at].trim_matches(is_space))
}

/// Replaces each match for which `replace` has something, and pads that with spaces to the match's length.
fn overwrite(line: &mut String, regex: &Regex, mut replace: impl FnMut(&Captures) -> Option<String>) {
    let padded = |found: &Captures| match replace(found) {
        Some(new) if new.len() <= found[0].len() => format!("{new}{}", " ".repeat(found[0].len() - new.len())),
        _ => found[0].to_string(),
    };
    *line = regex.replace_all(line, padded).into_owned();
}

/// `\mid` and `\epsilon` can mean nothing else. The rest is LaTeX only in a text that `is_latex`.
fn latex(line: &mut String, is_latex: bool) {
    if !is_latex && !line.contains('\\') {
        return;
    }
    if is_latex && line.trim_start().starts_with('%') {
        *line = line.replacen('%', "#", 1);
        return;
    }
    let markup = pattern!(concat!(
        r#""[^"]*"|(?:^|\s)'[^'\s]*'|\\(?:begin|end)(?:\{[^{}]*\})+"#,
        r"|\\(?:text|math)[a-z]*\{(?<font>[^{}]*)\}(?<primes>'*)|\\langle ?(?<name>[^\\]*?) ?\\rangle",
        r"|_\{(?<index>\w+)\}(?<marks>'*)|\^\{?(?<raised>(?:\\prime)+|[*+])\}?|\\[a-zA-Z]+|\\[^\n]|[&$~]"
    ));
    let (mut has_arrow, is_formula) = (head(line).is_some(), line.matches('$').count() >= 2);
    overwrite(line, markup, |found| {
        let group = |name| found.name(name).map(|it| it.as_str());
        Some(match &found[0] {
            r"\mid" | r"\vert" => " |".into(),
            r"\epsilon" | r"\varepsilon" => " ε".into(),
            r"\lambda" | r"\Lambda" => " λ".into(),
            _ if !is_latex => return None,
            r"\to" | r"\rightarrow" | r"\longrightarrow" | r"\Rightarrow" | r"\Longrightarrow" => {
                if std::mem::replace(&mut has_arrow, true) { return None } else { "->".into() }
            }
            r"\ast" => " *".into(),
            r"\times" => " ×".into(),
            r"\cdot" => " ·".into(),
            r"\{" | r"\}" | r"\$" | r"\&" | r"\#" | r"\%" => format!(" {}", &found[0][1..]),
            r"\\" | r"\," | r"\;" | r"\:" | r"\!" | r"\ " | r"\[" | r"\]" | r"\(" | r"\)" => String::new(),
            r"\quad" | r"\qquad" | r"\item" | "&" | "~" => String::new(),
            "$" if is_formula => String::new(),
            whole if whole.starts_with(r"\begin") || whole.starts_with(r"\end") => String::new(),
            _ => (group("font").map(|font| format!(" {}{}", font.replace('\\', ""), &found["primes"])))
                .or_else(|| group("name").map(|name| format!(" <{name}>")))
                .or_else(|| group("index").map(|index| format!("_{index}{}", &found["marks"])))
                .or_else(|| group("raised").map(|raised| raised.replace(r"\prime", "'")))?,
        })
    });
}

/// The first `=>` of a line, unless the line continues a rule.
fn double_arrow(line: &mut String) {
    let arrows = [("==>", "-->"), ("=>", "->"), ("⇒", "→"), ("⟹", "⟶")];
    let found = arrows.into_iter().filter_map(|(double, single)| Some((line.find(double)?, single))).min();
    if let Some((at, single)) = found.filter(|&(at, _)| !line[..at].contains(BARS)) {
        line.replace_range(at..at + single.len(), single);
    }
}

/// `1.`, `(1)`, `R1:` and the like, before a head, a bar or an arrow.
fn leading_number(line: &mut String) {
    if !line.trim_start().starts_with(|it: char| it.is_ascii_digit() || "([RPrp".contains(it)) {
        return;
    }
    let number = pattern!(r"^\s*(?:[(\[][RPrp]?\d+[a-z]?[)\]]|\d+(?:\.\d+)*[.):]?|[RPrp]\d+[.):])\s*");
    let Some(found) = number.find(line).map(|it| it.as_str()) else { return };
    let (end, is_marked) = (found.len(), found.trim_end().ends_with(['.', ')', ']', ':']));
    let is_number = match head(&line[end..]) {
        _ if line[end..].starts_with(BARS) => is_marked,
        Some("") => is_marked,
        Some(_) => is_marked || found.ends_with(char::is_whitespace),
        None => false,
    };
    if is_number {
        line.replace_range(..end, &" ".repeat(end));
    }
}

/// `(1)` or `(2, 3)` after an alternative. They are numbers of rules if they count up.
fn trailing_numbers(lines: &mut [&mut String]) {
    let number = pattern!(r"(?<symbol>[^\s|>→=])\s+[(\[](?<first>\d+)[a-z]?(?:[\s,.–-]+\d+)*[)\]](?<end>\s*(?:\||$))");
    let may_have = |line: &str| line.split(['(', '[']).skip(1).any(|it| it.starts_with(|it: char| it.is_ascii_digit()));
    let found = lines.iter().filter(|line| may_have(line)).flat_map(|line| number.captures_iter(line));
    let numbers: Vec<usize> = found.filter_map(|it| it["first"].parse().ok()).collect();
    if numbers.is_sorted() && numbers.first() != numbers.last() {
        for line in lines.iter_mut().filter(|line| may_have(line)) {
            overwrite(line, number, |it| {
                let gap = " ".repeat(it[0].len() - it["symbol"].len() - it["end"].len());
                Some(format!("{}{gap}{}", &it["symbol"], &it["end"]))
            });
        }
    }
}

/// Moves a prime up to its name. `'` and `"` could open a quotation, so they move only after a name in `set_off`.
fn join_primes(line: &mut String, set_off: &[String]) {
    if set_off.is_empty() && !line.contains(['′', '″', '’', '´', 'ʹ']) {
        return;
    }
    let primed = pattern!(
        r#"(?<name>[^\s|>→"'(\[{]+>?)(?<primes>(?:[ \u{a0}\u{2009}\u{202f}]?[′″’´ʹ])+| (?:'+|")(?<next>[^\s|]?))"#
    );
    overwrite(line, primed, |found| {
        let (name, next) = (&found["name"], found.name("next").map(|it| it.as_str()));
        let is_known = set_off.iter().any(|it| name.ends_with(it.as_str()));
        let is_prime = name.ends_with(|it: char| it.is_alphanumeric() || it == '>')
            && next.is_none_or(|it| is_known && it.is_empty());
        is_prime.then(|| format!("{name}{}", found["primes"].replace(is_space, "")))
    });
}
