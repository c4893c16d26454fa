//! The page on limits states each one, with its present value.

#[test]
fn every_limit_of_the_compiler_is_on_the_page() {
    let page = include_str!("../../docs/limits.md");
    let constants: Vec<_> =
        include_str!("../../ll1-passes/src/limits.rs").lines().filter_map(|it| it.strip_prefix("pub const ")).collect();
    assert!(!constants.is_empty());
    for constant in constants {
        let (name, value) = constant.trim_end_matches(';').split_once(": usize = ").unwrap();
        let row = page.lines().find(|line| line.contains(&format!("`{name}`"))).unwrap_or_default();
        assert!(row.replace(',', "").contains(&format!("| {} |", value.replace('_', ""))), "{name} is {value}");
    }
}
