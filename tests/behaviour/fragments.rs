//! What `(?&NAME)` means wherever it stands, judged by `regex-automata` on the same regex written out by hand.

use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::interpret::Interpreter;
use regex_automata::meta::Regex;

ll1::grammar! {
    mod settings {
        fragment SIGN = "[#=;]";
        fragment COLOUR = "#[0-9a-f]{3}";
        token PEN = "(?x) pen : (?&COLOUR)";
        token WORD = r"[^(?&SIGN)\s]+";
        pub rule word = WORD;
        pub rule pen = PEN;
    }
}

#[test]
fn the_macro_puts_fragments_into_classes_and_keeps_verbose_mode_out_of_them() {
    assert!(settings::word().validate("NAME").is_ok());
    assert!(settings::word().validate("a=b").is_err());
    assert!(settings::pen().validate("pen:#fa0").is_ok());
    assert!(settings::pen().validate("pen:").is_err());
}

/// The parser of one token, or the errors. The fragments are called `A`, `B` and so on.
fn compile(fragments: &[&str], token: &str) -> Result<Interpreter, String> {
    let mut source = format!("token T = {token:?}; pub rule s = T;");
    for (name, regex) in ('A'..).zip(fragments) {
        source += &format!("fragment {name} = {regex:?};");
    }
    let module = ll1_compiler::read(format!("mod m {{ {source} }}").parse().unwrap()).modules.remove(0);
    let compilation = ll1_compiler::compile(&module.grammar, module.diagnostics);
    let errors: Vec<_> = compilation.diagnostics.iter().filter(|it| it.is_error()).map(Diagnostic::full_text).collect();
    if !errors.is_empty() {
        return Err(errors.join("\n"));
    }
    Ok(Interpreter::new(&module.grammar, &compilation).unwrap())
}

/// Compares `token` with `written_out` on every text of up to two characters.
#[track_caller]
fn means(fragments: &[&str], token: &str, written_out: &str) {
    const CHARACTERS: &str = "aAbBk\u{212a}é1\u{663}#;-^]\\(?&) \n";
    let parser = compile(fragments, token).unwrap().parser(0);
    let judge = Regex::new(&format!("^(?:{written_out})$")).unwrap();
    let mut texts: Vec<String> = CHARACTERS.chars().map(String::from).collect();
    for first in CHARACTERS.chars() {
        texts.extend(CHARACTERS.chars().map(|second| format!("{first}{second}")));
    }
    assert!(texts.iter().any(|text| judge.is_match(text)), "{written_out} matches none of the texts");
    for text in texts {
        assert_eq!(parser.validate(&text).is_ok(), judge.is_match(&text), "{token} on {text:?}");
    }
}

#[test]
fn a_set_of_characters_stands_for_that_set_in_a_class() {
    means(&["[#;]"], "[(?&A)a]+", "[#;a]+");
    means(&["[#;]"], r"[^(?&A)\s]+", r"[^#;\s]+");
    means(&["[^a]"], "[^(?&A)]", "a");
    means(&["[^a]"], "[b[^[(?&A)]]]", "[ab]");
    means(&[r"\^", "-", r"\]"], "[(?&A)(?&B)(?&C)]", r"[\^\-\]]");
    means(&[r"a|(b)|\d|(?:é|#)"], "[(?&A)-]", r"[ab\dé#-]");
    means(&["."], "[^(?&A)]", r"\n");
    means(&["[a&&b]"], "[(?&A)k]", "k");
}

#[test]
fn sets_take_part_in_the_operations_of_a_class() {
    means(&[r"\w", r"\d"], "[(?&A)--(?&B)]", r"[\w--\d]");
    means(&[r"\pL", "[a-z#]"], "[(?&A)&&(?&B)]", "[a-z]");
    means(&["[ab]", "[bk]"], "[^(?&A)~~(?&B)]", "[^ak]");
}

#[test]
fn a_set_may_be_made_of_other_fragments() {
    means(&["(?&B)|[^(?&C)]", "a", "[^(?&D)]", "[#;]"], "[(?&A)b]", "[ab#;]");
    means(&["[(?&B)]+", "#|;"], "(?&A)", "[#;]+");
}

