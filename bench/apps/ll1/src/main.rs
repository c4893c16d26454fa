//! A JSON app in ll1.

#[path = "../../shared.rs"]
mod shared;

ll1::grammar! {
    mod json {
        use crate::shared::Value;

        skip r"[ \t\n\r]+";
        token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
        token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

        pub rule value -> Value<'input> =
              raw:string                                => { Value::String(raw) }
            | text:NUMBER                               =>? { text.parse().map(Value::Number) }
            | "{" members:(string ":" value)* % "," "}" => { Value::Object(members) }
            | "[" items:value* % "," "]"                => { Value::Array(items) }
            | "null"                                    => { Value::Null }
            | "true"                                    => { Value::Bool(true) }
            | "false"                                   => { Value::Bool(false) };

        rule string -> &'input str = quoted:STRING => { &quoted[1..quoted.len() - 1] };
    }
}

fn main() -> std::process::ExitCode {
    shared::run(|text| json::value().parse(text))
}
