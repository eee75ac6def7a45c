//! JSON, and the lists and dicts of programs: one tolerant parser for what they share.
//!
//! It knows strings with their escapes, bare numbers and names, three kinds of brackets, `key:
//! value`, comments and trailing commas. It evaluates nothing, and refuses whatever else it meets.

use std::borrow::Cow;

use crate::base::budget::{Meter, Stock};
use crate::base::error::{Error, Hint, InputError};
use crate::base::text::excerpt;
use crate::list::Item;

const MAX_DEPTH: usize = 64;

/// The most bytes before the opening bracket, as in `static const char *words[] =`.
const MAX_PRELUDE: usize = 400;

const QUOTES: [(char, char); 5] = [('"', '"'), ('\'', '\''), ('`', '`'), ('“', '”'), ('‘', '’')];

pub(super) struct Value<'t> {
    pub(super) line: usize,
    /// The key that it stands under.
    pub(super) key: Option<Cow<'t, str>>,
    pub(super) shape: Shape<'t>,
    /// Its bytes, and its comma, in the text that the parser was given.
    pub(super) place: Item,
}

pub(super) enum Shape<'t> {
    Text(Cow<'t, str>),
    /// A number or a name.
    Bare(&'t str),
    Items(Vec<Value<'t>>),
}

#[derive(Clone)]
pub(super) struct Parser<'t> {
    rest: &'t str,
    /// The bytes of the whole text.
    length: usize,
    line: usize,
    values: usize,
}

/// The text of one string, with nothing after it.
pub(super) fn one_string(text: &str) -> Option<Cow<'_, str>> {
    let mut parser = Parser::new(text, 1);
    parser.string()?.ok().filter(|_| parser.rest.is_empty())
}

/// Strings with commas between them up to `close`, and the bytes before that.
pub(in crate::read) fn strings_until(
    text: &str,
    close: char,
) -> Option<(Vec<Cow<'_, str>>, usize)> {
    let (mut parser, mut strings) = (Parser::new(text, 1), Vec::new());
    loop {
        parser.rest = parser.rest.trim_start();
        if parser.rest.starts_with(close) && !strings.is_empty() {
            return Some((strings, text.len() - parser.rest.len()));
        }
        strings.push(parser.string()?.ok()?);
        parser.rest = parser.rest.trim_start();
        parser.rest = parser
            .rest
            .strip_prefix(',')
            .or(parser.rest.starts_with(close).then_some(parser.rest))?;
    }
}

fn closing(open: char) -> Option<char> {
    [('[', ']'), ('{', '}'), ('(', ')')].into_iter().find(|pair| pair.0 == open).map(|pair| pair.1)
}

impl<'t> Parser<'t> {
    pub(super) fn new(text: &'t str, line: usize) -> Self {
        Self { rest: text, length: text.len(), line, values: 0 }
    }

    fn offset(&self) -> u32 {
        (self.length - self.rest.len()) as u32
    }

    /// Moves to the opening bracket, if the text is plainly a literal. A list may well begin with
    /// the word `[`, but hardly go on with a whole string or with `1,`.
    pub(super) fn opened(mut self) -> Option<Self> {
        self.skip_blanks();
        let at_start = self.clone();
        if at_start.opens_literal() {
            return Some(at_start);
        }
        let start = self.rest.len();
        let mut is_assigned = false;
        while start - self.rest.len() < MAX_PRELUDE {
            is_assigned |= self.rest.starts_with('=')
                || self.rest.starts_with("<-")
                || self.rest.starts_with("export default");
            if is_assigned && self.opens_literal() {
                return Some(self);
            }
            // In a list of words, `=` and `[` are lines of their own.
            let next = self.rest.chars().next().filter(|next| !"\"'".contains(*next))?;
            self.advance(next.len_utf8());
            let line = self.line;
            self.skip_blanks();
            if self.line > line
                && !(is_assigned && self.opens_literal() && start - self.rest.len() > 3)
            {
                is_assigned = false;
                (next == ';' || next == '{' || at_start.rest.lines().next()?.contains(' '))
                    .then_some(())?;
            }
        }
        None
    }

