//! JSON documents in the shapes that programs write: settings, tables of records, coordinates and lists.

use crate::random::Random;
use serde_json::{Value, json};

const WORDS: [&str; 12] =
    ["id", "name", "tags", "size", "owner", "a, b: [c]", "say \"hi\"", "naïve", "日本語", "path\\to", "items", "url"];

/// A document of at least `values` values, compact or indented.
pub fn document(random: &mut Random, values: usize) -> String {
    let mut generator = Generator { random, made: 0 };
    let mut parts = Vec::new();
    while generator.made < values {
        parts.push(generator.value(4));
    }
    let root = if random.within(0..3) == 0 { Value::Array(parts) } else { object(random, parts) };
    if random.within(0..2) == 0 { format!("{root}") } else { format!("{root:#}\n") }
}

struct Generator<'a> {
    random: &'a mut Random,
    made: usize,
}

impl Generator<'_> {
    fn value(&mut self, depth: usize) -> Value {
        self.made += 1;
        let count = self.random.within(0..7);
        match self.random.within(0..if depth == 0 { 6 } else { 12 }) {
            0 => Value::Null,
            1 => json!(count > 2),
            2 => json!(self.random.within(0..100_000)),
            3 => self.coordinate(),
            4 | 5 => json!(self.random.pick(&WORDS)),
            6 | 7 => {
                let members = self.values(count, depth - 1);
                object(self.random, members)
            }
            8 => Value::Array(self.values(count, depth - 1)),
            9 => Value::Array(self.values(count * 2, 0)),
            10 => (0..count).map(|_| json!([self.coordinate(), self.coordinate()])).collect(),
            _ => (0..count)
                .map(|_| json!({ "id": self.value(0), "name": self.value(0), "more": self.value(depth / 2) }))
                .collect(),
        }
    }

    fn values(&mut self, count: usize, depth: usize) -> Vec<Value> {
        (0..count).map(|_| self.value(depth)).collect()
    }

    fn coordinate(&mut self) -> Value {
        json!((self.random.within(0..36_000) as f64 - 18_000.0) / 100.0)
    }
}

fn object(random: &mut Random, members: Vec<Value>) -> Value {
    members.into_iter().enumerate().map(|(index, value)| (format!("{}{index}", random.pick(&WORDS)), value)).collect()
}
