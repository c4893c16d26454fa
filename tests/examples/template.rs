//! The `template` example.

use crate::run::{Run, with_arguments, with_arguments_and_input};
use insta::assert_snapshot;

fn render(template: &str) -> Run {
    with_arguments_and_input("template", &["-", "station.json"], template)
}

#[test]
fn sample() {
    assert_snapshot!(with_arguments("template", &["station.template", "station.json"]).output());
}

#[test]
fn text_code_and_strings_are_told_apart() {
    for (template, text) in [
        ("", ""),
        ("\u{feff}a\r\n", "a\r\n"),
        ("{{ 1 }} {{ 2 }}", "1 2"),
        (" if { a } }} %} \" ${b} {", " if { a } }} %} \" ${b} {"),
        ("a{# {{ #b# #}c #}", "ac #}"),
        (r#"{{ " a ${ "b ${1 + 2}" } $d" }}"#, " a b 3 $d"),
        (r#"{{ "${1}}" }}}"#, "1}}"),
        (r#"{{ "}} \"\${\\\n" }}"#, "}} \"${\\\n"),
        ("{% for for in position %}{{ for }} {% endfor %}{{ notes.if or 0 }}", "69.65 18.96 0"),
    ] {
        assert_eq!(render(template).output(), text, "for {template}");
    }
}

#[test]
fn expressions() {
    for (expression, text) in [
        ("1 - 2 - 3 * -4 % 5", "1"),
        ("-(1 + 2) / 2", "-1.5"),
        ("not 1 > 2 and \"a\" < \"b\"", "true"),
        ("false and 1 / 0", "false"),
        ("nickname or sensors[0][\"unit\"] | lower", "°c"),
        ("sensors[1].unit == null", "true"),
        ("sensors[2] or sensors[-1] or sensors[0.5] or \"none\"", "none"),
        ("name | escape", "Tromsø &quot;harbour&quot;"),
        ("name | length", "16"),
    ] {
        assert_eq!(render(&format!("{{{{ {expression} }}}}")).output(), text, "for {expression}");
    }
}

#[test]
fn blocks_nest() {
    let template = "{% for a in sensors %}{% for a in a %}{% if loop.first %}({% elif loop.last %}{{ a }}){% else %}-\
                    {% endif %}{% endfor %}{{ a.id }}/{{ loop.index }}{% endfor %}";
    assert_eq!(render(template).output(), "(-active)1/1(-active)-2/2");
}

#[test]
fn errors_name_their_cause() {
    for (template, message) in [
        ("a\n {{ nmae }}", "`nmae` is not defined at 2:5"),
        ("{{ absent == null }}", "`absent` is not defined at 1:4"),
        ("{{ 1 + name }}", "expected a number, found a string at 1:4"),
        ("{{ sensors }}", "expected something to print, found a list at 1:4"),
        ("{% for a in 1 %}{% endfor %}", "expected a list or an object, found a number at 1:13"),
        ("{{ 1 / 0 }}", "division by zero at 1:4"),
        ("{% for a in b %}{% endif %}", "found `endif` at 1:20"),
        ("{{ a andb }}", "found a name at 1:6"),
        ("{{ a | title }}", "`title` is not one of the filters"),
        ("{# a", "unterminated comment at 1:3"),
    ] {
        let error = render(template).first_error();
        assert!(error.contains(message), "for {template}: {error}");
    }
    let values = |json: &str| with_arguments_and_input("template", &["station.template", "-"], json).first_error();
    assert!(values("[]").contains("has to hold an object"));
    assert!(values(&"[".repeat(100_000)).contains("nested too deeply"));
}

#[test]
fn chains_may_have_any_length() {
    let links = 50_000;
    assert_eq!(render(&format!("{{{{ 0{} }}}}", " + 1".repeat(links))).output(), links.to_string());
    assert_eq!(render(&format!("{{{{ \"A\"{} }}}}", "|lower".repeat(links))).output(), "a");
    assert!(render(&format!("{{{{ notes{} }}}}", ".a".repeat(links))).first_error().contains("`a` is not defined"));
    assert_eq!(
        render(&format!("{{% if 0 %}}{}{{% else %}}z{{% endif %}}", "{% elif 0 %}".repeat(links))).output(),
        "z"
    );
}

#[test]
fn depth_is_an_error_and_not_a_crash() {
    let nest = |open: &str, close: &str, levels| format!("{}1{}", open.repeat(levels), close.repeat(levels));
    let operators = ("0 or 1 and 1 < 1 + 1 * position[", "]|length");
    for (open, close) in [("(", ")"), ("-", ""), ("not ", ""), ("\"${", "}\""), operators] {
        let error = render(&format!("{{{{ {} }}}}", nest(open, close, 20_000))).first_error();
        assert!(error.contains("nested too deeply"), "for {open}: {error}");
    }
    assert!(render(&nest("{% if 1 %}", "{% endif %}", 20_000)).first_error().contains("nested too deeply"));
    assert_eq!(render(&nest("{% if 1 %}", "{% endif %}", 90)).output(), "1");

    let page = format!("{}{}{}", "{% for a in position %}".repeat(90), "a".repeat(100_000), "{% endfor %}".repeat(90));
    assert!(render(&page).first_error().contains("more than 256 MiB"));
}
