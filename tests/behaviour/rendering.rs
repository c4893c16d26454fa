//! How an error looks on a terminal.

use crate::json::json;
use ll1::ErrorKind;

fn error(text: &str) -> ll1::Error {
    json::value().parse(text).unwrap_err()
}

ll1::grammar! {
    mod echo {
        token ALL = "(?s:.)+";
        pub rule fails = all:ALL =>? { Err(all) };
    }

    mod typed_echo {
        error String;
        token ALL = "(?s:.)+";
        pub rule fails = all:ALL =>? { Err(all.into()) };
    }

    mod foreign {
        extern token char { "a" = 'a'; }
        pub rule all = "a"*;
    }

    mod lines {
        skip r"[\r\n ]";
        pub rule all = "a"*;
    }
}

/// `text` as a message shows it.
fn shown(text: &str) -> String {
    echo::fails().parse(text).unwrap_err().to_string().strip_suffix(" at 1:1").unwrap().into()
}

#[test]
fn a_stray_invisible_character_is_spelt_out() {
    for character in
        ['\u{ad}', '\u{200d}', '\u{200f}', '\u{2060}', '\u{fe0f}', '\u{3164}', '\u{2800}', '\u{301}', '\u{e0041}']
    {
        let message = error(&format!("[1,{character}2]")).to_string();
        assert_eq!(message, format!("expected a value, found `{}` at 1:4", character.escape_unicode()));
    }
}

#[test]
fn unicode_properties_decide_what_is_invisible() {
    let class = |pattern: &str| regex_automata::meta::Regex::new(pattern).unwrap();
    let blank = r"[\p{Default_Ignorable_Code_Point}\u{2800}\u{13441}\u{13442}\u{16fe4}\u{1d159}]";
    let invisible = class(&[r"[\p{Cc}\p{Cf}\p{Z}", blank, r"--\x20]"].concat());
    let visible = class(&[r"[\p{L}\p{M}\p{N}\p{P}\p{S}\x20--", blank, "]"].concat());
    let all: String = ('\0'..'\u{20000}').chain('\u{e0000}'..'\u{e1000}').collect();
    let each = |class: &regex_automata::meta::Regex| Vec::from_iter(class.find_iter(&all).map(|it| &all[it.range()]));

    let spelt = shown(&format!("a{}", each(&invisible).join("a")));
    assert!(spelt.is_ascii() && !spelt.contains(char::is_control));
    let plain = format!("a{}", each(&visible).join("a"));
    assert!(shown(&plain) == plain);
}

#[test]
fn marks_and_joiners_stay_within_the_pictures_and_words_that_they_belong_to() {
    for text in ["❤️", "👨‍👩‍👧", "🏳️‍🌈", "1️⃣", "ถ้า", "e\u{301}", "می\u{200c}خواهم"]
    {
        assert_eq!(shown(text), text);
    }
    assert_eq!(shown("é\u{200d} é\u{200d}\u{200d}é"), r"é\u{200d} é\u{200d}\u{200d}é");
}

#[test]
fn the_message_of_an_action_is_one_plain_line_and_its_kind_keeps_the_original() {
    let text = "a\u{1b}[31m\nb";
    let error = echo::fails().parse(text).unwrap_err();
    assert_eq!(error.to_string(), r"a\u{1b}[31m\nb at 1:1");
    assert!(!error.render(text).to_string().contains('\u{1b}'));
    assert!(matches!(error.kind(), ErrorKind::Action(message) if message.as_str() == text));

    let typed = typed_echo::fails().parse(text).unwrap_err();
    assert_eq!(typed.to_string(), error.to_string());
    assert_eq!(typed.into_kind(), ErrorKind::Custom(text.into()));
}

