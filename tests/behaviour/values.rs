//! Elements, their values, and actions.

use std::cell::RefCell;
use std::collections::HashMap;

macro_rules! ensure {
    ($condition:expr, $message:literal) => {
        if !$condition {
            return Err(String::from($message));
        }
    };
}

ll1::grammar! {
    mod elements {
        use std::ops::Range;

        skip r"\s+";
        token NAME = "[a-z]+";
        token NUMBER = "[0-9]+";

        rule number -> u8 = digits:NUMBER =>? { digits.parse() };
        rule pair<K, V> -> (K, V) = K ":" V;
        rule between<Open, X, Close> -> X = Open X Close;

        pub rule option -> Option<u8> = number?;
        pub rule separated -> Vec<u8> = number* % ",";
        pub rule trailing -> Vec<u8> = number+ %% ",";
        pub rule fields -> Vec<Option<u8>> = (number?)+ % ",";
        pub rule group -> (&'input str, Vec<(&'input str, u8)>) = ("+" | "-") (NAME "=" number)*;
        pub rule dropped -> Vec<u8> = _:NAME (number _:NAME*)*;
        #[rewrite]
        pub rule aliased -> (Option<&'input str>, &'input str) = (NAME ":")? NAME;
        pub rule matched -> &'input str = "(" text<NAME ("." NAME)*> ")";
        pub rule spans -> Vec<(u8, Range<usize>)> = spanned<number>*;
        pub rule whole -> Range<usize> = #[span(span)] NAME number* => { span };
        pub rule empty -> Range<usize> = "(" inner:spanned<NAME*> ")" => { inner.1 };
        pub rule patterns -> Vec<u8> = (_, first):(NAME number) mut rest:number* => { rest.push(first); rest };
        pub rule generic -> (&'input str, (u8, u8)) = between<"[", pair<NAME, pair<number, number>>, "]">;

        pub rule fallible -> u8 =
              "a" n:NUMBER =>? { Ok(n.parse::<u8>()?) }
            | "b" n:number =>? { if n > 9 { return Err("too big"); } Ok(n) }
            | "c" n:NUMBER =>? { let n: u8 = n.parse()?; n.checked_add(1).ok_or("too big") }
            | "d" n:NUMBER =>? { let n: u8 = n.parse()?; if n > 9 { return Err("too big".into()); } Ok(n) }
            | "e" n:number =>? { match n { 0 => { todo!() } 1 => Ok(1), _ => Err("too big")? } }
            | "f" n:number =>? { if n == 0 { Ok(0) } else if n > 9 { Err("too big".into()) } else { Ok(n) } }
            | "g" n:number =>? { if n > 9 { Err("too big") } else if n == 0 { Ok(0) } else { Ok(n) } }
            | "h" n:number =>? { ensure!(n < 9, "too big"); Ok(n) }
            | "i" n:number =>? { match n { 1 => Ok(1), _ => n.checked_add(1).ok_or("too big") } }
            | "!"          =>? { todo!() };

        rule lazy<Item> -> Box<dyn Iterator<Item = Item> + 'input> = items:Item* => { Box::new(items.into_iter()) };
        pub rule total -> u8 = numbers:lazy<number> => { numbers.sum() };
    }
}

#[test]
fn repetitions_collect_their_items() {
    assert_eq!(elements::option().parse(""), Ok(None));
    assert_eq!(elements::option().parse("7"), Ok(Some(7)));
    assert_eq!(elements::separated().parse(""), Ok(vec![]));
    assert_eq!(elements::separated().parse("1, 2, 3"), Ok(vec![1, 2, 3]));
    assert_eq!(elements::separated().parse("1,").unwrap_err().span(), 2..2);
    assert_eq!(elements::trailing().parse("1, 2,"), Ok(vec![1, 2]));
    assert_eq!(elements::trailing().parse("1,,").unwrap_err().span(), 2..3);
    assert_eq!(elements::fields().parse(",1,"), Ok(vec![None, Some(1), None]));
}

#[test]
fn a_group_keeps_a_lone_element_or_its_non_literals() {
    assert_eq!(elements::group().parse("- x = 1 y = 2"), Ok(("-", vec![("x", 1), ("y", 2)])));
}

#[test]
fn an_underscore_leaves_an_element_out_of_the_default_value() {
    assert_eq!(elements::dropped().parse("x 1 y z 2"), Ok(vec![1, 2]));
}

#[test]
fn rewriting_settles_an_option_that_starts_like_what_follows_it() {
    assert_eq!(["x: y", "x"].map(|text| elements::aliased().parse(text)), [Ok((Some("x"), "y")), Ok((None, "x"))]);
}

#[test]
fn text_and_spans_run_from_the_first_token_to_the_last() {
    assert_eq!(elements::matched().parse("( x . y )"), Ok("x . y"));
    assert_eq!(elements::spans().parse(" 1  22 "), Ok(vec![(1, 1..2), (22, 4..6)]));
    assert_eq!(elements::whole().parse("  x 1 2  "), Ok(2..7));
    assert_eq!(elements::empty().parse("(   )"), Ok(1..1));
}

#[test]
fn bindings_are_patterns() {
    assert_eq!(elements::patterns().parse("x 1 2 3"), Ok(vec![2, 3, 1]));
}

#[test]
fn a_parameter_stands_for_its_argument_and_its_type() {
    assert_eq!(elements::generic().parse("[x: 1: 2]"), Ok(("x", (1, 2))));
    assert_eq!(elements::total().parse("1 2 3"), Ok(6));
}

