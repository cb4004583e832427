//! What the server can be asked about a file. Places are bytes here; `server` turns them into lines and columns.

pub mod completion;
pub mod highlighting;
pub mod hover;
pub mod navigation;
pub mod rename;
mod settings;
mod starts;
mod vocabulary;
