//! One file for each command: its arguments, its JSON and its text report.

pub(crate) mod check;
pub(crate) mod compare;
pub(crate) mod decode;
pub(crate) mod decompose;
pub(crate) mod divide;
pub(crate) mod dot;
pub(crate) mod factor;
pub(crate) mod monoid;
pub(crate) mod op;
pub(crate) mod pair;
pub(crate) mod show;
