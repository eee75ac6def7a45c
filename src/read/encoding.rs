//! Bytes to text: encodings, line ends and normalization.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::note::Note;
use crate::base::case::fold;
use crate::base::error::{Hint, InputError};
use crate::base::text::excerpt;

/// Decodes a file. A byte order mark decides, then the `label`, then the content.
pub(super) fn decode<'b>(
    bytes: &'b [u8],
    label: Option<&str>,
    notes: &mut Vec<Note>,
) -> Result<(Cow<'b, str>, &'static Encoding), InputError> {
    let named = label.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            let known = "try utf-8, utf-16le, latin1, windows-1251 or shift_jis";
            InputError::new(format!("{} is not a known encoding: {known}", excerpt(label)))
        })
    });
    let (encoding, mark) = match (Encoding::for_bom(bytes), named.transpose()?) {
        (Some(marked), _) => marked,
        (None, Some(named)) => (named, 0),
        (None, None) => (detect(bytes, notes)?, 0),
    };
    let bytes = &bytes[mark..];
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else {
        let message = format!("this is not valid {}", encoding.name());
        return Err(
            InputError::on_line(faulty_line(encoding, bytes), message).with_hint(Hint::Encoding)
        );
    };
    if text.contains('\0') {
        return Err(binary());
    }
    Ok((text, encoding))
}

fn binary() -> InputError {
    InputError::new("this is binary data, not a word list or an automaton")
}

fn detect(bytes: &[u8], notes: &mut Vec<Note>) -> Result<&'static Encoding, InputError> {
    if bytes.contains(&0) {
        let encoding = unmarked_utf16(bytes).ok_or_else(binary)?;
        notes.push(
            Note::new("encoding", format!("read as {}", encoding.name())).with_hint(Hint::Encoding),
        );
        return Ok(encoding);
    }
    if str::from_utf8(bytes).is_ok() {
        return Ok(UTF_8);
    }
    if bytes.iter().any(|&byte| is_stray_control(byte.into())) {
        return Err(binary());
    }
    // Damaged UTF-8 must be reported, not read as a code page.
    let (mut sound, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    if sound >= 2 * damaged {
        return Ok(UTF_8);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let sample = &bytes[..bytes.len().min(first + (1 << 20))];
    detector.feed(sample, sample.len() == bytes.len());
    let encoding = detector.guess(None, Utf8Detection::Deny);
    let message = format!("this is not UTF-8, so altre guessed that it is {}", encoding.name());
    notes.push(Note::warning("encoding", message).with_hint(Hint::Encoding));
    Ok(encoding)
}

/// In the right byte order, text has line ends and ASCII, and no other control characters.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let score = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        let is_text = bytes.len().is_multiple_of(2)
            && !units.clone().any(is_stray_control)
            && char::decode_utf16(units.clone()).all(|letter| letter.is_ok());
        let (line_ends, ascii) = units.fold((0, 0), |(line_ends, ascii), unit| {
            (line_ends + usize::from(unit == 10 || unit == 13), ascii + usize::from(unit < 128))
        });
        // One stray NUL in plain text also makes a line end, but leaves the others within letters.
        let has_lines =
            line_ends > 0 && 2 * line_ends >= bytes.iter().filter(|&&byte| byte == b'\n').count();
        (is_text && (has_lines || 4 * ascii >= bytes.len())).then_some((line_ends, ascii))
    };
    let (little, big) = (score(u16::from_le_bytes), score(u16::from_be_bytes));
    little.or(big).map(|_| if little >= big { UTF_16LE } else { UTF_16BE })
}

fn is_stray_control(code: u16) -> bool {
    code < 0x20 && !matches!(code, 0x09..=0x0D | 0x1A)
}

fn faulty_line(encoding: &'static Encoding, bytes: &[u8]) -> usize {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut before = String::with_capacity(bytes.len().saturating_mul(3).saturating_add(8));
    let (_, _): (DecoderResult, _) =
        decoder.decode_to_string_without_replacement(bytes, &mut before, true);
    before.push('?');
    lines(&before).count()
}

/// A line of a file, without its end.
#[derive(Clone, Copy)]
pub(super) struct Line<'t> {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) text: &'t str,
}

impl Line<'_> {
    pub(super) fn error(&self, message: impl Into<String>) -> InputError {
        InputError::on_line(self.number, message)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.text.trim_start().is_empty()
    }
}

/// The lines of a text, which end in LF, CRLF or a bare CR.
pub(super) fn lines(mut rest: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    (1..).map_while(move |number| {
        if rest.is_empty() {
            return None;
        }
        let end = memchr::memchr2(b'\n', b'\r', rest.as_bytes());
        let (text, tail) = rest.split_at(end.unwrap_or(rest.len()));
        rest = tail.strip_prefix("\r\n").or(tail.get(1..)).unwrap_or(tail);
        Some(Line { number, text })
    })
}

/// Normalizes pieces of text to NFC and folds their case, as far as it is asked to, and keeps count.
pub(super) struct Normalizer {
    enabled: bool,
    pub(super) folds_case: bool,
    changed: bool,
}

impl Normalizer {
    pub(super) fn new(enabled: bool, folds_case: bool) -> Self {
        Self { enabled, folds_case, changed: false }
    }

    pub(super) fn keeps(&self, text: &str) -> bool {
        self.is_normal(text) && self.is_folded(text)
    }

    pub(super) fn is_normal(&self, text: &str) -> bool {
        !self.enabled || is_composed(text)
    }

    fn is_folded(&self, text: &str) -> bool {
        !self.folds_case || text.chars().all(|letter| fold(letter) == letter)
    }

    pub(super) fn apply<'t>(&mut self, text: impl Into<Cow<'t, str>>) -> Cow<'t, str> {
        let text = self.compose(text.into());
        if self.is_folded(&text) { text } else { self.compose(text.chars().map(fold).collect()) }
    }

    /// Normalizes, and leaves the case alone: in an expression, `\W` is not `\w`.
    pub(super) fn compose<'t>(&mut self, text: Cow<'t, str>) -> Cow<'t, str> {
        if self.is_normal(&text) {
            return text;
        }
        self.changed = true;
        text.nfc().collect()
    }

    pub(super) fn note(&self) -> Option<Note> {
        let message = "the text was normalized to NFC, which changed some letters";
        self.changed.then(|| Note::new("normalized", message).with_hint(Hint::Normalization))
    }
}

/// Whether a text is in NFC. An ASCII letter composes with nothing before it, so the text is cut before
/// such letters, and only the pieces that hold other letters are examined.
fn is_composed(mut text: &str) -> bool {
    const PIECE: usize = 64;
    while !text.is_empty() {
        let after = text.as_bytes().get(PIECE..).unwrap_or_default();
        let end = after.iter().position(u8::is_ascii).map_or(text.len(), |at| PIECE + at);
        let (piece, rest) = text.split_at(end);
        if !piece.is_ascii() && !is_nfc(piece) {
            return false;
        }
        text = rest;
    }
    true
}
