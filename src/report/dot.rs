//! `dot`

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::command::{Command, Description, Product, Topic, one, options};
use super::page::Page;
use super::{Answer, Report, Warnings, json};
use crate::base::budget::Budget;
use crate::base::error::{Error, InputError};
use crate::base::option::{Kind, OptionType};
use crate::classify::{Classifier, LanguageClass};
use crate::draw::Picture;
use crate::draw::tikz::Diagram;
use crate::language::Language;
use crate::monoid::Monoid;
use crate::read::{Format, Input, Source};

/// Past these sizes a layout is slow, and the result unreadable.
const MANY_NODES: usize = 300;
const MANY_EDGES: usize = 1000;

/// What [`Dot`] draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Subject {
    /// [`Picture::dfa`]
    #[default]
    Dfa,
    /// [`Picture::factors`]
    Factors,
    /// [`Picture::cayley`]
    Cayley,
    /// [`Picture::eggbox`]
    Eggbox,
    /// [`Picture::flower`]
    Flower,
    /// [`Picture::classes`]
    Classes,
}

impl OptionType for Subject {
    fn kind() -> Kind {
        Kind::choice("dfa factors cayley eggbox flower classes")
    }

    fn shown(&self) -> Option<String> {
        Some(format!("{self:?}").to_lowercase())
    }
}

options! {
    /// A picture in Graphviz's DOT language, or for TikZ.
    pub struct Dot {
        /// What to draw.
        pub of: Subject => .called("SUBJECT"),
        /// Write DOT (the default), or TikZ for LaTeX.
        /// TikZ can show the DFA, the factors and the flower automaton.
        pub format: Option<Format> => .flag("as").choices("dot tikz"),
    }
}

impl Command for Dot {
    type Json = DotJson;

    fn describe() -> Description {
        Description::new(Topic::Study, "Draw the DFA, the factors, the monoid or the classes")
            .language("L", "The language: a regex, a {set}, @file or -")
.remarks("With -o, a name that ends in .svg, .png, .pdf, .jpg or another image format runs Graphviz. One that ends in .tex gets TikZ.")
.examples(&["'a+b(b|bab)' --of factors -o factors.svg", "'(ab|ba)*' --of eggbox | dot -Tpdf > eggbox.pdf"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
    }

    fn product(&mut self) -> Product<'_> {
        Product::Picture(&mut self.format)
    }
}

impl Dot {
    /// Draws the language. The DOT or TikZ is the report's [data](Report::data).
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let (l, mut warnings) = (input.language(), Warnings::default());
        let drawn = match self.format.unwrap_or(Format::Dot) {
            Format::Dot => self.in_dot(l, budget, &mut warnings)?,
            Format::Tikz => self.in_tikz(l, budget)?,
            other => {
                let message =
                    format!("a picture can be written in DOT or TikZ, but not as {other}");
                return Err(InputError::new(message).into());
            }
        };
        if self.of == Subject::Flower && l.is_finite() && !Picture::has_petals(l) {
            warnings.add(
                "the words are too many or too long to draw each as a loop of its own, so they share states".into(),
            );
        }
        let (nodes, edges) = (drawn.nodes, drawn.edges);
        if nodes > MANY_NODES || edges > MANY_EDGES {
            warnings.add(format!(
                "a picture of {nodes} nodes and {edges} edges is too large to lay out well"
            ));
        }
        Ok(Report::new(drawn, true, &[input]).warning_of(warnings))
    }

    fn in_dot(
        &self,
        l: &Language,
        budget: &Budget,
        warnings: &mut Warnings,
    ) -> Result<Drawn, Error> {
        let picture = match self.of {
            Subject::Dfa => Picture::dfa(l, budget),
            Subject::Flower => Picture::flower(l, budget),
            Subject::Classes => {
                let classifier = Classifier::new(l, budget);
                for class in LanguageClass::all() {
                    warnings.unless_open(format!("{class} is undecided"), classifier.check(class));
                }
                Ok(Picture::classes(&classifier))
            }
            Subject::Factors => Picture::factors(l, budget),
            Subject::Cayley => Picture::cayley(&Monoid::new(l, budget)?, budget),
            Subject::Eggbox => Picture::eggbox(&Monoid::new(l, budget)?, budget),
        }?;
        let (nodes, edges) = (picture.nodes(), picture.edges());
        Ok(Drawn { l: l.clone(), text: picture.to_string(), nodes, edges })
    }

    fn in_tikz(&self, l: &Language, budget: &Budget) -> Result<Drawn, Error> {
        let diagram = match self.of {
            Subject::Dfa => Diagram::dfa(l)?,
            Subject::Flower => Diagram::flower(l)?,
            Subject::Factors => Diagram::factors(l, budget)?,
            Subject::Cayley | Subject::Eggbox | Subject::Classes => {
                let message = "only the DFA, the factors and the flower automaton can be drawn \
                               with TikZ; Graphviz can make a PDF of this picture for LaTeX";
                return Err(InputError::new(message).into());
            }
        };
        let (nodes, edges) = (diagram.nodes(), diagram.edges());
        Ok(Drawn { l: l.clone(), text: diagram.to_tikz(budget)?, nodes, edges })
    }
}

struct Drawn {
    l: Language,
    text: String,
    nodes: usize,
    edges: usize,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct DotJson {
    language: json::Summary,
    /// The picture, in the language of Graphviz, or in TikZ if that was asked for.
    dot: String,
    nodes: usize,
    edges: usize,
}

impl Answer for Drawn {
    type Json<'a> = DotJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        DotJson {
            language: json::summary(&self.l, budget),
            dot: self.text.clone(),
            nodes: self.nodes,
            edges: self.edges,
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.lines(self.text.lines());
    }

    fn data(&self) -> Option<&str> {
        Some(&self.text)
    }
}