    fn opens_literal(&self) -> bool {
        let (mut ahead, mut depth) = (self.clone(), 0);
        while ahead.rest.starts_with(['[', '{', '(']) && depth <= MAX_DEPTH {
            ahead.advance(1);
            ahead.skip_blanks();
            depth += 1;
        }
        // So many brackets in a row are no word, and the parser will say that they are too deep.
        if depth == 0 || depth > MAX_DEPTH {
            return depth > 0;
        }
        match ahead.string() {
            Some(Ok(_)) => true,
            // A file that is cut short within its first string.
            Some(Err(_)) => {
                ahead.line == self.line && self.rest.lines().nth(1).is_none() && self.rest.len() > 3
            }
            None => {
                let has_name = !ahead.bare().is_empty();
                ahead.rest = ahead.rest.trim_start_matches(' ');
                has_name && ahead.rest.starts_with([',', ':'])
            }
        }
    }

    /// The values at the top: one, or one after another as in JSON Lines.
    pub(super) fn document(mut self, meter: &mut Meter<'_>) -> Result<Vec<Value<'t>>, Error> {
        let mut values = Vec::new();
        while self.rest.starts_with(['[', '{', '(']) {
            values.push(self.value(0, meter)?);
            self.skip_blanks();
            self.eat(",");
        }
        // What closes a declaration holds no more data.
        let is_closing = |word: &str| {
            word.is_empty()
                || ["as", "const", "export", "default", "module", "exports", "endif"]
                    .contains(&word)
        };
        let mut words = self.rest.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let is_declaration =
            self.rest.starts_with([';', ')']) || words.clone().take(1).all(is_closing);
        if !is_declaration
            || self.rest.len() > MAX_PRELUDE
            || self.rest.contains(['"', '\'', '[', ','])
            || words.nth(MAX_PRELUDE).is_some()
        {
            return Err(self.unexpected("the end").into());
        }
        Ok(values)
    }

    fn value(&mut self, depth: usize, meter: &mut Meter<'_>) -> Result<Value<'t>, Error> {
        self.values += 1;
        meter.hold(Stock::Bytes, self.values.saturating_mul(32))?;
        meter.tick(2)?;
        let (line, start) = (self.line, self.offset());
        let shape = if let Some(close) = self.rest.chars().next().and_then(closing) {
            if depth == MAX_DEPTH {
                return Err(self
                    .error(format!("brackets are nested more than {MAX_DEPTH} deep"))
                    .into());
            }
            Shape::Items(self.items(close, depth, meter)?)
        } else if let Some(string) = self.string() {
            Shape::Text(string?)
        } else {
            Shape::Bare(
                Some(self.bare())
                    .filter(|bare| !bare.is_empty())
                    .ok_or_else(|| self.unexpected("a value"))?,
            )
        };
        Ok(Value {
            line,
            key: None,
            shape,
            place: Item { bytes: start..self.offset(), comma: None },
        })
    }

    fn items(
        &mut self,
        close: char,
        depth: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Value<'t>>, Error> {
        let (mut items, close) = (Vec::new(), close.to_string());
        self.advance(1);
        self.skip_blanks();
        while !self.eat(&close) {
            let mut item = self.value(depth + 1, meter)?;
            self.skip_blanks();
            if self.eat(":") || self.eat("=>") || self.eat("=") {
                let key = match item.shape {
                    Shape::Text(key) => key,
                    Shape::Bare(key) => key.trim_start_matches('.').into(),
                    Shape::Items(_) => {
                        return Err(self.error("a key must be a string or a name").into());
                    }
                };
                item = Value { key: Some(key), line: item.line, ..self.value(depth + 1, meter)? };
                self.skip_blanks();
            }
            item.place.comma = self.rest.starts_with(',').then(|| self.offset());
            items.push(item);
            if !self.eat(",") && !self.rest.starts_with(&close) {
                return Err(self.unexpected(&format!("`,` or `{close}`")).into());
            }
        }
        items.shrink_to_fit();
        Ok(items)
    }

    fn bare(&mut self) -> &'t str {
        let is_part = |letter: char| letter.is_alphanumeric() || "_.+-$".contains(letter);
        let (bare, rest) = self
            .rest
            .split_at(self.rest.find(|letter| !is_part(letter)).unwrap_or(self.rest.len()));
        self.rest = rest;
        bare
    }

    /// The string that begins here, if one does. It may have a prefix such as `b` or `r`.
    fn string(&mut self) -> Option<Result<Cow<'t, str>, InputError>> {
        let opened = self.rest.strip_prefix(['b', 'u', 'L', 'r']).unwrap_or(self.rest);
        let (open, close) = QUOTES.into_iter().find(|(open, _)| opened.starts_with(*open))?;
        let (is_raw, mut rest) = (self.rest.starts_with('r'), &opened[open.len_utf8()..]);
        let mut text = Cow::Borrowed("");
        loop {
            let end = rest
                .find([close, '\n', '\r', if is_raw { close } else { '\\' }])
                .unwrap_or(rest.len());
            text += &rest[..end];
            rest = &rest[end..];
            if let Some(after) = rest.strip_prefix(close) {
                self.rest = after;
                return Some(Ok(text));
            }
            let Some(escaped) = rest.strip_prefix('\\') else {
                return Some(Err(
                    self.error("a string is not closed, so the text may be cut short")
                ));
            };
            let Some((letter, after)) = escape(escaped) else {
                return Some(Err(
                    self.error(format!("the escape in {} names no letter", excerpt(rest)))
                ));
            };
            text.to_mut().push(letter);
            rest = after;
        }
    }

