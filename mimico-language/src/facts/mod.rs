//! Simple facts about a lowered grammar, which the checks, the warnings and the later layers all need.

mod bytes;
mod corners;
mod last_calls;
mod lexemes;
mod literals;
mod nullable;
mod recovery;

pub use bytes::{ByteSetExt, class_starts, literal_starts, one_byte};
pub use corners::{CornerKind, Corners};
pub use last_calls::for_last_calls;
pub use literals::{can_extend, can_match_beside, fold, implies};
pub use nullable::Nullable;
pub use recovery::Recovery;
