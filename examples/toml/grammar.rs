//! TOML 1.0. The rules and fragments have the names that the specification's ABNF gives them.

use super::document::{Document, Key, MAX_DEPTH, inline_table};
use super::value::{Table, Value};
use super::{datetime, scalars};
use std::borrow::Cow;

/// The root table of a document.
pub fn parse(text: &str) -> Result<Table<'_>, ll1::Error> {
    let mut document = Document::default();
    toml::toml().max_depth(MAX_DEPTH).parse_with(text, &mut document)?;
    Ok(document.finish())
}

ll1::grammar! {
    pub mod toml {
        use super::{Cow, Document, Key, Value, datetime, inline_table, scalars};

        state document: Document<'input>;

        // `1.2`, `true` and `1979-05-27` are keys where a key can come, and `[[1]]` is two arrays where a value can.
        contextual UNQUOTED_KEY, "[[", "]]";

        skip r"[ \t]+";
        #[label("a comment")]
        skip r"#[^\x00-\x08\x0A-\x1F\x7F]*";
        #[label("a line end")]
        token NEWLINE = r"\r?\n";

        #[label("a key")]
        token UNQUOTED_KEY = "[A-Za-z0-9_-]+";

        fragment HEXDIG = "[0-9A-Fa-f]";
        fragment ESCAPED = r#"\\(["\\bfnrt]|u(?&HEXDIG){4}|U(?&HEXDIG){8})"#;
        fragment BASIC_CHAR = r#"[^"\\\x00-\x08\x0A-\x1F\x7F]|(?&ESCAPED)"#;
        fragment LITERAL_CHAR = r"[^'\x00-\x08\x0A-\x1F\x7F]";
        fragment MLB_CONTENT = r"(?&BASIC_CHAR)|(\\[ \t]*)?\r?\n";
        fragment MLL_CONTENT = r"(?&LITERAL_CHAR)|\r?\n";
        #[label("a string")]
        token BASIC_STRING = r#""(?&BASIC_CHAR)*""#;
        #[label("a literal string")]
        token LITERAL_STRING = "'(?&LITERAL_CHAR)*'";
        #[label("a multi-line string")]
        token ML_BASIC_STRING = r#""""("{0,2}(?&MLB_CONTENT))*"{3,5}"#;
        #[label("a multi-line literal string")]
        token ML_LITERAL_STRING = "'''('{0,2}(?&MLL_CONTENT))*'{3,5}";

        fragment DECIMAL = "[+-]?(0|[1-9](_?[0-9])*)";
        fragment DIGITS = "[0-9](_?[0-9])*";
        fragment EXP = "[eE][+-]?(?&DIGITS)";
        #[label("an integer")]
        token DEC_INT = "(?&DECIMAL)";
        #[label("a hexadecimal integer")]
        token HEX_INT = "0x(?&HEXDIG)(_?(?&HEXDIG))*";
        #[label("an octal integer")]
        token OCT_INT = "0o[0-7](_?[0-7])*";
        #[label("a binary integer")]
        token BIN_INT = "0b[01](_?[01])*";
        #[label("a float")]
        token FLOAT = r"(?&DECIMAL)((?&EXP)|\.(?&DIGITS)(?&EXP)?)|[+-]?(inf|nan)";

        fragment FULL_DATE = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
        fragment PARTIAL_TIME = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
        fragment TIME_OFFSET = "[Zz]|[+-][0-9]{2}:[0-9]{2}";
        #[label("a date")]
        token DATE_TIME = "(?&FULL_DATE)([Tt ](?&PARTIAL_TIME)(?&TIME_OFFSET)?)?";
        #[label("a time")]
        token LOCAL_TIME = "(?&PARTIAL_TIME)";

        pub rule toml = expression? (NEWLINE expression?)*;

        rule expression =
              key:key "=" value:val =>? { document.assign(key, value) }
            | "[" key:key "]"       =>? { document.open_table(key) }
            | "[[" key:key "]]"     =>? { document.open_array_table(key) };

        rule key -> Key<'input> = first:simple_key rest:("." simple_key)* =>? { Key::new(first, rest) };

        #[label("a key")]
        rule simple_key -> Cow<'input, str> = name:UNQUOTED_KEY => { Cow::Borrowed(name) } | one_line_string;

        #[label("a value")]
        rule val -> Value<'input> =
              text:(one_line_string | ml_string)  => { Value::String(text) }
            | "true"                              => { Value::Boolean(true) }
            | "false"                             => { Value::Boolean(false) }
            | number:integer                      => { Value::Integer(number) }
            | text:FLOAT                          =>? { scalars::float(text).map(Value::Float) }
            | text:DATE_TIME                      =>? { datetime::date_time(text).map(Value::Datetime) }
            | text:LOCAL_TIME                     =>? { datetime::local_time(text).map(Value::Datetime) }
            | "[" NEWLINE* items:array_values "]" => { Value::Array(items) }
            | "{" pairs:(key "=" val)* % "," "}"  =>? { inline_table(pairs).map(Value::Table) };

        rule array_values -> Vec<Value<'input>> = (val _:NEWLINE*)* %% ("," NEWLINE*);

        rule one_line_string -> Cow<'input, str> =
              quoted:BASIC_STRING   =>? { scalars::unescape(scalars::unquote(quoted)) }
            | quoted:LITERAL_STRING => { Cow::Borrowed(scalars::unquote(quoted)) };

        rule ml_string -> Cow<'input, str> =
              quoted:ML_BASIC_STRING   =>? { scalars::unescape_lines(scalars::unquote_lines(quoted)) }
            | quoted:ML_LITERAL_STRING => { scalars::unquote_lines(quoted) };

        rule integer -> i64 =
              text:DEC_INT =>? { scalars::integer(text, 10) }
            | text:HEX_INT =>? { scalars::integer(&text[2..], 16) }
            | text:OCT_INT =>? { scalars::integer(&text[2..], 8) }
            | text:BIN_INT =>? { scalars::integer(&text[2..], 2) };
    }
}
