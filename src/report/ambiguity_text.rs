//! The text of `ambiguity`: the answer, the cause, the two parses, and the slow texts.

use std::cmp::Reverse;
use std::ops::Range;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::ambiguity::{Finding, Findings, MAX_NAMED, RegexFault};
use super::layout::Tone;
use super::page::{Page, headings, row};
use crate::base::advice::advice;
use crate::base::text::{escape, thousands, visible};
use crate::pattern::{Backtracking, Degree, Growth, PartKind, Piece, TwoParses};

// Unless the report is full, these bound what is shown.
/// The regexes of a list that get their evidence.
const MAX_EXPLAINED: usize = 3;
/// The letters of a word whose parses are drawn.
const MAX_DRAWN: usize = 40;
/// The characters of a part of a regex, or of a text.
const MAX_PART: usize = 60;
/// The characters of a regex before the cause.
const MAX_BEFORE: usize = 30;

pub(super) fn write(findings: &Findings, page: &mut Page<'_>) {
    let headline = match &findings.all[..] {
        [finding] => {
            explain(finding, page);
            headline_of_one(finding)
        }
        all => {
            write_list(all, page);
            headline_of_list(all)
        }
    };
    page.headline(match findings.verdict() {
        Some(true) => Tone::Yes.of(headline),
        Some(false) => Tone::No.of(headline),
        None => Tone::Open.of(headline),
    });
    if findings.verdict() == Some(false) {
        page.advise(
            advice!("After a rewrite, " {"compare"} " shows whether it matches the same words"),
        );
    }
}

fn headline_of_one(finding: &Finding) -> String {
    let ambiguity = match finding.has(RegexFault::Ambiguous) {
        Some(true) => "The regex is ambiguous.",
        Some(false) => "The regex is unambiguous.",
        None => "It is undecided whether the regex is ambiguous.",
    };
    let task = if finding.is_search { "search" } else { "match" };
    let constant = if finding.has_large_constant() { ", with a huge constant factor" } else { "" };
    match finding.growth() {
        Some(Growth::Linear) => {
            format!("{ambiguity} A backtracking {task} takes linear time{constant}.")
        }
        Some(growth) => {
            format!("{ambiguity} A backtracking {task} can take {} time.", growth_name(growth))
        }
        None => format!("{ambiguity} The time of a backtracking {task} is undecided."),
    }
}

fn headline_of_list(all: &[Finding]) -> String {
    let clause = |fault: RegexFault, adjective: &str| {
        let count = |answer: Option<bool>| all.iter().filter(|it| it.has(fault) == answer).count();
        let (found, open) = (count(Some(true)), count(None));
        let subject = match found {
            0 => "none is".to_owned(),
            1 => "1 is".to_owned(),
            _ => format!("{} are", thousands(found)),
        };
        match open {
            0 => format!("{subject} {adjective}"),
            _ => format!("{subject} known to be {adjective} ({} undecided)", thousands(open)),
        }
    };
    format!(
        "Of the {} regexes, {}, and {}.",
        thousands(all.len()),
        clause(RegexFault::Slow, "slow"),
        clause(RegexFault::Ambiguous, "ambiguous")
    )
}

fn growth_name(growth: Growth) -> String {
    match growth {
        Growth::Polynomial(2) => "quadratic".into(),
        Growth::Polynomial(3) => "cubic".into(),
        Growth::Polynomial(exponent) => format!("n^{exponent}"),
        other => other.to_string(),
    }
}

/// The table of the regexes that are not known to be sound, worst first, and the evidence for the worst.
fn write_list(all: &[Finding], page: &mut Page<'_>) {
    let faults =
        |it: &Finding| [RegexFault::Slow, RegexFault::Ambiguous].map(|fault| it.has(fault));
    // A regex that may be slow stands after the slow ones, and before the linear ones.
    let badness = |it: &Finding| {
        let growth = it.growth().unwrap_or(Growth::Linear);
        (growth, it.growth().is_none(), it.has_large_constant(), it.degree())
    };
    let listed = all
        .iter()
        .filter(|it| faults(it) != [Some(false); 2] || it.has_large_constant())
        .sorted_by_key(|it| Reverse(badness(it)))
        .collect_vec();
    if listed.is_empty() {
        return;
    }
    let is_full = page.speller.is_full;
    let mut rows = vec![headings(["regex", "time", "ambiguity", "two parses of"])];
    for finding in page.first(&listed, MAX_NAMED) {
        let open = if finding.error.is_some() { "unreadable" } else { "undecided" };
        rows.push(row([
            finding.label(is_full),
            finding.growth().map_or_else(|| open.to_owned(), growth_name),
            finding.degree().map_or_else(|| open.to_owned(), |degree| degree.to_string()),
            finding.witness().map(|witness| page.word(witness.word())).unwrap_or_default(),
        ]));
    }
    rows.extend((rows.len() <= listed.len()).then(|| row(["…"])));
    page.table(rows);

    let faulty = listed.into_iter().filter(|it| faults(it).contains(&Some(true))).collect_vec();
    let explained = if is_full { faulty.len() } else { MAX_EXPLAINED };
    for finding in faulty.iter().take(explained) {
        page.lines([Tone::Heading.of(finding.label(is_full) + ":")]);
        explain(finding, page);
    }
    if faulty.len() > explained {
        page.advise(advice!("For the other regexes, " ["full"] " gives the evidence too"));
    }
}

