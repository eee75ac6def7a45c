//! `measure`

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Description, Topic, one, options};
use super::page::{Page, row};
use super::{Answer, Report, Warnings, json};
use crate::base::budget::{Budget, effort};
use crate::base::error::Error;
use crate::base::number::{Fraction, Integer};
use crate::code::Weighted;
use crate::language::{Growth, Language, Probabilities, Series, Sums};
use crate::read::{Input, Reader, Source};

options! {
    /// The generating series, entropy, measure and average length of a language.
    pub struct Measure {
        /// The probability of each letter, as in a=1/3,b=2/3 or a=25%,b=75%; by default all are equal.
        /// It is read as [`Probabilities`].
        pub probabilities: Option<String> => .called("LIST"),
    }
}

impl Command for Measure {
    type Json = MeasureJson;

    fn describe() -> Description {
        Description::new(Topic::Study, "Give the series, entropy, measure and average length")
            .language("L", "The language: a regex, a {set}, @file or -")
            .reads_also(&["weights", "names", "code_lengths"])
            .examples(&["'(a|ab)*'", "'b|ab*a' --probabilities a=1/3,b=2/3"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
    }

    fn normalize(&mut self, reader: &Reader) {
        if let Some(text) = &mut self.probabilities {
            reader.normalize_text(text);
        }
    }
}

impl Measure {
    /// Measures the language. The verdict is true, unless a limit left some figure open.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let l = input.language();
        let probabilities = match &self.probabilities {
            Some(text) => text.parse::<Probabilities>()?,
            None => Probabilities::uniform(),
        };
        let weights = probabilities.weights(l)?;
        let weighted = input.weighted()?;
        let share = || {
            if l.is_finite() {
                budget.clone()
            } else {
                budget.allowing(effort::exact_figure(budget.steps()))
            }
        };
        // The cheapest figure comes first, so that a timeout spares it.
        let mut warnings = Warnings::default();
        let growth = l.growth(&budget.for_search());
        let growth = warnings.unless_open("the growth and the entropy are undecided", growth);
        let for_measure = share();
        let sums = Sums::new(l, &weights, &for_measure);
        let measure = sums.as_ref().map_err(Clone::clone).and_then(|it| it.measure(&for_measure));
        // The average length solves a larger system, so it is not tried where the measure failed.
        let average_length = measure.clone().and(sums).and_then(|it| it.average_length(&share()));
        let measured = Measured {
            l: l.clone(),
            growth,
            measure: warnings.unless_open("the measure is undecided", measure),
            average_length: warnings.unless_open("the average length is undecided", average_length),
            series: warnings.unless_open("the series is undecided", l.series(&share())),
            weighted,
            is_uniform: self.probabilities.is_none(),
            are_positive: probabilities.are_positive(),
            has_other_letters: self.probabilities.is_some() && weights.has_other_letters(),
        };
        let verdict = warnings.left_open.is_empty().then_some(true);
        Ok(Report::new(measured, verdict, &[input]).warning_of(warnings))
    }
}

/// A figure is `None` if a limit left it open. The inner `None` of a sum means that it diverges.
struct Measured {
    l: Language,
    series: Option<Series>,
    growth: Option<Growth>,
    measure: Option<Option<Fraction>>,
    average_length: Option<Option<Fraction>>,
    weighted: Option<Weighted>,
    is_uniform: bool,
    are_positive: bool,
    has_other_letters: bool,
}

impl Measured {
    /// The headline, and the reason for it.
    fn conclusion(&self) -> (&'static str, &'static str) {
        const AT_MOST_ONE: &str = "A code has a measure of at most 1, whatever the probabilities.";
        let Some(measure) = &self.measure else { return ("The measure of L is undecided.", "") };
        let Some(measure) = measure else {
            return ("The measure of L diverges, so L is not a code.", AT_MOST_ONE);
        };
        if measure.numerator() > measure.denominator() {
            ("The measure of L is above 1, so L is not a code.", AT_MOST_ONE)
        } else if self.l.has_empty_word() {
            ("The measure of L is 1.", "L has the empty word, so it is not a code.")
        } else if !self.are_positive {
            (
                if measure.is_one() {
                    "The measure of L is 1."
                } else {
                    "The measure of L is below 1."
                },
                "Some letter has the probability 0, so the measure does not show whether L is a maximal code.",
            )
        } else if measure.is_one() {
            (
                "The measure of L is 1, so if L is a code, it is maximal.",
                "One more word would bring the measure above 1, which no code has. The measure alone does not prove that L is a code.",
            )
        } else if self.has_other_letters {
            (
                "The measure of L is below 1.",
                "Some letter with a probability is in no word. If L is a code, that letter can be added to it as a word.",
            )
        } else {
            (
                "The measure of L is below 1, so L is not a maximal code.",
                "A maximal regular code has the measure 1. The measure alone does not prove that L is a code.",
            )
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct MeasureJson {
    language: json::Summary,
    /// The generating series. Null if it is undecided.
    series: Option<SeriesJson>,
    /// The factor by which the number of words grows with each letter, right to 10 digits, or 0 for a finite language. Null if it is undecided.
    growth: Option<f64>,
    /// The logarithm of the growth to base 2, right to 10 digits, or 0 for a finite language. Null if it is undecided.
    entropy: Option<f64>,
    /// The sum of the probabilities of the words, as a fraction. Null if it diverges or is undecided.
    measure: Option<String>,
    /// The sum of each word's length times its probability, as a fraction. Null if it diverges or is undecided.
    average_length: Option<String>,
    /// Whether those two sums diverge. Null if it is undecided.
    diverges: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weighted: Option<WeightedJson>,
}

/// A quotient of two polynomials in lowest terms.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Series")]
struct SeriesJson {
    /// The coefficients from the constant up, in decimal.
    numerator: Vec<String>,
    /// The coefficients from the constant up, in decimal. The constant is 1.
    denominator: Vec<String>,
}

/// The figures of a table with weights, in letters of the code for each symbol.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Weighted")]
struct WeightedJson {
    /// The average length of a word under the weights.
    average_length: f64,
    /// The entropy of the weights, which no code's average length is below.
    source_entropy: f64,
    /// The average length of a Huffman code for the weights.
    optimal_length: f64,
}

/// A number to ten significant digits.
fn ten_digits(number: f64) -> String {
    format!("{number:.9e}").parse().unwrap_or(number).to_string()
}

fn bits_per_letter(entropy: f64) -> String {
    let number = ten_digits(entropy);
    format!("{number} {} per letter", if number == "1" { "bit" } else { "bits" })
}

impl Answer for Measured {
    type Json<'a> = MeasureJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let decimal = |numbers: &[Integer]| Vec::from_iter(numbers.iter().map(Integer::to_string));
        let fraction = |sum: &Option<Option<Fraction>>| Some(sum.as_ref()?.as_ref()?.to_string());
        MeasureJson {
            language: json::summary(&self.l, budget),
            series: self.series.as_ref().map(|series| SeriesJson {
                numerator: decimal(series.numerator()),
                denominator: decimal(series.denominator()),
            }),
            growth: self.growth.as_ref().map(Growth::rate),
            entropy: self.growth.as_ref().map(Growth::entropy),
            measure: fraction(&self.measure),
            average_length: fraction(&self.average_length),
            diverges: self.measure.as_ref().map(Option::is_none),
            weighted: self.weighted.as_ref().map(|table| WeightedJson {
                average_length: table.average_length(),
                source_entropy: table.source_entropy(),
                optimal_length: table.optimal_length(),
            }),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        let (headline, reason) = self.conclusion();
        page.headline(headline.to_owned());
        page.introduce(&[("L", &self.l)]);
        let sum = |sum: &Option<Fraction>| match sum {
            None => "infinite: the sum diverges".to_owned(),
            Some(sum) if sum.denominator().0.is_one() => page.number(sum),
            Some(sum) => {
                let (above, below) = (page.number(sum.numerator()), page.number(sum.denominator()));
                format!("{above}/{below} {}", sum.decimal())
            }
        };
        let series = |series: &Series| series.written(|terms| page.list(terms.into_iter(), " "));
        let probabilities = if self.is_uniform { "equal for all letters" } else { "as given" };
        let figures = [
            ("series", self.series.as_ref().map(series)),
            ("growth", self.growth.map(|growth| ten_digits(growth.rate()))),
            ("entropy", self.growth.map(|growth| bits_per_letter(growth.entropy()))),
            ("probabilities", Some(probabilities.to_owned())),
            ("measure", self.measure.as_ref().map(sum)),
            ("average length", self.average_length.as_ref().map(sum)),
        ];
        page.table(figures.map(|(name, text)| row([name, text.as_deref().unwrap_or("undecided")])));
        if !reason.is_empty() {
            page.paragraph(reason);
        }
        if let Some(table) = &self.weighted {
            page.paragraph(format!(
                "With the weights of the table, in {} per symbol:",
                if self.l.alphabet().len() == 2 { "bits" } else { "letters" }
            ));
            let figures = [
                ("weighted average length", table.average_length()),
                ("entropy of the source", table.source_entropy()),
                ("length of a Huffman code", table.optimal_length()),
            ];
            page.table(figures.map(|(name, number)| row([name.to_owned(), ten_digits(number)])));
        }
    }
}