#[test]
fn a_fallible_action_takes_any_display_error() {
    let parse = |text| elements::fallible().parse(text).map_err(|error| (error.to_string(), error.span()));
    assert_eq!(["a 1", "b 1", "c 0", "d 1", "e 1", "f 1", "g 1", "h 1", "i 1"].map(parse).to_vec(), vec![Ok(1); 9]);
    assert_eq!(parse(" a 256"), Err(("number too large to fit in target type at 1:2".into(), 1..6)));
    for text in ["b 255", "c 255", "d 255", "e 255", "f 255", "g 255", "h 255", "i 255"] {
        assert_eq!(parse(text), Err(("too big at 1:1".into(), 0..5)));
    }
}

ll1::grammar! {
    mod logged {
        state log: Vec<&'input str>;
        skip " ";
        token NAME = "[a-z]";

        pub rule all = item* nothing => { log.push("all") };
        rule item = name:NAME => { log.push(name) } | "(" item item ")" => { log.push("pair") };
        rule nothing = () => { log.push("nothing") };
    }
}

#[test]
fn actions_run_once_in_source_order_children_first() {
    let mut log = Vec::new();
    logged::all().parse_with("a (b c) d", &mut log).unwrap();
    assert_eq!(log, ["a", "b", "c", "pair", "d", "nothing", "all"]);
    log.clear();
    logged::all().parse_with("", &mut log).unwrap();
    assert_eq!(log, ["nothing", "all"]);
}

ll1::grammar! {
    mod echoed {
        state out: dyn std::fmt::Write;
        token NAME = "[a-z]";
        pub rule name = name:NAME =>? { out.write_str(name) };
    }
}

#[test]
fn state_may_be_unsized() {
    let mut out = String::new();
    echoed::name().parse_with("x", &mut out as &mut dyn std::fmt::Write).unwrap();
    assert_eq!(out, "x");
}

#[derive(Debug, PartialEq)]
enum Term<'arena> {
    Symbol(usize),
    Apply(&'arena Term<'arena>, &'arena Term<'arena>),
}

struct Context<'arena, 'input> {
    arena: &'arena [std::cell::OnceCell<Term<'arena>>],
    used: usize,
    symbols: &'arena RefCell<HashMap<&'input str, usize>>,
}

impl<'arena> Context<'arena, '_> {
    fn store(&mut self, term: Term<'arena>) -> &'arena Term<'arena> {
        self.used += 1;
        self.arena[self.used - 1].get_or_init(|| term)
    }
}

#[derive(Debug, PartialEq)]
struct Reserved(String);

ll1::grammar! {
    mod terms {
        use super::{Context, Reserved, Term};

        state context: Context<'arena, 'input>;
        error Reserved;
        skip " ";
        token NAME = "[a-z]+";

        pub rule term -> &'arena Term<'arena> =
              #[left(1)] f:term x:term => { context.store(Term::Apply(f, x)) }
            | name:NAME =>? {
                if name == "goto" {
                    return Err(Reserved(name.into()));
                }
                let next = context.symbols.borrow().len();
                let symbol = *context.symbols.borrow_mut().entry(name).or_insert(next);
                Ok(context.store(Term::Symbol(symbol)))
            };
    }
}

#[test]
fn state_serves_an_arena_and_an_interner_and_a_typed_error_comes_back() {
    let (arena, symbols) = ([const { std::cell::OnceCell::new() }; 8], RefCell::default());
    let mut context = Context { arena: &arena, used: 0, symbols: &symbols };
    let term = terms::term().parse_with("f x f", &mut context).unwrap();
    assert_eq!(term, &Term::Apply(&Term::Apply(&Term::Symbol(0), &Term::Symbol(1)), &Term::Symbol(0)));

    let error: ll1::Error<Reserved> = terms::term().parse_with("f goto", &mut context).unwrap_err();
    assert_eq!(error.span(), 2..6);
    assert_eq!(error.into_kind(), ll1::ErrorKind::Custom(Reserved("goto".into())));
}

ll1::grammar! {
    #[rewrite]
    mod rewritten {
        skip " ";
        token NAME = "[a-z]";

        pub rule sum -> String =
              #[span(span)] l:sum "-" r:term => { format!("({l}-{r}){span:?}") }
            | term;
        rule term -> String =
              variable:NAME                  => { variable.into() }
            | function:NAME "(" x:sum ")"    => { format!("{function}<{x}>") }
            | NAME "!"                       => { "bang".into() };
    }
}

#[test]
fn rewriting_keeps_the_meaning_as_written() {
    assert_eq!(rewritten::sum().parse("a - f(b) - c!").unwrap(), "((a-f<b>)0..8-bang)0..13");
    assert_eq!(
        Vec::from_iter(rewritten::sum().derive("a - f(b) - c!").unwrap().productions()),
        [1, 1, 2, 3, 4, 2, 3, 5]
    );
}

ll1::grammar! {
    #[rewrite]
    mod lookalikes {
        skip " ";
        token NAME = "[a-z]";

        pub rule statement -> bool = "let" ty:NAME? NAME ";" => { ty.is_some() } | "break" label:NAME? ";" => { label.is_some() };
    }
}

#[test]
fn options_that_look_alike_are_each_decided_by_their_own_context() {
    let texts = ["let t x;", "let x;", "break x;", "break;"];
    assert_eq!(texts.map(|text| lookalikes::statement().parse(text).unwrap()), [true, false, true, false]);
}

ll1::grammar! {
    mod raw {
        state names: &'r#fn [&'r#fn str];
        pub rule first -> &'r#fn str = "1" => { names[0] };
    }
}

#[test]
fn a_lifetime_may_be_raw() {
    assert_eq!(raw::first().parse_with("1", &mut &["a"][..]), Ok("a"));
}
