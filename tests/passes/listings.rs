//! The text of one module in, a listing for each pass out.

use ll1_compiler::dump::{self, Dump};
use ll1_compiler::{Compilation, model};
use proc_macro2::TokenStream;
use syn::visit::Visit;

pub struct Listings {
    source: TokenStream,
    pub grammar: model::Grammar,
    pub compilation: Compilation,
}

impl Listings {
    pub fn new(source: &str) -> Self {
        let source: TokenStream = source.parse().unwrap();
        let module = ll1_compiler::read(source.clone()).modules.remove(0);
        let compilation = ll1_compiler::compile(&module.grammar, module.diagnostics);
        Self { source, grammar: module.grammar, compilation }
    }

    pub fn dump(&self) -> Dump<'_> {
        Dump::new(&self.grammar, &self.compilation)
    }

    /// A pass that changed nothing, or did not run, is left out.
    pub fn of_each_pass(&self) -> Vec<(&'static str, String)> {
        let dump = self.dump();
        let rewritten = self.grammar.rules.iter().any(|rule| rule.rewrite).then(|| dump.rewritten());
        let advice = self.compilation.diagnostics.iter().map(|it| it.full_text() + "\n").collect();
        let mut listings = vec![
            ("1-resolve", dump::rules(&self.grammar)),
            ("2-lower", dump::lowered(&self.grammar)),
            ("3-rewrite", rewritten.unwrap_or_default()),
            ("4-analysis", format!("{}\n{}", dump.sets(), dump.table())),
            ("5-lexer", dump.lexer()),
            ("6-advice", advice),
            ("7-fuse", dump.fused()),
            ("8-codegen", self.functions(|name| name.starts_with("script_"))),
        ];
        listings.retain(|(_, listing)| !listing.is_empty());
        listings
    }

    /// The generated functions and methods that are `wanted`, without their attributes and signatures.
    pub fn functions(&self, wanted: fn(&str) -> bool) -> String {
        let input = "ll1;".parse::<TokenStream>().unwrap().into_iter().chain(self.source.clone());
        let mut file = syn::parse2(ll1_compiler::expand(input.collect())).unwrap();
        let mut found = Functions { wanted, items: Vec::new() };
        found.visit_file(&file);
        file.items = found.items;
        prettyplease::unparse(&file)
    }
}

struct Functions {
    wanted: fn(&str) -> bool,
    items: Vec<syn::Item>,
}

impl Functions {
    fn add(&mut self, name: &syn::Ident, body: &syn::Block) {
        if (self.wanted)(&name.to_string()) {
            self.items.push(syn::parse_quote!(fn #name() #body));
        }
    }
}

impl Visit<'_> for Functions {
    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.add(&function.sig.ident, &function.block);
    }

    fn visit_impl_item_fn(&mut self, method: &syn::ImplItemFn) {
        self.add(&method.sig.ident, &method.block);
    }
}
