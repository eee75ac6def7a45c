//! Codes, their kinds, deciphering delay, and pairs.

use altre::{Ambiguity, Checker, Code, Delay, Embedding, Language, Property, Witness};

use crate::support::naive::{self, Words, all_words, splits};
use crate::support::random::{self, cases};
use crate::support::{as_code, budget, has, language, listed, over, pair, product, words_up_to};

const EMBEDDINGS: [(Property, Embedding); 5] = [
    (Property::Prefix, Embedding::Prefix),
    (Property::Suffix, Embedding::Suffix),
    (Property::Infix, Embedding::Infix),
    (Property::Outfix, Embedding::Outfix),
    (Property::Hypercode, Embedding::Scattered),
];

fn witness(z: &Language, property: Property) -> Option<Witness> {
    Checker::new(z, &budget()).check(property).unwrap().no()
}

/// Checks that two different readings spell one word, in words that come from the `turns`.
fn verify(ambiguity: &Ambiguity, turns: &[&Language]) {
    assert_ne!(ambiguity.left(), ambiguity.right());
    for reading in [ambiguity.left(), ambiguity.right()] {
        assert_eq!(reading.concat(), ambiguity.word());
        assert!(reading.len().is_multiple_of(turns.len()));
        assert!(reading.iter().zip(turns.iter().cycle()).all(|(word, turn)| turn.contains(word)));
    }
}

/// The length of the shortest word that has two readings, among those of up to nine letters.
fn shortest_ambiguous(turns: &[&Words]) -> Option<usize> {
    all_words("ab", 9).iter().find(|word| naive::readings(turns, word).len() > 1).map(String::len)
}

#[test]
fn finite_codes_agree_with_sardinas_and_patterson() {
    for mut rng in cases(3000) {
        let words = random::words(&mut rng, "ab", 6, 6);
        let z = listed(&words);
        assert_eq!(as_code(&z).is_some(), naive::is_code(&words), "{z}");
        let budget = budget();
        let sets = z.sardinas_patterson_sets(&budget).map(|set| set.unwrap().words().collect());
        assert_eq!(sets.collect::<Vec<Words>>(), naive::sardinas_patterson(&words), "{z}");
    }
}

#[test]
fn an_ambiguity_is_real_and_shortest() {
    for mut rng in cases(600) {
        let z = random::factor(&mut rng, "ab");
        let ambiguity = Code::new(z.clone(), &budget()).unwrap().no();
        ambiguity.iter().for_each(|ambiguity| verify(ambiguity, &[&z]));
        let length =
            ambiguity.map(|ambiguity| ambiguity.word().len()).filter(|&length| length <= 9);
        assert_eq!(length, shortest_ambiguous(&[&words_up_to(&z, 9)]), "{z}");
    }
}

#[test]
fn long_words_that_overlap_themselves_need_few_pairs() {
    let (tight, mut codes) = (budget().max_states(1), 0);
    for mut rng in cases(150) {
        let mut words = random::words(&mut rng, "ab", 3, 4);
        for block in random::words(&mut rng, "ab", 2, 2) {
            words.insert(block.repeat(rng.usize(600..700)) + ["", "a", "b"][rng.usize(..3)]);
        }
        let z = listed(&words);
        let [roomy, tight] = [&budget(), &tight].map(|b| Code::new(z.clone(), b).unwrap().no());
        tight.iter().for_each(|ambiguity| verify(ambiguity, &[&z]));
        assert_eq!(tight.as_ref().map(|a| a.word().len()), roomy.map(|a| a.word().len()));
        assert_eq!(tight.is_none(), naive::is_code(&words));
        codes += usize::from(tight.is_none());
    }
    assert!((30..120).contains(&codes));
    let ambiguity = Code::new(language("aa|a{100001}"), &budget()).unwrap().no().unwrap();
    assert_eq!(ambiguity.word().len(), 100_003);
}

#[test]
fn whole_words_at_a_step_find_a_shortest_ambiguity() {
    // The words of c make too many pairs before the stretched words can meet.
    let tight = budget().max_states(1);
    let stretched = |word: &String| word.chars().flat_map(|letter| [letter; 200]).collect();
    for mut rng in cases(300) {
        let words = random::words(&mut rng, "ab", 8, 5);
        let z = listed(words.iter().map(stretched).chain(["c".into(), "c".repeat(700) + "d"]));
        let found = Code::new(z.clone(), &tight).unwrap().no();
        found.iter().for_each(|ambiguity| verify(ambiguity, &[&z]));
        let small = Code::new(listed(&words), &budget()).unwrap().no();
        assert_eq!(found.map(|a| a.word().len()), small.map(|a| 200 * a.word().len()), "{words:?}");
    }
}

