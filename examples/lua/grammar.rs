//! The syntax of Lua 5.4.

ll1::grammar! {
    pub mod lua {
        use super::super::ast::{BinaryOp::*, *};
        use super::{check_escapes, long_bracket};

        skip r"[ \t-\r]+";
        skip r"--\[=*\[" then long_bracket;
        // Any other comment. It must not match a long bracket too, or it would win by being longer.
        skip r"--([^\[\n\r][^\n\r]*|\[=*([^=\[\n\r][^\n\r]*)?)?";

        #[label("a name")]
        token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
        #[label("a string")]
        token STRING = r#"(?sx) " ([^"\\\n\r] | \\. | \\\r\n | \\\n\r | \\z[\x20\t-\r]+)* "
                              | ' ([^'\\\n\r] | \\. | \\\r\n | \\\n\r | \\z[\x20\t-\r]+)* '"#;
        #[label("a string")]
        token LONG_STRING = r"\[=*\[" then long_bracket;
        #[label("a number")]
        token NUMBER = r"(?ix) ([0-9]+\.?[0-9]* | \.[0-9]+) (e[+-]?[0-9]+)?
                             | 0x ([0-9a-f]+\.?[0-9a-f]* | \.[0-9a-f]+) (p[+-]?[0-9]+)?";
        // No rule takes this. It keeps `3x` and `1..2` from being read as two tokens.
        #[allow(unused)]
        #[label("a malformed number")]
        token MALFORMED = r"(?x) (\.?[0-9] ([0-9a-fA-F.] | [eE][+-])* | 0[xX] ([0-9a-fA-F.] | [pP][+-]?)*) [A-Za-z_]?";

        pub rule block -> Block<'input> =
            statements:statement* returns:returns? => { Block { statements, returns } };

        rule returns -> Vec<Expr<'input>> =
              "return" values:expr* % "," ";"? => { values }
            | #[span(at)] !                    => { vec![Expr::Error(at)] };

        // Only its end tells a `var` from a `functioncall`. `#[rewrite]` reads both at once, and the two `for`s too.
        #[rewrite]
        #[label("a statement")]
        rule statement -> Statement<'input> =
              ";"                                       => { Statement::Empty }
            | targets:var+ % "," "=" values:expr+ % "," => { Statement::Assign { targets, values } }
            | call:functioncall                         => { Statement::Call(call) }
            | "::" name:NAME "::"                       => { Statement::Label(name) }
            | "break"                                   => { Statement::Break }
            | "goto" name:NAME                          => { Statement::Goto(name) }
            | body:do_block                             => { Statement::Do(body) }
            | "while" test:expr body:do_block           => { Statement::While(Box::new((test, body))) }
            | "repeat" body:block "until" test:expr     => { Statement::Repeat(Box::new((body, test))) }
            | "if" branches:(expr "then" block)+ % "elseif" otherwise:("else" block)? "end"
                => { Statement::If { branches, otherwise: otherwise.map(Box::new) } }
            | "for" name:NAME "=" start:expr "," limit:expr step:("," expr)? body:do_block
                => { Statement::NumericFor(Box::new(NumericFor { name, start, limit, step, body })) }
            | "for" names:NAME+ % "," "in" values:expr+ % "," body:do_block
                => { Statement::GenericFor { names, values, body: Box::new(body) } }
            | "function" path:NAME+ % "." method:(":" NAME)? function:function
                => { Statement::Function { path, method, function } }
            | "local" "function" name:NAME function:function
                => { Statement::LocalFunction(name, function) }
            | "local" names:(NAME ("<" NAME ">")?)+ % "," values:("=" expr+ % ",")?
                => { Statement::Local { names, values: values.unwrap_or_default() } }
            | #[span(at)] ! => { Statement::Error(at) };

        rule do_block -> Block<'input> = "do" block "end";

        #[rewrite]
        rule var -> Expr<'input> =
              name:NAME                        => { Expr::Name(name) }
            | table:prefixexp "[" key:expr "]" => { table.suffixed(Suffix::Index(key)) }
            | table:prefixexp "." name:NAME    => { table.suffixed(Suffix::Field(name)) };
        #[rewrite]
        rule prefixexp -> Expr<'input> =
              var
            | functioncall
            | "(" inner:expr ")" => { Expr::Parenthesised(Box::new(inner)) };
        // The preference is Lua's own: a `(` that could start the next statement continues a call instead. So Lua too
        // refuses `a = b (c).d = 1`, and wants a `;` before the bracket.
        #[allow(lost_sentences)]
        #[rewrite]
        rule functioncall -> Expr<'input> =
              #[prefer] callee:prefixexp values:arguments     => { callee.suffixed(Suffix::Call(values)) }
            | object:prefixexp ":" name:NAME values:arguments => { object.suffixed(Suffix::MethodCall(name, values)) };
        #[label("arguments")]
        rule arguments -> Vec<Expr<'input>> = "(" expr* % "," ")" | only:(table | string) => { vec![only] };

        #[label("an expression")]
        rule expr -> Expr<'input> =
              #[left(1)]    l:expr "or"  r:expr => { l.binary(Or, r) }
            | #[left(2)]    l:expr "and" r:expr => { l.binary(And, r) }
            | #[left(3)]    l:expr "<"   r:expr => { l.binary(Less, r) }
            | #[left(3)]    l:expr ">"   r:expr => { l.binary(Greater, r) }
            | #[left(3)]    l:expr "<="  r:expr => { l.binary(LessEqual, r) }
            // As in Lua itself, `local x <const>= 1` needs a space before its `=`.
            | #[allow(lost_sentences)]
              #[left(3)]    l:expr ">="  r:expr => { l.binary(GreaterEqual, r) }
            | #[left(3)]    l:expr "~="  r:expr => { l.binary(NotEqual, r) }
            | #[left(3)]    l:expr "=="  r:expr => { l.binary(Equal, r) }
            | #[left(4)]    l:expr "|"   r:expr => { l.binary(BitOr, r) }
            | #[left(5)]    l:expr "~"   r:expr => { l.binary(BitXor, r) }
            | #[left(6)]    l:expr "&"   r:expr => { l.binary(BitAnd, r) }
            | #[left(7)]    l:expr "<<"  r:expr => { l.binary(ShiftLeft, r) }
            | #[left(7)]    l:expr ">>"  r:expr => { l.binary(ShiftRight, r) }
            | #[right(8)]   l:expr ".."  r:expr => { l.binary(Concat, r) }
            | #[left(9)]    l:expr "+"   r:expr => { l.binary(Add, r) }
            | #[left(9)]    l:expr "-"   r:expr => { l.binary(Subtract, r) }
            | #[left(10)]   l:expr "*"   r:expr => { l.binary(Multiply, r) }
            | #[left(10)]   l:expr "/"   r:expr => { l.binary(Divide, r) }
            | #[left(10)]   l:expr "//"  r:expr => { l.binary(FloorDivide, r) }
            | #[left(10)]   l:expr "%"   r:expr => { l.binary(Modulo, r) }
            | #[prefix(11)] "not" e:expr        => { Expr::Unary(UnaryOp::Not, Box::new(e)) }
            | #[prefix(11)] "#"   e:expr        => { Expr::Unary(UnaryOp::Length, Box::new(e)) }
            | #[prefix(11)] "-"   e:expr        => { Expr::Unary(UnaryOp::Negate, Box::new(e)) }
            | #[prefix(11)] "~"   e:expr        => { Expr::Unary(UnaryOp::BitNot, Box::new(e)) }
            | #[right(12)]  l:expr "^"   r:expr => { l.binary(Power, r) }
            | "nil"                             => { Expr::Nil }
            | "true"                            => { Expr::Bool(true) }
            | "false"                           => { Expr::Bool(false) }
            | "..."                             => { Expr::Varargs }
            | digits:NUMBER                     => { Expr::Number(digits) }
            | "function" function:function      => { Expr::Function(function) }
            | string
            | table
            | prefixexp
            | #[span(at)] ! => { Expr::Error(at) };

        rule string -> Expr<'input> =
              quoted:STRING    =>? { check_escapes(quoted).map(|()| Expr::String(quoted)) }
            | long:LONG_STRING => { Expr::String(long) };

        rule function -> Box<Function<'input>> = "(" parameters:parameters? ")" body:block "end"
            => { Box::new(Function { parameters: parameters.unwrap_or_default(), body }) };
        rule parameters -> Parameters<'input> =
              "..." => { Parameters { names: Vec::new(), is_variadic: true } }
            | name:NAME others:("," parameters)?
                => { let mut all = others.unwrap_or_default(); all.names.insert(0, name); all };

        rule table -> Expr<'input> = "{" fields:field* %% ("," | ";") "}" => { Expr::Table(fields) };
        // A name can start a key or a value, and only the token after it says which.
        #[lookahead(2)]
        rule field -> Field<'input> =
              "[" key:expr "]" "=" value:expr => { Field::Keyed(key, value) }
            | name:NAME "=" value:expr        => { Field::Named(name, value) }
            | value:expr                      => { Field::Positional(value) };
    }
}

