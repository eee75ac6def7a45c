//! Text or bytes to a language: expressions, word lists and automaton files.

mod edit;
mod encoding;
mod input;
mod kind;
mod list;
pub(crate) mod machine;
pub(crate) mod notation;
mod note;
mod reader;
mod settings;

pub use self::input::Input;
pub use self::kind::{Format, Syntax};
pub use self::list::Column;
pub use self::note::Note;
pub use self::reader::Reader;
