//! A calculator: `cargo run --example calc -- "2 * (3 + 4)"`.

use std::process::ExitCode;

ll1::grammar! {
    pub mod calc {
        skip r"\s+";
        #[label("a number")]
        token NUMBER = r"[0-9]+(\.[0-9]+)?";

        pub rule expr -> f64 =
              #[left(1)]   l:expr "+" r:expr => { l + r }
            | #[left(1)]   l:expr "-" r:expr => { l - r }
            | #[left(2)]   l:expr "*" r:expr => { l * r }
            | #[left(2)]   l:expr "/" r:expr =>? { if r == 0.0 { Err("division by zero") } else { Ok(l / r) } }
            | #[prefix(3)] "-" e:expr        => { -e }
            | #[right(4)]  l:expr "^" r:expr => { l.powf(r) }
            | digits:NUMBER                  =>? { digits.parse() }
            | "(" expr ")";
    }
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if words.is_empty() {
        eprintln!("usage: calc EXPRESSION");
        return ExitCode::from(2);
    }
    let text = words.join(" ");
    match calc::expr().parse(&text) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{}", error.render(&text));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
