//! `altre decode`

use altre::{Decoder, Readings};
use clap::Args;
use serde_json::json;

use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::output::Answer;
use crate::report::Report;
use crate::terminal::Level;
use crate::{json, options};

/// The most bytes of readings that are listed, for there may be exponentially many.
const MAX_LISTED: usize = 1 << 30;

const EXAMPLES: &str = "\
Examples:
  altre decode '{a, ab, ba}' ababa
  altre decode '{.-, -., .}' -..-
  altre decode 'a+b' abbaabbab --then 'b|bab'
  altre decode @codewords.txt @message.txt";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Decode {
    /// The words: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    z: String,
    /// The message: itself, @file or -
    #[arg(allow_hyphen_values = true)]
    message: String,
    /// Alternate: a word of Z, then a word of Y, ending in Y
    #[arg(long, value_name = "Y", allow_hyphen_values = true, value_parser = options::language)]
    then: Option<String>,
    /// The most readings to list; 0 for all
    #[arg(long, value_name = "N", default_value = "10", value_parser = options::limit)]
    limit: usize,
    /// Take the message as typed, even if it is - or begins with @
    #[arg(long)]
    literal: bool,
}

impl Command for Decode {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let z = context.language(&self.z)?;
        let y = self.then.as_deref().map(|y| context.language(y)).transpose()?;
        let message = match self.literal {
            true => context.reader.normalized(&self.message),
            false => context.message(&self.message)?,
        };
        let decoder =
            y.as_ref().map_or_else(|| Decoder::new(&z), |y| Decoder::alternating(&z, y))?;
        let readings = decoder.decode(&message, &context.budget)?;
        let status = Status::of(*readings.count() == 1.into());
        let room = (MAX_LISTED / (64 * message.len() + 1)).max(1);
        if room < self.limit && *readings.count() > (room as u64).into() {
            context.tell(Level::Warning, format!("only {room} of the readings fit in memory"));
        }
        let listed: Vec<_> = readings.iter().take(self.limit.min(room)).collect();

        if context.writing.json {
            let value = json!({
                "language": json::summary(&z, &context.budget)?,
                "count": readings.count().to_string(),
                "readings": listed,
                "readable": readings.readable().chars().count(),
                "viable": readings.viable().chars().count(),
            });
            return Ok(Answer::json(status, &value));
        }
        let mut report = context.report();
        report.introduce(if y.is_some() { "X" } else { "Z" }, &z, None)?;
        y.map(|y| report.introduce("Y", &y, None)).transpose()?;
        report.paragraph(&match readings.count().to_u64() {
            Some(0) => format!("no reading: {}", dead_end(&report, &message, &readings)),
            Some(1) => "1 reading".into(),
            _ => format!("{} readings", report.number(readings.count())),
        });
        for reading in &listed {
            let words = report.list(reading.iter().map(|word| report.word(word)), " · ");
            report.line(format!("  {}", if reading.is_empty() { "no words" } else { &words }));
        }
        if *readings.count() > (listed.len() as u64).into() {
            report.line("  … (--limit lists more)");
        }
        Ok(report.finish(status))
    }
}

/// How far a message without a reading could be read.
fn dead_end(report: &Report<'_>, message: &str, readings: &Readings<'_>) -> String {
    let (readable, viable) = (readings.readable(), readings.viable());
    let (rest, read) = (&message[readable.len()..], readable.chars().count());
    let start = match read {
        0 => "no start of the message splits into words".into(),
        _ => format!("it can be read up to letter {read}, which leaves {}", report.word(rest)),
    };
    match message[viable.len()..].chars().next() {
        None => format!("{start}; the message ends too early"),
        Some(letter) => {
            let (letter, place) = (report.word(&letter.to_string()), viable.chars().count() + 1);
            format!("{start}; nothing goes on with {letter}, letter {place}")
        }
    }
}
