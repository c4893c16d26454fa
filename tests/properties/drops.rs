//! Every value is dropped exactly once, however a parse ends.

use crate::cases::{OnFailure, assert_enough, for_each_seed, one_in, pick};
use fastrand::Rng;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

/// How often each value has been dropped.
type Drops = Rc<RefCell<Vec<usize>>>;

pub struct Value {
    index: usize,
    drops: Drops,
    _parts: Vec<Value>,
}

impl Value {
    fn new(drops: &Drops, parts: Vec<Self>) -> Self {
        drops.borrow_mut().push(0);
        Self { index: drops.borrow().len() - 1, drops: Rc::clone(drops), _parts: parts }
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        self.drops.borrow_mut()[self.index] += 1;
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ending {
    Accepted,
    Refused,
    TooDeep,
    Failed,
    Panicked,
}

/// Makes values until its fuel runs out.
pub struct Maker {
    drops: Drops,
    fuel: usize,
    panics: bool,
}

impl Maker {
    fn make(&mut self, parts: impl IntoIterator<Item = Value>) -> Result<Value, &'static str> {
        match self.fuel.checked_sub(1) {
            Some(less) => self.fuel = less,
            None if self.panics => resume_unwind(Box::new(Ending::Panicked)),
            None => return Err("out of fuel"),
        }
        Ok(Value::new(&self.drops, parts.into_iter().collect()))
    }
}

/// The same rules over two kinds of input. They hold values in lists, options and tuples, under operators, across
/// factored prefixes and lookahead, and unbound.
macro_rules! grammar_over {
    ($name:ident, $maker:ident { $($tokens:tt)* }) => {
        ll1::grammar! {
            mod $name {
                use super::{Maker, Value};
                state $maker: Maker;
                $($tokens)*

                pub rule sum -> Value =
                      #[left(1)] l:sum "+" r:sum =>? { $maker.make([l, r]) }
                    | #[right(2)] l:sum "^" sum =>? { $maker.make([l]) }
                    | call;
                #[rewrite]
                rule call -> Value =
                      f:call "(" pairs:(sum (":" sum)?)* %% "," ")" =>? {
                          $maker.make(pairs.into_iter().flat_map(|(key, value)| value.into_iter().chain([key])).chain([f]))
                      }
                    | "[" only:sum "]" =>? { $maker.make([only]) }
                    | "[" first:sum "," sum+ % "," "]" =>? { $maker.make([first]) }
                    | marked
                    | ! => { Value::new(&$maker.drops, Vec::new()) };
                #[lookahead(2)]
                rule marked -> Value = value:leaf "!" =>? { $maker.make([value]) } | leaf;
            }
        }
    };
}

grammar_over!(text, maker { rule leaf -> Value = "x" =>? { maker.make([]) }; });
grammar_over!(tokens, maker {
    extern token (char, Value) {
        "+" = ('+', _); "^" = ('^', _); "(" = ('(', _); ")" = (')', _); "[" = ('[', _); "]" = (']', _);
        ":" = (':', _); "," = (',', _); "!" = ('!', _);
        X -> Value = ('x', value) => { value };
    }
    rule leaf -> Value = X;
});

/// Some are deep enough for the value stacks to spill to the heap.
fn random_text(rng: &mut Rng) -> String {
    let mut text = String::from("x");
    for _ in 0..*pick(rng, &[1, 3, 6, 60]) {
        text = pick(rng, &["x+[_]", "x!^_", "x(x:x,_,)", "[x,x,_]", "_(x)", "x(x:_)"]).replace('_', &text);
    }
    if one_in(rng, 3) {
        text.insert(rng.usize(..=text.len()), *pick(rng, &['x', ']', '?']));
    }
    text
}

/// What `parse_recovering` gave, in the form that `parse` has.
fn first_error((value, errors): (Option<Value>, Vec<ll1::Error>)) -> Result<Value, ll1::Error> {
    errors.into_iter().next().map_or_else(|| Ok(value.expect("a sentence has a value")), Err)
}

#[test]
fn every_value_is_dropped_exactly_once() {
    let mut endings = Vec::new();
    let seeds = for_each_seed(800, |rng| {
        let (input, drops) = (random_text(rng), Drops::default());
        let _input = OnFailure(input.clone());
        let mut maker = Maker { drops: Rc::clone(&drops), fuel: rng.usize(..input.len()), panics: rng.bool() };
        let depth = if one_in(rng, 4) { rng.usize(..input.len() / 4 + 1) } else { usize::MAX };
        let mut lexemes = input.char_indices().map(|(at, it)| ((it, Value::new(&drops, Vec::new())), at..at + 1));

        let outcome = catch_unwind(AssertUnwindSafe(|| match rng.usize(..5) {
            0 => text::sum().max_depth(depth).parse_with(&input, &mut maker),
            1 => tokens::sum().max_depth(depth).parse_with(lexemes, &mut maker),
            2 => first_error(text::sum().max_depth(depth).parse_recovering_with(&input, &mut maker)),
            3 => first_error(tokens::sum().max_depth(depth).parse_recovering_with(lexemes, &mut maker)),
            _ => {
                // One push parser is given up halfway.
                let mut parser = tokens::sum().max_depth(depth).push();
                lexemes.clone().take(input.len() / 2).try_for_each(|lexeme| parser.feed_with(lexeme, &mut maker))?;
                parser = tokens::sum().max_depth(depth).push();
                lexemes.try_for_each(|lexeme| parser.feed_with(lexeme, &mut maker))?;
                parser.finish_with(&mut maker)
            }
        }));
        endings.push(match outcome {
            Ok(Ok(value)) => {
                assert_eq!(drops.borrow()[value.index], 0, "the result is dropped already");
                Ending::Accepted
            }
            Ok(Err(error)) => match error.kind() {
                ll1::ErrorKind::TooDeep { .. } => Ending::TooDeep,
                ll1::ErrorKind::Action(_) => Ending::Failed,
                _ => Ending::Refused,
            },
            Err(payload) => *payload.downcast().unwrap_or_else(|other| resume_unwind(other)),
        });
        assert!(drops.borrow().iter().all(|&count| count == 1), "{:?} with drops {drops:?}", endings.last());
    });
    for ending in [Ending::Accepted, Ending::Refused, Ending::TooDeep, Ending::Failed, Ending::Panicked] {
        assert_enough(&format!("{ending:?}"), endings.iter().filter(|&&it| it == ending).count(), seeds / 50);
    }
}
