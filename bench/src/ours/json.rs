//! JSON in ll1.

use ll1::{LeafKind, Tree};
use std::hint::black_box;

/// The one grammar, for each type of value.
macro_rules! json_grammar {
    ($module:ident, $value:ty, $string:ty) => {
        ll1::grammar! {
            pub mod $module {
                use crate::json::{Json, unquote};

                skip r"[ \t\n\r]+";
                token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
                token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

                pub rule value -> $value =
                      "null"                                 => { Json::null() }
                    | "true"                                 => { Json::boolean(true) }
                    | "false"                                => { Json::boolean(false) }
                    | text:NUMBER                            => { Json::number(text) }
                    | text:STRING                            => { Json::string(<$value>::decode(unquote(text))) }
                    | "[" items:value* % "," "]"             => { Json::array(items) }
                    | "{" members:(key ":" value)* % "," "}" => { Json::object(members) };

                rule key -> $string = text:STRING => { <$value>::decode(unquote(text)) };
            }
        }
    };
}

json_grammar!(borrowed, crate::json::Borrowed<'input>, &'input str);
json_grammar!(owned, crate::json::Owned, String);

pub fn borrowed(text: &str) -> Option<crate::json::Borrowed<'_>> {
    borrowed::value().parse(text).ok()
}

pub fn recovering(text: &str) -> Option<crate::json::Borrowed<'_>> {
    let (value, errors) = borrowed::value().parse_recovering(text);
    if errors.is_empty() { value } else { None }
}

pub fn owned(text: &str) -> Option<crate::json::Owned> {
    owned::value().parse(text).ok()
}

pub fn validate(text: &str) -> Option<()> {
    borrowed::value().validate(text).ok()
}

pub fn validate_reader(text: &str) -> Option<()> {
    borrowed::value().validate_reader(text.as_bytes()).ok()
}

/// How many records there are.
pub fn parse_each(text: &str) -> Option<usize> {
    let mut count = 0;
    for record in borrowed::value().parse_each(text) {
        black_box(record.ok()?);
        count += 1;
    }
    Some(count)
}

pub fn read_each(text: &str) -> Option<usize> {
    let mut count = 0;
    let outcome = borrowed::value().read_each(text.as_bytes(), |record| {
        black_box(record);
        count += 1;
    });
    outcome.ok().map(|()| count)
}

/// The tree of an array or object without its last bracket.
pub fn broken_tree(text: &str) -> Option<Tree<'_, borrowed::RuleKind>> {
    Some(borrowed::value().tree(text.trim_end().strip_suffix([']', '}'])?)).filter(|tree| tree.errors().len() == 1)
}

pub fn tree(text: &str) -> Option<Tree<'_, borrowed::RuleKind>> {
    Some(borrowed::value().tree(text)).filter(|tree| tree.errors().is_empty())
}

pub fn scalars(tree: Tree<'_, borrowed::RuleKind>) -> Vec<&str> {
    let texts = tree.tokens().filter(|leaf| leaf.kind() == LeafKind::Token).map(|leaf| leaf.text());
    texts.filter(|text| !"[]{},:".contains(text)).collect()
}
