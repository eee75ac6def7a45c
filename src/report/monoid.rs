//! `monoid`

use itertools::Itertools;

use super::command::{Command, Description, Options, Topic, one, options};
use super::layout::{Row, Tone};
use super::monoid_json::{
    ClassJson, GreenClassJson, GreenJson, ListedJson, MonoidJson, PeriodicJson,
};
use super::page::{Page, headings, row, verdict_row};
use super::{Answer, Report, Warnings, at_most, json};
use crate::base::advice::advice;
use crate::base::budget::{Budget, Limit};
use crate::base::error::Error;
use crate::base::number::Count;
use crate::base::text::{plural, thousands};
use crate::language::Language;
use crate::monoid::{self, Class, Green, Relation};
use crate::read::{Input, Note, Source};

/// The most entries of actions that are listed, and the most rows of a multiplication table.
const MAX_ENTRIES: usize = 10_000_000;
const MAX_TABLE: usize = 2000;

const RELATIONS: [(Relation, &str); 4] =
    [(Relation::J, "J"), (Relation::R, "R"), (Relation::L, "L"), (Relation::H, "H")];

options! {
    /// The syntactic classes.
    pub struct Monoid {
        /// The most classes and relations to list; 0 for all.
        pub limit: usize = 100,
        /// Give each class as a regex.
        pub regex: bool,
        /// List the defining relations.
        pub relations: bool,
        /// Give the multiplication table of the listed classes.
        pub table: bool,
        /// Give idempotents, Green's relations and aperiodicity.
        pub green: bool,
        /// Give only the number of classes, which may be far more than can be listed.
        pub count: bool => .conflicts(&["regex", "relations", "table", "green"]),
    }
}

impl Command for Monoid {
    type Json = MonoidJson;

    fn describe() -> Description {
        Description::new(Topic::Study, "List the syntactic classes")
            .language("L", "The language: a regex, a {set}, @file or -")
            .examples(&["'(ab)*' --regex --relations --table", "'(aa)*b' --green"])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        self.answer(&one(sources, budget)?, budget)
    }

    fn idle_options(&self, _: &[Source]) -> Vec<Note> {
        let note = || {
            Note::idle_option(
                "where the classes are listed",
                advice!("leave out " ["limit"] " or " ["count"]),
            )
        };
        Vec::from_iter((self.is_given("limit") && self.count).then(note))
    }
}

impl Monoid {
    /// Lists the classes.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let l = input.language();
        if self.count {
            return Ok(Report::new(
                Counted { l: l.clone(), count: monoid::Monoid::count(l, budget)? },
                true,
                &[input],
            ));
        }
        let monoid = monoid::Monoid::list_or_count(l, budget)?;
        let asked = monoid.size().min(at_most(self.limit));
        let width = 4 + monoid.language().states();
        let room = (MAX_ENTRIES / width).clamp(1, if self.table { MAX_TABLE } else { usize::MAX });
        let (count, mut warnings) = (asked.min(room), Warnings::default());
        if count < asked {
            let limit =
                Limit::beyond_capacity(format!("only {count} of the classes fit in the listing"));
            warnings.left_open("the list is cut short", &limit);
        }
        let classes = || monoid.classes().take(count);
        let languages = || classes().map(|class| class.language(budget)).try_collect();
        let listed = Listed {
            count,
            languages: self.regex.then(languages).transpose()?,
            relations: self.relations.then(|| Relations::of(&monoid, at_most(self.limit))),
            products: self.table.then(|| products(classes().collect(), budget)).transpose()?,
            green: self.green.then(|| monoid.green(budget)).transpose()?,
            monoid,
        };
        Ok(Report::new(listed, true, &[input]).warning_of(warnings))
    }
}

struct Counted {
    l: Language,
    count: Count,
}

impl Answer for Counted {
    type Json<'a> = MonoidJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        MonoidJson {
            language: json::summary(&self.l, budget),
            count: Some(self.count.to_string()),
            listed: None,
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        page.headline(headline(&page.number(thousands(&self.count))));
        page.introduce(&[("L", &self.l)]);
    }
}

fn headline(count: &str) -> String {
    format!("The syntactic monoid has {count} {}.", if count == "1" { "class" } else { "classes" })
}

fn products(classes: Vec<Class<'_>>, budget: &Budget) -> Result<Vec<Vec<String>>, Limit> {
    let mut meter = budget.meter("multiplying the classes");
    let row = |&left: &Class<'_>| {
        meter.tick(classes.len())?;
        Ok(classes.iter().map(|&right| left.times(right).word()).collect())
    };
    classes.iter().map(row).collect()
}

struct Relations {
    pairs: Vec<(String, String)>,
    are_complete: bool,
}

impl Relations {
    fn of(monoid: &monoid::Monoid, limit: usize) -> Self {
        let mut all = monoid.relations();
        let pairs = all.by_ref().take(limit.min(MAX_ENTRIES / 4)).collect();
        Self { pairs, are_complete: all.next().is_none() }
    }
}

struct Listed {
    monoid: monoid::Monoid,
    /// How many of the first classes are listed.
    count: usize,
    languages: Option<Vec<Language>>,
    relations: Option<Relations>,
    products: Option<Vec<Vec<String>>>,
    green: Option<Green>,
}

