//! A small part of SQL's `SELECT`.

#![allow(dead_code, reason = "the example only prints the query")]

#[derive(Debug)]
pub struct Select<'a> {
    /// Each with its alias. `None` is `*`.
    pub columns: Option<Vec<(Expr<'a>, Option<&'a str>)>>,
    pub table: &'a str,
    pub filter: Option<Expr<'a>>,
    pub order: Vec<(Expr<'a>, Direction)>,
    pub limit: Option<u64>,
}

#[derive(Debug)]
pub enum Direction {
    Ascending,
    Descending,
}

#[derive(Debug)]
pub enum Expr<'a> {
    Null,
    Integer(u64),
    Text(String),
    Column(&'a str),
    Call(&'a str, Vec<Expr<'a>>),
    Not(Box<Expr<'a>>),
    Compare(Box<Expr<'a>>, &'a str, Box<Expr<'a>>),
    /// Chains are lists, so that a long one is not a deep value.
    And(Vec<Expr<'a>>),
    Or(Vec<Expr<'a>>),
}

ll1::grammar! {
    #[ignore_case]
    #[nodes]
    pub mod sql {
        use super::{Direction, Expr, Select, joined};

        skip r"\s+";
        skip r"--[^\r\n]*";
        #[label("a name")]
        token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
        #[label("a number")]
        token INTEGER = r"[0-9]+";
        #[label("a string")]
        token TEXT = r"'([^']|'')*'";

        // These are keywords only where they are expected, so a column can be called `desc` or `limit`.
        soft "order", "by", "asc", "desc", "limit";

        pub rule script -> Vec<Select<'input>> = queries:select* %% ";";

        rule select -> Select<'input> =
            "select" columns:columns "from" table:NAME filter:("where" expr)?
            order:("order" "by" (expr direction)+ % ",")? limit:("limit" integer)?
                => { Select { columns, table, filter, order: order.unwrap_or_default(), limit } };

        rule columns -> Option<Vec<(Expr<'input>, Option<&'input str>)>> =
              "*"                                => { None }
            | columns:(expr ("as" NAME)?)+ % "," => { Some(columns) };

        rule direction -> Direction = "asc"? => { Direction::Ascending } | "desc" => { Direction::Descending };

        #[label("an expression")]
        rule expr -> Expr<'input> = terms:conjunction+ % "or" => { joined(terms, Expr::Or) };
        rule conjunction -> Expr<'input> = terms:term+ % "and" => { joined(terms, Expr::And) };

        #[label("an expression")]
        rule term -> Expr<'input> =
              #[prefix(1)]   "not" inner:term            => { Expr::Not(Box::new(inner)) }
            | #[nonassoc(2)] l:term op:comparison r:term => { Expr::Compare(Box::new(l), op, Box::new(r)) }
            | "null"                                     => { Expr::Null }
            | number:integer                             => { Expr::Integer(number) }
            | quoted:TEXT                                => { Expr::Text(quoted[1..quoted.len() - 1].replace("''", "'")) }
            | name:NAME arguments:("(" expr* % "," ")")?
                => { arguments.map_or(Expr::Column(name), |arguments| Expr::Call(name, arguments)) }
            | "(" expr ")";

        #[label("a comparison")]
        rule comparison -> &'input str = "=" | "<>" | "<" | "<=" | ">" | ">=";
        rule integer -> u64 = digits:INTEGER =>? { digits.parse() };
    }
}

/// A lone term stands for itself.
fn joined<'a>(terms: Vec<Expr<'a>>, join: fn(Vec<Expr<'a>>) -> Expr<'a>) -> Expr<'a> {
    <[_; 1]>::try_from(terms).map_or_else(join, |[only]| only)
}
