//! The witnesses for lists that are too long for the search over pairs of states.

use serde_json::{Value, json};

use crate::support::{ask, listed};

/// What `check` finds on 20,000 DNA words from a linear congruential generator.
fn findings(mut state: u64, length: usize) -> Value {
    let words = Vec::from_iter((0..20_000).map(|_| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let letter = |place: usize| ['A', 'C', 'G', 'T'][(state >> (62 - 2 * place)) as usize % 4];
        String::from_iter((0..length).map(letter))
    }));
    let question = json!({"command": "check", "only": ["comma-free", "circular"]});
    json!(ask(question, [listed(words)]))["properties"].take()
}

#[test]
fn a_long_list_has_the_witnesses_that_earlier_releases_gave() {
    for (seed, length, words, circle) in [
        (1, 13, ["CCACTTGTAAAAA", "AATGGTCACCGCC"], Some(["ACCAGAACC", "AAGA"])),
        (2, 15, ["ACCTCCACAAAAAAA", "GACAGACCTGCGGTA"], Some(["GTTAGGAGCGA", "CGAG"])),
        (3, 15, ["TGGTTACTAAAAAAC", "ACTCCGTGCCACGGC"], Some(["ACTCAATGTGC", "TGAA"])),
        (4, 16, ["AGAGCGAAAAACCCCT", "CGGTTCATCCCCACAG"], None),
    ] {
        let found = findings(seed, length);
        assert_eq!(found["comma-free"]["witness"]["words"], json!(words));
        assert_eq!(found["circular"]["holds"], json!(circle.is_none()));
        let witness = &found["circular"]["witness"];
        assert_eq!(witness["u"].as_str().zip(witness["v"].as_str()), circle.map(|[u, v]| (u, v)));
    }
}
