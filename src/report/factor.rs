//! `factor`

use itertools::Itertools;

use super::command::{Command, Description, Topic, exactly, options};
use super::factor_json::{AmbiguousProductJson, FactorJson, FactorizationJson};
use super::layout::{Span, Tone};
use super::no_code::{AboutCode, NoCode};
use super::page::{Page, answer_row, headings, row, subscript};
use super::{Answer, Report, Warnings, argument, at_most, json, other_question, refutation};
use crate::base::advice::advice;
use crate::base::budget::{Budget, effort};
use crate::base::error::{Error, InputError};
use crate::base::option::Place;
use crate::base::text::plural;
use crate::base::verdict::Verdict;
use crate::certificate::{Certificate, Claim};
use crate::code::{Ambiguity, Code, Embedding, Witness};
use crate::factor::cases::Argument;
use crate::factor::{
    AmbiguousProduct, Cause, Coverage, Factoring, Factorization, Method, Others, Primes, Search,
    Side, Stage,
};
use crate::language::Language;
use crate::monoid::Monoid;
use crate::read::{Input, Note, Source};

options! {
    /// Is Z alt-induced, is it strong, and how does it factor?
    pub struct Factor {
        /// Ask only for strong factorizations: X a prefix code, Y a suffix code.
        pub strong: bool,
        /// The most factorizations to list; 0 for all.
        pub limit: usize = 10,
        /// Give strong factors as unions of syntactic classes, even in a large monoid.
        pub classes: bool,
        /// How to search; classes uses the monoid, and fic is the paper's algorithm.
        pub method: Option<Method>,
        /// Run Algorithm FIC, and give its steps.
        pub trace: bool,
        /// Keep long words whole in those steps.
        pub full: bool => .at(Place::Derived),
        /// Split Z at each state of the DFA that every word passes through.
        /// The verdict is then whether there is such a state.
        pub chain: bool => .conflicts(&["strong", "method", "trace"]),
        /// For a "no", show a proof: the balance test, or a short tree of cases.
        pub explain: bool,
        /// Look for all factorizations, and say whether the list is complete.
        pub more: bool => .conflicts(&["strong", "trace", "chain"]),
        /// Split Z into factors that split no further.
        pub primes: bool => .conflicts(&["strong", "trace", "chain", "more"]),
        /// Write a proof of the verdict, for another program to check.
        pub certificate: bool => .called("FILE").conflicts(&["chain"]),
    }
}

impl Command for Factor {
    type Json = AboutCode<FactorJson>;

    fn describe() -> Description {
        Description::new(
            Topic::Split,
            "Is a code an unambiguous product XY (alt-induced)? Find X and Y",
        )
        .language("Z", "The language: a regex, a {set}, @file or -")
        .examples(&[
            "'a+b(b|bab)'",
            "--strong --classes 'a+b(b|bba)'",
            "--trace '{ac, ad, bc, bd}'",
        ])
    }

    fn ask(self, sources: &[Source], budget: &Budget) -> Result<Report, Error> {
        let [z] = exactly(sources)?;
        Ok(self.answer(&z.build(budget)?, budget)?.ending_with(other_question::after_factor(z)))
    }

    fn idle_options(&self, _: &[Source]) -> Vec<Note> {
        let options = [
            (self.classes, advice!("leave out "["classes"])),
            (self.explain, advice!("leave out "["explain"])),
        ];
        let idle = options.into_iter().filter(|&(is_given, _)| is_given && self.chain);
        idle.map(|(_, advice)| Note::idle_option("to factorizations, and not to a chain", advice))
            .collect()
    }
}