fn explain(finding: &Finding, page: &mut Page<'_>) {
    if let Some(witness) = finding.witness() {
        let (span, parses) = where_they_differ(witness);
        let evidence = Evidence {
            span,
            parses,
            regex: finding.text().chars().collect(),
            word: witness.word().chars().collect(),
            witness,
        };
        page.lines(evidence.caret(page));
        page.paragraph(evidence.reason(page));
        page.lines(evidence.drawing(page));
    }
    match finding.degree() {
        Some(Degree::Bounded) => page.paragraph("The number of parses of a word is bounded."),
        Some(Degree::Polynomial(1)) => {
            page.paragraph("A word of n letters can have about n parses.")
        }
        Some(Degree::Polynomial(exponent)) => {
            page.paragraph(format!("A word of n letters can have about n^{exponent} parses."));
        }
        Some(Degree::Exponential) => page.paragraph("A word can have exponentially many parses."),
        _ => {}
    }
    if let Ok(backtracking) = &finding.backtracking
        && backtracking.growth() != Growth::Linear
    {
        page.lines([
            format!("These texts take {} time as n grows:", growth_name(backtracking.growth())),
            format!("  {}", family(backtracking, page)),
        ]);
        if finding.is_search && finding.degree().is_some_and(|degree| degree <= Degree::Bounded) {
            page.paragraph("A search that fails begins again at each later letter of the text.");
        }
    }
}

/// The slow texts as an expression in n, which Python can evaluate.
fn family(backtracking: &Backtracking, page: &Page<'_>) -> String {
    let quoted = |text: &str| {
        let escaped = text.replace('\\', r"\\").replace('"', "\\\"").chars().collect_vec();
        format!("\"{}\"", shown(&escaped, page))
    };
    let fixed = |text: &str| (!text.is_empty()).then(|| quoted(text));
    let mut terms = Vec::new();
    for [before, repeated] in backtracking.pumps() {
        terms.extend(fixed(before));
        terms.push(format!("{} * n", quoted(repeated)));
    }
    terms.extend(fixed(backtracking.suffix()));
    terms.join(" + ")
}

/// Characters made safe for a terminal, and cut if they are many.
fn shown(characters: &[char], page: &Page<'_>) -> String {
    let kept = page.first(characters, MAX_PART);
    visible(&String::from_iter(kept)) + if kept.len() < characters.len() { "…" } else { "" }
}

/// Two parses, with the texts that their spans refer to.
struct Evidence<'f> {
    regex: Vec<char>,
    word: Vec<char>,
    witness: &'f TwoParses,
    /// The part of the regex that is marked, and the pieces of the two parses within it.
    span: Range<usize>,
    parses: [&'f [Piece]; 2],
}

/// The cause and its two parses. Of a long product, only the factors that the parses disagree on.
fn where_they_differ(witness: &TwoParses) -> (Range<usize>, [&[Piece]; 2]) {
    let [first, second] = witness.parses();
    // The rounds of a count all have one span, but the factors of a product each have their own.
    let has_factors =
        first.len() == second.len() && first.windows(2).any(|it| it[0].span() != it[1].span());
    let differing = (0..first.len().min(second.len()))
        .filter(|&at| first[at].letters() != second[at].letters());
    match differing.minmax().into_option() {
        Some((start, end)) if has_factors => (
            first[start].span().start..first[end].span().end,
            [&first[start..=end], &second[start..=end]],
        ),
        _ => (witness.span(), [first, second]),
    }
}

