//! `ambiguity`

use serde::Deserialize;

use super::ambiguity_json::AmbiguityJson;
use super::command::{Command, Description, Topic, options};
use super::page::Page;
use super::{Answer, Report, Warnings, ambiguity_text};
use crate::base::budget::{Budget, Limit};
use crate::base::error::{Error, InputError};
use crate::base::option::{Kind, OptionSpec, OptionType};
use crate::base::text::{plural, shortened, visible};
use crate::pattern::{Backtracking, Degree, Growth, MatchMode, RegexAmbiguity, Rule, TwoParses};
use crate::read::{Regexes, Source};

options! {
    /// Can a regex match a word in two ways, and can that make a backtracking matcher slow?
    pub struct Ambiguity {
        /// When the answer is no: if some word has two parses (ambiguous), or only if matching can take more than linear time (slow).
        pub fail_on: RegexFault,
    }
}

/// What makes the verdict of [`Ambiguity`] false.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RegexFault {
    /// Some word has two parses.
    #[default]
    Ambiguous,
    /// A backtracking matcher takes more than linear time.
    Slow,
}

impl OptionType for RegexFault {
    fn kind() -> Kind {
        Kind::choice("ambiguous slow")
    }

    fn shown(&self) -> Option<String> {
        Some(if *self == Self::Ambiguous { "ambiguous" } else { "slow" }.into())
    }
}

/// The most regexes that the table, or the warnings, name.
pub(super) const MAX_NAMED: usize = 100;

impl Command for Ambiguity {
    type Json = AmbiguityJson;

