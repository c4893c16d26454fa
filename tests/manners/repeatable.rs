//! The same grammar always expands to the same code.

fn expansion() -> String {
    let source = r#"::ll1;
        #[rewrite]
        mod g {
            skip r"\s+";
            token NAME = r"\p{XID_Start}\p{XID_Continue}*";
            token NUMBER = "[0-9]+";
            soft "on";
            pub rule block -> Vec<Statement> = statement*;
            rule statement -> Statement =
                  target:path "=" value:expr => { set(target, value) }
                | target:path "(" all:list<expr> ")" => { call(target, all) }
                | "on" event:spanned<NAME> "{" body:block "}" => { on(event, body) };
            rule path -> Path = left:path "." name:NAME => { left.join(name) } | name:NAME => { name.into() };
            rule expr -> u32 =
                  #[left(1)] l:expr "+" r:expr => { l + r }
                | #[nonassoc(2)] l:expr "<" r:expr => { u32::from(l < r) }
                | digits:NUMBER =>? { digits.parse() };
            rule list<X> -> Vec<X> = X* %% ",";
        }
        mod faulty { pub rule a = a "x" | bb | c; rule b = "b" | "b"; rule bc = "b"? "b"; }
    "#;
    ll1_compiler::expand(source.parse().unwrap()).to_string()
}

/// The standard hash maps are seeded afresh on each thread, so an order that depended on one would show.
#[test]
fn the_expansion_is_the_same_every_time() {
    let first = expansion();
    assert!(first.contains("fn block") && first.contains("compile_error"));
    for _ in 0..8 {
        assert!(std::thread::spawn(expansion).join().unwrap() == first);
    }
}