impl Factor {
    /// Factors the language. The verdict is whether there is a factorization of the kind asked for.
    pub fn answer(&self, input: &Input, budget: &Budget) -> Result<Report, Error> {
        let (z, search) = (input.language().clone(), self.search()?);
        let code = match Code::new(z.clone(), budget)? {
            Verdict::Yes(code) => code,
            Verdict::No(ambiguity) => {
                let certificate =
                    self.certificate.then(|| Certificate::of_ambiguity(&z, &ambiguity, budget));
                let report = Report::new(self.of_no_code(z, ambiguity), false, &[input]);
                return Ok(report.certified_by(certificate));
            }
        };
        let factoring = code.factor(&search, budget)?;
        let chain = self.chain.then(|| code.chain(budget)).transpose()?;

        let mut warnings = Warnings::default();
        let alt_induced = warnings.unless_open("alt-induced is undecided", factoring.alt_induced());
        let strong = warnings.unless_open("strong is undecided", factoring.strong());
        if let Some(limit) = factoring.interruption() {
            warnings.left_open("the answer is cut short", limit);
        }
        if let Some(limit) = factoring.factorizations().iter().find_map(|pair| pair.strong().err())
        {
            warnings.left_open("it is undecided whether a listed factorization is strong", &limit);
        }
        let verdict = match &chain {
            Some(chain) => Some(chain.len() > 1),
            None if self.strong => strong,
            None => alt_induced,
        };
        let certificate =
            self.certificate.then(|| Certificate::of_factoring(&code, &factoring, budget));
        if self.strong
            && let Some(Ok(made)) = &certificate
            && made.claim() == Claim::AltInduced
        {
            warnings.add("the certificate proves that Z is alt-induced, but does not prove whether it is strong".into());
        }
        let needs_cases = self.explain
            && !self.chain
            && !self.primes
            && alt_induced == Some(false)
            && factoring.refutations().is_none();
        let argument = needs_cases.then(|| Argument::if_short(&z, budget));
        let monoid = self.monoid(&z, budget, &mut warnings);
        let primes = self.primes.then(|| code.primes(budget));
        if let Some(limit) = primes.as_ref().and_then(Primes::interruption) {
            warnings.left_open("a factor may split further", limit);
        }
        let quick = budget.allowing(effort::completeness(z.dfa().move_count()).min(budget.steps()));
        let may_be_product = alt_induced == Some(false) && *factoring.cause() != Cause::NoProduct;
        let product =
            may_be_product.then(|| code.ambiguous_product(&quick).ok().flatten()).flatten();
        let factored = Factored {
            asked: self.clone(),
            z,
            factoring,
            chain,
            monoid,
            primes,
            product,
            argument,
        };
        Ok(Report::new(factored, verdict, &[input]).warning_of(warnings).certified_by(certificate))
    }

    fn search(&self) -> Result<Search, InputError> {
        let method = match (self.method, self.trace) {
            (None | Some(Method::Fic), true) => Method::TracedFic,
            (Some(Method::Auto | Method::Classes), true) => {
                return Err(InputError::new("only Algorithm FIC can be traced")
                    .advising(advice!(["trace"] " prints the steps of " ["method" "fic"])));
            }
            (method, _) => method.unwrap_or_default(),
        };
        let mut search = Search::new().method(method).strong_only(self.strong).more(self.more);
        if search.is_fic() && self.strong {
            return Err(InputError::new("Algorithm FIC does not look for strong factorizations")
                .advising(advice!("leave out " ["strong"] ", or use " ["method" "classes"])));
        }
        (search.is_full, search.explain) = (self.full, self.explain);
        Ok(search.limit(at_most(self.limit)))
    }

    fn monoid(&self, z: &Language, budget: &Budget, warnings: &mut Warnings) -> Option<Monoid> {
        if self.classes || self.method == Some(Method::Classes) {
            return warnings
                .unless_open("the syntactic classes are left out", Monoid::new(z, budget));
        }
        Monoid::if_small(z, budget)
    }

    fn of_no_code(&self, z: Language, ambiguity: Ambiguity) -> NoCode<FactorJson> {
        let fields = FactorJson {
            alt_induced: Some(false),
            strong: Some(false),
            reason: "Z is not a code, and only a code can be alt-induced.".into(),
            complete: true,
            infinitely_many: Some(false),
            primes: self.primes.then_some(None),
            primes_proved: self.primes.then_some(false),
            chain: self.chain.then_some(None),
            ..FactorJson::default()
        };
        NoCode::new(z, ambiguity, fields, "it is not alt-induced").advising(
            advice!({"decompose"} " looks for any product, even of a language that is not a code"),
        )
    }
}

struct Factored {
    asked: Factor,
    z: Language,
    factoring: Factoring,
    chain: Option<Vec<Language>>,
    monoid: Option<Monoid>,
    primes: Option<Primes>,
    product: Option<AmbiguousProduct>,
    /// For a "no" to explain where the balance test does not. The inner `None` is for no short proof.
    argument: Option<Option<Argument>>,
}

impl Answer for Factored {
    type Json<'a> = AboutCode<FactorJson>;