    fn describe() -> Description {
        Description::new(
            Topic::KeepApart,
            "Can a regex match a word in two ways, or make a matcher slow?",
        )
        .input(
            OptionSpec::input(
                "REGEXES",
                "One or more regexes; or a list with one regex in each row, as @file or -",
            )
            .key("regexes")
            .kind(Kind::Languages),
        )
        .reads_also(&["names", "keep_going", "as_written"])
        .implies(&["patterns", "as_written"])
        .ignores(&["distinct", "normalize", "symbols", "router"])
        .examples(&[
            "'(a+)+b'",
            r"'\s+$' --search --fail-on slow",
            "@regexes.tsv --column regex --names name --fail-on slow",
        ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(sources, budget)
    }
}

impl Ambiguity {
    /// Examines each source that is a regex, and each row of a list of
    /// [patterns](crate::Reader::patterns). Each regex has the whole budget but for the time. The
    /// verdict is whether all are free of what [`fail_on`](Self::fail_on) names.
    ///
    /// Open the sources [as written](crate::Reader::as_written): otherwise the reader compiles their
    /// languages in vain, and refuses atomic groups.
    pub fn answer(&self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let mut findings = Vec::new();
        for (source, position) in sources.iter().zip(1..) {
            let regexes = source.regexes(position)?;
            for rule in &regexes.rules {
                findings.push(Finding::about(rule, &regexes, budget)?);
            }
        }
        if findings.is_empty() {
            return Err(InputError::new("this needs at least one regex").into());
        }
        let answer = Findings { all: findings, fail_on: self.fail_on };
        let (verdict, warnings) = (answer.verdict(), answer.warnings());
        Ok(Report::about(answer, verdict, sources.iter().map(Source::notes)).warning_of(warnings))
    }
}

/// What was found about one regex.
pub(super) struct Finding {
    pub(super) rule: Rule,
    /// Whether the number of the rule is a line of a list, and not a place among the inputs.
    is_row: bool,
    pub(super) is_search: bool,
    /// Why it could not be read.
    pub(super) error: Option<String>,
    pub(super) ambiguity: Result<RegexAmbiguity, Limit>,
    pub(super) backtracking: Result<Backtracking, Limit>,
}

impl Finding {
    fn about(rule: &Rule, regexes: &Regexes<'_>, budget: &Budget) -> Result<Self, Error> {
        let is_search = regexes.is_search();
        let (regex, error) = match regexes.parse(rule, &budget.for_search()) {
            Ok(regex) => (Ok(regex), None),
            Err(Error::Limit(limit)) => (Err(limit), None),
            Err(error) if regexes.keeps_going() => {
                (Err(Limit::beyond_capacity(error.to_string())), Some(error.to_string()))
            }
            Err(error) => return Err(error),
        };
        let (ambiguity, backtracking) = match regex {
            Ok(regex) => {
                let mode = if is_search { MatchMode::Search } else { MatchMode::Whole };
                (
                    regex.ambiguity(&budget.for_search()),
                    regex.backtracking(mode, &budget.for_search()),
                )
            }
            Err(limit) => (Err(limit.clone()), Err(limit)),
        };
        let is_row = regexes.are_rows;
        Ok(Self { rule: rule.clone(), is_row, is_search, error, ambiguity, backtracking })
    }

    pub(super) fn text(&self) -> &str {
        self.rule.text().unwrap_or_default()
    }

    /// `None` if it is undecided.
    pub(super) fn degree(&self) -> Option<Degree> {
        self.ambiguity.as_ref().ok().map(RegexAmbiguity::degree)
    }

    /// `None` if it is undecided.
    pub(super) fn growth(&self) -> Option<Growth> {
        self.backtracking.as_ref().ok().map(Backtracking::growth)
    }

    pub(super) fn witness(&self) -> Option<&TwoParses> {
        self.ambiguity.as_ref().ok()?.witness()
    }

    pub(super) fn has_large_constant(&self) -> bool {
        self.backtracking.as_ref().is_ok_and(Backtracking::has_large_constant)
    }

    /// `None` if it is undecided.
    pub(super) fn has(&self, fault: RegexFault) -> Option<bool> {
        match fault {
            RegexFault::Ambiguous => self.degree().map(|degree| degree != Degree::Unambiguous),
            RegexFault::Slow => self.growth().map(|growth| growth != Growth::Linear),
        }
    }

    /// The regex by its name or else its text, and by its number.
    pub(super) fn label(&self, is_full: bool) -> String {
        let text = self.rule.name().unwrap_or(self.text());
        let text = if is_full { text.into() } else { shortened(text, 32) };
        let numbering = if self.is_row { "line" } else { "no." };
        format!("{} ({numbering} {})", visible(&text), self.rule.line())
    }

    /// `subject` is what the sentences call the regex.
    fn warn(&self, subject: &str, warnings: &mut Warnings) {
        if let Some(error) = &self.error {
            let limit = Limit::beyond_capacity(error.clone());
            warnings.left_open(format!("{subject} cannot be read"), &limit);
            return;
        }
        if let Err(limit) = &self.ambiguity {
            warnings.left_open(format!("it is undecided whether {subject} is ambiguous"), limit);
        }
        if let Err(limit) = &self.backtracking {
            warnings.left_open(format!("it is undecided whether {subject} is slow"), limit);
        }
        if self.has_large_constant() {
            warnings.add(format!(
                "the matching time of {subject} has a huge constant factor: a matcher may try so many parses that even a short text is slow"
            ));
        }
    }
}

pub(super) struct Findings {
    /// In the order of the input. There is at least one.
    pub(super) all: Vec<Finding>,
    fail_on: RegexFault,
}

impl Findings {
    pub(super) fn verdict(&self) -> Option<bool> {
        let answers = || self.all.iter().map(|finding| finding.has(self.fail_on));
        let has_failed = answers().any(|answer| answer == Some(true));
        (has_failed || answers().all(|answer| answer.is_some())).then_some(!has_failed)
    }

    fn warnings(&self) -> Warnings {
        let mut warnings = Warnings::default();
        if let [finding] = &self.all[..] {
            finding.warn("the regex", &mut warnings);
            return warnings;
        }
        let mut doubtful = self.all.iter().filter(|finding| {
            finding.degree().is_none() || finding.growth().is_none() || finding.has_large_constant()
        });
        for finding in doubtful.by_ref().take(MAX_NAMED) {
            finding.warn(&format!("the regex {}", finding.label(false)), &mut warnings);
        }
        let limits: Vec<_> = doubtful
            .filter_map(|it| it.ambiguity.as_ref().err().or(it.backtracking.as_ref().err()))
            .collect();
        if let Some(limit) = limits.first() {
            let others = plural(limits.len(), "other pattern");
            warnings.left_open(format!("the answer for {others} is undecided"), limit);
        }
        warnings
    }
}

impl Answer for Findings {
    type Json<'a> = AmbiguityJson;

    fn json(&self, _: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        AmbiguityJson::of(&self.all)
    }

    fn write(&self, page: &mut Page<'_>) {
        ambiguity_text::write(self, page);
    }
}
