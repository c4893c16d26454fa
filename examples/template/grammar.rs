//! A template language in the manner of Jinja. Text, code and strings need no lexer modes: a `contextual` token exists
//! only where the parser could take it.

use super::ast::{Arithmetic, Comparison, Expr, Filter, Node, Step};

/// The renderer recurses, with large frames in a debug build.
pub const MAX_DEPTH: usize = 100;

pub fn parse(text: &str) -> Result<Vec<Node<'_>>, ll1::Error> {
    template::template().max_depth(MAX_DEPTH).parse(text)
}

ll1::grammar! {
    pub mod template {
        use super::{Arithmetic, Comparison, Expr, Filter, Node, Step};

        // `}}` is listed for `"${name}}"`, where it is the end of the name and then text.
        contextual TEXT, COMMENT, CHARS, ESCAPE, "}}";
        // These can name a field too. They cannot all name a variable, since `not` starts an expression of its own.
        #[allow(lost_sentences)]
        soft "if", "else", "for", "in", "and", "or", "not", "null", "true", "false";

        skip r"[ \t\r\n]+";
        #[label("text")]
        token TEXT = r"[^{]+|\{";
        #[label("a comment")]
        token COMMENT = r"(?s:.)*?#\}";
        #[label("characters")]
        token CHARS = r#"[^"$\\]+|\$"#;
        #[label("an escape")]
        token ESCAPE = r#"\\["$\\nt]"#;
        #[label("a name")]
        token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
        #[label("a number")]
        token NUMBER = r"[0-9]+(\.[0-9]+)?";

        pub rule template -> Vec<Node<'input>> = block;

        // Only the word after `{%` tells whether the block goes on.
        #[lookahead(2)]
        rule block -> Vec<Node<'input>> = node*;

        rule node -> Node<'input> =
              text:TEXT           => { Node::Text(text) }
            | "{#" COMMENT        => { Node::Text("") }
            | "{{" print "}}"
            | "{%" (if_tag | for_tag) "%}";

        #[lookahead(2)]
        rule if_tag -> Node<'input> =
            "if" first:branch mut branches:("{%" "elif" branch)* otherwise:("{%" "else" "%}" block)? "{%" "endif" => {
                branches.insert(0, first);
                Node::If(branches, otherwise.unwrap_or_default())
            };
        rule branch -> (Expr<'input>, Vec<Node<'input>>) = expr "%}" block;

        rule for_tag -> Node<'input> =
            "for" variable:NAME "in" (items, span):spanned<expr> "%}" body:block "{%" "endfor" => {
                Node::For { variable, items, span, body }
            };

        rule print -> Node<'input> = #[span(span)] value:expr => { Node::Print(value, span) };

        #[label("an expression")]
        rule expr -> Expr<'input> =
              #[left(1)]     #[span(at)] l:expr "or" r:expr          => { l.then(Step::Or(r), at) }
            | #[left(2)]     #[span(at)] l:expr "and" r:expr         => { l.then(Step::And(r), at) }
            | #[prefix(3)]   #[span(at)] "not" e:expr                => { e.then(Step::Not, at) }
            | #[nonassoc(4)] #[span(at)] l:expr op:comparison r:expr => { l.then(Step::Compare(op, r), at) }
            | #[left(5)]     #[span(at)] l:expr op:sum r:expr        => { l.then(Step::Calculate(op, r), at) }
            | #[left(6)]     #[span(at)] l:expr op:product r:expr    => { l.then(Step::Calculate(op, r), at) }
            | #[prefix(7)]   #[span(at)] "-" e:expr                  => { e.then(Step::Negate, at) }
            | #[postfix(8)]  #[span(at)] e:expr step:suffix          => { e.then(step, at) }
            | "null"                                                 => { Expr::Null }
            | "true"                                                 => { Expr::Bool(true) }
            | "false"                                                => { Expr::Bool(false) }
            | name:NAME                                              => { Expr::Variable(name) }
            | digits:NUMBER                                          =>? { number(digits).map(Expr::Number) }
            | "\"" parts:string_part* "\""                           => { Expr::String(parts) }
            | "(" expr ")";

        rule string_part -> Node<'input> =
              text:CHARS    => { Node::Text(text) }
            | escape:ESCAPE => { Node::Text(match escape { r"\n" => "\n", r"\t" => "\t", _ => &escape[1..] }) }
            | "${" print "}";

        #[label("an operator")]
        rule suffix -> Step<'input> =
              "." name:NAME      => { Step::Field(name) }
            | "[" index:expr "]" => { Step::Index(index) }
            | "|" name:NAME      =>? { filter(name).map(Step::Filter) };

        #[label("an operator")]
        rule comparison -> Comparison =
              "==" => { Comparison::Equal }   | "!=" => { Comparison::Unequal }
            | "<"  => { Comparison::Less }    | "<=" => { Comparison::AtMost }
            | ">"  => { Comparison::Greater } | ">=" => { Comparison::AtLeast };

        #[label("an operator")]
        rule sum -> Arithmetic = "+" => { Arithmetic::Add } | "-" => { Arithmetic::Subtract };

        #[label("an operator")]
        rule product -> Arithmetic =
            "*" => { Arithmetic::Multiply } | "/" => { Arithmetic::Divide } | "%" => { Arithmetic::Remainder };

        fn number(digits: &str) -> Result<f64, &'static str> {
            digits.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("this number is out of range")
        }

        fn filter(name: &str) -> Result<Filter, String> {
            match name {
                "length" => Ok(Filter::Length),
                "upper" => Ok(Filter::Upper),
                "lower" => Ok(Filter::Lower),
                "escape" => Ok(Filter::Escape),
                _ => Err(format!("`{name}` is not one of the filters `length`, `upper`, `lower` and `escape`")),
            }
        }
    }
}
