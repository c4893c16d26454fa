//! Runs the two peers that generate their parsers from a build script.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lelwel::build("src/peers/tree/lelwel/json.llw");
    lalrpop::Configuration::new().emit_rerun_directives(true).set_in_dir("src").process()
}
