//! Synchronization, ω-codes, hulls and composition, beside their definitions.

use std::collections::BTreeSet;

use altre::report::{Composition, Hull};
use altre::{Automaton, Checker, Code, Delay, GroupName, Input, Language, Property, Witness};
use fastrand::Rng;
use itertools::Itertools;
use serde_json::json;

use crate::support::random::{cases, maximal_prefix_code, word};
use crate::support::{as_code, ask, budget, language, list, listed};

type Relation = BTreeSet<(usize, usize)>;

fn random_words(rng: &mut Rng, most: usize, longest: usize) -> Vec<String> {
    let lengths = (0..rng.usize(1..=most)).map(|_| rng.usize(1..=longest)).collect_vec();
    lengths.into_iter().map(|length| word(rng, "ab", length)).sorted().dedup().collect()
}

/// Some of the products of two words, so that degrees above 1 are common.
fn random_code(rng: &mut Rng) -> Option<(Vec<String>, Code)> {
    let mut words = random_words(rng, 3, 3);
    if rng.bool() {
        words = words
            .iter()
            .cartesian_product(&words)
            .map(|(u, v)| format!("{u}{v}"))
            .filter(|_| rng.usize(..12) > 0)
            .unique()
            .collect();
    }
    as_code(&listed(&words)).filter(|_| !words.is_empty()).map(|code| (words, code))
}

/// The automaton with one petal for each word. State 0 is the centre.
struct Petals(Vec<(usize, char, usize)>);

impl Petals {
    fn of(words: &[String]) -> Self {
        let mut moves = Vec::new();
        for word in words {
            let first = moves.len();
            let state = |at: usize| if at.is_multiple_of(word.len()) { 0 } else { first + at };
            moves.extend(
                word.chars().enumerate().map(|(at, letter)| (state(at), letter, state(at + 1))),
            );
        }
        Self(moves)
    }

    fn then(&self, relation: &Relation, letter: char) -> Relation {
        relation
            .iter()
            .cartesian_product(&self.0)
            .filter(|((_, q), (r, own, _))| q == r && *own == letter)
            .map(|((p, _), (.., s))| (*p, *s))
            .collect()
    }

    fn relation(&self, word: &str) -> Relation {
        word.chars()
            .fold(self.0.iter().map(|&(state, ..)| (state, state)).collect(), |relation, letter| {
                self.then(&relation, letter)
            })
    }

    fn synchronizes(&self, u: &str, v: &str) -> bool {
        let (left, right) = (self.relation(u), self.relation(v));
        left.iter()
            .map(|pair| pair.1)
            .filter(|state| right.iter().any(|pair| pair.0 == *state))
            .unique()
            .eq([0])
    }

    /// The least number of fixed points of an idempotent that is not empty, and the order of its group.
    fn degree_and_order(&self) -> (usize, usize) {
        let (mut monoid, mut seen) = (vec![(String::new(), self.relation(""))], BTreeSet::new());
        for next in 0.. {
            let Some((word, relation)) = monoid.get(next).cloned() else { break };
            let products = "ab"
                .chars()
                .map(|letter| (format!("{word}{letter}"), self.then(&relation, letter)));
            monoid.extend(
                products.filter(|(_, product)| !product.is_empty() && seen.insert(product.clone())),
            );
        }
        let fixed = |relation: &Relation| relation.iter().filter(|(p, q)| p == q).count();
        let idempotents =
            monoid.iter().filter(|(word, relation)| self.relation(&word.repeat(2)) == *relation);
        let (e, least) = idempotents.min_by_key(|(_, relation)| fixed(relation)).unwrap();
        let group = monoid
            .iter()
            .map(|(word, _)| self.relation(&format!("{e}{word}{e}")))
            .filter(|product| !product.is_empty());
        (fixed(least), group.unique().count())
    }
}

fn products(words: &[String], count: usize) -> Vec<String> {
    (0..count).fold(vec![String::new()], |all, _| {
        all.iter().cartesian_product(words).map(|(u, v)| format!("{u}{v}")).collect()
    })
}

