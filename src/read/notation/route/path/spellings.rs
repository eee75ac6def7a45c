//! The spellings of parameters. Each method begins after the first sign of its spelling, and tells
//! whether the text has that spelling.

use std::mem::take;

use regex_syntax::hir::Hir;

use super::Parser;
use crate::base::error::InputError;
use crate::base::text::{MAX_BRACKETS, excerpt};
use crate::read::notation::cursor::Parsed;
use crate::read::notation::route::converters::{self, Converters};
use crate::read::notation::route::dialects::{SecondParameter, Spelling};
use crate::read::notation::route::trees::{
    anything, literal, optional, segment, segment_without, separated,
};
use crate::read::notation::special::Specials;
use crate::read::notation::{Scope, regex};
use crate::read::note::Note;

type IsRead = Result<bool, InputError>;

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn begins_name(letter: char) -> bool {
    is_in_name(letter) && !letter.is_ascii_digit()
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(begins_name) && name.chars().all(is_in_name)
}

/// Whether a text in brackets can only be a name, such as `user-id` or `book.name`.
fn is_label(name: &str) -> bool {
    !name.ends_with('.') && name.chars().all(|letter| is_in_name(letter) || "-.".contains(letter))
}

impl<'t> Parser<'t> {
    /// Tries each spelling of the dialect on the sign that has just been passed.
    pub(super) fn spelling(&mut self, sign: char) -> IsRead {
        let (spellings, after_sign) = (self.dialect.spellings, self.input.at);
        for &spelling in spellings {
            let is_read = match (spelling, sign) {
                (Spelling::LooseSigils, ':') => self.loose_colon()?,
                (Spelling::LooseSigils, '*') => self.loose_star(),
                (Spelling::Sigils, ':' | '*') => self.sigil(sign)?,
                (Spelling::Sigils, '(' | ')' | '[' | ']' | '+' | '?' | '!' | '}') => {
                    return Err(self.error(
                        "Express 5 reserves this sign: write an optional part in braces, \
                         and a letter after a backslash",
                    ));
                }
                (Spelling::OptionalGroup, '{') => self.optional_group()?,
                (Spelling::DoubledBraces, '{' | '}') => self.doubled_brace(sign),
                (Spelling::LooseBraces, '{') => self.loose_braces()?,
                (Spelling::Template, '{') => self.template()?,
                (Spelling::StarredBraces, '{') => self.starred_braces()?,
                (Spelling::DottedBraces, '{') => self.dotted_braces()?,
                (Spelling::TypedBraces, '{') => self.typed_braces(),
                (Spelling::Angles, '<') => self.angles()?,
                (Spelling::Brackets, '[') => self.brackets(),
                (Spelling::SilentFolders, '(' | '@') => self.silent_folder(sign),
                _ => false,
            };
            if is_read {
                return Ok(true);
            }
            self.input.at = after_sign;
        }
        Ok(false)
    }

    fn shares_segment(&self) -> bool {
        self.parameter_end.is_some_and(|end| !self.input.text[end..self.start].contains('/'))
    }

    fn follows_catch_all(&self) -> bool {
        self.catch_all_end.is_some_and(|end| Some(end) == self.parameter_end)
    }

    /// Adds a parameter that stays within a segment, and has no converter.
    fn push_parameter(&mut self) {
        let rule = self.dialect.second_parameter;
        let mut tree = segment();
        if rule != SecondParameter::AnyText && self.shares_segment() {
            if let Ok(separator) = self.letters.parse::<char>() {
                tree = segment_without(separator);
                if rule == SecondParameter::WithoutSeparatorOrAlone && !self.follows_catch_all() {
                    tree = Hir::alternation(vec![tree, literal(&self.letters)]);
                }
            } else {
                self.widened("the router keeps the text between two parameters out of the second");
            }
        }
        self.push(tree);
        self.parameter_end = Some(self.input.at);
    }

