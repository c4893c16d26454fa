//! What each pass of the compiler makes of small grammars. A change to a pass shows as a diff of its snapshots.
//!
//! To add a case, put a module into `cases/`, and run the tests with `INSTA_UPDATE=always`.

mod listings;
mod worked_example;

use listings::Listings;
use std::path::Path;

#[test]
fn each_pass_makes_what_its_snapshot_shows() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("passes/cases");
    let mut cases: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    cases.sort();
    assert!(!cases.is_empty());
    for path in cases {
        let (case, source) = (path.file_stem().unwrap().to_str().unwrap(), std::fs::read_to_string(&path).unwrap());
        for (pass, listing) in Listings::new(&source).of_each_pass() {
            insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(format!("{case}.{pass}"), listing);
            });
        }
    }
}
