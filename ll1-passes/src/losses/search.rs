//! Building short sentences through a place: some places and a [`Rival`] go in, and the sentences in which the rival
//! may lead the parser astray come out, the shortest first.
//!
//! The search starts within the production of the place, and follows only the tokens that keep the rival in the race.
//! It looks at the uses of that production's rule only when the race reaches the rule's end, and so on outwards:
//!
//! ```text
//! ty -> N "<" ty • ">"         the rival ">=" is still running at the end of ty
//! s  -> "let" N ":" ty "=" N   so each use of ty is tried, and in this one "=" lets the rival win
//! ```
//!
//! The rest of the sentence is filled in with shortest strings. So the work follows the place, and not the size of the
//! grammar.

use super::sentences::{AsWritten, MAX_TOKENS, Sentences};
use crate::analysis::Use;
use crate::machine::StackId;
use crate::plain::{NonterminalId, Symbol};
use crate::support::{CollectVec, Map, Set, TerminalSet, id};
use ll1_tables::TerminalId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// If a sentence is not lost after all, its place is tried within other rules, up to this many levels out.
const RETRIED_LEVELS: usize = 3;
/// It is also tried after this many different strings.
const PREFIXES: usize = 8;
/// Each retry, and each production that is not the shortest, counts as this many tokens. So a long sentence with one
/// unusual part comes before the countless short ones with several.
const DETOUR: usize = 3;
/// Lookahead may save a sentence and not the same one with more words before it. Beyond this many, all count as alike.
const OUT_OF_SIGHT: usize = 8;

id! {
    /// How far a rival has got. Only the rival knows what it means.
    Progress
}

/// A token of a sentence.
#[derive(Clone)]
pub(super) struct Word {
    pub terminal: TerminalId,
    /// `None` if any text will do.
    pub text: Option<String>,
    pub spacing: Spacing,
}

/// What stands before a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// A space, wherever one can be.
    Usual,
    Spaced,
    Glued,
}

impl Word {
    pub fn any(terminal: TerminalId) -> Self {
        Self { terminal, text: None, spacing: Spacing::Usual }
    }
}

/// One way for a sentence to go on with a terminal.
pub(super) struct Turn {
    pub word: Word,
    /// Whether the rival has parted from the sentence with this, so that the sentence may be lost.
    pub parts: bool,
    /// `None` if the rival has nothing to add.
    pub progress: Option<Progress>,
}

/// The other reading of a sentence, which the parser prefers: another production, or another token.
pub(super) trait Rival {
    /// Its progress at `place`, which has `below` under it on the stack.
    fn start(&mut self, sentences: &mut Sentences<'_>, place: Use<'_>, below: StackId) -> Progress;

    /// Whether it is worth going on with any of these terminals.
    fn wants(&mut self, progress: Progress, terminals: &TerminalSet) -> bool;

    /// The ways to go on with `terminal` that are worth following.
    fn turns(&mut self, sentences: &mut Sentences<'_>, progress: Progress, terminal: TerminalId) -> Vec<Turn>;

    /// Whether it is sure to take all that `stack` matches.
    fn covers(&self, _: &mut Sentences<'_>, _: Progress, _stack: StackId) -> bool {
        false
    }

    /// How many tokens longer a sentence counts if `tried` others have parted as far from the place.
    fn penalty(&self, _tried: usize) -> usize {
        0
    }

    /// Whether it parts from a phrase that ends here.
    fn parts_at_end(&self, _: &mut Sentences<'_>, _: Progress) -> bool {
        false
    }
}

/// A sentence that may be lost.
pub(super) struct Suspect<'a> {
    pub entry: NonterminalId,
    pub words: Vec<Word>,
    pub place: Use<'a>,
    /// The position of the first word from the place on.
    pub focus: usize,
}

/// A place, within some rules.
struct Context<'a> {
    /// The place, then the use of its rule, then the use of that rule, and so on.
    chain: Vec<Use<'a>>,
    /// The tokens before the place.
    before: usize,
    /// What is added to those, for rules on the way that other contexts have led out of already.
    penalty: usize,
    is_widened: bool,
}

impl Context<'_> {
    fn outermost(&self) -> NonterminalId {
        self.chain[self.chain.len() - 1].head
    }
}

/// A derivation from the place up to some point.
#[derive(Clone, Copy)]
struct Node {
    context: usize,
    /// The last word since the place, as an index into [`Search::words`], and how many there are.
    last_word: Option<usize>,
    length: usize,
    stack: StackId,
    /// The length of a shortest string of the stack.
    rest: usize,
    /// `None` once the rival has parted from it, so that its sentence is to be tried.
    progress: Option<Progress>,
    /// Which string stands before the place, counted from the shortest.
    prefix: usize,
    /// How often it has not taken the shortest way.
    detours: usize,
}

