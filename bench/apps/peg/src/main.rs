//! A JSON app in peg.

#[path = "../../shared.rs"]
mod shared;

use shared::Value;

peg::parser! {
    grammar json() for str {
        pub rule value() -> Value<'input> = _ value:bare_value() _ { value }

        rule bare_value() -> Value<'input>
            = raw:string() { Value::String(raw) }
            / text:$(number()) {? text.parse().map(Value::Number).or(Err("a number")) }
            / "{" _ members:(member() ** ",") "}" { Value::Object(members) }
            / "[" _ items:(value() ** ",") "]" { Value::Array(items) }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }

        rule member() -> (&'input str, Value<'input>)
            = _ key:string() _ ":" value:value() { (key, value) }

        rule string() -> &'input str
            = "\"" raw:$(([^ '"' | '\\' | '\0'..='\x1f'] / "\\" escape())*) "\"" { raw }
        rule escape()
            = ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
            / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>

        rule number() = "-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?
        rule digits() = ['0'..='9']+

        rule _ = quiet! { [' ' | '\t' | '\n' | '\r']* }
    }
}

fn main() -> std::process::ExitCode {
    shared::run(json::value)
}
