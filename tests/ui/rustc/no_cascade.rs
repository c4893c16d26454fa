//! Five mistakes make five errors. The items, the entry points and their callers still type-check.

ll1::grammar! {
    mod settings {
        #[derive(Debug)]
        pub enum Value<'a> { Word(&'a str), Number(u32), List(Vec<Value<'a>>) }

        skip " ";
        token WORD = "[a-z]+";
        token NUMBER = "[0-9+";

        pub rule file -> Vec<(&'input str, Value<'input>)> = setting*;
        rule setting -> (&'input str, Value<'input>) = WORD "=" value ";";
        pub rule value -> Value<'input> =
              word:WORD                 => { Value::Word(word) }
            | digits:NUMBER             => { Value::Number(digits) }
            | "[" items:valeu* % "," "]" => { Value::List(items) };
        pub rule switch -> bool = "turn" "on" => { true } | "turn" "off" => { false };
        pub rule broken -> u8 = "a" ? ? => { 1 };
    }
}

fn main() -> Result<(), ll1::Error> {
    let all: Vec<(&str, settings::Value<'_>)> = settings::file().parse("a = 1;")?;
    let on: bool = settings::switch().parse("turn on")?;
    let one: u8 = settings::broken().parse("a")?;
    let is_value = settings::value().tree("a").root().kind() == settings::RuleKind::value;
    println!("{all:?} {on} {one} {is_value} {:?}", settings::GRAMMAR);
    Ok(())
}
