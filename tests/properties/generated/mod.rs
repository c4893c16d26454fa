//! Generated code: the value stacks, spans, the order of actions, and the lexer with its vector scans.

mod broken;
mod evaluate;
mod program;
pub mod report;
mod views;

use crate::cases::{assert_enough, for_each_seed, pick};
use crate::contextual;
use crate::grammars::grow::{Style, grow};
use crate::grammars::inputs::Input;
use crate::grammars::layers::ladder;
use crate::grammars::{Element, Grammar, operators, overlapping};
use crate::oracles::Oracle;
use crate::oracles::asking::{Asking, Reading};
use crate::oracles::bnf::Bnf;
use crate::oracles::climbing::Climbing;
use crate::oracles::earley::Earley;
use crate::oracles::longest_match::LongestMatch;
use crate::oracles::matching::Match;
use crate::oracles::reading::read_parse;
use crate::subject::Subject;
use crate::token_sets::{Pattern, Regex, TokenSet, cuts};
use evaluate::Evaluator;
use fastrand::Rng;
use program::Program;

/// The parse of an input as a rule, or the offset of its error. `None` if it is not known.
type Judge<'a> = &'a dyn Fn(usize, &Input) -> Option<Result<Match, usize>>;

fn by_oracle(oracle: impl Oracle) -> impl Fn(usize, &Input) -> Option<Result<Match, usize>> {
    move |start, input| Some(oracle.parse(start, &input.tokens).map_err(|at| input.offset(at)))
}

/// Trees take no part in building values, so they can judge where priorities have chosen the parse.
fn by_tree(grammar: &Grammar) -> impl Fn(usize, &Input) -> Option<Result<Match, usize>> {
    let interpreter = Subject::new(&grammar.source()).interpreter();
    move |start, input| {
        let tree = interpreter.parser(grammar.entries().position(|entry| entry == start)?).tree(&input.text);
        match tree.errors() {
            [] => read_parse(grammar, tree.root(), 0).map(Ok),
            [first, ..] => Some(Err(first.span().start)),
        }
    }
}

/// Asks for values, with the order in which actions ran, and for the offsets of errors. Returns how many values.
fn add_parser(program: &mut Program, rng: &mut Rng, grammar: &Grammar, bnf: &Bnf, judge: Judge) -> usize {
    let first = grammar.entries().next().expect("a grammar has an entry point");
    let records = format!(
        r#"pub rule records -> String = all:record* => {{ all.join(" ") }};
        rule record -> String = "<<" it:r{first} ">>" => {{ format!("{{it:?}}") }} | ! => {{ "!".into() }}; }}"#
    );
    program.add_grammar(grammar.with_parameters(rng).source().trim_end_matches('}').to_owned() + &records);
    add_recovery(program, rng, grammar, bnf, first);
    let mut values = 0;
    for start in grammar.entries() {
        let call = program.add_call(&format!(
            r#"let mut log = Vec::new();
            match grammar::r{start}().parse_with(text, &mut log) {{
                Ok(value) => format!("{{value:?}} by {{log:?}}"),
                Err(error) => format!("an error at {{}}", error.span().start),
            }}"#
        ));
        for _ in 0..40 {
            let input = Input::random(rng, grammar, bnf, start);
            let answer = match judge(start, &input) {
                None => continue,
                Some(Ok(parse)) => {
                    let mut evaluator = Evaluator { grammar, input: &input, log: Vec::new() };
                    let value = evaluator.value(&Element::Rule(start), &parse);
                    values += usize::from(evaluator.log.len() > 1);
                    format!("{value} by {:?}", evaluator.log)
                }
                Some(Err(offset)) => format!("an error at {offset}"),
            };
            program.expect(call, &input.text, answer);
        }
    }
    values
}

/// Asks about texts of some hundred tokens, so that the first mistake often comes after actions have run.
fn add_recovery(program: &mut Program, rng: &mut Rng, grammar: &Grammar, bnf: &Bnf, start: usize) {
    let call = program.add_call("report::recovery(grammar::records(), text)");
    let parser = Subject::new(&grammar.source()).interpreter().parser(0);
    let record = |input: &Input| format!("<< {} >> ", input.text);
    let (good, bad): (Vec<_>, Vec<_>) =
        (0..30).map(|_| Input::random(rng, grammar, bnf, start)).partition(|it| parser.validate(&it.text).is_ok());
    for input in bad.iter().take(8).chain(good.first()).filter(|_| !good.is_empty()) {
        let [before, after] =
            [10..90, 0..5].map(|count| String::from_iter((0..rng.usize(count)).map(|_| record(pick(rng, &good)))));
        program.expect(call, &(before + &record(input) + &after), "consistent".into());
    }
}