#[test]
fn the_pair_the_degree_the_group_and_the_delay_are_those_of_the_definitions() {
    let (letters, mut high) = (["a", "b"].map(String::from), 0);
    for (words, code) in cases(250).filter_map(|mut rng| random_code(&mut rng)) {
        let (petals, found) = (Petals::of(&words), code.synchronization(&budget()).unwrap());
        let order = found.group().unwrap().order().to_u64().unwrap() as usize;
        assert_eq!((found.degree(), order), petals.degree_and_order(), "{words:?}");
        assert_eq!(found.pair().holds(), found.degree() == 1);
        high += usize::from(found.degree() > 1);
        if let Some(pair) = found.pair().clone().yes() {
            assert!(pair.is_shortest() && petals.synchronizes(pair.u(), pair.v()), "{words:?}");
            for shorter in (0..(pair.u().len() + pair.v().len()).min(6))
                .flat_map(|length| products(&letters, length))
            {
                assert!(
                    (0..=shorter.len())
                        .all(|at| !petals.synchronizes(&shorter[..at], &shorter[at..])),
                    "{words:?}"
                );
            }
        }
        let (checker, delay) = (Checker::new(code.language(), &budget()), found.delay().unwrap());
        assert_eq!(
            checker.check(Property::Circular).unwrap().holds(),
            delay.is_some(),
            "{words:?}"
        );
        assert_eq!(checker.check(Property::Synchronizing).unwrap().holds(), found.degree() == 1);
        for count in (0..3).filter(|_| words.len() < 4) {
            let all = products(&words, count);
            let synchronize =
                all.iter().cartesian_product(&all).all(|(u, v)| petals.synchronizes(u, v));
            assert_eq!(synchronize, delay.is_some_and(|delay| delay <= count), "{words:?}");
        }
    }
    assert!(high > 10);
}

#[test]
fn the_known_codes_have_their_known_values() {
    for (z, letters, degree, order, delay, is_omega) in [
        ("{00, 01, 10, 110, 111}", Some(4), 1, 1, None, true),
        ("[ab]{3}", None, 3, 3, None, true),
        ("{aaa, aaba, aabb, ab, baa, baba, babb, bba, bbb}", None, 3, 6, None, true),
        ("b|ab*a", None, 2, 2, None, true),
        ("{aab, abb}", Some(2), 1, 1, Some(1), true),
        ("{a, b}", Some(0), 1, 1, Some(0), true),
        ("{aa, ba, b}", Some(1), 1, 1, None, false),
        ("a|b|ab*c", Some(1), 1, 1, None, true),
    ] {
        let found = as_code(&language(z)).unwrap().synchronization(&budget()).unwrap();
        assert_eq!(
            found.pair().clone().yes().map(|pair| pair.u().len() + pair.v().len()),
            letters,
            "{z}"
        );
        assert_eq!(
            (found.degree(), found.group().unwrap().order().to_u64(), found.delay()),
            (degree, Some(order), Ok(delay)),
            "{z}"
        );
        assert_eq!(
            Checker::new(&language(z), &budget()).check(Property::Omega).unwrap().holds(),
            is_omega,
            "{z}"
        );
    }
}

/// The words that first return to state 0, where each letter maps the states.
fn first_returns(maps: &[Vec<usize>]) -> Language {
    let (mut automaton, end) = (Automaton::new(), maps[0].len());
    automaton.add_start(0).add_final(end);
    for (map, letter) in maps.iter().zip(["a", "b"]) {
        for (state, &target) in map.iter().enumerate() {
            automaton.add_move(state, letter, if target == 0 { end } else { target });
        }
    }
    Language::from_automaton(&automaton, &budget()).unwrap()
}

#[test]
fn familiar_groups_are_named() {
    let turn = |n: usize| (0..n).map(|point| (point + 1) % n).collect_vec();
    let with =
        |n: usize, first: &[usize]| first.iter().copied().chain(first.len()..n).collect_vec();
    for (maps, order, name) in [
        ([turn(6), with(6, &[])], "6", GroupName::Cyclic),
        ([turn(6), (0..6).rev().collect()], "12", GroupName::Dihedral),
        ([turn(5), with(5, &[1, 2, 0])], "60", GroupName::Alternating),
        ([turn(15), with(15, &[1, 2, 0])], "653837184000", GroupName::Alternating),
        ([turn(14), with(14, &[1, 0])], "87178291200", GroupName::Symmetric),
    ] {
        let found = as_code(&first_returns(&maps)).unwrap().synchronization(&budget()).unwrap();
        assert_eq!(
            found.group().map(|group| (group.order().to_string(), group.name())),
            Ok((order.into(), Some(name)))
        );
    }
}

