//! Two words one above the other, with their edits marked.

use itertools::Itertools;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::page::Page;
use crate::automaton::alphabet::Alphabet;
use crate::base::budget::{Budget, Limit};
use crate::base::symbols::Script;
use crate::distance::{Edit, Metric, Near, alignment};

/// Unless the report is full, a longer run without an edit is cut down to its ends.
const MAX_RUN: usize = 40;
const KEPT_OF_RUN: usize = 8;

struct Column {
    letters: [Option<String>; 2],
    /// `None` beyond an open end, where nothing is compared.
    edit: Option<Edit>,
}

pub(super) struct Aligned(Vec<Column>);

impl Aligned {
    /// Words that have two columns, of which the `firsts` have so many bytes, are aligned in each.
    pub(super) fn of(
        near: &Near<String>,
        firsts: Option<[usize; 2]>,
        metric: Metric,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let ([a, b], budget) = (&near.words, budget.untimed());
        let parts = match firsts {
            Some([i, j]) => {
                vec![[&a[..i], &b[..j]], [&a[i..=i], &b[j..=j]], [&a[i + 1..], &b[j + 1..]]]
            }
            None => vec![[&**a, &**b]],
        };
        let mut columns = Vec::new();
        for words in parts {
            let [a, b] =
                words.map(|word| alphabet.unspelt(word).chars().map(u32::from).collect_vec());
            let edits = alignment(
                [&a, &b],
                metric,
                near.distance,
                &mut budget.meter("aligning two words"),
            )?;
            let [mut a, mut b] =
                words.map(|word| alphabet.script().letters(word).map(String::from));
            for edit in edits {
                let letters = [(&mut a, Edit::Inserted), (&mut b, Edit::Deleted)];
                let letters =
                    letters.map(|(word, gap)| if edit == gap { None } else { word.next() });
                columns.push(Column { letters, edit: Some(edit) });
            }
            columns.extend(
                a.zip_longest(b)
                    .map(|rest| Column { letters: rest.left_and_right().into(), edit: None }),
            );
        }
        Ok(Self(columns))
    }

    /// Each column as its two letters, or null for a gap, and what it is.
    pub(super) fn json(&self) -> Value {
        let name = |edit| match edit {
            Some(Edit::Same) => "same",
            Some(Edit::Changed) => "changed",
            Some(Edit::Deleted) => "deleted",
            Some(Edit::Inserted) => "inserted",
            Some(Edit::Swapped) => "swapped",
            None => "free",
        };
        self.0
            .iter()
            .map(|Column { letters, edit }| json!([letters[0], letters[1], name(*edit)]))
            .collect()
    }

    pub(super) fn write(&self, lines: Option<[u32; 2]>, page: &mut Page<'_>) {
        let cells = |Column { letters, edit }: &Column| {
            let [a, b] = letters
                .each_ref()
                .map(|letter| letter.as_ref().map_or(" ".into(), |letter| page.word(letter)));
            let mark = match edit {
                Some(Edit::Changed) => "×",
                Some(Edit::Deleted) => "-",
                Some(Edit::Inserted) => "+",
                Some(Edit::Swapped) => "~",
                Some(Edit::Same) | None => "",
            };
            [a, b, mark.into()]
        };
        let is_quiet = |column: &Column| matches!(column.edit, Some(Edit::Same) | None);
        let mut columns = Vec::new();
        for run in self.0.chunk_by(|a, b| is_quiet(a) && is_quiet(b)) {
            if page.first(run, MAX_RUN).len() == run.len() {
                columns.extend(run.iter().map(cells));
            } else {
                columns.extend(run[..KEPT_OF_RUN].iter().map(cells));
                columns.push(["…", "…", ""].map(String::from));
                columns.extend(run[run.len() - KEPT_OF_RUN..].iter().map(cells));
            }
        }
        let between = if page.speller.script == Script::Symbols { " " } else { "" };
        let line = |row: usize| {
            let padded = |cells: &[String; 3]| {
                let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
                cells[row].clone() + &" ".repeat(width - cells[row].width())
            };
            let place = lines
                .and_then(|lines| lines.get(row).copied())
                .map(|line| format!("  line {line}"));
            format!("  {}{}", columns.iter().map(padded).join(between), place.unwrap_or_default())
        };
        let legend = [("×", "changed"), ("-", "deleted"), ("+", "inserted"), ("~", "swapped")];
        let legend =
            legend.iter().filter(|(mark, _)| columns.iter().any(|cells| cells[2] == *mark));
        let marks = format!(
            "{}  {}",
            line(2),
            legend.map(|(mark, name)| format!("{mark} {name}")).join(", ")
        );
        let shown = [line(0), line(1), marks].map(|line| line.trim_end().to_owned());
        page.lines(shown.into_iter().filter(|line| !line.is_empty()));
    }
}