    /// Adds a parameter that may cross segments.
    fn push_catch_all(&mut self, tree: Hir) {
        if self.catch_all_end.is_some() && self.dialect.second_parameter != SecondParameter::AnyText
        {
            self.widened("the router keeps the text between two catch-alls out of the second");
        }
        if self.dialect.second_parameter == SecondParameter::WithoutSeparatorOrAlone
            && self.shares_segment()
        {
            self.widened("the router keeps the text before it out of the previous parameter");
        }
        self.push(tree);
        self.parameter_end = Some(self.input.at);
        self.catch_all_end = Some(self.input.at);
    }

    /// Adds a parameter with a converter. One that the application defines is taken for a segment.
    fn push_converted(&mut self, tables: &[Converters], converter: &str) {
        match converters::named(tables, converter) {
            Some(_) if converter == "str" => self.push_parameter(),
            Some(tree) if converter == "path" => self.push_catch_all(tree),
            Some(tree) => {
                self.push(tree);
                self.parameter_end = None;
            }
            None => {
                self.widened("its converter is unknown, and was taken to allow any one segment");
                self.push_parameter();
            }
        }
    }

    /// The text up to the bracket that closes the one just passed.
    fn enclosed(&mut self, open: char, close: char) -> Result<&'t str, InputError> {
        let (first, mut depth) = (self.input.at, 1usize);
        while let Some(letter) = self.input.next() {
            if letter == '\\' {
                self.input.next();
            }
            depth = depth + usize::from(letter == open) - usize::from(letter == close);
            if depth == 0 {
                return Ok(&self.input.text[first..self.input.at - 1]);
            }
        }
        Err(self.never_closed(first - 1))
    }

    fn never_closed(&self, bracket: usize) -> InputError {
        InputError::at(self.input.text, bracket..bracket + 1, "this bracket is never closed")
    }

    /// The values of a parameter with a regex. Such routers are written in Go or JavaScript, where
    /// `\d` and `\w` are ASCII.
    fn constraint(&mut self, pattern: &str) -> Parsed {
        let scope = Scope { is_ascii: true, is_search: false, ..self.scope };
        let (mut specials, mut notes) = (Specials::default(), Vec::new());
        let tree = regex::parse(pattern, scope, &mut specials, &mut notes).map_err(|error| {
            self.error(format!("in the regex {}: {}", excerpt(pattern), error.message()))
        })?;
        if !specials.all.is_empty() {
            return Err(self.error("an assertion cannot be read in the regex of a parameter"));
        }
        notes.into_iter().filter(Note::is_warning).for_each(|note| self.warn(note));
        Ok(tree)
    }

    fn loose_colon(&mut self) -> IsRead {
        // After a word or a parameter, as in `/jobs/{id}:cancel`, it begins a custom method.
        let follows_word = self.input.text[self.origin..self.start]
            .ends_with(|last: char| last.is_alphanumeric() || "}>]".contains(last));
        if follows_word || !self.input.rest().starts_with(begins_name) {
            return Ok(false);
        }
        self.input.eat_while(is_in_name);
        let has_regex = self.input.eat("(");
        let value = if has_regex {
            let pattern = self.enclosed('(', ')')?;
            self.constraint(pattern)?
        } else {
            segment()
        };
        if self.input.eat("?") {
            self.guessed("an optional parameter");
            self.push_optional(value);
        } else if self.input.eat("*") {
            self.guessed("any number of segments");
            self.push_optional(separated(value));
        } else if self.input.eat("+") {
            self.guessed("one or more segments");
            self.push(separated(value));
        } else {
            if has_regex {
                self.guessed("a parameter that matches the regex");
            } else if !self.opens_segment() || !self.closes_segment() {
                self.guessed("a parameter within a segment");
            }
            self.push(value);
        }
        Ok(true)
    }

    fn loose_star(&mut self) -> bool {
        let is_doubled = self.input.eat("*");
        let is_named = !self.input.eat_while(is_in_name).is_empty();
        let is_usual =
            is_named && !is_doubled && self.opens_segment() && self.input.rest().is_empty();
        // At the root, routers differ on whether the home page matches.
        if !is_usual || self.is_at_root() {
            self.guessed("any text, which may be empty or have slashes");
        }
        self.push_catch_all(anything(0));
        true
    }

    fn sigil(&mut self, sign: char) -> IsRead {
        let is_named = if self.input.eat("\"") {
            !self.input.eat_while(|letter| letter != '"').is_empty() && self.input.eat("\"")
        } else {
            self.input
                .eat_while(|letter| is_in_name(letter) || letter == '$')
                .starts_with(|first: char| !first.is_ascii_digit())
        };
        if !is_named {
            return Err(self.error(format!("Express 5 needs a name after `{sign}`")));
        }
        if sign == ':' {
            self.push_parameter();
        } else {
            self.push_catch_all(anything(1));
        }
        Ok(true)
    }

    fn optional_group(&mut self) -> IsRead {
        if self.depth == MAX_BRACKETS {
            return Err(self.error(format!("brackets are nested more than {MAX_BRACKETS} deep")));
        }
        let (bracket, parts, letters) =
            (self.start, take(&mut self.parts), take(&mut self.letters));
        self.depth += 1;
        while !self.input.eat("}") {
            if !self.step()? {
                return Err(self.never_closed(bracket));
            }
        }
        self.depth -= 1;
        let group = self.take_tree();
        (self.start, self.parts, self.letters) = (bracket, parts, letters);
        self.guessed("an optional part");
        self.push(optional(group));
        Ok(true)
    }

    fn doubled_brace(&mut self, brace: char) -> bool {
        let is_doubled = self.input.next() == Some(brace);
        if is_doubled {
            self.guessed("one brace");
            self.push_letter(brace);
        }
        is_doubled
    }

    fn loose_braces(&mut self) -> IsRead {
        if self.input.rest().starts_with(['/', '.', ':']) {
            return self.optional_group();
        }
        let inside = self.enclosed('{', '}')?;
        let starred = inside.strip_prefix("**").or(inside.strip_prefix('*'));
        if is_label(inside) {
            self.push_parameter();
        } else if inside == "$" && self.input.rest().is_empty() {
            self.guessed("the end of the path");
        } else if starred.or(inside.strip_suffix("...")).is_some_and(is_label) {
            self.guessed("the rest of the path, which may be empty");
            self.push_catch_all(anything(0));
        } else if inside.strip_suffix('?').is_some_and(is_label) {
            self.guessed("an optional parameter");
            self.push_optional(segment());
        } else if let Some((_, kind)) = inside.split_once(':').filter(|(name, _)| is_label(name)) {
            if is_identifier(kind) {
                self.guessed("a parameter with one of Starlette's converters");
                self.push_converted(&[converters::STARLETTE], kind);
            } else {
                let tree = self.constraint(kind)?;
                self.guessed("a parameter that matches the regex");
                self.push(tree);
            }
        } else {
            return Err(self.error("this parameter cannot be read: write {name} or {name:regex}"));
        }
        Ok(true)
    }

    fn template(&mut self) -> IsRead {
        let name = self.enclosed('{', '}')?;
        if name.is_empty() || name.contains('{') {
            return Err(self.error("a parameter needs a name, without braces in it"));
        }
        self.push_named(name);
        Ok(true)
    }

    /// Adds a parameter in a router that allows nearly any name, even one that looks like more.
    fn push_named(&mut self, name: &str) {
        if !is_label(name) {
            let message = format!(
                "{} was read as one segment, since this router takes all in the braces for a name",
                self.shown()
            );
            self.warn(Note::warning("router", message));
        }
        self.push_parameter();
    }

    fn starred_braces(&mut self) -> IsRead {
        let inside = self.enclosed('{', '}')?;
        let starred = inside.strip_prefix('*');
        let name = starred.unwrap_or(inside);
        if name.is_empty() || name.contains(['*', '/']) {
            return Err(self.error("axum writes a parameter as {name} or {*name}"));
        }
        if self.shares_segment() {
            return Err(self.error("axum allows only one parameter in a segment"));
        }
        if starred.is_none() {
            self.push_named(name);
        } else if self.input.rest().is_empty() {
            self.push_catch_all(anything(1));
        } else {
            return Err(self.error("this parameter takes all the rest, so it must come last"));
        }
        Ok(true)
    }

    fn dotted_braces(&mut self) -> IsRead {
        let inside = self.enclosed('{', '}')?;
        let dotted = inside.strip_suffix("...");
        if inside != "$" && !is_identifier(dotted.unwrap_or(inside)) {
            return Err(self.error("Go writes a wildcard as {name}, {name...} or {$}"));
        }
        if !self.opens_segment() || !self.closes_segment() {
            return Err(self.error("in Go, a wildcard must be a whole segment"));
        }
        if (inside == "$" || dotted.is_some()) && !self.input.rest().is_empty() {
            return Err(self.error("this wildcard must come last"));
        }
        if dotted.is_some() {
            self.push_catch_all(anything(0));
        } else if inside != "$" {
            self.push_parameter();
        }
        Ok(true)
    }

    /// To Starlette, braces with anything else in them are letters.
    fn typed_braces(&mut self) -> bool {
        let name = self.input.eat_while(is_in_name);
        let converter = self.input.eat(":").then(|| self.input.eat_while(is_in_name));
        let is_valid = |name: &str| name.is_ascii() && is_identifier(name);
        if !is_valid(name) || !converter.is_none_or(is_valid) || !self.input.eat("}") {
            return false;
        }
        match converter {
            Some(converter) => self.push_converted(self.dialect.converters, converter),
            None => self.push_parameter(),
        }
        true
    }

    fn angles(&mut self) -> IsRead {
        let inside = self.input.eat_while(|letter| letter != '<' && letter != '>');
        if !self.input.eat(">") {
            return Ok(false);
        }
        let (converter, name) = inside.rsplit_once(':').unwrap_or(("", inside));
        if !is_identifier(name) {
            return Err(self.error("write a parameter as <name> or <converter:name>"));
        }
        self.guessed("a parameter of Django or Flask");
        let call = converter.strip_suffix(')').and_then(|call| call.split_once('('));
        if let Some((converter, arguments)) = call
            && self.dialect.converters_take_arguments
        {
            let tree = converters::with_arguments(converter, arguments).unwrap_or_else(|| {
                self.widened("the arguments of its converter were not applied");
                converters::named(self.dialect.converters, converter).unwrap_or_else(segment)
            });
            self.push(tree);
        } else if converter.is_empty() {
            self.push_parameter();
        } else {
            self.push_converted(self.dialect.converters, converter);
        }
        Ok(true)
    }

    fn brackets(&mut self) -> bool {
        let is_optional = self.input.eat("[...");
        let is_catch_all = is_optional || self.input.eat("...");
        let name = self.input.eat_while(|letter| is_in_name(letter) || letter == '-');
        let is_closed = self.input.eat(if is_optional { "]]" } else { "]" });
        if name.is_empty() || !is_closed || !self.opens_segment() || !self.closes_segment() {
            return false;
        }
        self.guessed("a parameter of Next.js");
        if is_optional {
            self.push_optional(separated(segment()));
        } else if is_catch_all {
            self.push_catch_all(separated(segment()));
        } else {
            self.push_parameter();
        }
        true
    }

    fn silent_folder(&mut self, sign: char) -> bool {
        if !self.opens_segment() {
            return false;
        }
        let name = self.input.eat_while(|letter| letter != '/');
        let is_silent = sign == '@' || name.ends_with(')');
        if is_silent && self.letters.ends_with('/') {
            self.letters.pop();
        }
        is_silent
    }
}
