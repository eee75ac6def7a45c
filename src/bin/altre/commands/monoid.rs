//! `altre monoid`

use altre::{Class, Green, Language, Relation, Verdict};
use clap::Args;
use serde_json::{Value, json};

use crate::context::{Command, Context};
use crate::failure::{Failure, Status};
use crate::output::Answer;
use crate::report::{Report, Row, counted, headings, verdict_row};
use crate::terminal::Level;
use crate::{json, options};

/// The most entries of actions that are listed, and the most rows of a multiplication table.
const MAX_ENTRIES: usize = 10_000_000;
const MAX_TABLE: usize = 2000;

const RELATIONS: [(Relation, &str); 4] =
    [(Relation::J, "J"), (Relation::R, "R"), (Relation::L, "L"), (Relation::H, "H")];

const EXAMPLES: &str = "\
Examples:
  altre monoid '(ab)*' --regex --relations --table
  altre monoid '(aa)*b' --green";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Monoid {
    /// The language: a regex, a {set}, @file or -
    #[arg(allow_hyphen_values = true, value_parser = options::language)]
    l: String,
    /// The most classes and relations to list; 0 for all
    #[arg(long, value_name = "N", default_value = "100", value_parser = options::limit)]
    limit: usize,
    /// Give each class as a regex
    #[arg(long)]
    regex: bool,
    /// List the defining relations
    #[arg(long)]
    relations: bool,
    /// Print the multiplication table of the listed classes
    #[arg(long)]
    table: bool,
    /// Give idempotents, Green's relations and aperiodicity
    #[arg(long)]
    green: bool,
}

/// What was asked of a monoid.
struct Listing<'m> {
    monoid: &'m altre::Monoid,
    classes: Vec<Class<'m>>,
    languages: Option<Vec<Language>>,
    /// One more than the limit, if there are more.
    relations: Option<Vec<(String, String)>>,
    products: Option<Vec<Vec<String>>>,
    green: Option<Green>,
}

impl Command for Monoid {
    fn run(&self, context: &Context) -> Result<Answer, Failure> {
        let monoid = altre::Monoid::new(&context.language(&self.l)?, &context.budget)?;
        let listing = self.listing(&monoid, context)?;
        if context.writing.json {
            Ok(Answer::json(Status::Yes, &self.json(&listing, context)?))
        } else {
            Ok(self.report(&listing, context)?.finish(Status::Yes))
        }
    }
}

impl Monoid {
    fn relation_limit(&self) -> usize {
        self.limit.min(MAX_ENTRIES / 4)
    }

