//! What the generator refuses, so that no grammar can exhaust its stack or its time.

/// Groups, arguments and prefixes within each other. `grammar.pest` holds this number too.
pub const NESTING: usize = 100;
pub const FILE_BYTES: usize = 2 * 1024 * 1024;
pub const FILES: usize = 256;
/// Rules, with one for each set of arguments.
pub const RULES: usize = 10_000;
/// Symbols, once parameters are replaced.
pub const SYMBOLS: usize = 200_000;
pub const ALTERNATIVES: usize = 10_000;
/// The length of a rule's name with its arguments. Parameters that expand without end reach it.
pub const INSTANCE_NAME: usize = 1_000;
/// Tokens in one action or type. Rust's parser recurses on each at worst.
pub const RUST_TOKENS: usize = 10_000;
/// The stack that the generator runs on, which is enough for all of the above.
pub const STACK_BYTES: usize = 512 * 1024 * 1024;
