//! Two grammars that take JSON as [`super::json`] does, in the shapes that other languages have.

use crate::json::Borrowed;

pub fn layered(text: &str) -> Option<Borrowed<'_>> {
    layered::l0().parse(text).ok()
}

pub fn validate_layered(text: &str) -> Option<()> {
    layered::l0().validate(text).ok()
}

pub fn forked(text: &str) -> Option<Borrowed<'_>> {
    forked::value().parse(text).ok()
}

pub fn validate_forked(text: &str) -> Option<()> {
    forked::value().validate(text).ok()
}

/// A grammar with JSON's tokens and these rules.
macro_rules! with_json_tokens {
    ($module:ident: $($rules:tt)*) => {
        ll1::grammar! {
            mod $module {
                use crate::json::{Borrowed, Json, unquote};

                skip r"[ \t\n\r]+";
                token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
                token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

                rule scalar -> Borrowed<'input> =
                      "null"      => { Json::null() }
                    | "true"      => { Json::boolean(true) }
                    | "false"     => { Json::boolean(false) }
                    | text:NUMBER => { Json::number(text) }
                    | text:STRING => { Json::string(unquote(text)) };

                rule key -> &'input str = text:STRING => { unquote(text) };

                $($rules)*
            }
        }
    };
}

with_json_tokens! { layered:
    pub rule l0 -> Borrowed<'input> = first:l1 rest:("||" l1)* => { join(first, rest) };
    rule l1 -> Borrowed<'input> = first:l2 rest:("&&" l2)* => { join(first, rest) };
    rule l2 -> Borrowed<'input> = first:l3 rest:("|" l3)* => { join(first, rest) };
    rule l3 -> Borrowed<'input> = first:l4 rest:("^" l4)* => { join(first, rest) };
    rule l4 -> Borrowed<'input> = first:l5 rest:("&" l5)* => { join(first, rest) };
    rule l5 -> Borrowed<'input> = first:l6 rest:("==" l6)* => { join(first, rest) };
    rule l6 -> Borrowed<'input> = first:l7 rest:("<" l7)* => { join(first, rest) };
    rule l7 -> Borrowed<'input> = first:l8 rest:("<<" l8)* => { join(first, rest) };
    rule l8 -> Borrowed<'input> = first:l9 rest:("+" l9)* => { join(first, rest) };
    rule l9 -> Borrowed<'input> = first:value rest:("*" value)* => { join(first, rest) };

    rule value -> Borrowed<'input> =
          scalar
        | "[" items:l0* % "," "]"             => { Json::array(items) }
        | "{" members:(key ":" l0)* % "," "}" => { Json::object(members) };

    fn join<'a>(first: Borrowed<'a>, rest: Vec<Borrowed<'a>>) -> Borrowed<'a> {
        rest.into_iter().fold(first, |left, right| Borrowed::Array(vec![left, right]))
    }
}

with_json_tokens! { forked:
    #[lookahead(2)]
    pub rule value -> Borrowed<'input> =
          scalar
        | "[" "]"                       => { Json::array(Vec::new()) }
        | "[" items:value+ % "," "]"    => { Json::array(items) }
        | "{" members:member* % "," "}" => { Json::object(members) };

    #[lookahead(2)]
    rule member -> (&'input str, Borrowed<'input>) = key ":" value | key "=" value;
}