    fn listing<'m>(
        &self,
        monoid: &'m altre::Monoid,
        context: &Context,
    ) -> Result<Listing<'m>, Failure> {
        let (asked, budget) = (monoid.size().min(self.limit), &context.budget);
        let width = 4 + monoid.language().states();
        let room = (MAX_ENTRIES / width).clamp(1, if self.table { MAX_TABLE } else { usize::MAX });
        let count = asked.min(room);
        if count < asked {
            context.tell(Level::Warning, format!("only {count} of the classes fit in the listing"));
        }
        let classes: Vec<_> = monoid.classes().take(count).collect();
        let languages =
            || classes.iter().map(|class| class.language(budget)).collect::<Result<_, _>>();
        let relations = || monoid.relations().take(self.relation_limit() + 1).collect();
        let products = || {
            let words: Vec<_> = classes.iter().map(Class::word).collect();
            let product = |u: &str, v: &str| Some(monoid.class_of(&[u, v].concat())?.word());
            words.iter().map(|u| words.iter().filter_map(|v| product(u, v)).collect()).collect()
        };
        Ok(Listing {
            monoid,
            languages: self.regex.then(languages).transpose()?,
            relations: self.relations.then(relations),
            products: self.table.then(products),
            green: self.green.then(|| monoid.green(budget)).transpose()?,
            classes,
        })
    }

    fn json(&self, listing: &Listing<'_>, context: &Context) -> Result<Value, Failure> {
        let Listing { monoid, classes, languages, relations, products, green } = listing;
        let class = |&class: &Class<'_>| {
            let mut value = json!({
                "word": class.word(),
                "action": class.action(),
                "accepted": class.is_accepted(),
            });
            if let Some(languages) = languages {
                value["regex"] = languages[class.index()].to_regex().into();
            }
            if let Some(green) = green {
                value["idempotent"] = green.is_idempotent(class).into();
                for (relation, name) in RELATIONS {
                    value[name.to_lowercase()] = green.class_number(relation, class).into();
                }
            }
            value
        };
        let mut value = json!({
            "language": json::summary(monoid.language(), &context.budget)?,
            "size": monoid.size(),
            "semigroup_size": monoid.semigroup_size(),
            "classes": classes.iter().map(class).collect::<Value>(),
        });
        if let Some(relations) = relations {
            value["relations"] = json!(relations[..relations.len().min(self.relation_limit())]);
            value["relations_complete"] = (relations.len() <= self.relation_limit()).into();
        }
        if let Some(products) = products {
            value["table"] = json!(products);
        }
        if let Some(green) = green {
            value["idempotents"] = green.idempotents().into();
            for (relation, name) in RELATIONS {
                value[name.to_lowercase() + "_classes"] = green.class_count(relation).into();
            }
            let periodic = green.aperiodic().no();
            value["aperiodic"] = periodic.is_none().into();
            value["periodic"] =
                json!(periodic.map(|p| json!({ "word": p.word(), "period": p.period() })));
        }
        Ok(value)
    }

    fn report<'c>(
        &self,
        listing: &Listing<'_>,
        context: &'c Context,
    ) -> Result<Report<'c>, Failure> {
        let Listing { monoid, classes, relations, products, green, .. } = listing;
        let mut report = context.report();
        report.introduce("L", monoid.language(), None)?;
        let size = |name: &str, size: usize, words| {
            vec![name.into(), format!("{}, of {words}", counted(size as u64, "class", "classes"))]
        };
        let mut summary = vec![
            size("monoid", monoid.size(), "all words"),
            size("semigroup", monoid.semigroup_size(), "the non-empty words"),
        ];
        summary.extend(green.iter().flat_map(|green| green_rows(green, &report)));
        report.table(summary);
        report
            .paragraph("Each class by its least word, and where it sends the states (- is dead):");
        report.table(class_rows(listing, &report));
        if classes.len() < monoid.size() {
            report.line("… (--limit lists more)");
        }
        if let Some(relations) = relations {
            report.paragraph(&headings(["defining relations"]).concat());
            for (u, v) in relations.iter().take(self.relation_limit()) {
                report.line(format!("{} = {}", report.word(u), report.word(v)));
            }
            if relations.len() > self.relation_limit() {
                report.line("… (--limit lists more)");
            }
        }
        if let Some(products) = products {
            let names: Vec<_> = classes.iter().map(|class| report.word(&class.word())).collect();
            let mut rows =
                vec![headings(["·"].into_iter().chain(names.iter().map(String::as_str)))];
            for (name, products) in names.iter().zip(products) {
                let products = products.iter().map(|word| report.word(word));
                rows.push(headings([&**name]).into_iter().chain(products).collect());
            }
            report.table(rows);
        }
        Ok(report)
    }
}

fn green_rows(green: &Green, report: &Report<'_>) -> Vec<Row> {
    let mut rows = vec![vec!["idempotents".into(), green.idempotents().to_string()]];
    for (relation, name) in RELATIONS {
        rows.push(vec![format!("{name}-classes"), green.class_count(relation).to_string()]);
    }
    let aperiodic = green.aperiodic().no().map_or(Verdict::Yes(()), |periodic| {
        let (word, period) = (report.word(periodic.word()), periodic.period());
        Verdict::No(format!("the powers of {word} go round {period} classes"))
    });
    rows.push(verdict_row("aperiodic, so star-free", Some(aperiodic)));
    rows
}

fn class_rows(listing: &Listing<'_>, report: &Report<'_>) -> Vec<Row> {
    let Listing { monoid, classes, languages, green, .. } = listing;
    let states = monoid.language().states();
    let digits = states.saturating_sub(1).to_string().len();
    let action = |images: Vec<Option<usize>>| {
        let image = |image: &Option<usize>| {
            format!("{:>digits$}", image.map_or("-".into(), |state| state.to_string()))
        };
        report.list(images.iter().map(image), " ")
    };
    let identity = action((0..states).map(Some).collect());
    let mut names = vec!["class", &identity, "in L"];
    names.extend(green.iter().flat_map(|_| ["idempotent", "J", "R", "L", "H"]));
    names.extend(languages.iter().map(|_| "all its words"));
    let mark = |holds| if holds { "yes" } else { "" }.to_owned();
    let row = |&class: &Class<'_>| {
        let mut row =
            vec![report.word(&class.word()), action(class.action()), mark(class.is_accepted())];
        if let Some(green) = green {
            row.push(mark(green.is_idempotent(class)));
            let numbers = RELATIONS.iter().filter_map(|&(kind, _)| green.class_number(kind, class));
            row.extend(numbers.map(|number| number.to_string()));
        }
        row.extend(languages.iter().map(|languages| report.language(&languages[class.index()])));
        row
    };
    [headings(names)].into_iter().chain(classes.iter().map(row)).collect()
}
