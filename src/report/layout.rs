//! The blocks of a text report, and their layout for a terminal or as HTML.

use std::fmt::Write;

use textwrap::{Options, WordSeparator, WordSplitter, WrapAlgorithm};
use unicode_width::UnicodeWidthStr;

const LINE_WIDTH: usize = 100;

/// How the text of a [`Report`](super::Report) is marked up. Users' text stays text in each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Markup {
    /// Plain text.
    #[default]
    Plain,
    /// The same with a terminal's colours.
    Ansi,
    /// A fragment of HTML, whose classes begin with `altre-`.
    Html,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tone {
    Plain,
    Heading,
    Yes,
    No,
    Open,
}

#[derive(Clone)]
pub(super) struct Span {
    pub(super) text: String,
    pub(super) tone: Tone,
}

impl Tone {
    pub(super) fn of(self, text: impl Into<String>) -> Span {
        Span { text: text.into(), tone: self }
    }
}

impl<T: Into<String>> From<T> for Span {
    fn from(text: T) -> Self {
        Tone::Plain.of(text)
    }
}

pub(super) type Row = Vec<Span>;

/// A part of a report, with a blank line before the next.
pub(super) enum Block {
    /// Lines whose spaces matter.
    Lines(Vec<Row>),
    /// Sentences to be broken into lines. Each string starts a new line.
    Prose(Vec<String>),
    /// Rows whose cells are aligned.
    Columns(Vec<Row>),
}

impl Markup {
    pub(super) fn render(self, blocks: &[Block]) -> String {
        let blocks: Vec<_> = blocks.iter().map(|block| self.block(block)).collect();
        match self {
            Self::Html => format!("<div class=\"altre-report\">\n{}</div>\n", blocks.concat()),
            _ => blocks.join("\n"),
        }
    }

    fn block(self, block: &Block) -> String {
        let joined = |row: &Row| row.iter().map(|span| self.span(span)).collect::<String>() + "\n";
        match (block, self) {
            (Block::Lines(rows), Self::Html) => {
                format!("<pre>{}</pre>\n", rows.iter().map(joined).collect::<String>())
            }
            (Block::Lines(rows), _) => rows.iter().map(joined).collect(),
            (Block::Prose(parts), Self::Html) => format!("<p>{}</p>\n", html(&parts.join(" "))),
            (Block::Prose(parts), _) => parts.iter().map(|part| wrapped(part) + "\n").collect(),
            (Block::Columns(rows), Self::Html) => self.html_table(rows),
            (Block::Columns(rows), _) => self.aligned(rows),
        }
    }

    fn span(self, Span { text, tone }: &Span) -> String {
        let (colour, class) = match tone {
            Tone::Plain => return if self == Self::Html { html(text) } else { text.clone() },
            Tone::Heading => ("", "heading"),
            Tone::Yes => ("\x1b[32m", "yes"),
            Tone::No => ("\x1b[31m", "no"),
            Tone::Open => ("\x1b[33m", "open"),
        };
        match self {
            Self::Plain => text.clone(),
            Self::Ansi => format!("\x1b[1m{colour}{text}\x1b[0m"),
            Self::Html => format!("<b class=\"altre-{class}\">{}</b>", html(text)),
        }
    }

    fn aligned(self, rows: &[Row]) -> String {
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for row in rows {
            // A row's last cell may run on, and so may any cell that is too long to align.
            for (most, cell) in widths.iter_mut().zip(&row[..row.len().saturating_sub(1)]) {
                *most = cell.text.width().min(LINE_WIDTH).max(*most);
            }
        }
        let mut text = String::new();
        for row in rows {
            let mut padding = 0;
            for (cell, most) in row.iter().zip(&widths) {
                if !cell.text.is_empty() {
                    text += &" ".repeat(std::mem::take(&mut padding));
                    text += &self.span(cell);
                }
                padding += most.saturating_sub(cell.text.width()) + 2;
            }
            text.push('\n');
        }
        text
    }

    fn html_table(self, rows: &[Row]) -> String {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let mut text = String::from("<table>\n");
        for row in rows {
            text += "<tr>";
            for (index, cell) in row.iter().enumerate() {
                let tag =
                    if cell.tone == Tone::Heading && !cell.text.is_empty() { "th" } else { "td" };
                let span = if index + 1 == row.len() { columns - index } else { 1 };
                let (style, cell) = ("text-align:left", self.span(cell));
                let _ = write!(text, "<{tag} colspan=\"{span}\" style=\"{style}\">{cell}</{tag}>");
            }
            text += "</tr>\n";
        }
        text + "</table>\n"
    }
}

/// Lines break only at spaces, so that no word of a language is split.
fn wrapped(prose: &str) -> String {
    let options = Options::new(LINE_WIDTH)
        .break_words(false)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation)
        .wrap_algorithm(WrapAlgorithm::FirstFit);
    textwrap::fill(prose, options)
}

fn html(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    // A notebook would read what stands between two dollars as mathematics.
    text.replace('"', "&quot;").replace('$', "<span>$</span>")
}