/// Random messages hardly ever reset Černý's automaton, so this reaches the exact methods. Its mirror image is no prefix code.
#[test]
fn a_rare_pair_is_found_in_either_direction() {
    let (turn, merge) =
        ((0..9).map(|state| (state + 1) % 9).collect(), (0..9).map(|state| state.max(1)).collect());
    let z = first_returns(&[turn, merge]);
    for z in [z.reverse(&budget()).unwrap(), z] {
        assert_eq!(as_code(&z).unwrap().synchronization(&budget()).unwrap().degree(), 1);
    }
    // With its letters spelt a and ab, it is neither a prefix code nor a suffix code.
    let (mut spelt, states) = (Automaton::new(), 40);
    spelt.add_start(0).add_final(2 * states);
    for state in 0..states {
        spelt.add_move(state, "a", if state + 1 == states { 2 * states } else { state + 1 });
        spelt.add_move(state, "a", states + state).add_move(states + state, "b", state.max(1));
    }
    let z = Language::from_automaton(&spelt, &budget()).unwrap();
    assert_eq!(as_code(&z).unwrap().synchronization(&budget()).unwrap().degree(), 1);
    let long = format!("(aa|ab|ba|bb)|c{}", "dc".repeat(40));
    for z in [language(&long), language(&long).reverse(&budget()).unwrap()] {
        assert!(Checker::new(&z, &budget()).check(Property::Synchronizing).unwrap().holds());
    }
}

#[test]
fn degrees_multiply_when_complete_codes_are_composed() {
    for (below, degree) in [("a|ba|bb", 1), ("a|ab|bb", 1), ("aa|ab|ba|bb", 2), ("b|ab*a", 2)] {
        let z = language(below).power(3, &budget()).unwrap();
        assert_eq!(
            as_code(&z).unwrap().synchronization(&budget()).unwrap().degree(),
            3 * degree,
            "{below}"
        );
    }
}

#[test]
fn a_finite_code_is_an_omega_code_exactly_when_its_delay_is_finite() {
    for code in cases(1500).filter_map(|mut rng| as_code(&listed(random_words(&mut rng, 4, 4)))) {
        let (z, delay) = (code.language(), code.delay(&budget()).unwrap());
        match Checker::new(z, &budget()).check(Property::Omega).unwrap().no() {
            Some(Witness::Endless { u, v, starts, cycles, .. }) => {
                let readings = [0, 1].map(|at| {
                    starts[at].iter().chain(cycles[at].iter().cycle()).take(60).collect_vec()
                });
                assert!(
                    readings[0] != readings[1] && matches!(delay, Delay::Infinite { .. }),
                    "{z}"
                );
                let endless = u + &v.repeat(300);
                assert!(readings.iter().all(|words| words.iter().all(|word| z.contains(word))
                    && endless.starts_with(&words.iter().join(""))));
            }
            other => assert!(other.is_none() && matches!(delay, Delay::Finite(_)), "{z}"),
        }
    }
}

fn spells(code: &Language, words: &Language) -> bool {
    words.minus(&code.star(&budget()).unwrap(), &budget()).unwrap().is_empty()
}

/// Every set of at most three factors of the words.
fn sets_of_factors(words: &[String]) -> Vec<Language> {
    let factors = words
        .iter()
        .flat_map(|word| (0..=word.len()).array_combinations().map(|[from, to]| &word[from..to]))
        .unique();
    (1..=3).flat_map(|size| factors.clone().combinations(size)).map(listed).collect()
}