impl Evidence<'_> {
    /// The regex, and a line that marks the cause in it.
    fn caret(&self, page: &Page<'_>) -> [String; 2] {
        let Range { start, end } = self.span.clone();
        let kept = page.first(&self.regex[..start], MAX_BEFORE).len();
        let ellipsis = if kept < start { "…" } else { "" };
        let before = visible(&String::from_iter(&self.regex[start - kept..start]));
        let before = format!("  {ellipsis}{before}");
        let cause = shown(&self.regex[start..end], page);
        let marks = " ".repeat(before.width()) + &"^".repeat(cause.width().max(1));
        [format!("{before}{cause}{}", shown(&self.regex[end..], page)), marks]
    }

    fn part(&self, span: Range<usize>, page: &Page<'_>) -> String {
        if span.is_empty() { "ε".into() } else { shown(&self.regex[span], page) }
    }

    fn letters(&self, letters: Range<usize>, page: &Page<'_>) -> String {
        page.word(&String::from_iter(&self.word[letters]))
    }

    /// Why the cause is ambiguous, in the words of codes.
    fn reason(&self, page: &Page<'_>) -> String {
        let parses = self.parses;
        let pieces = || parses.into_iter().flatten();
        let start = pieces().map(|piece| piece.letters().start).min().unwrap_or(0);
        let end = pieces().map(|piece| piece.letters().end).max().unwrap_or(0);
        let stretch = self.letters(start..end, page);
        let [left, right] = parses.map(|parse| {
            let bracketed = |piece: &Piece| format!("({})", self.letters(piece.letters(), page));
            if parse.is_empty() { "ε".into() } else { page.list(parse.iter().map(bracketed), "") }
        });
        match self.witness.kind() {
            PartKind::Union => {
                let [first, second] =
                    parses.map(|parse| self.part(parse.first().map_or(0..0, Piece::span), page));
                format!("The branches {first} and {second} are not disjoint: both match {stretch}.")
            }
            PartKind::Product => {
                let product = self.part(self.span.clone(), page);
                format!(
                    "The product {product} is ambiguous: it splits {stretch} both as {left} and as {right}."
                )
            }
            PartKind::Star => {
                let body = self.part(pieces().next().map_or(0..0, Piece::span), page);
                let body = without_brackets(&body);
                format!(
                    "The repeated part {body} is not a code: its repetitions can match {stretch} both as {left} and as {right}."
                )
            }
        }
    }

    /// The word, and under it each parse with brackets around its pieces. Equal letters are aligned.
    fn drawing(&self, page: &Page<'_>) -> Vec<String> {
        if page.first(&self.word, MAX_DRAWN).len() < self.word.len() {
            let word = page.speller.word(self.witness.word());
            return vec![format!("The shortest word with two parses is {word}.")];
        }
        let parses = self.parses;
        let [first, second] = parses.map(|parse| self.brackets(parse));
        let line = |brackets: &[String]| {
            let mut line = String::new();
            for (gap, own) in brackets.iter().enumerate() {
                let width = first[gap].len().max(second[gap].len());
                // A closing bracket clings to the letter before it, and an opening one to the next.
                let (closing, opening) = own.split_at(own.find('(').unwrap_or(own.len()));
                line += &format!("{closing}{}{opening}", " ".repeat(width - own.len()));
                line.extend(self.word.get(gap).map(|letter| escape(&letter.to_string())));
            }
            line
        };
        let parts = |parse: &[Piece]| match self.witness.kind() {
            PartKind::Star => String::new(),
            _ if parse.is_empty() => String::new(),
            _ => {
                let parts = parse.iter().map(|piece| self.part(piece.span(), page));
                format!("  by {}", page.list(parts, " · "))
            }
        };
        let bare = vec![String::new(); first.len()];
        let word = if self.word.is_empty() { "ε".into() } else { line(&bare) };
        let lines = [
            format!("  word     {word}"),
            format!("  parse 1  {}{}", line(&first), parts(parses[0])),
            format!("  parse 2  {}{}", line(&second), parts(parses[1])),
        ];
        lines.iter().map(|line| line.trim_end().to_owned()).collect()
    }

    /// The brackets of a parse that stand before each letter of the word, and after the last.
    fn brackets(&self, parse: &[Piece]) -> Vec<String> {
        let mut gaps = vec![String::new(); self.word.len() + 1];
        for piece in parse {
            gaps[piece.letters().start].push('(');
            gaps[piece.letters().end].push(')');
        }
        gaps
    }
}

/// What a count applies to, without the brackets of a plain group.
fn without_brackets(body: &str) -> &str {
    let inside = body.strip_prefix("(?:").or_else(|| body.strip_prefix('('));
    let inside = inside.and_then(|rest| rest.strip_suffix(')'));
    inside.filter(|inside| !inside.is_empty() && !inside.starts_with('?')).unwrap_or(body)
}
