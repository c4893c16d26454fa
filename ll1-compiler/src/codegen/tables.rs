//! The static data: the bytes from [`encode`] go in, and come out as byte strings in `static` items.
//!
//! Each table is an item of its own, so the linker drops those that a program does not use.

use super::{Context, number};
use crate::encode;
use crate::support::Id;
use ll1_tables::{Contact, Spelling, TerminalId};
use proc_macro2::{Literal, TokenStream};

pub(super) fn terminal(id: TerminalId) -> TokenStream {
    let index = number(id.index());
    code!(rt::TerminalId(#index))
}

pub(super) fn chunks(bytes: &[u8]) -> TokenStream {
    let bytes = Literal::byte_string(bytes);
    code!(#bytes.as_chunks().0)
}

pub(super) fn words(bytes: &[u8]) -> TokenStream {
    let chunks = chunks(bytes);
    code!(rt::Words(#chunks))
}

pub(super) fn lists(lists: &encode::Lists) -> TokenStream {
    let (bounds, items) = (words(&lists.bounds), words(&lists.items));
    code!(rt::Lists { bounds: #bounds, items: #items })
}

pub(super) fn bit_rows(rows: &encode::BitRows) -> TokenStream {
    let (stride, bytes) = (number(rows.stride), Literal::byte_string(&rows.bytes));
    code!(rt::BitRows { stride: #stride, bytes: #bytes })
}

fn fields(fields: &encode::Fields) -> TokenStream {
    let (bindings, patterns) = (&fields.bindings, lists(&fields.patterns));
    code!(rt::Fields { bindings: &[#(#bindings),*], patterns: #patterns })
}

impl Context<'_> {
    pub(super) fn tables(&self) -> TokenStream {
        let (table, vocabulary, outline, textbook) = (self.table(), self.vocabulary(), self.outline(), self.textbook());
        let evaluation = self.evaluation();
        let shifts = self.shifts();
        code! {
            #table
            #evaluation
            #vocabulary
            #outline
            #textbook

            impl rt::Shifts for exported::Syntax { #shifts }

            impl rt::Language for exported::Syntax {
                type Kind = exported::RuleKind;

                #[inline]
                fn table(self) -> &'static rt::Table { TABLE }
                #[inline]
                fn vocabulary(self) -> &'static rt::Vocabulary { &VOCABULARY }
                #[inline]
                fn outline(self) -> &'static rt::Outline { &OUTLINE }
                #[inline]
                fn textbook(self) -> &'static rt::Textbook { &TEXTBOOK }
                #[inline]
                fn kinds(self) -> &'static [exported::RuleKind] { exported::KINDS }
            }
        }
    }

    /// The table is a `const`, so that the optimiser sees its lengths and flags and drops what the grammar does not
    /// use. Its bytes are `static`, so that they are stored once.
    fn table(&self) -> TokenStream {
        let encode::Table { cells, calls, forks, has_links } = encode::Table::new(self.grammar, self.automaton);
        let (cell_bytes, call_bytes) = (number(cells.len()), number(calls.len()));
        let (cells, calls, forks) = (Literal::byte_string(&cells), Literal::byte_string(&calls), chunks(&forks));
        let starts = self.automaton.starts.iter().map(|start| number(start.0 as usize));
        let soft = self.compilation.lexer.soft.iter().map(|&(keyword, token)| {
            let (keyword, token) = (terminal(keyword), terminal(token));
            code!((#keyword, #token))
        });
        code! {
            static CELLS: rt::Aligned<[u8; #cell_bytes]> = rt::Aligned(*#cells);
            static CALLS: rt::Aligned<[u8; #call_bytes]> = rt::Aligned(*#calls);
            const TABLE: &rt::Table = &rt::Table {
                cells: CELLS.0.as_chunks().0,
                calls: CALLS.0.as_chunks().0,
                starts: &[#(rt::StateId(#starts)),*],
                soft: &[#(#soft),*],
                forks: #forks,
                has_links: #has_links,
            };
        }
    }

    fn vocabulary(&self) -> TokenStream {
        let terminals = self.grammar.terminals.entries().map(|(id, info)| {
            let spelling = match info.spelling() {
                Spelling::Labelled(label) => code!(Labelled(#label)),
                Spelling::Literal => code!(Literal),
                Spelling::Named => code!(Named),
            };
            let contact = match self.grammar.contact(id) {
                Contact::Indifferent => code!(Indifferent),
                Contact::Plain { touching } => {
                    let touching = terminal(touching);
                    code!(Plain { touching: #touching })
                }
                Contact::Touching { plain } => {
                    let plain = terminal(plain);
                    code!(Touching { plain: #plain })
                }
            };
            let (name, closer) =
                (&info.name, self.grammar.closer(id).map(terminal).map_or(code!(None), |closer| code!(Some(#closer))));
            code!(rt::TerminalInfo { name: #name, spelling: rt::Spelling::#spelling, closer: #closer, contact: rt::Contact::#contact })
        });
        let (labels, count) = (&self.automaton.labels, number(self.grammar.terminals.len()));
        code! {
            static VOCABULARY: rt::Vocabulary = rt::Vocabulary { terminals: &[#(#terminals),*], labels: &[#(#labels),*] };
            const _: () = rt::require_room_for_terminals(#count);
        }
    }

    fn outline(&self) -> TokenStream {
        let outline = encode::Outline::new(self.grammar, self.automaton);
        let (scripts, cells, rules) =
            (lists(&outline.scripts), words(&outline.script_of_cell), words(&outline.rule_of_alternative));
        let (names, written) = (self.grammar.kinds.iter(), words(&outline.written_alternative));
        let is_link = words(&outline.is_link);
        let delimiters = bit_rows(&outline.delimiters);
        let (fields, hidden) = (fields(&outline.fields), self.grammar.hidden.iter().map(|kind| number(kind.index())));
        code! {
            static OUTLINE: rt::Outline = rt::Outline {
                scripts: #scripts,
                script_of_cell: #cells,
                rule_of_alternative: #rules,
                is_link: #is_link,
                written_alternative: #written,
                fields: #fields,
                hidden_rules: &[#(#hidden),*],
                rule_names: &[#(#names),*],
                delimiters: #delimiters,
            };
        }
    }

    fn evaluation(&self) -> TokenStream {
        let encoded = encode::Evaluation::new(self.grammar, &self.compilation.analysis, self.automaton);
        let (scripts, effects, rules) = (lists(&encoded.scripts), words(&encoded.effects), words(&encoded.rules));
        let fields = encoded.fields.as_ref().map(fields).into_iter();
        let instances = words(&encoded.instance_of_alternative);
        code! {
            static EVALUATION: rt::Evaluation = rt::Evaluation {
                outline: rt::Outline { scripts: #scripts, #(fields: #fields,)* ..OUTLINE },
                effects: #effects,
                rules: #rules,
                instance_of_alternative: #instances,
            };
        }
    }

    fn textbook(&self) -> TokenStream {
        let textbook = encode::Textbook::new(self.grammar, &self.compilation.analysis);
        let (names, entries, bounds) = (&textbook.names, words(&textbook.entries), words(&textbook.production_bounds));
        let (bodies, [first, follow, predicts]) =
            (lists(&textbook.bodies), [&textbook.first, &textbook.follow, &textbook.predicts].map(bit_rows));
        code! {
            static TEXTBOOK: rt::Textbook = rt::Textbook {
                vocabulary: &VOCABULARY,
                names: &[#(#names),*],
                entries: #entries,
                production_bounds: #bounds,
                bodies: #bodies,
                first: #first,
                follow: #follow,
                predicts: #predicts,
            };
        }
    }
}