#[test]
fn a_hull_is_the_least_code_of_its_kind() {
    for mut rng in cases(60) {
        let words = random_words(&mut rng, 3, 4);
        let (x, others) = (listed(&words), sets_of_factors(&words));
        let others = others.iter().filter(|other| spells(other, &x)).collect_vec();
        for kind in [Property::Code, Property::Prefix, Property::Suffix, Property::Bifix] {
            let is_of_kind =
                |set: &Language| Checker::new(set, &budget()).check(kind).unwrap().holds();
            let hull = x.hull(kind, &budget()).unwrap();
            assert!(is_of_kind(&hull) && spells(&hull, &x), "{words:?} {kind}");
            assert!(
                others.iter().filter(|other| is_of_kind(other)).all(|other| spells(other, &hull)),
                "{words:?} {kind}"
            );
            assert!(
                as_code(&x).is_some() || hull.words().count() < words.len(),
                "the defect theorem: {words:?}"
            );
        }
    }
}

#[test]
fn the_hull_of_the_words_is_that_of_their_star() {
    for mut rng in cases(300) {
        let x = listed(random_words(&mut rng, 5, 6));
        for kind in [Property::Code, Property::Prefix, Property::Suffix, Property::Bifix] {
            assert_eq!(
                x.hull(kind, &budget()).unwrap(),
                x.star(&budget()).unwrap().hull(kind, &budget()).unwrap(),
                "{x} {kind}"
            );
        }
    }
    let report = json!(ask(
        json!({"command": "hull"}),
        [list(&["aa", "aaba", "bac", "cbb", "bbaa", "baa"])]
    ));
    assert_eq!(
        (&report["language"]["words"], &report["spellings"][1]),
        (&json!(["c", "aa", "ba", "bb", "baa"]), &json!(["aa", "ba"]))
    );
}

#[test]
fn counted_repeats_have_their_hulls_within_a_small_budget() {
    let label = "[a0]([a0-]{0,61}[a0])?";
    for (x, hull) in [
        ("(?=.*1)[a1]{8,16}", "[a1]"),
        ("(?=.*a)(?=.*A)(?=.*0)(?=.*!)[aA0!x]{8,64}", "[aA0!x]"),
        ("1[1a]{25,34}", "1a{0,34}"),
        ("a[a0]{0,30}", "a0{0,30}"),
        (label, format!("(?!.*[a0][a0]){label}").as_str()),
    ] {
        let found = language(x).hull(Property::Code, &budget().max_states(100_000));
        assert_eq!(found.unwrap(), language(hull), "{x}");
    }
}

#[test]
fn an_undecided_hull_gives_words_that_the_hull_spells() {
    let x = language("a([a-]{0,61}a)?");
    let tight = budget().max_states(100);
    let report = Hull::default().answer(&Input::from(x.clone()), &tight).unwrap();
    let value = json!(report);
    assert_eq!(report.verdict(), None);
    assert!(value["language"].is_null() && value["left_open"][0].is_object());
    let forced = report.languages("forced").remove(0);
    assert!(forced.contains("a-a") && spells(&x.hull(Property::Code, &budget()).unwrap(), &forced));
    assert!(x.hull(Property::Code, &tight).is_err());
}

/// In a dense code most splits are passed over, so this takes the hull of every one.
#[test]
fn every_split_that_the_next_floor_spells_has_that_floor_as_its_hull() {
    let mut composite = 0;
    for mut rng in cases(60) {
        let first = listed(maximal_prefix_code(&mut rng));
        let second = if rng.bool() { first.clone() } else { listed(maximal_prefix_code(&mut rng)) };
        let mut z = first.concat(&second, &budget()).unwrap();
        if rng.usize(..3) == 0 {
            z = listed(z.words().skip(1));
        }
        if rng.bool() {
            z = z.reverse(&budget()).unwrap();
        }
        let tower = as_code(&z).unwrap().composition(&budget()).unwrap();
        composite += usize::from(!tower.is_empty());
        let floors = [vec![z.clone()], tower, vec![language("a|b")]].concat();
        for (below, above) in floors.iter().tuple_windows() {
            assert!(below != above && spells(above, below) && as_code(above).is_some(), "{z}");
            for word in below.words() {
                let splits = (1..word.len()).map(|at| listed([&word[..at], &word[at..]]));
                for parts in splits.filter(|parts| spells(above, parts)) {
                    let with_parts = below.union(&parts, &budget()).unwrap();
                    assert_eq!(&with_parts.hull(Property::Code, &budget()).unwrap(), above, "{z}");
                }
            }
        }
    }
    assert!(composite > 5);
}