#[test]
fn embeddings_agree_with_brute_force() {
    for mut rng in cases(1500) {
        let z = product(&random::factor(&mut rng, "abc"), &listed(["a", "cb"]));
        let short = z.words().take(40).collect();
        for (property, embedding) in EMBEDDINGS {
            match witness(&z, property) {
                None => assert!(naive::avoids(embedding, &short), "{property} of {z}"),
                Some(Witness::Embedded { shorter, longer, how, .. }) => {
                    assert!(z.contains(&shorter) && z.contains(&longer) && how == embedding);
                    assert!(naive::embeds(embedding, &shorter, &longer), "{property} of {z}");
                }
                Some(other) => panic!("{other:?}"),
            }
        }
        match witness(&z, Property::Bifix) {
            None => assert!(
                [Embedding::Prefix, Embedding::Suffix]
                    .iter()
                    .all(|&how| naive::avoids(how, &short))
            ),
            Some(Witness::Embedded { shorter, longer, .. }) => {
                assert!(z.contains(&shorter) && z.contains(&longer) && shorter != longer);
                assert!(longer.starts_with(&shorter) || longer.ends_with(&shorter), "{z}");
            }
            Some(other) => panic!("{other:?}"),
        }
    }
}

#[test]
fn comma_free_agrees_with_brute_force() {
    for mut rng in cases(2000) {
        let z = product(&random::factor(&mut rng, "abc"), &random::factor(&mut rng, "bc"));
        match witness(&z, Property::CommaFree) {
            None => assert!(naive::is_comma_free(&z.words().take(20).collect()), "{z}"),
            Some(Witness::Straddle { first, second, inner, offset, .. }) => {
                assert!([&first, &second, &inner].iter().all(|word| z.contains(word)));
                let two = first + &second;
                assert!(offset > 0 && two[offset..two.len() - 1].starts_with(&inner), "{z}");
            }
            Some(other) => panic!("{other:?}"),
        }
    }
}

#[test]
fn circular_agrees_with_brute_force() {
    let messages = all_words("ab", 8);
    for mut rng in cases(500) {
        let z = random::factor(&mut rng, "ab");
        match witness(&z, Property::Circular) {
            None => {
                let words = words_up_to(&z, 8);
                let mut rotations = messages.iter().flat_map(|message| splits(message));
                assert!(!rotations.any(|(u, v)| naive::breaks_circularity(&words, u, v)), "{z}");
                assert!(as_code(&z).is_some());
            }
            Some(Witness::Rotation { u, v, uv, vu, .. }) => {
                assert_eq!([uv.concat(), vu.concat()], [format!("{u}{v}"), format!("{v}{u}")]);
                assert!(uv.iter().chain(&vu).all(|word| z.contains(word)), "{z}");
                let words = words_up_to(&z, u.len() + v.len());
                assert!(naive::breaks_circularity(&words, &u, &v), "{z}");
            }
            Some(Witness::Ambiguity(ambiguity)) => verify(&ambiguity, &[&z]),
            Some(other) => panic!("{other:?}"),
        }
    }
}

#[test]
fn a_code_is_maximal_or_gets_a_word_that_can_be_added() {
    let kinds = [
        (Property::Maximal, Property::Code),
        (Property::MaximalPrefix, Property::Prefix),
        (Property::MaximalSuffix, Property::Suffix),
        (Property::MaximalBifix, Property::Bifix),
    ];
    let mut maximal = 0;
    for mut rng in cases(1500) {
        let z = match rng.usize(..4) {
            0 => listed(random::maximal_prefix_code(&mut rng)).reverse(&budget()).unwrap(),
            1 => listed(random::maximal_prefix_code(&mut rng)),
            _ => random::factor(&mut rng, "ab"),
        };
        let z = over("ab", &z);
        for (property, kind) in kinds.into_iter().filter(|&(_, kind)| has(&z, kind)) {
            let can_add = |word: &String| {
                !z.contains(word) && has(&z.union(&listed([word]), &budget()).unwrap(), kind)
            };
            let sum = z.kraft_sum(&budget()).unwrap().unwrap().to_string();
            match witness(&z, property) {
                None => {
                    assert!(sum == "1" && !all_words("ab", 3).iter().any(can_add), "{z}");
                    maximal += 1;
                }
                Some(Witness::Addable(word)) => {
                    assert!(sum != "1" && can_add(&word), "{z}: {word}")
                }
                Some(other) => panic!("{other:?}"),
            }
        }
    }
    assert!(maximal > 500);
}