impl Answer for Listed {
    type Json<'a> = MonoidJson;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let Self { monoid, relations, products, green, .. } = self;
        let listed = ListedJson {
            size: monoid.size(),
            semigroup_size: monoid.semigroup_size(),
            classes: self.classes().map(|class| self.class_json(class, budget)).collect(),
            relations: relations.as_ref().map(|relations| relations.pairs.clone()),
            relations_complete: relations.as_ref().map(|relations| relations.are_complete),
            table: products.clone(),
            green: green.as_ref().map(green_json),
        };
        MonoidJson {
            language: json::summary(monoid.language(), budget),
            count: None,
            listed: Some(listed),
        }
    }

    fn write(&self, page: &mut Page<'_>) {
        let Self { monoid, relations, products, green, .. } = self;
        page.headline(headline(&thousands(monoid.size())));
        page.introduce(&[("L", monoid.language())]);
        let size = |name: &str, size, words| {
            row([name, &format!("{}, of {words}", plural(size, "class"))])
        };
        let mut summary = vec![
            size("monoid", monoid.size(), "all words"),
            size("semigroup", monoid.semigroup_size(), "the non-empty words"),
        ];
        summary.extend(green.iter().flat_map(|green| green_rows(green, page)));
        page.table(summary);
        page.paragraph("Each class is named by its least word. Its row shows, for each state of the DFA, the state that this word leads to (- is the dead state):");
        page.table(self.class_rows(page));
        if self.count < monoid.size() {
            page.more("");
        }
        if let Some(Relations { pairs, are_complete }) = relations {
            page.lines([Tone::Heading.of("defining relations")]);
            for (u, v) in pairs {
                page.also(format!("{} = {}", page.word(u), page.word(v)));
            }
            if !are_complete {
                page.more("");
            }
        }
        if let Some(products) = products {
            let names = self.classes().map(|class| page.word(&class.word())).collect_vec();
            let mut rows = vec![[headings(["·"]), headings(&names)].concat()];
            for (name, products) in names.iter().zip(products) {
                rows.push([headings([name]), row(products.iter().map(|w| page.word(w)))].concat());
            }
            page.table(rows);
        }
    }
}

impl Listed {
    fn classes(&self) -> impl Iterator<Item = Class<'_>> {
        self.monoid.classes().take(self.count)
    }

    fn class_json(&self, class: Class<'_>, budget: &Budget) -> ClassJson {
        let green = |green: &Green| {
            let [j, r, l, h] = RELATIONS.map(|(relation, _)| green.class_number(relation, class));
            GreenClassJson { idempotent: green.is_idempotent(class), j, r, l, h }
        };
        ClassJson {
            word: class.word(),
            action: class.action(),
            accepted: class.is_accepted(),
            regex: self.languages.as_ref().map(|all| json::regex(&all[class.index()], budget)),
            green: self.green.as_ref().map(green),
        }
    }

    fn class_rows(&self, page: &Page<'_>) -> Vec<Row> {
        let Self { monoid, languages, green, .. } = self;
        let states = monoid.language().states();
        let digits = states.saturating_sub(1).to_string().len();
        let action = |images: Vec<Option<usize>>| {
            let image = |image: &Option<usize>| {
                format!("{:>digits$}", image.map_or("-".into(), |state| state.to_string()))
            };
            page.list(images.iter().map(image), " ")
        };
        let identity = action((0..states).map(Some).collect());
        let mut names = vec!["class", &identity, "in L"];
        names.extend(green.iter().flat_map(|_| ["idempotent", "J", "R", "L", "H"]));
        names.extend(languages.iter().map(|_| "all its words"));
        let mark = |holds| if holds { "yes" } else { "" }.to_owned();
        let cells = |class: Class<'_>| {
            let mut cells =
                vec![page.word(&class.word()), action(class.action()), mark(class.is_accepted())];
            if let Some(green) = green {
                cells.push(mark(green.is_idempotent(class)));
                let numbers =
                    RELATIONS.iter().filter_map(|&(kind, _)| green.class_number(kind, class));
                cells.extend(numbers.map(|number| number.to_string()));
            }
            cells.extend(languages.iter().map(|all| page.language(&all[class.index()])));
            row(cells)
        };
        [headings(names)].into_iter().chain(self.classes().map(cells)).collect()
    }
}

fn green_json(green: &Green) -> GreenJson {
    let [j_classes, r_classes, l_classes, h_classes] =
        RELATIONS.map(|(relation, _)| green.class_count(relation));
    let periodic = green
        .aperiodic()
        .no()
        .map(|it| PeriodicJson { word: it.word().into(), period: it.period() });
    GreenJson {
        idempotents: green.idempotents(),
        j_classes,
        r_classes,
        l_classes,
        h_classes,
        group_orders: green.group_orders(),
        aperiodic: periodic.is_none(),
        periodic,
    }
}

fn green_rows(green: &Green, page: &Page<'_>) -> Vec<Row> {
    let mut rows = vec![row(["idempotents", &green.idempotents().to_string()])];
    for (relation, name) in RELATIONS {
        rows.push(row([format!("{name}-classes"), green.class_count(relation).to_string()]));
    }
    let orders = green
        .group_orders()
        .into_iter()
        .map(|order| order.map_or("-".into(), |order| order.to_string()));
    rows.push(row(["order of each J-class's group", &page.list(orders, " ")]));
    let against = green.aperiodic().no().map(|periodic| {
        let (word, period) = (page.word(periodic.word()), periodic.period());
        format!("the powers of {word} cycle through {period} classes")
    });
    rows.push(verdict_row("aperiodic, so star-free", against));
    rows
}