    fn json(&self, budget: &Budget, _: &mut Warnings) -> Self::Json<'_> {
        let Self { factoring, primes, .. } = self;
        let factorization = |pair: &Factorization| {
            let strong = pair.strong().ok();
            let monoid = self.monoid.as_ref().filter(|_| pair.is_known_strong());
            let classes = |factor| monoid.map(|monoid| class_names(monoid, factor));
            FactorizationJson {
                x: json::language(pair.x(), budget),
                y: json::language(pair.y(), budget),
                strong: strong.as_ref().map(Verdict::holds),
                witness: strong.and_then(Verdict::no).as_ref().map(json::witness),
                x_classes: classes(pair.x()),
                y_classes: classes(pair.y()),
            }
        };
        let product = |product: &AmbiguousProduct| AmbiguousProductJson {
            x: json::language(product.x(), budget),
            y: json::language(product.y(), budget),
            ambiguity: json::ambiguity(product.ambiguity()),
        };
        let fields = FactorJson {
            alt_induced: factoring.alt_induced().ok(),
            strong: factoring.strong().ok(),
            reason: factoring.reason().into(),
            factorizations: factoring.factorizations().iter().map(factorization).collect(),
            complete: factoring.coverage() == Coverage::Complete,
            infinitely_many: self.has_infinitely_many(),
            refutation: factoring.refutations().map(refutation::json),
            ambiguous_product: self.product.as_ref().map(product),
            primes: primes.as_ref().map(|primes| Some(json::languages(primes.factors(), budget))),
            primes_proved: primes.as_ref().map(|primes| primes.interruption().is_none()),
            chain: self.chain.as_ref().map(|chain| Some(json::languages(chain, budget))),
            trace: self.asked.trace.then(|| factoring.trace().into()),
        };
        AboutCode::new(&self.z, fields, budget)
    }

    fn write(&self, page: &mut Page<'_>) {
        let Self { z, factoring, monoid, .. } = self;
        page.headline(self.headline());
        let classes = monoid.as_ref().map(|m| format!(", {}", plural(m.size(), "syntactic class")));
        page.introduce_with(&[("Z", z)], &classes.unwrap_or_default());
        page.table([
            answer_row("code", true),
            answer_row("alt-induced", factoring.alt_induced().ok()),
            answer_row("strong alt-induced", factoring.strong().ok()),
        ]);
        if let Some(primes) = &self.primes {
            write_factors(page, primes.factors());
            return page.paragraph(match (primes.factors().len(), primes.interruption()) {
                (_, Some(_)) => "Z is the unambiguous product of these factors. It is undecided whether they split further.",
                (1, None) => "Z is prime: it is not an unambiguous product of two sets of non-empty words.",
                (_, None) => "Z is the unambiguous product of these factors, and none of them splits further.",
            });
        }
        if let Some(chain) = &self.chain {
            write_factors(page, chain);
            return page.paragraph(match chain.len() {
                1 => "No state in the middle of the DFA lies on the path of every word, so the chain is Z alone.",
                _ => "Z is the product of these factors. Each but the last ends at a state of the DFA that all words of Z pass through.",
            });
        }
        page.lines(factoring.trace());
        self.write_pairs(page);
        page.paragraph(factoring.reason());
        if !factoring.factorizations().is_empty() {
            page.also(self.coverage(page));
        }
        match factoring.refutations() {
            Some(refutations) => refutation::write(refutations, page),
            None if factoring.stage() == Some(Stage::Balance) && !self.asked.explain => {
                let advice = advice!(["explain"] " shows a word that fails the test.")
                    .worded(page.front_end);
                advice.into_iter().for_each(|advice| page.also(advice));
            }
            None => {}
        }
        if let Some(found) = &self.argument {
            argument::write(found.as_ref(), page);
        }
        if let Some(product) = &self.product {
            let (x, y) = (page.language(product.x()), page.language(product.y()));
            page.paragraph(
                "Z is the product of the X and Y below. That product is ambiguous, since a word splits in two ways:",
            );
            let splits = product.ambiguity().spelt(&page.speller);
            [format!("  X = {x}"), format!("  Y = {y}"), format!("  {splits}")]
                .into_iter()
                .for_each(|line| page.also(line));
        }
    }

    fn languages(&self, field: &str) -> Vec<Language> {
        let pairs = self.factoring.factorizations().iter();
        match field {
            "x" => pairs.map(|pair| pair.x().clone()).collect(),
            "y" => pairs.map(|pair| pair.y().clone()).collect(),
            "chain" => self.chain.clone().unwrap_or_default(),
            "primes" => self.primes.iter().flat_map(Primes::factors).cloned().collect(),
            "ambiguous_product" => self
                .product
                .iter()
                .flat_map(|product| [product.x().clone(), product.y().clone()])
                .collect(),
            _ => Vec::new(),
        }
    }
}

impl Factored {
    fn headline(&self) -> String {
        let factors = self.primes.as_ref().map(Primes::factors).or(self.chain.as_deref());
        match (
            factors.map(<[Language]>::len),
            self.factoring.alt_induced().ok(),
            self.factoring.strong().ok(),
        ) {
            (Some(count @ 2..), ..) => {
                return format!("Z is an unambiguous product of {count} factors.");
            }
            (_, Some(false), _) => "Z is a code, but not an unambiguous product XY.",
            (Some(_), ..) if self.chain.is_some() => {
                "Z is a code, but its words do not all pass through one state of its DFA."
            }
            (_, _, Some(true)) => {
                "Z is an unambiguous product of a prefix code X and a suffix code Y."
            }
            (_, _, Some(false)) if self.asked.strong => {
                "Z is a code, but not the product of a prefix code and a suffix code."
            }
            (_, Some(true), _) if !self.asked.strong => {
                "Z is a code, and an unambiguous product XY."
            }
            _ => "Z is a code. Whether it is a product XY of the kind asked for is undecided.",
        }
        .into()
    }

