//! `Lines`: between offsets and locations.

use crate::json::json;
use ll1::Lines;

/// Every text of up to five of these characters.
fn texts() -> Vec<String> {
    let mut texts = vec![String::new()];
    for index in 0.. {
        if texts[index].chars().count() == 5 {
            break;
        }
        texts.extend(['a', 'é', '日', '😀', '\n', '\r', '\u{feff}'].map(|last| format!("{}{last}", texts[index])));
    }
    texts
}

/// The line of `offset`, and the text before it on that line.
fn counted(text: &str, offset: usize) -> (usize, String) {
    let mut before = (0..=offset.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap();
    if text[before.len()..].starts_with('\n') {
        before = before.strip_suffix('\r').unwrap_or(before);
    }
    let before = before.strip_prefix('\u{feff}').unwrap_or(before).replace("\r\n", "\n").replace('\r', "\n");
    (before.split('\n').count(), before.split('\n').next_back().unwrap().into())
}

#[test]
fn every_offset_has_the_location_that_counting_gives() {
    for text in texts() {
        let lines = Lines::new(&text);
        for offset in (0..=text.len() + 1).chain([usize::MAX]) {
            let (line, before) = counted(&text, offset);
            let (location, utf16) = (lines.location(offset), lines.utf16_location(offset));
            assert_eq!((location.line, location.column), (line, before.chars().count() + 1), "{text:?} at {offset}");
            assert_eq!((utf16.line, utf16.column), (line, before.encode_utf16().count() + 1), "{text:?} at {offset}");

            let back = lines.offset(line, location.column);
            assert!(text.is_char_boundary(back) && lines.location(back) == location, "{text:?} at {offset}");
            assert_eq!(lines.utf16_offset(line, utf16.column), back, "{text:?} at {offset}");
        }
    }
}

#[test]
fn a_location_that_the_text_lacks_is_the_nearest_before_it() {
    let lines = Lines::new("a😀b\r\nc");
    assert_eq!([0, 1, 2, 3, 4, 5, usize::MAX].map(|column| lines.offset(1, column)), [0, 0, 1, 5, 6, 6, 6]);
    assert_eq!([2, 3, 4].map(|column| lines.utf16_offset(1, column)), [1, 1, 5]);
    assert_eq!([0, 2, 3, usize::MAX].map(|line| lines.offset(line, 1)), [0, 8, 9, 9]);
}

#[test]
fn it_counts_as_errors_do() {
    let text = "\u{feff}[\"é\" 1,\r\n\"😀\" 2,\r\"日\" 3,\n";
    let (tree, lines) = (json::value().tree(text), Lines::new(text));
    assert!(tree.errors().len() >= 3);
    for error in tree.errors() {
        assert_eq!(error.location(), Some(lines.location(error.span().start)));
    }
}