#[test]
fn verbose_mode_stays_within_its_own_literal() {
    means(&["#a"], "(?x) (?&A)", "#a");
    means(&["a (?&B)?", "#"], "(?x) (?&A) # a comment", "a #?");
    means(&["(?x) a # a comment"], "(?&A) ", "a ");
    means(&[" ", "#"], "(?x) [ (?&A) (?&B) ]", "[ #]");
    means(&["(?x) a | b # a set"], "[ (?&A)]", "[ ab]");
}

#[test]
fn the_other_flags_carry_in_and_not_out() {
    means(&["k"], "(?i)(?&A)", "(?i)k");
    means(&["[^k]"], "(?i)[(?&A)]", "(?i)[^k]");
    means(&["[^k]"], "(?i:a)[(?&A)]", "(?i:a)[^k]");
    means(&["(?i)k"], "[(?&A)a]b?", "(?:(?i:k)|a)b?");
    means(&["(?i)a"], "(?&A)b", "[aA]b");
    means(&["(?-i)a"], "(?i)(?&A)b", "a[bB]");
    means(&["."], "(?s)(?&A)[(?&A)--a]", "(?s).[^a]");
    means(&["a+"], "(?U)(?&A)", "a");
    means(&[r"\d"], "(?-u)(?&A)[(?&A)a]", "[0-9][0-9a]");
    means(&["k"], "(?i-u)[(?&A)]", "[kK]");
}

#[test]
fn a_comment_or_a_backslash_makes_it_no_use() {
    means(&[], "(?x) a # (?&NOTHING) [(?&NOTHING)]", "a");
    means(&[], r"[\(?&a)]", r"[()?&a]");
    means(&["a"], r"\\(?&A)", r"\\a");
    means(&["a"], r"[\\(?&A)]", r"[\\a]");
    means(&["a"], r"\[?(?&A)\]?", r"a\]?");
    means(&[], "[(?&)]", r"[()?&]");
}

#[test]
fn a_name_that_no_fragment_has_stays_its_characters_in_a_class_and_draws_a_warning() {
    means(&["#"], "[(?&b)(?&A)]", "[()?&b#]");
    let source = r#"mod m { token T = "[(?&b)]"; pub rule s = T; }"#;
    let module = ll1_compiler::read(source.parse().unwrap()).modules.remove(0);
    let diagnostics = ll1_compiler::compile(&module.grammar, module.diagnostics).diagnostics;
    assert_eq!(diagnostics[0].message, "there is no fragment called `b`, so this class has the characters of its name");
}

#[test]
fn any_other_fragment_in_a_class_is_an_error() {
    for fragment in ["ab", "a+", "a?", "a|bc", "", "(?&B)", "a|(?&B)"] {
        let error = compile(&[fragment, "bc"], "x[^(?&A)]").err().unwrap();
        assert!(error.starts_with("the fragment `A` is not a set of characters"), "{fragment}: {error}");
    }
    insta::assert_snapshot!(compile(&["é[(?&B)]", "bc"], "(?&A)").err().unwrap(), @r"
    the fragment `B` is not a set of characters, so it cannot stand in a class
    note: é[(?&B)]
            ^^^^^
    help: a set is one character, a class, or a choice among those, with no repeat
    ");
}

#[test]
fn other_mistakes_name_their_cause() {
    for (fragment, token, cause) in [
        ("a", "(?&AA)", "there is no fragment called `AA`"),
        ("a", "[(?&A)-z]", "invalid range boundary"),
        ("[(?&A)]", "(?&A)", "the fragment `A` uses itself"),
        ("a", "(?&A b)", "a fragment is used as `(?&NAME)`"),
        ("é", "(?-u)[(?&A)]", "Unicode not allowed here\nnote: this is so once its fragments are written out"),
    ] {
        let error = compile(&[fragment], token).err().unwrap();
        assert!(error.contains(cause), "{token}: {error}");
    }
}