    fn write_pairs(&self, page: &mut Page<'_>) {
        let pairs = self.factoring.factorizations();
        let (mut rows, mut strong_factors) = (vec![headings(["X", "Y"])], Vec::new());
        for pair in pairs {
            let factors = [pair.x(), pair.y()].map(|factor| (factor, page.language(factor)));
            rows.push(vec![(&factors[0].1).into(), (&factors[1].1).into(), strength(pair, page)]);
            strong_factors.extend(factors.into_iter().filter(|_| pair.is_known_strong()));
        }
        if !pairs.is_empty() {
            page.table(rows);
        }
        if let Some(monoid) = self.monoid.as_ref().filter(|_| !strong_factors.is_empty()) {
            let mut rows =
                vec![headings(["strong factor", "its syntactic classes, each by its least word"])];
            for (factor, name) in strong_factors.into_iter().unique() {
                let classes = class_names(monoid, factor);
                let classes = classes.iter().map(|word| format!("⟨{}⟩", page.word(word)));
                rows.push(row([name, page.list(classes, " ∪ ")]));
            }
            page.table(rows);
        }
    }

    /// Whether there are infinitely many of the kind asked for, if that is known.
    fn has_infinitely_many(&self) -> Option<bool> {
        let is_bounded = self.z.is_finite()
            || self.asked.strong
            || self.factoring.coverage() == Coverage::Complete;
        let is_proved = matches!(self.factoring.others(), Others::InfinitelyMany { .. });
        (is_proved || is_bounded).then_some(is_proved)
    }

    fn coverage(&self, page: &Page<'_>) -> String {
        if let Others::InfinitelyMany { place, word, side } = self.factoring.others() {
            let (row, p) = (place + 1, page.word(word));
            let consequence = if *side == Side::Left {
                format!(
                    "a word of X with \"{p}\" put after it is still in X. So Y can take over up to one, two or more copies of \"{p}\" from the end of X"
                )
            } else {
                format!(
                    "a word of Y with \"{p}\" put before it is still in Y. So X can take over up to one, two or more copies of \"{p}\" from the start of Y"
                )
            };
            let sentence = format!(
                "There are infinitely many factorizations. In row {row} of the table, {consequence}"
            );
            return match self.asked.more {
                true => sentence + ".",
                false => page.advised(&sentence, advice!(["more"] " lists some of them")),
            };
        }
        if let Others::OnlyAt(splits) = self.factoring.others() {
            let splits = page.list(
                splits.iter().map(|[x, y]| format!("{}·{}", page.word(x), page.word(y))),
                " or ",
            );
            return format!(
                "There may be other factorizations, but only ones that split the least word of Z as {splits}."
            );
        }
        let unless_asked = |sentence: &str| match self.asked.more {
            true => sentence.to_owned() + ".",
            false => page.advised(sentence, advice!(["more"] " looks for them")),
        };
        let sentence = match self.factoring.coverage() {
            _ if *self.factoring.others() == Others::Exist => &page.advised(
                "There are others, in which X is not a prefix code and Y is not a suffix code",
                advice!(["more"] " lists them"),
            ),
            Coverage::Complete if self.asked.strong => "These are all the strong factorizations.",
            Coverage::Complete => "These are all the factorizations.",
            Coverage::PrefixOrSuffix => &unless_asked(
                "These are all the factorizations in which X is a prefix code or Y is a suffix code. There may be others",
            ),
            Coverage::Truncated => {
                &page.advised("There are more factorizations", advice!(["limit" "0"] " lists all"))
            }
            Coverage::Partial => &unless_asked("There may be other factorizations"),
        };
        sentence.into()
    }
}

fn class_names(monoid: &Monoid, factor: &Language) -> Vec<String> {
    monoid.classes_in(factor).map(|class| class.word()).collect()
}

fn strength(pair: &Factorization, page: &Page<'_>) -> Span {
    match pair.strong() {
        Ok(Verdict::Yes(())) => Tone::Yes.of("strong"),
        Ok(Verdict::No(why)) => {
            let is_in_x = matches!(why, Witness::Embedded { how: Embedding::Prefix, .. });
            let factor = if is_in_x { "X" } else { "Y" };
            format!("not strong: in {factor}, {}", why.spelt(&page.speller)).into()
        }
        Err(_) => "undecided whether strong".into(),
    }
}

fn write_factors(page: &mut Page<'_>, factors: &[Language]) {
    let line = |(factor, number)| format!("Z{} = {}", subscript(number), page.language(factor));
    page.lines(factors.iter().zip(1..).map(line).collect_vec());
}
