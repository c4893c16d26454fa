//! The formats of `explain` and `report`, and where output goes.

use crate::support::{DANGLING_ELSE, EXAMPLES, EXPRESSIONS, FEATURES, Folder};
use serde_json::{Value, json};

const LL1: &str = env!("CARGO_BIN_EXE_ll1");

#[test]
fn clashing_cells_are_marked() {
    let folder = Folder::of(DANGLING_ELSE);
    assert!(
        folder
            .ll1(&["explain", "g"])
            .ok()
            .contains("    a  b  e     i  t  $\nS   2           1\nS'        3/4!        4\n")
    );
    assert!(folder.ll1(&["explain", "g", "--format", "markdown"]).ok().contains("| `S'` |  |  | 3/4! |  |  | 4 |\n"));
    let page = folder.ll1(&["report", "g"]).ok();
    assert!(page.matches("class=\"clash\"").count() == 1 && page.contains("i b t i b t a • e"));

    let decided = folder.ll1(&["explain", FEATURES, "--module", "far", "--format", "json"]).json();
    assert_eq!((&decided["table"]["s"]["a"], &decided["conflicts"]), (&json!([1, 2]), &json!([])));
}

/// Runs the automaton as it is listed.
fn accepts(moves: &[Value], sentence: &str) -> bool {
    let (mut state, mut stack, mut input) = (json!(0), Vec::new(), sentence.split(' ').chain(["$"]).peekable());
    loop {
        let token = json!(input.peek());
        let fits = |it: &&Value| it["state"] == state && it["on"].as_array().is_none_or(|on| on.contains(&token));
        let Some(found) = moves.iter().find(fits) else { return false };
        stack.extend(found["push"].as_array().unwrap().iter().cloned());
        input.next_if(|_| found["read"] == true);
        state = match found["next"].as_str() {
            Some("accept") => return true,
            Some(_) => stack.pop().unwrap(),
            None => found["next"].clone(),
        };
    }
}

#[test]
fn the_listed_automaton_accepts_the_language() {
    let folder = Folder::of(EXPRESSIONS);
    let found = folder.ll1(&["explain", "g", "--automaton", "--format", "json"]).json();
    let moves = found["automaton"]["moves"].as_array().unwrap();
    assert_eq!(found["automaton"]["states"][0], "E $");
    assert!(folder.ll1(&["generate", "g"]).ok().lines().all(|sentence| accepts(moves, sentence)));
    assert!(!["id +", "( id", "id id", "id )"].iter().any(|sentence| accepts(moves, sentence)));
    assert!(folder.ll1(&["explain", FEATURES, "--module", "far", "--automaton"]).ok().contains("if 2 tokens fit"));
}

#[test]
fn a_terminal_is_never_markup() {
    let grammar = r#"S -> "</script>" S | "<img/src=x>" | "`<b>" | "|" | "&lt;" | "@@" | "\u{1b}[2J""#;
    let folder = Folder::of(grammar).with("clash", format!("{grammar} | \"</script>\""));
    let reports = [
        ["report", "g", "--text", "</script><img/src=x>"],
        ["report", "g", "--text", "<img"],
        ["report", "clash", "-o", "-"],
    ];
    for page in reports.map(|arguments| folder.ll1(&arguments).ok()) {
        assert_eq!(page.matches("</script>").count(), 1);
        assert!(page.contains("&lt;/script&gt;") && page.contains("&amp;lt;"));
        assert!(!["<img", "<b>", "\u{1b}"].iter().any(|it| page.contains(it)));
    }

    let markdown = folder.ll1(&["explain", "clash", "--format", "markdown"]).out.replace("\\`", "");
    assert!(
        markdown.lines().all(|line| line.split('`').step_by(2).all(|outside| !outside.contains('<'))),
        "{markdown}"
    );
    assert!(markdown.contains("| `S -> \\|` |"), "{markdown}");

    assert_eq!(folder.ll1(&["explain", "g", "--format", "json"]).json()["table"]["S"]["</script>"], json!([1]));
    assert!(folder.ll1(&["emit", "g"]).ok().contains("(\"</script>\", Token::LessSlashScriptGreater)"));
    for command in ["explain", "emit", "rewrite"] {
        assert!(!folder.ll1(&[command, "g"]).ok().contains('\u{1b}'), "{command}");
    }
}

#[test]
fn a_report_needs_nothing_else() {
    let folder = Folder::new();
    folder.ll1(&["report", &format!("{EXAMPLES}/lua/grammar.rs"), "--text", "x = 1", "-o", "out.html"]).ok();
    let page = std::fs::read_to_string(folder.0.path().join("out.html")).unwrap();
    assert!(
        ["rules", "sets", "table", "trace", "tree"].iter().all(|id| page.contains(&format!("<section id=\"{id}\">")))
    );
    assert!(!["src=", "url(", "@import", "<link"].iter().any(|it| page.contains(it)));
}

