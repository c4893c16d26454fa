//! JSON in pest: first its pairs, then a walk over them.

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use crate::json::{Json, unquote};

#[derive(pest_derive::Parser)]
#[grammar = "peers/json/json.pest"]
struct Grammar;

pub fn pairs(text: &str) -> Option<Pairs<'_, Rule>> {
    Grammar::parse(Rule::document, text).ok()
}

pub fn parse<'a, V: Json<'a>>(text: &'a str) -> Option<V> {
    pairs(text)?.next().map(value)
}

fn value<'a, V: Json<'a>>(pair: Pair<'a, Rule>) -> V {
    match pair.as_rule() {
        Rule::string => V::string(V::decode(unquote(pair.as_str()))),
        Rule::number => V::number(pair.as_str()),
        Rule::object => V::object(pair.into_inner().map(member::<V>).collect()),
        Rule::array => V::array(pair.into_inner().map(value).collect()),
        Rule::null => V::null(),
        Rule::boolean => V::boolean(pair.as_str() == "true"),
        other => unreachable!("{other:?} is not a value"),
    }
}

fn member<'a, V: Json<'a>>(pair: Pair<'a, Rule>) -> (V::String, V) {
    let mut parts = pair.into_inner();
    let mut next_part = || parts.next().expect("a member has a key and a value");
    (V::decode(unquote(next_part().as_str())), value(next_part()))
}
