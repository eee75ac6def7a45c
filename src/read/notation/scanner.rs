//! A place in a text, for the parsers of globs, dial patterns, path rules and routes.

/// Reads a text character by character. Unlike a [`Cursor`](super::cursor::Cursor), it skips no
/// white space and knows no escapes.
pub(super) struct Scanner<'t> {
    pub(super) text: &'t str,
    /// The byte at which the unread text begins.
    pub(super) at: usize,
}

impl<'t> Scanner<'t> {
    /// The unread text.
    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// Reads one character.
    pub(super) fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|letter| self.at += letter.len_utf8())
    }

    /// Reads `expected` if it comes next, and tells whether it did.
    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let is_next = self.rest().starts_with(expected);
        self.at += if is_next { expected.len() } else { 0 };
        is_next
    }

    /// Reads the longest run of wanted characters.
    pub(super) fn eat_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.len() - rest.trim_start_matches(is_wanted).len();
        self.at += length;
        &rest[..length]
    }
}
