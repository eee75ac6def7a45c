//! Text to language and back: expressions, word lists, automaton files and pictures.

mod encoding;
mod kind;
mod list;
mod machine;
mod notation;
mod note;
mod picture;
mod print;
mod reader;
mod writer;

pub use self::kind::{Format, Syntax};
pub use self::list::Column;
pub use self::note::Note;
pub use self::picture::Picture;
pub use self::reader::{Input, Reader};