#[test]
fn the_grammar_is_not_overwritten() {
    Folder::of(EXPRESSIONS).ll1(&["emit", "g", "-o", "./g"]).says(2, "is the grammar itself");
    Folder::of(EXPRESSIONS).ll1(&["report", "g", "-o", "no/such"]).says(2, "cannot write no/such");
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let folder = Folder::of(DANGLING_ELSE);
    let forced = folder.command(LL1, &["check", "g"]).env("CLICOLOR_FORCE", "1").output().unwrap();
    assert!(forced.stderr.contains(&0x1b) && !folder.ll1(&["check", "g"]).errors.contains('\u{1b}'));
}

#[test]
fn a_closed_pipe_changes_no_exit_status() {
    let folder = Folder::of(EXPRESSIONS).with("bad", DANGLING_ELSE);
    let runs: [(&[&str], _); 7] = [
        (&["check", "bad"], 1),
        (&["explain", "g"], 0),
        (&["rewrite", "g"], 0),
        (&["parse", "g", "--trace", "--text", "id +"], 1),
        (&["generate", "g", "--count", "1000000000000"], 0),
        (&["emit", "g"], 0),
        (&["report", "g"], 0),
    ];
    for (arguments, status) in runs {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.command(LL1, arguments);
        let found = command.stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(found.code(), Some(status), "{arguments:?}");
    }
}

/// The text of each row of the trace in the section `id`.
fn trace(page: &str, id: &str) -> Vec<String> {
    let section = page.split(&format!("<section id=\"{id}\">")).nth(1).unwrap().split("</section>").next().unwrap();
    let text = |row: &str| row.replace("</td>", " ;").split('<').filter_map(|it| Some(it.split_once('>')?.1)).collect();
    section.lines().filter(|line| line.starts_with("<tr")).map(text).collect()
}

#[test]
fn a_report_traces_each_text_with_its_tokens() {
    let module = r#"grammar! { mod m { skip " "; token N = "[a-z]+"; pub rule s = N* "{" t "}"; rule t = N*; } }"#;
    let page = Folder::new().with("g.rs", module).ll1(&["report", "g.rs", "--text", "ab { c }", "--text", "{"]).ok();
    let rows = trace(&page, "trace");
    assert_eq!(rows[1], "$ } t { ⟨N* in s⟩ ;Nab { Nc } $ ;s → ⟨N* in s⟩ { t } ;");
    assert!(rows.iter().any(|row| row.ends_with(";match N c ;")) && !page.contains("*#2"), "{rows:#?}");
    assert_eq!(trace(&page, "trace-2")[0], "$ s ;{ $ ;start ;");
}

#[test]
fn a_conflict_is_traced_up_to_its_cell() {
    let page = Folder::of(DANGLING_ELSE).ll1(&["report", "g", "--text", "ibta e a", "--text", "a"]).ok();
    assert_eq!(trace(&page, "trace").last().unwrap(), "$ S' ;e a $ ;S' → e S, or S' → ε? ;");
    assert_eq!(trace(&page, "trace-2").last().unwrap(), "$ ;$ ;match a ;");
    assert_eq!(trace(&page, "trace-3").last().unwrap(), "$ S' S' ;e ;S' → e S, or S' → ε? ;");

    let page = Folder::of("S -> ( L ) | a\nL -> L , S | S").ll1(&["report", "g"]).ok();
    assert!(trace(&page, "trace").last().unwrap().starts_with("$ ) L ;"));
}

#[test]
fn what_does_not_show_is_spelt_out() {
    for code in ["ad", "200d", "200f", "2060", "3164", "fe0f"] {
        let spelt = format!("\\u{{{code}}}");
        let folder = Folder::of(format!("S -> \"a{spelt}\" | \"👨‍👩\" | ถ้า"));
        for command in ["explain", "rewrite"] {
            let shown = folder.ll1(&[command, "g"]).ok();
            assert!([&spelt, "👨‍👩", "ถ้า"].iter().all(|it| shown.contains(it)), "{shown}");
        }
    }
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    let folder =
        Folder::of(b"S -> a\r\n  | b\r  | \xff").with("g.rs", "ll1::grammar! {\r\nmod m {\rpub rule s = t; } }");
    folder.ll1(&["check", "g"]).says(2, "line 3 is not UTF-8");
    assert!(folder.ll1(&["check", "g.rs"]).errors.contains("g.rs:3:14"));
    assert!(folder.ll1(&["check", "g.rs", "--format", "github"]).out.contains("line=3,endLine=3,col=14"));
}
