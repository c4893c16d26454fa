//! JSON in peg over `str`, as its manual writes grammars.

use crate::json::Json;

pub fn parse<'a, V: Json<'a>>(text: &'a str) -> Option<V> {
    grammar::document(text).ok()
}

peg::parser! {
    grammar grammar() for str {
        pub rule document<V: Json<'input>>() -> V = _ value:value() { value }

        // A value takes the space after it, so no space is scanned twice.
        rule value<V: Json<'input>>() -> V = value:bare_value() _ { value }

        rule bare_value<V: Json<'input>>() -> V
            = raw:string() { V::string(V::decode(raw)) }
            / text:$(number()) { V::number(text) }
            / "{" _ members:(member() ** ("," _)) "}" { V::object(members) }
            / "[" _ items:(value() ** ("," _)) "]" { V::array(items) }
            / "null" { V::null() }
            / "true" { V::boolean(true) }
            / "false" { V::boolean(false) }

        rule member<V: Json<'input>>() -> (V::String, V)
            = key:string() _ ":" _ value:value() { (V::decode(key), value) }

        // `quiet!` spares the bookkeeping for error messages inside tokens.
        rule string() -> &'input str
            = quiet! { "\"" raw:$(plain()* (escape() plain()*)*) "\"" { raw } }
        rule plain() = [^ '"' | '\\' | '\0'..='\x1f']
        rule escape()
            = "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" hex()*<4>)
        rule hex() = ['0'..='9' | 'a'..='f' | 'A'..='F']

        rule number() = quiet! {
            "-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?
        }
        rule digits() = ['0'..='9']+

        rule _ = quiet! { [' ' | '\t' | '\n' | '\r']* }
    }
}
