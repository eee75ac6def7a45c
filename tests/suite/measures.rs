//! The generating series, the growth, the measure and the average length.

use altre::language::{Integer, Probabilities};
use altre::{Automaton, Fraction, Language, Property, Reader};
use serde_json::json;

use crate::support::random::{self, cases};
use crate::support::{as_code, ask, budget, has, language, over, product, words_up_to};

/// The numerator and the denominator of the series.
fn series(l: &Language) -> (Vec<i128>, Vec<i128>) {
    let small =
        |all: &[Integer]| Vec::from_iter(all.iter().map(|n| i128::from(n.to_i64().unwrap())));
    let series = l.series(&budget()).unwrap();
    (small(series.numerator()), small(series.denominator()))
}

fn times(left: &[i128], right: &[i128]) -> Vec<i128> {
    let mut product = vec![0; left.len() + right.len()];
    for (i, a) in left.iter().enumerate() {
        for (j, b) in right.iter().enumerate() {
            product[i + j] += a * b;
        }
    }
    while product.last() == Some(&0) {
        product.pop();
    }
    product
}

/// The measure and the average length.
fn sums(l: &Language, probabilities: &str) -> Option<(Fraction, Fraction)> {
    let probabilities: Probabilities = probabilities.parse().unwrap();
    let measure = l.measure(&probabilities, &budget()).unwrap();
    let average = l.average_length(&probabilities, &budget()).unwrap();
    assert_eq!(measure.is_some(), average.is_some());
    measure.zip(average)
}

fn fraction(text: &str) -> Fraction {
    text.parse().unwrap()
}

/// The determinant, by expansion along the first row.
fn determinant(matrix: &[Vec<i128>]) -> i128 {
    let Some((first, rest)) = matrix.split_first() else { return 1 };
    let term = |column: usize| {
        let minor = rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat());
        (-1i128).pow(column as u32) * first[column] * determinant(&Vec::from_iter(minor))
    };
    (0..first.len()).map(term).sum()
}

#[test]
fn the_series_expands_to_the_numbers_of_words() {
    for mut rng in cases(200) {
        let l = random::factor(&mut rng, "ab");
        let mut counts = vec![0; 11];
        words_up_to(&l, 10).iter().for_each(|word| counts[word.len()] += 1);
        let (mut above, below) = series(&l);
        let mut expanded = times(&counts, &below);
        expanded.resize(11, 0);
        above.resize(11, 0);
        assert_eq!((expanded, below[0]), (above, 1), "{l}");
    }
}

#[test]
fn the_series_is_in_lowest_terms() {
    for (l, expected) in [
        ("b|ab*a", "z / (1 − z)"),
        ("b|ab|ba", "z + 2z²"),
        ("(a|ab)*", "1 / (1 − z − z²)"),
        ("(aa)*|b(bb)*", "1 / (1 − z)"),
        ("a*b*", "1 / (1 − 2z + z²)"),
        ("[ab]*a[ab]{12}", "4096z¹³ / (1 − 2z)"),
        ("([ab]{70})*", "1 / (1 − 1180591620717411303424z⁷⁰)"),
        ("{}", "0"),
    ] {
        assert_eq!(language(l).series(&budget()).unwrap().to_string(), expected, "{l}");
    }
}

#[test]
fn a_product_has_the_product_of_the_series_exactly_when_it_is_unambiguous() {
    for mut rng in cases(150) {
        let (x, y) = (random::factor(&mut rng, "ab"), random::factor(&mut rng, "ab"));
        let ((p, q), (r, s), (t, u)) = (series(&x), series(&y), series(&product(&x, &y)));
        let is_product = times(&times(&p, &r), &u) == times(&times(&q, &s), &t);
        let report = json!(ask(json!({ "command": "pair" }), [x.clone(), y.clone()]));
        assert_eq!(report["unambiguous"], is_product, "{x} and {y}");
    }
}

#[test]
fn the_star_has_the_series_one_over_one_minus_f_exactly_for_a_code() {
    for mut rng in cases(150) {
        let z = random::factor(&mut rng, "ab");
        let ((p, q), (r, s)) = (series(&z), series(&z.star(&budget()).unwrap()));
        let mut difference = q.clone();
        difference.resize(p.len().max(q.len()), 0);
        difference.iter_mut().zip(&p).for_each(|(a, b)| *a -= b);
        assert_eq!(times(&r, &difference) == times(&s, &q), as_code(&z).is_some(), "{z}");
    }
}

#[test]
fn the_growth_is_right_for_periodic_and_reducible_automata() {
    for (l, rate) in [
        ("(a|ab)*", (1.0 + 5f64.sqrt()) / 2.0),
        ("a*b*c*", 1.0),
        ("(a[bc])*", 2f64.sqrt()),
        ("[ab]*c[ab]*d[abe]*f(a[bc])*", 3.0),
        ("(a{999}[bc])*", 2f64.powf(0.001)),
        ("([ab]{3000}c{3000})*", 2f64.sqrt()),
        ("(a{500}|b{1000})*", ((1.0 + 5f64.sqrt()) / 2.0).powf(0.002)),
    ] {
        let growth = language(l).growth(&budget()).unwrap();
        assert!((growth.rate() - rate).abs() <= 1e-10 * rate, "{l}: {growth:?}");
        assert!((growth.entropy() - rate.log2()).abs() <= 1e-10 * rate.log2(), "{l}: {growth:?}");
    }
    let finite = language("a|bc").growth(&budget()).unwrap();
    assert_eq!((finite.rate(), finite.entropy()), (0.0, 0.0));
}

