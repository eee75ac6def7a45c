//! `altre dot`

use std::time::Duration;

use altre::{Monoid, Picture};
use clap::{Args, ValueEnum};
use serde_json::json;

use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::output::Answer;
use crate::terminal::Level;
use crate::{graphviz, json, options};

/// Past these sizes a layout is slow, and the result unreadable.
const MANY_NODES: usize = 300;
const MANY_EDGES: usize = 1000;

/// How long Graphviz may take when there is no `--timeout`.
const PATIENCE: Duration = Duration::from_secs(60);

const EXAMPLES: &str = "\
With -o, a name that ends in .svg, .png or .pdf runs Graphviz.

Examples:
  altre dot 'a+b(b|bab)' --of factors -o factors.svg
  altre dot '(ab|ba)*' --of eggbox | dot -Tpdf > eggbox.pdf";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Dot {
    /// The language: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    l: String,
    /// What to draw
    #[arg(long, value_enum, value_name = "SUBJECT", default_value = "dfa")]
    of: Subject,
}

#[derive(Clone, Copy, ValueEnum)]
enum Subject {
    Dfa,
    Factors,
    Cayley,
    Eggbox,
}

impl Command for Dot {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let image = context.writing.output.as_deref().and_then(graphviz::image_format);
        if let Some(format) = image.filter(|_| context.writing.json) {
            return Err(Failure::usage(format!("--json cannot be written to a .{format} file")));
        }
        let (language, budget) = (context.language(&self.l)?, &context.budget);
        let picture = match self.of {
            Subject::Dfa => Picture::dfa(&language, budget),
            Subject::Factors => Picture::factors(&language, budget),
            Subject::Cayley => Picture::cayley(&Monoid::new(&language, budget)?, budget),
            Subject::Eggbox => Picture::eggbox(&Monoid::new(&language, budget)?, budget),
        }?;
        let (nodes, edges, dot) = (picture.nodes(), picture.edges(), picture.to_string());
        if nodes > MANY_NODES || edges > MANY_EDGES {
            let warning = format!("{nodes} nodes and {edges} edges are too large to lay out well");
            context.tell(Level::Warning, warning);
        }
        if context.writing.json {
            let language = json::summary(&language, budget)?;
            let value = json!({ "language": language, "dot": dot, "nodes": nodes, "edges": edges });
            return Ok(Answer::json(Status::Yes, &value));
        }
        let Some(format) = image else { return Ok(Answer::data(dot)) };
        context.progress.set("waiting for Graphviz", 0);
        let patience = context.progress.take_over_timeout().unwrap_or(PATIENCE);
        graphviz::render(&dot, format, patience).map(Answer::data)
    }
}