fn add_lexer(program: &mut Program, set: &TokenSet, texts: impl IntoIterator<Item = String>) {
    program.add_grammar(set.source());
    let (call, mut oracle) = (program.add_call("report::lexemes(grammar::r0(), text)"), LongestMatch::new(set));
    for text in texts {
        program.expect(call, &text, oracle.report(&text));
    }
}

/// Asks for the lexemes of a sentence, and otherwise for how many terminals were expected.
fn add_contextual(program: &mut Program, rng: &mut Rng) {
    let costume = contextual::costume(rng, true);
    program.add_grammar(costume.source());
    let call = program.add_call(
        "let lexemes = report::lexemes(grammar::r0(), text);
        grammar::r0().validate(text).map_or_else(|error| error.expected().count().to_string(), |()| lexemes)",
    );
    let oracle = Asking::new(&costume);
    for _ in 0..30 {
        let text = contextual::text(rng, &costume);
        let Reading { lexemes, expected } = oracle.read(0, &text);
        program.expect(call, &text, expected.map_or(format!("{lexemes:?}, valid: true"), |it| it.len().to_string()));
    }
}

fn cut_texts(rng: &mut Rng, set: &TokenSet) -> Vec<String> {
    (0..5).flat_map(|_| cuts(&set.text(rng)).map(String::from).collect::<Vec<_>>()).collect()
}

/// A narrow run and a wide one, of every length, with every number of bytes after it up to a vector's worth.
fn add_every_alignment(program: &mut Program) {
    let quote = || Regex::Text("\"".into());
    let string = Regex::Sequence(vec![quote(), Regex::Class(r#"[^"\n]"#, "é").repeat(0, None), quote()]);
    let digits = Regex::Class("[0-9]", "0").repeat(1, None);
    let patterns = vec![Pattern::Token(digits), Pattern::Token(string), Pattern::Literal(":".into())];
    let texts = (0..36).flat_map(|length| {
        (0..18).flat_map(move |after| {
            let after = ":".repeat(after);
            [format!("0{}{after}", "9".repeat(length)), format!("\"{}é\"{after}", "!".repeat(length))]
        })
    });
    add_lexer(program, &TokenSet { patterns, ignores_case: false }, texts);
}

/// One test, so that one crate is built.
#[test]
fn generated_parsers_and_lexers_agree_with_the_oracles() {
    let (mut program, mut values, mut guesses, mut children) = (Program::default(), 0, 0, 0);
    let seeds = for_each_seed(5, |rng| {
        for style in [Style::Strict, Style::Rewrite, Style::Lookahead, Style::Anything] {
            let grammar = std::iter::repeat_with(|| grow(rng, style)).find(|grammar| grammar.rules[0].is_typed);
            let grammar = grammar.expect("there is no end of grammars");
            let bnf = Bnf::new(&grammar);
            let judge: Judge = match style {
                Style::Anything => &by_tree(&grammar),
                _ => &by_oracle(Earley { grammar: &grammar, bnf: &bnf }),
            };
            values += add_parser(&mut program, rng, &grammar, &bnf, judge);
        }
        for _ in 0..3 {
            let grammar = overlapping::promised(rng);
            let bnf = Bnf::new(&grammar);
            values +=
                add_parser(&mut program, rng, &grammar, &bnf, &by_oracle(Earley { grammar: &grammar, bnf: &bnf }));
        }
        let grown = [Style::Strict, Style::Rewrite, Style::Lookahead].map(|style| grow(rng, style));
        for grammar in grown.into_iter().chain([overlapping::promised(rng)]) {
            let oracle = Earley { grammar: &grammar, bnf: &Bnf::new(&grammar) };
            children += views::add_texts(&mut program, rng, &grammar, &oracle);
            guesses += broken::add_texts(&mut program, rng, grammar);
        }
        let table = operators::table(rng);
        children += views::add_texts(&mut program, rng, &table, &Climbing(&table));
        guesses += broken::add_texts(&mut program, rng, table);
        let layers = ladder(rng);
        let bnf = Bnf::new(&layers);
        values += add_parser(&mut program, rng, &layers, &bnf, &by_oracle(Earley { grammar: &layers, bnf: &bnf }));
        let table = operators::table(rng);
        values += add_parser(&mut program, rng, &table, &Bnf::new(&table), &by_oracle(Climbing(&table)));
        for _ in 0..3 {
            let set = TokenSet::random(rng);
            add_lexer(&mut program, &set, cut_texts(rng, &set));
            add_contextual(&mut program, rng);
        }
    });
    for set in TokenSet::awkward() {
        add_lexer(&mut program, &set, cut_texts(&mut Rng::with_seed(0), &set));
    }
    add_every_alignment(&mut program);
    assert_enough("values made by several actions", values, 20 * seeds);
    assert_enough("phrases whose alternative an added token chose", guesses, 20 * seeds);
    assert_enough("children that views give", children, 100 * seeds);
    program.check();
}
