//! The sizes beyond which a grammar is refused, so that none can exhaust time, memory or the stack.

/// Groups, `<>` and parameters within one another.
pub const NESTING: usize = 64;
/// Brackets within one another anywhere in the macro's input, actions included, and tokens in a row in an attribute.
pub const TOKEN_NESTING: usize = 256;
/// Literals and tokens.
pub const TERMINALS: usize = 4096;
/// Elements in all rules, after parameterised rules are instantiated.
pub const ELEMENTS: usize = 200_000;
/// Choices times terminals: the size of the predictive table. A choice is an alternative, a `?`, a `*` or a `+`.
pub const PREDICTIONS: usize = 25_000_000;
/// Instances of parameterised rules.
pub const INSTANCES: usize = 2000;
/// Characters in the name of one instance, such as `list<pair<NAME, item>>`.
pub const INSTANCE_NAME: usize = 1000;
/// Characters in the result type of one instance.
pub const INSTANCE_TYPE: usize = 10_000;
/// Precedence levels of one rule.
pub const OPERATOR_LEVELS: usize = 64;
/// Distinct labels of rules.
pub const LABELS: usize = 250;
/// Symbols in the plain grammar.
pub const SYMBOLS: usize = 1_000_000;
/// Symbols that `#[rewrite]` may write to factor one rule.
pub const FACTORED_SYMBOLS: usize = 20_000;
/// Symbols that `#[rewrite]` may write in all.
pub const REWRITTEN_SYMBOLS: usize = 200_000;
/// Steps that `#[rewrite]` may take to run the choices of one rule side by side.
pub const ROOT_STEPS: usize = 100_000;
/// Steps that it may take for that in all.
pub const SUBSET_STEPS: usize = 400_000;
/// How deep `#[rewrite]` may write a rule out within itself.
pub const WRITTEN_OUT_DEPTH: usize = 8;
/// Steps that `#[lookahead]` may take in all to prove its cells.
pub const LOOKAHEAD_STEPS: usize = 500_000;
/// The same in a copy of the grammar on which a change is tried.
pub const TRIAL_LOOKAHEAD_STEPS: usize = 20_000;
/// Cells of the fused table.
pub const CELLS: usize = 1_000_000;
/// Moves of the textbook machine that are simulated to fuse the table.
pub const FUSING_STEPS: usize = 10_000_000;
/// Moves of the textbook machine between two tokens.
pub const CELL_STEPS: usize = 50_000;
/// Nodes of the regexes' automaton, with counted repeats written out.
pub const REGEX_NODES: usize = 50_000;
/// Unicode classes in all regexes, such as `\w` and `\pL`. One whose case is folded counts as several.
pub const UNICODE_CLASSES: usize = 2000;
/// States of the lexer.
pub const LEXER_STATES: usize = 4096;
/// States of all terminals, each on its own, in a grammar with contextual ones.
pub const CONTENDER_STATES: usize = 50_000;
/// Nodes of the lexer's modes that become code. Beyond them, contextual lexing is slower and as exact.
pub const MODE_NODES: usize = 4096;
/// Bytes of regex that are copied to put fragments in their places.
pub const FRAGMENT_BYTES: usize = 1_000_000;
/// Steps to build the lexer.
pub const LEXER_STEPS: usize = 10_000_000;
/// Steps of the search for a sentence that one priority loses.
pub const PRIORITY_STEPS: usize = 25_000;
/// The same for one terminal whose text another match can take.
pub const TOKEN_STEPS: usize = 2000;
/// What each use of that terminal adds to those.
pub const USE_STEPS: usize = 500;
/// Steps of that search in all. Beyond them, a warning says that it was cut short.
pub const LOSS_STEPS: usize = 1_000_000;
/// Errors that are shown for one grammar. The rest are counted.
pub const ERRORS: usize = 50;