#[test]
fn thin_means_that_some_word_is_no_factor() {
    let (budget, everything) = (&budget(), language("[ab]*"));
    for mut rng in cases(500) {
        let z = over("ab", &random::factor(&mut rng, "ab"));
        let prefixes = z.right_quotient(&everything, budget).unwrap();
        let factors = everything.left_quotient(&prefixes, budget).unwrap();
        assert_eq!(has(&z, Property::Thin), factors != everything, "{z}");
        if let Some(Witness::Dense(start)) = witness(&z, Property::Thin) {
            assert_eq!(listed([start]).left_quotient(&prefixes, budget).unwrap(), everything);
        }
    }
}

#[test]
fn the_empty_word_spoils_every_kind_of_code_and_the_empty_set_is_a_code() {
    for z in ["()", "|ab", "a*"].map(language) {
        let kinds = Property::ALL.iter().filter(|&&property| property != Property::Thin);
        assert!(!kinds.clone().any(|&property| has(&z, property)), "{z}");
        assert_eq!(Code::new(z, &budget()).unwrap().no().unwrap().word(), "");
    }
    assert!(has(&language("{}"), Property::Code));
}

#[test]
fn delay_agrees_with_its_definition() {
    for mut rng in cases(4000) {
        let words = random::words(&mut rng, "ab", 4, 5);
        let Some(code) = as_code(&listed(&words)) else { continue };
        match code.delay(&budget()).unwrap() {
            Delay::Finite(delay) => assert_eq!(naive::delay(&words, 12), Some(delay), "{words:?}"),
            Delay::Infinite { start, cycle, .. } => {
                let stream = start + &cycle.repeat(30);
                let open = words.iter().filter(|x| naive::can_begin_with(&words, x, &stream));
                assert!(!cycle.is_empty() && open.count() > 1, "{words:?}");
                assert_eq!(naive::delay(&words, 6), None, "{words:?}");
            }
        }
    }
}

#[test]
fn the_delay_of_an_infinite_code_is_that_of_its_short_words() {
    for mut rng in cases(1500) {
        let z = random::factor(&mut rng, "ab");
        let Some(code) = as_code(&z).filter(|_| !z.is_finite()) else { continue };
        let short = z.words().take(32).collect();
        match code.delay(&budget()).unwrap() {
            Delay::Finite(delay) => assert_eq!(naive::delay(&short, 4), Some(delay), "{z}"),
            Delay::Infinite { start, cycle, .. } => {
                // The stream begins two messages that differ in their first word.
                let stream = start + &cycle.repeat(2 * z.states());
                let rests = z
                    .star(&budget())
                    .unwrap()
                    .right_quotient(&language("[ab]*"), &budget())
                    .unwrap();
                let firsts =
                    splits(&stream).filter(|(x, rest)| z.contains(x) && rests.contains(rest));
                let longer = listed([&stream]).left_quotient(&z, &budget()).unwrap();
                let longer = longer.words().filter(|rest| !rest.is_empty()).take(1).count();
                let firsts: Vec<_> = firsts.map(|(x, _)| x.len()).collect();
                assert!(!cycle.is_empty() && firsts.len() + longer > 1, "{z}");
                assert!(firsts[0] <= stream.len() - 2 * z.states() * cycle.len(), "{z}");
            }
        }
    }
}

#[test]
fn pairs_agree_with_counting_splits_and_readings() {
    for mut rng in cases(500) {
        let (x, y) = (random::factor(&mut rng, "ab"), random::factor(&mut rng, "ab"));
        let (pair, short_x, short_y) = (pair(&x, &y), words_up_to(&x, 9), words_up_to(&y, 9));
        let two_splits = pair.unambiguous().no();
        two_splits.iter().for_each(|ambiguity| verify(ambiguity, &[&x, &y]));
        let has_two = |word: &&String| {
            splits(word).filter(|(u, v)| short_x.contains(*u) && short_y.contains(*v)).count() > 1
        };
        let length = two_splits.map(|ambiguity| ambiguity.word().len()).filter(|&n| n <= 9);
        assert_eq!(length, all_words("ab", 9).iter().find(has_two).map(String::len), "{x}, {y}");

        match pair.alternative().no() {
            Some(ambiguity) => verify(&ambiguity, &[&x, &y]),
            None => assert_eq!(shortest_ambiguous(&[&short_x, &short_y]), None, "{x}, {y}"),
        }
        let affixes = has(&x, Property::Prefix) && has(&y, Property::Suffix);
        assert_eq!(pair.is_strong(), affixes && pair.code().holds());
    }
}