/// Lua passes over a first line that starts with `#`. Its line break is kept, so that line numbers stay right.
pub fn without_shebang(source: &str) -> &str {
    let has_shebang = source.strip_prefix('\u{feff}').unwrap_or(source).starts_with('#');
    if has_shebang { source.trim_start_matches(|character| character != '\n') } else { source }
}

/// The length of `rest` up to the end of the bracket that has as many `=` as the opening one.
fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let level = opening.trim_matches(['-', '[']);
    rest.match_indices(']').find_map(|(at, _)| {
        let after = &rest[at + 1..];
        let signs = after.bytes().take_while(|&byte| byte == b'=').count();
        (signs == level.len() && after[signs..].starts_with(']')).then_some(at + signs + 2)
    })
}

fn check_escapes(quoted: &str) -> Result<(), String> {
    let mut rest = quoted;
    while let Some((_, escape)) = rest.split_once('\\') {
        let mut characters = escape.chars();
        let first = characters.next().unwrap_or_default();
        rest = characters.as_str();
        match first {
            'a' | 'b' | 'f' | 'n' | 'r' | 't' | 'v' | 'z' | '\\' | '"' | '\'' | '\n' | '\r' => {}
            'x' if digits(rest, 16, 2).len() == 2 => {}
            'x' => return Err(r"`\x` needs two hexadecimal digits".into()),
            'u' if is_code_point(rest) => {}
            'u' => return Err(r"`\u` needs a hexadecimal number below 2^31 in braces".into()),
            '0'..='9' if digits(escape, 10, 3).parse::<u8>().is_ok() => {}
            '0'..='9' => return Err(format!(r"`\{}` is more than a byte holds", digits(escape, 10, 3))),
            _ => return Err(format!(r"`\{}` is not an escape", first.escape_debug())),
        }
    }
    Ok(())
}

fn is_code_point(text: &str) -> bool {
    text.strip_prefix('{').is_some_and(|inner| {
        let number = digits(inner, 16, usize::MAX);
        i32::from_str_radix(number, 16).is_ok() && inner[number.len()..].starts_with('}')
    })
}

/// The digits that `text` starts with, but no more than `limit`.
fn digits(text: &str, radix: u32, limit: usize) -> &str {
    &text[..text.chars().take(limit).take_while(|character| character.is_digit(radix)).count()]
}