#[test]
fn the_caret_stands_under_its_character_after_any_picture() {
    for (picture, columns) in [("❤️", 2), ("👍🏽", 2), ("👨‍👩‍👧", 2), ("🇳🇴", 2), ("1️⃣", 2), ("e\u{301}", 1), ("ถ้า", 2)]
    {
        let text = format!("\"{picture}\" 1");
        let rendered = error(&text).render(&text).to_string();
        assert!(rendered.ends_with(&format!("1 | {text}\n  | {}^", " ".repeat(columns + 3))), "{rendered}");
    }
    let text = "\"\u{2060}\" \u{fe0f}";
    assert!(error(text).render(text).to_string().ends_with("1 | \"�\" �\n  |     ^"));
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    let text = "[\r1,\r\r\n2 3]\r";
    insta::assert_snapshot!(error(text).render(text), @r"
    error: expected `,` or `]`, found a number at 4:3
      |
    1 | [
      | - this `[` is still open
    4 | 2 3]
      |   ^
    ");
}

#[test]
fn every_call_counts_every_mix_of_line_ends_alike() {
    for code in 0..3_usize.pow(6) {
        let before: String = (0..6).map(|digit| ['a', '\r', '\n'][code / 3_usize.pow(digit) % 3]).collect();
        let (text, plain) = (format!("{before}?"), before.replace("\r\n", "\n").replace('\r', "\n"));
        let place = format!("{}:{}", plain.split('\n').count(), plain.rsplit('\n').next().unwrap().len() + 1);

        let mut stream = lines::all().stream();
        let streamed = text.bytes().try_for_each(|byte| stream.feed([byte])).and_then(|()| stream.finish());
        let errors = [lines::all().validate(&text), streamed, Err(lines::all().tree(&text).errors()[0].clone())];
        assert_eq!(errors.map(|error| error.unwrap_err().location().unwrap().to_string()), [place.as_str(); 3]);
    }
}

#[test]
fn errors_from_tokens_get_their_lines_from_the_text_in_any_order() {
    let mut errors = [4, 0].map(|at| foreign::all().validate([('b', at..at + 1)]).unwrap_err());
    ll1::Error::locate_all(&mut errors, "b\néb");
    let message = "expected `a` or end of input, found an unknown token";
    assert_eq!(errors[0].message().to_string(), message);
    assert_eq!(errors.map(|error| error.to_string()), ["2:2", "1:1"].map(|place| format!("{message} at {place}")));
}

#[cfg(feature = "miette")]
mod miette {
    use super::{error, json};
    use miette::{GraphicalReportHandler, GraphicalTheme, NamedSource, Report};

    fn rendered(error: ll1::Error, text: &str) -> String {
        let report = Report::new(error).with_source_code(NamedSource::new("in.json", text.to_owned()));
        let mut output = String::new();
        let handler = GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor());
        handler.render_report(&mut output, report.as_ref()).unwrap();
        output
    }

    fn show(text: &str) -> String {
        rendered(error(text), text)
    }

    #[test]
    fn the_span_and_the_opener_have_labels() {
        insta::assert_snapshot!(show("[1 2]"));
    }

    #[test]
    fn the_end_of_input_has_a_label() {
        insta::assert_snapshot!(["[1, 2", "[", "[\"é\"\n"].map(show).concat());
    }

    #[test]
    fn a_long_line_is_shown_through_windows() {
        let items = "1,".repeat(35_000);
        let texts = [format!("\n[{items}1 2,{items}1]"), format!("[{items}1"), format!("[{items}[\n1 2]]")];
        insta::assert_snapshot!(texts.each_ref().map(|text| show(text)).concat());
        for text in texts {
            assert_eq!(rendered(json::value().tree(&text).errors()[0].clone(), &text), show(&text));
        }
    }

    /// Texts with one line of 80 kB or more, before the opener, between it and the error, or within the error.
    fn texts_with_a_long_line() -> Vec<String> {
        let mut texts = Vec::new();
        for item in ["1,", "\"é\",", "\"日本\",\t", "1,\r"] {
            let items = item.repeat(40_000);
            for line_end in ["", "\n", "\r\n", "\r", "\n\n"] {
                texts.push(format!("[{items}1{line_end}"));
                texts.push(format!("[{items}\"é\"{line_end}"));
                texts.push(format!("[{items}[{line_end}"));
                texts.push(format!("[{items}[{line_end}1 2]]"));
                texts.push(format!("[{items}1{line_end} 2]"));
            }
        }
        // The opener goes from within the error's window, over its ellipsis, to beyond it.
        let items = "1,".repeat(40_000);
        texts.extend((44..54).map(|count| format!("[{items}[\"{}\" 2]]", "é".repeat(count))));
        texts.push(format!("[1 \"{}", "é".repeat(80_000)));
        texts.push(format!("[{items}1 \"{}", "é".repeat(80_000)));
        texts
    }

    #[test]
    fn both_labels_are_drawn_however_a_long_line_ends() {
        for (index, text) in texts_with_a_long_line().iter().enumerate() {
            let shown = show(text);
            assert!(
                shown.contains("── expected") && shown.contains("── this `[` is still open"),
                "{index}: {shown:.999}"
            );
        }
    }

    #[test]
    fn a_stream_leaves_out_only_the_labels_that_are_far() {
        let streamed = |text: &str| {
            let Err(ll1::ReadError::Parse(error)) = json::value().validate_reader(text.as_bytes()) else { panic!() };
            rendered(error, text)
        };
        for text in texts_with_a_long_line() {
            assert!(streamed(&text).contains("× expected"));
        }
        let shown = streamed(&format!("[{}[\n1 2]]", "1,".repeat(40_000)));
        assert!(shown.contains("── expected") && !shown.contains("is still open"));
        let text = format!("[{}[1 2]]", "1,\n".repeat(40_000));
        assert_eq!(streamed(&text), show(&text));
    }

    #[test]
    fn a_stream_has_no_text_for_a_window_and_so_no_label_that_far() {
        let text = format!("[{}]", "1,".repeat(35_000));
        let Err(ll1::ReadError::Parse(error)) = json::value().validate_reader(text.as_bytes()) else { panic!() };
        assert_eq!(rendered(error, &text).trim(), "× expected a value, found `]` at 1:70002");
    }
}
