//! Letters and classes of letters, as a regex writes them.

use std::fmt;
use std::sync::LazyLock;

use itertools::Itertools;
use regex_syntax::hir::{Class, HirKind};

use crate::automaton::alphabet::Alphabet;
use crate::automaton::letters::Letters;
use crate::base::symbols::quoted;
use crate::base::text::{is_invisible, push_code_point};

/// The classes that have names, each before those that it contains.
static NAMED: LazyLock<Vec<(&str, Letters)>> = LazyLock::new(|| {
    let names = [r"\S", r"\D", r"\w", r"\W", r"\d", r"\s"];
    let letters = |name| match regex_syntax::parse(name).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some((name, Letters::from_class(&class))),
        _ => None,
    };
    names.into_iter().filter_map(letters).collect()
});

/// Appends a letter that stands outside brackets.
pub(super) fn push_letter(text: &mut String, letter: char) {
    if letter == ' ' {
        text.push_str("[ ]");
    } else {
        push_escaped(text, letter, r"\.+*?()|[]{}^$");
    }
}

fn push_escaped(text: &mut String, letter: char, special: &str) {
    if is_invisible(letter) {
        return push_code_point(text, letter);
    }
    if special.contains(letter) {
        text.push('\\');
    }
    text.push(letter);
}

/// What stands between the brackets of a class.
fn members(letters: &Letters) -> String {
    let (mut text, mut rest) = (String::new(), letters.clone());
    // Every named class has at least ten ranges.
    if letters.ranges().len() >= 10 {
        for (name, class) in NAMED.iter().filter(|(_, class)| class.minus(letters).is_empty()) {
            let smaller = rest.minus(class);
            if smaller.ranges().len() < rest.ranges().len() {
                (text, rest) = (text + name, smaller);
            }
        }
    }
    for &(low, high) in rest.ranges() {
        const SPECIAL: &str = r"\[]^-&~|";
        if (low..=high).nth(3).is_some() {
            push_escaped(&mut text, low, SPECIAL);
            text.push('-');
            push_escaped(&mut text, high, SPECIAL);
        } else {
            (low..=high).for_each(|letter| push_escaped(&mut text, letter, SPECIAL));
        }
    }
    text
}

impl fmt::Display for Letters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        if let [(low, high)] = *self.ranges()
            && low == high
        {
            push_letter(&mut text, low);
            return f.pad(&text);
        }
        let others = self.complement();
        let (inside, outside) = (members(self), members(&others));
        text = match (&*inside, &*outside) {
            ("", _) => r"[^\s\S]".into(),
            (_, "") => r"[\s\S]".into(),
            (_, r"\n") => ".".into(),
            _ if self.ranges().len() >= 10 && inside.len() == 2 => inside,
            _ if outside.chars().count() + 1 < inside.chars().count() => format!("[^{outside}]"),
            _ => format!("[{inside}]"),
        };
        f.pad(&text)
    }
}

impl Alphabet {
    /// A regex for any one letter.
    pub(crate) fn as_regex(&self) -> String {
        match self.symbols() {
            Some(_) if self.len() == 0 => "∅".into(),
            Some(symbols) => {
                self.letters().iter().map(|letter| quoted(symbols.name(letter))).join(" | ")
            }
            None => self.letters().to_string(),
        }
    }
}
