//! The files of other tools, which are not read but deserve to be called by their names.

use super::draft::Mistake;
use super::signs::pattern;
use regex_lite::Regex;

/// How much of a text is searched.
const SEARCHED: usize = 1 << 16;

struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
    /// Something that only this format has.
    looks: fn() -> &'static Regex,
    /// How to make it a grammar that is read.
    advice: &'static str,
}

const FORMATS: [Format; 5] = [
    Format {
        name: "a lalrpop grammar",
        extensions: &["lalrpop"],
        looks: || pattern!(r"(?m)^grammar\s*[;<(]|^(pub(\(\w+\))? +)?\w+(<[\w, ]+>)?\s*:\s*[^\n='\x22]+=\s*[{<\x22r]"),
        advice: "it is close to `grammar!`: write `rule name -> Type = a:x b:y => { .. } | ..;`, and declare each \
                regex as a `token`; docs/switching.md has the rest",
    },
    Format {
        name: "an ANTLR grammar",
        extensions: &["g4"],
        looks: || {
            pattern!(r"(?m)^\s*((lexer|parser) +)?grammar +\w+\s*;|^fragment\s+\w+\s*:|->\s*(skip|channel\(\w+\))\s*;")
        },
        advice: "keep only the parser's rules, without labels and actions, and write `=` for each `:`; that is \
                EBNF, which every subcommand reads and `ll1 import` converts",
    },
    Format {
        name: "a yacc or Bison grammar",
        extensions: &["y", "yy", "ypp", "mly"],
        looks: || pattern!(r"(?m)^%(%|\{|token|start|left|right|type|union)|^\w+\s*:[^:=;][^;]*;\s*$"),
        advice: "keep only the rules, without actions and `%prec`, and write `=` for each `:`; that is EBNF, which \
                every subcommand reads and `ll1 import` converts",
    },
    Format {
        name: "a pest grammar",
        extensions: &["pest"],
        looks: || pattern!(r#"(?m)^\s*\w+\s*=\s*([_@$!]\s*\{|\{[^=]*([\w)"*+?]\s*~|\b(SOI|EOI|ANY|ASCII_[A-Z_]+)\b))"#),
        advice: "write `rule name = a b | c;` for `name = { a ~ b | c }`, and a `token` for each atomic rule; \
                docs/switching.md has the rest",
    },
    Format {
        name: "an ABNF grammar",
        extensions: &["abnf"],
        looks: || {
            pattern!(
                r#"(?m)^\s*[\w-]+\s*=(/|[^\n,;]*?(\s%[xdb][0-9A-Fa-f]|[\s(\[]\d*\*\d*[A-Za-z("\[]|[\w)"\]] / [\w("\[%]))"#
            )
        },
        advice: "write `|` for `/`, `x*` for `*x`, `x+` for `1*x`, `[#x41-#x5A]` for `%x41-5A`, and `#` before \
                a comment; that is EBNF, which every subcommand reads and `ll1 import` converts",
    },
];

/// Names the tool that a file is for, by its extension or else by its looks.
pub fn recognise(text: &str, extension: Option<&str>) -> Option<Mistake> {
    let text = &text[..super::draft::widen(text, &(0..text.len().min(SEARCHED))).end];
    let named = FORMATS.iter().find(|format| extension.is_some_and(|it| format.extensions.contains(&it)));
    let by_looks =
        |format: &&Format| (format.looks)().is_match(text) || format.extensions == ["pest"] && is_all_braced(text);
    let format = named.or_else(|| FORMATS.iter().find(by_looks))?;
    let found = (format.looks)().find(text).map_or(0..0, |it| it.range());
    let start = found.end - text[found.clone()].trim_start().len();
    let span = start..text[start..found.end].find('\n').map_or(found.end, |length| start + length);
    Some(Mistake::new(span, format!("this looks like {}, which `ll1` does not read", format.name), format.advice))
}

/// Whether there are several rules, all in braces and with no closing sign. To Wirth, each would be a repetition.
fn is_all_braced(text: &str) -> bool {
    let rules = pattern!(r"(?m)^\s*\w+\s*=").find_iter(text).count();
    let braced = pattern!(r"(?m)^\s*\w+\s*=\s*\{").find_iter(text).count();
    rules > 1 && braced == rules && !pattern!(r"(?m)[.;]\s*$").is_match(text)
}

pub fn has_extension(extension: Option<&str>) -> bool {
    extension.is_some_and(|extension| FORMATS.iter().any(|format| format.extensions.contains(&extension)))
}
