//! The readings of a message.

use altre::Decoder;

use crate::support::naive::{self, splits};
use crate::support::random::{self, cases};
use crate::support::{budget, language, words_up_to};

#[test]
fn readings_agree_with_trying_every_split() {
    for mut rng in cases(3000) {
        let (x, y) = (random::factor(&mut rng, "ab"), random::factor(&mut rng, "ab"));
        let length = rng.usize(..9);
        let message = random::word(&mut rng, "ab", length);
        let (short_x, short_y) = (words_up_to(&x, length), words_up_to(&y, length));
        for (decoder, turns) in [
            (Decoder::new(&x), &[&short_x][..]),
            (Decoder::alternating(&x, &y), &[&short_x, &short_y]),
        ] {
            let readings = decoder.unwrap().decode(&message, &budget()).unwrap();
            let expected = naive::readings(turns, &message);
            assert_eq!(readings.iter().collect::<Vec<_>>(), expected, "{message} in {x}, {y}");
            assert_eq!(readings.count().to_u64(), Some(expected.len() as u64));
        }
        let readings = Decoder::new(&x).unwrap().decode(&message, &budget()).unwrap();
        let starts = splits(&message).map(|(start, _)| start);
        assert_eq!(
            Some(readings.readable()),
            starts.filter(|s| naive::is_message(&short_x, s)).last()
        );
    }
}

#[test]
fn counts_are_exact_past_any_machine_word() {
    let message = "a".repeat(199);
    let readings = Decoder::new(&language("a|aa")).unwrap().decode(&message, &budget()).unwrap();
    // The 200th Fibonacci number.
    assert_eq!(readings.count().to_string(), "280571172992510140037611932413038677189525");
}

#[test]
fn a_long_message_can_hang_on_its_last_letter() {
    let message = format!("b{}", "a".repeat(500_001));
    let readings = Decoder::new(&language("aa|ba|b")).unwrap().decode(&message, &budget()).unwrap();
    let reading = readings.iter().next().unwrap();
    assert_eq!((readings.count().to_u64(), reading[0], reading.len()), (Some(1), "ba", 250_001));
}

#[test]
fn a_dead_end_says_how_far_the_message_went() {
    let readings = Decoder::new(&language("é|bcd")).unwrap().decode("éébcx", &budget()).unwrap();
    assert_eq!((readings.readable(), readings.viable()), ("éé", "éébc"));
    assert!(Decoder::new(&language("a*")).is_err());
}