#[test]
fn the_growth_is_the_inverse_of_the_least_pole_of_the_series() {
    for mut rng in cases(200) {
        let l = random::factor(&mut rng, "abc");
        if l.is_finite() {
            continue;
        }
        let (pole, below) = (1.0 / l.growth(&budget()).unwrap().rate(), series(&l).1);
        let value = |z: f64| below.iter().rev().fold(0.0, |sum, &n| sum * z + n as f64);
        assert!(value(pole).abs() < 1e-8, "{l}");
        assert!((0..95).all(|step| value(pole * f64::from(step) / 100.0) > 0.0), "{l}");
    }
}

#[test]
fn the_sums_agree_with_cramers_rule() {
    for mut rng in cases(200) {
        // The letter c is in no word, so the sums converge. The matrix is 7(I − M).
        let states = rng.usize(1..6);
        let mut matrix = vec![vec![0i128; states]; states];
        let mut finals = vec![0i128; states];
        let mut automaton = Automaton::new();
        automaton.add_start(0);
        for (state, (row, is_final)) in matrix.iter_mut().zip(&mut finals).enumerate() {
            row[state] = 7;
            for (letter, weight) in [("a", 2), ("b", 4)] {
                let target = rng.usize(0..=states);
                if target < states {
                    automaton.add_move(state, letter, target);
                    row[target] -= weight;
                }
            }
            if rng.bool() {
                automaton.add_final(state);
                *is_final = 1;
            }
        }
        // The solution of (I − M)x = constants, times the determinant.
        let solve = |constants: &[i128]| {
            Vec::from_iter((0..states).map(|column| {
                let mut replaced = matrix.clone();
                replaced.iter_mut().zip(constants).for_each(|(row, n)| row[column] = 7 * n);
                determinant(&replaced)
            }))
        };
        // The sum of (|w| + 1)π(w) solves the system whose constants are the measures.
        let (whole, measures) = (determinant(&matrix), solve(&finals));
        let lengths = solve(&measures)[0] - measures[0] * whole;
        let measure = fraction(&format!("{}/{whole}", measures[0]));
        let average = fraction(&format!("{lengths}/{}", whole * whole));
        let l = Language::from_automaton(&automaton, &budget()).unwrap();
        assert_eq!(sums(&l, "a=2/7,b=4/7,c=1/7"), Some((measure, average)), "{l}");
    }
}

#[test]
fn a_code_has_the_measure_one_exactly_when_it_is_maximal() {
    for mut rng in cases(200) {
        let z = over("ab", &random::factor(&mut rng, "ab"));
        if as_code(&z).is_some() {
            let (measure, _) = sums(&z, "a=0.3,b=.7").unwrap();
            assert!(measure <= fraction("1"), "{z}");
            assert_eq!(measure == fraction("1"), has(&z, Property::Maximal), "{z}");
        }
    }
}

#[test]
fn known_sums_and_divergent_ones() {
    for (l, probabilities, expected) in [
        ("b|ab*a", "a=1/3, b=2/3", Some(("1", "2"))),
        ("b|ab|ba", "a=1/3,b=2/3", Some(("10/9", "14/9"))),
        ("a|b", "a=0.0000000000000000000001,b=0.9999999999999999999999", Some(("1", "1"))),
        ("a|bb", "a=25%,b=75 %", Some(("13/16", "11/8"))),
        ("a|b", "a=12.5%,b=7/8", Some(("1", "1"))),
        (",|==", ",=1/2,==1/2", Some(("3/4", "1"))),
        ("[ab]*", "a=1/3,b=2/3", None),
        ("a*|b", "a=1,b=0", None),
        ("a*b", "a=1,b=0", Some(("0", "0"))),
        ("a|b[ab]*", "a=1,b=0", Some(("1", "1"))),
    ] {
        let expected = expected.map(|(measure, average)| (fraction(measure), fraction(average)));
        assert_eq!(sums(&language(l), probabilities), expected, "{l}");
    }
    let keys = Reader::new().symbols(true).read_expression("up | down up", &budget()).unwrap();
    assert_eq!(sums(keys.language(), "up=1/4,down=3/4"), Some((fraction("7/16"), fraction("5/8"))));
}

#[test]
fn wrong_probabilities_get_an_error_that_says_why() {
    for (text, cause) in [
        ("a=1", "the letter `b` has no probability"),
        ("a=-1/2,b=3/2", "`-1/2`, is negative"),
        ("a=0.5,b=0.4", "sum to 9/10"),
        ("a=1/2,a=1/2", "`a` has two probabilities"),
        ("a=-50%,b=150%", "`-50%`, is negative"),
        ("a=%,b=1", "nor a percentage"),
        ("a=1/0,b=1", "neither a fraction"),
        ("a=1/2,b", "`b` is not a letter with its probability"),
        ("a=1/2,b=1/4,cd=1/4", "is not one letter"),
    ] {
        let error = match text.parse::<Probabilities>() {
            Ok(given) => language("a|b").measure(&given, &budget()).unwrap_err().to_string(),
            Err(error) => error.to_string(),
        };
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn the_report_says_that_a_sum_diverges() {
    let report = ask(json!({ "command": "measure" }), [language("[ab]+")]);
    assert!(report.to_string().starts_with("The measure of L diverges, so L is not a code."));
    let value = json!(report);
    assert!(value["measure"].is_null() && value["diverges"] == true && value["growth"] == 2.0);
    assert_eq!(value["series"], json!({ "numerator": ["0", "2"], "denominator": ["1", "-2"] }));
}

#[test]
fn show_counts_the_words_of_the_length_that_is_asked_for() {
    for (l, words) in [("(a|ab)*", "1346269"), ("a(aa)*", "0"), ("ab", "0")] {
        let report = json!(ask(json!({ "command": "show", "length": 30 }), [language(l)]));
        assert_eq!(report["lengths"], json!([{ "length": 30, "words": words }]), "{l}");
    }
}