    /// Passes `token` and the blanks after it, if it comes next.
    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest.starts_with(token);
        if is_next {
            self.advance(token.len());
            self.skip_blanks();
        }
        is_next
    }

    fn advance(&mut self, bytes: usize) {
        let (passed, rest) = self.rest.split_at(bytes);
        if passed.bytes().any(|byte| byte == b'\n' || byte == b'\r') {
            self.line += passed.matches(['\n', '\r']).count() - passed.matches("\r\n").count();
        }
        self.rest = rest;
    }

    /// Passes white space and comments.
    fn skip_blanks(&mut self) {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            let comment = if self.rest.starts_with("//") || self.rest.starts_with('#') {
                Some(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len()))
            } else {
                self.rest
                    .strip_prefix("/*")
                    .map(|inside| inside.find("*/").map_or(self.rest.len(), |end| end + 4))
            };
            match comment {
                Some(bytes) => self.advance(bytes),
                None => return,
            }
        }
    }

    fn error(&self, cause: impl Into<String>) -> InputError {
        let message = format!("this is not JSON or one list of a program: {}", cause.into());
        InputError::on_line(self.line, message).with_hint(Hint::Extract)
    }

    fn unexpected(&self, expected: &str) -> InputError {
        match self.rest.lines().next() {
            None => self.error(format!("it is cut short where {expected} should be")),
            Some(found) => self.error(format!("expected {expected}, but found {}", excerpt(found))),
        }
    }
}

/// The letter that the text after a backslash names, and the text after that.
fn escape(text: &str) -> Option<(char, &str)> {
    let hex = |text: &'_ str, width| {
        let digits =
            text.get(..width).filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()))?;
        u32::from_str_radix(digits, 16).ok()
    };
    let sign = text.chars().next()?;
    let rest = &text[sign.len_utf8()..];
    let (code, length) = match sign {
        'n' => (0x0A, 0),
        'r' => (0x0D, 0),
        't' => (0x09, 0),
        'b' => (0x08, 0),
        'f' => (0x0C, 0),
        '0' if !rest.starts_with(|next: char| next.is_ascii_digit()) => (0, 0),
        // Above ASCII, C means a byte and Python a letter.
        'x' => (hex(rest, 2).filter(|&code| code < 0x80)?, 2),
        'U' => (hex(rest, 8)?, 8),
        'u' if rest.starts_with('{') => {
            let width = rest.bytes().take(9).position(|byte| byte == b'}')? - 1;
            (hex(&rest[1..], width)?, width + 2)
        }
        'u' => match hex(rest, 4)? {
            high @ 0xD800..0xDC00 => {
                let low = hex(rest[4..].strip_prefix(r"\u")?, 4)
                    .filter(|low| (0xDC00..0xE000).contains(low))?;
                (0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00), 10)
            }
            code => (code, 4),
        },
        '"' | '\'' | '`' | '\\' | '/' => (sign.into(), 0),
        _ => return None,
    };
    Some((char::from_u32(code)?, &rest[length..]))
}
