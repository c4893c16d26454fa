//! JSON in peg, over bytes.

use crate::json::Json;
use crate::peers::within;

pub fn parse<'a, V: Json<'a>>(text: &'a str) -> Option<V> {
    grammar::document(text.as_bytes(), text).ok()
}

peg::parser! {
    grammar grammar(text: &'input str) for [u8] {
        pub rule document<V: Json<'input>>() -> V = _ value:value() { value }

        // A value takes the space after it, so no space is scanned twice.
        rule value<V: Json<'input>>() -> V = value:bare_value() _ { value }

        rule bare_value<V: Json<'input>>() -> V
            = raw:string() { V::string(V::decode(raw)) }
            / digits:$(number()) { V::number(within(text, digits)) }
            / "{" _ members:(member() ** ("," _)) "}" { V::object(members) }
            / "[" _ items:(value() ** ("," _)) "]" { V::array(items) }
            / "null" { V::null() }
            / "true" { V::boolean(true) }
            / "false" { V::boolean(false) }

        rule member<V: Json<'input>>() -> (V::String, V)
            = key:string() _ ":" _ value:value() { (V::decode(key), value) }

        // `quiet!` spares the bookkeeping for error messages inside tokens.
        rule string() -> &'input str
            = quiet! { "\"" raw:$(plain()* (escape() plain()*)*) "\"" { within(text, raw) } }
        rule plain() = [^ b'"' | b'\\' | b'\0'..=b'\x1f']
        rule escape()
            = "\\" ([b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't'] / "u" hex()*<4>)
        rule hex() = [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']

        rule number() = quiet! {
            "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
        }
        rule digits() = [b'0'..=b'9']+

        rule _ = quiet! { [b' ' | b'\t' | b'\n' | b'\r']* }
    }
}
