//! Lua with no actions. It names only what the lint asks about, and is lenient elsewhere: any call or name is a statement.

ll1::grammar! {
    #[nodes]
    pub mod lua {
        use super::until_closer;

        skip SPACE = r"[ \t-\r]+";
        skip "#!.*";
        skip LONG_COMMENT = r"--\[=*\[" then until_closer;
        skip COMMENT = r"--([^\[\n\r][^\n\r]*|\[=*([^=\[\n\r][^\n\r]*)?)?";
        token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
        // As in Lua, `1..2` is one malformed number.
        #[allow(lost_sentences)]
        token NUMBER = r"\.?[0-9]([eEpP][+-]|[0-9A-Za-z.])*";
        token STRING = r#"(?s)"([^"\\\n]|\\.|\\\r\n|\\z\s+)*"|'([^'\\\n]|\\.|\\\r\n|\\z\s+)*'"#;
        token LONG_STRING = r"\[=*\[" then until_closer;

        pub rule block = statement* ("return" expr* % "," ";"?)?;

        #[rewrite]
        #[label("a statement")]
        rule statement =
              #[node(Local)]         "local" names:(NAME _:("<" NAME ">")?)+ % "," ("=" expr+ % ",")?
            | #[node(LocalFunction)] "local" "function" name:NAME function
            | #[node(For)]           "for" names:NAME+ % "," ("=" | "in") expr+ % "," "do" block "end"
            | #[node(Repeat)]        "repeat" block "until" expr
            | #[node(Other)]         other;

        #[hidden]
        rule other =
              ";" | "break" | "goto" NAME | "::" NAME "::"
            | ("while" expr)? "do" block "end"
            | "if" (expr "then" block)+ % "elseif" ("else" block)? "end"
            | "function" variable ("." NAME)* (":" NAME)? function
            | chain+ % "," ("=" expr+ % ",")?;

        rule function = "(" parameters:(NAME | "...")* % "," ")" block "end";
        rule variable = name:NAME;

        #[hidden]
        #[label("an expression")]
        rule expr = (("not" | "#" | "-" | "~")* operand)+ % operator;
        #[hidden]
        #[label("an operator")]
        rule operator = "or" | "and" | "<" | ">" | "<=" | "~=" | "==" | "|" | "~" | "&" | "<<" | ">>" | ".."
            | "+" | "-" | "*" | "/" | "//" | "%" | "^" | #[allow(lost_sentences)] ">=";
        #[hidden]
        rule operand = "nil" | "true" | "false" | "..." | NUMBER | STRING | LONG_STRING | "function" function | table | chain;
        /// As in Lua, a `(` continues a call where it could also start a statement.
        #[allow(lost_sentences)]
        #[hidden]
        rule chain = (variable | "(" expr ")") #[greedy] ("." NAME | "[" expr "]" | (":" NAME)? arguments)*;
        #[hidden]
        rule arguments = "(" expr* % "," ")" | table | STRING | LONG_STRING;
        #[hidden]
        #[lookahead(2)]
        rule table = "{" ("[" expr "]" "=" expr | NAME "=" expr | expr)* %% ("," | ";") "}";
    }
}

/// The length of `rest` up to the end of the bracket that has as many `=` as the opening one.
fn until_closer(opening: &str, rest: &str) -> Option<usize> {
    let closer = format!("]{}]", opening.trim_matches(['-', '[']));
    Some(rest.find(&closer)? + closer.len())
}