#[test]
fn the_tower_of_a_uniform_code_follows_the_factors_of_its_length() {
    for (z, floors) in [("[01]{10}", vec!["[01]{2}"]), ("[0-9]{3}", vec![])] {
        let tower = as_code(&language(z)).unwrap().composition(&budget()).unwrap();
        assert_eq!(tower, floors.into_iter().map(language).collect_vec(), "{z}");
    }
}

#[test]
fn one_floor_proves_a_composition_whose_tower_is_left_open() {
    // The first has too many words to list, and the second has too many floors.
    for text in ["[0-9]{4}-[0-9]{2}-[0-9]{2}", "[01][0-9]:[0-5][0-9]"] {
        let z = language(text);
        let report = Composition::default().answer(&Input::from(z.clone()), &budget()).unwrap();
        let value = json!(report);
        assert_eq!((report.verdict(), &value["composite"]), (Some(true), &json!(true)), "{text}");
        assert!(value["left_open"][0].is_object(), "{text}");
        let floor = report.languages("tower").remove(0);
        assert!(floor != z && spells(&floor, &z) && as_code(&floor).is_some(), "{text}");
        assert!(floor.words().take(20).any(|word| word.len() > 1), "{text}");
    }
}

#[test]
fn no_code_fits_between_the_floors_of_a_tower() {
    for mut rng in cases(60) {
        let words = random_words(&mut rng, 3, 5);
        let Some(code) = as_code(&listed(&words)) else { continue };
        let letters = listed(words.concat().chars().map(String::from));
        let floors =
            [vec![listed(&words)], code.composition(&budget()).unwrap(), vec![letters]].concat();
        let codes = sets_of_factors(&words)
            .into_iter()
            .filter(|set| spells(set, &floors[0]) && as_code(set).is_some())
            .collect_vec();
        for (below, above) in floors.iter().tuple_windows() {
            assert!(spells(above, below) && as_code(above).is_some(), "{words:?}");
            let is_used = |set: &Language| {
                set.words()
                    .all(|word| !spells(&set.minus(&listed([word]), &budget()).unwrap(), below))
            };
            let mut between =
                codes.iter().filter(|set| spells(set, below) && spells(above, set) && is_used(set));
            assert!(between.all(|set| set == below || set == above), "{words:?}");
        }
    }
    assert!(
        as_code(&language("a*b"))
            .unwrap()
            .composition(&budget())
            .unwrap_err()
            .to_string()
            .contains("finite")
    );
    for command in ["sync", "composition"] {
        let report = ask(json!({"command": command}), [list(&["a", "ab", "ba"])]);
        assert_eq!(
            (report.verdict(), &json!(report)["ambiguity"]["word"]),
            (Some(false), &json!("aba"))
        );
    }
}

#[test]
fn the_unit_is_neither_prime_nor_a_product() {
    for (text, verdict, prime, unit) in
        [("{ε}", false, false, true), ("{}", true, false, false), ("{ε, a}", false, true, false)]
    {
        let report = ask(json!({ "command": "decompose" }), [language(text)]);
        let value = serde_json::to_value(&report).unwrap();
        assert_eq!(report.verdict(), Some(verdict), "{text}");
        assert_eq!((&value["prime"], &value["unit"]), (&json!(prime), &json!(unit)), "{text}");
        assert_eq!(report.to_string().contains("L is prime"), prime, "{text}");
    }
}

#[test]
fn a_code_with_unused_words_makes_no_composition() {
    // {aa, ab, ba, bb} spells both words.
    let report = ask(json!({ "command": "composition" }), [language("{ab,ba}")]);
    assert_eq!(report.verdict(), Some(false));
    assert!(
        report.to_string().contains("cannot be cut into pieces that form another code"),
        "{report}"
    );
}