#[derive(Default)]
pub(super) struct Search<'a> {
    contexts: Vec<Context<'a>>,
    nodes: Vec<Node>,
    /// Each with the word before it.
    words: Vec<(Word, Option<usize>)>,
    /// The nodes, by the length of their shortest sentence. Of equal ones the newest comes first, so that a derivation is
    /// finished before its siblings are begun.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
    /// The outermost rule, the stack, the rival's progress and the length of each node that has been expanded.
    expanded: Set<(NonterminalId, StackId, Progress, usize)>,
    /// How many sentences have been tried that part after so many words.
    tried: Map<usize, usize>,
    tokens_tried: usize,
    /// How many contexts have been widened beyond each nonterminal.
    widened: Map<NonterminalId, usize>,
}

impl<'a> Search<'a> {
    pub fn add_place(&mut self, sentences: &mut Sentences<'a>, rival: &mut dyn Rival, place: Use<'a>) {
        self.add_context(sentences, rival, vec![place], 0);
    }

    /// The work so far, apart from the moves of the machine.
    pub fn work(&self) -> usize {
        self.nodes.len() + self.tokens_tried
    }

    pub fn is_over(&self) -> bool {
        self.queue.is_empty()
    }

    /// Goes on from the node with the shortest sentence, or returns that sentence if it may be lost.
    pub fn step(&mut self, sentences: &mut Sentences<'a>, rival: &mut dyn Rival) -> Option<Suspect<'a>> {
        let (Reverse(cost), index) = self.queue.pop()?;
        let node = self.nodes[index];
        if let Some(progress) = node.progress {
            let outermost = self.contexts[node.context].outermost();
            if self.expanded.insert((outermost, node.stack, progress, node.length.min(OUT_OF_SIGHT))) {
                self.expand(sentences, rival, node, progress);
            }
            return None;
        }
        let fair_cost = self.cost(node) + rival.penalty(*self.tried.of(node.length));
        if cost < fair_cost {
            self.queue.push((Reverse(fair_cost), index));
            return None;
        }
        *self.tried.of(node.length) += 1;
        self.tokens_tried += self.length(node);
        if node.prefix > 0 && self.contexts[node.context].chain.len() <= RETRIED_LEVELS {
            self.widen(sentences, rival, node.context);
        }
        let suspect = self.complete(sentences, node);
        if node.prefix + 1 < PREFIXES && (node.prefix == 0 || suspect.is_some()) {
            self.add_node(Node { prefix: node.prefix + 1, ..node });
        }
        suspect
    }

    /// Makes one move of the machine in each way that the rival cares for.
    fn expand(&mut self, sentences: &mut Sentences<'a>, rival: &mut dyn Rival, node: Node, progress: Progress) {
        let AsWritten { plain, sets, shortest, directors } = sentences.written;
        let below = sentences.machine.pop(node.stack);
        match sentences.machine.top(node.stack) {
            Some(Symbol::Nonterminal(head, _)) => {
                let mut wanted = Vec::new();
                for (index, production) in plain.nonterminals[head].productions.iter().enumerate().rev() {
                    if rival.wants(progress, &directors[head][index])
                        && let Some(length) = shortest.length_of(&production.symbols)
                    {
                        wanted.push((length, index));
                    }
                }
                let plainest = wanted.iter().min().copied();
                let rest_below = node.rest - shortest.length(head).unwrap_or(0);
                // What stands within brackets seldom decides what comes after them.
                let weight = if rest_below > 0 { 2 } else { 1 };
                for (length, index) in wanted {
                    let stack = sentences.machine.push((head, index), below);
                    let detours = node.detours + if Some((length, index)) == plainest { 0 } else { weight };
                    self.add_node(Node { stack, rest: rest_below.saturating_add(length), detours, ..node });
                }
            }
            Some(Symbol::Terminal(terminal, _)) => {
                for Turn { word, parts, progress } in rival.turns(sentences, progress, terminal).into_iter().rev() {
                    let last_word = Some(self.words.len());
                    self.words.push((word, node.last_word));
                    let after = Node { last_word, length: node.length + 1, stack: below, rest: node.rest - 1, ..node };
                    if progress.is_some_and(|progress| !rival.covers(sentences, progress, below)) {
                        self.add_node(Node { progress, detours: node.detours + usize::from(parts), ..after });
                    }
                    if parts {
                        self.add_node(Node { progress: None, ..after });
                    }
                }
            }
            Some(Symbol::Marker(_)) => self.add_node(Node { stack: below, ..node }),
            None => {
                if rival.wants(progress, &sets.follow[self.contexts[node.context].outermost()]) {
                    self.widen(sentences, rival, node.context);
                }
                if rival.parts_at_end(sentences, progress) {
                    self.add_node(Node { progress: None, ..node });
                }
            }
        }
    }

    /// Starts again within each use of a context's outermost rule.
    fn widen(&mut self, sentences: &mut Sentences<'a>, rival: &mut dyn Rival, context: usize) {
        if std::mem::replace(&mut self.contexts[context].is_widened, true) {
            return;
        }
        let (chain, outermost) = (self.contexts[context].chain.clone(), self.contexts[context].outermost());
        // There are countless ways to the end of an expression, and most are alike.
        let earlier = self.widened.of(outermost);
        let penalty = self.contexts[context].penalty + DETOUR * *earlier;
        *earlier += 1;
        for by in sentences.routes.uses[outermost].clone() {
            let is_same = |other: &&Use| (other.head, other.index, other.at) == (by.head, by.index, by.at);
            // A third time round the same recursion shows nothing new, and without a bound there is no end to them.
            if !by.production.is_refused && chain[1..].iter().filter(is_same).count() < 2 {
                self.add_context(sentences, rival, [&chain[..], &[by]].concat(), penalty);
            }
        }
    }

    fn add_context(
        &mut self,
        sentences: &mut Sentences<'a>,
        rival: &mut dyn Rival,
        chain: Vec<Use<'a>>,
        penalty: usize,
    ) {
        let Some(mut before) = sentences.routes.distance(chain[chain.len() - 1].head) else { return };
        for by in &chain {
            let Some(length) = sentences.written.shortest.length_of(by.before()) else { return };
            before = before.saturating_add(length);
        }
        let mut below = StackId::default();
        for by in chain[1..].iter().rev() {
            below = sentences.machine.push_from((by.head, by.index), by.at + 1, below);
        }
        let place = chain[0];
        let stack = sentences.machine.push_from((place.head, place.index), place.at, below);
        let progress = rival.start(sentences, place, below);
        let Some(rest) = sentences.written.shortest.length_of(&sentences.symbols(stack)) else { return };
        if !rival.covers(sentences, progress, stack) {
            let context = self.contexts.len();
            self.contexts.push(Context { chain, before, penalty, is_widened: false });
            self.add_node(Node {
                context,
                last_word: None,
                length: 0,
                stack,
                rest,
                progress: Some(progress),
                prefix: 0,
                detours: 0,
            });
        }
    }

    /// The length of a node's shortest sentence, without what the rules beyond its context add at the end.
    fn length(&self, node: Node) -> usize {
        self.contexts[node.context].before.saturating_add(node.length).saturating_add(node.rest)
    }

    fn cost(&self, node: Node) -> usize {
        self.length(node) + self.contexts[node.context].penalty + DETOUR * (node.prefix + node.detours)
    }

    fn add_node(&mut self, node: Node) {
        if self.length(node) <= MAX_TOKENS {
            self.queue.push((Reverse(self.cost(node)), self.nodes.len()));
            self.nodes.push(node);
        }
    }

    /// The shortest whole sentence through a node.
    fn complete(&self, sentences: &Sentences<'a>, node: Node) -> Option<Suspect<'a>> {
        let AsWritten { plain, shortest, .. } = sentences.written;
        let context = &self.contexts[node.context];
        let outer = sentences.routes.way_to(context.outermost()).collect_vec();
        let before: Vec<Symbol> =
            context.chain.iter().chain(&outer).rev().flat_map(|by| by.before()).copied().collect_vec();
        let mut after = sentences.symbols(node.stack);
        after.extend(outer.iter().flat_map(|by| by.after()));
        if shortest.length_of(&after)? > MAX_TOKENS {
            return None;
        }

        let mut words = sentences.written.nth_string(before, node.prefix)?.into_iter().map(Word::any).collect_vec();
        let focus = words.len();
        let mut last_word = node.last_word;
        while let Some(index) = last_word {
            words.insert(focus, self.words[index].0.clone());
            last_word = self.words[index].1;
        }
        words.extend(shortest.string(plain, &after).map(Word::any));
        let entry = outer.last().map_or(context.outermost(), |by| by.head);
        Some(Suspect { entry, words, place: context.chain[0], focus })
    }
}
