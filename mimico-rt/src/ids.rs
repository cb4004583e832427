//! The numbers by which every part of the runtime names the parts of a grammar.

/// The number of one of `Program::lookaheads`.
pub type LookaheadId = u32;
/// The lookahead set that holds everything.
pub const ANYTHING: LookaheadId = 0;
/// An index into `Program::code`.
pub type Address = u32;
/// An index into `Program::rules`.
pub type RuleId = u32;
/// An index into `Program::sets`.
pub type SetId = u32;
/// An operator's level: the higher, the tighter it binds.
pub type Level = u16;
