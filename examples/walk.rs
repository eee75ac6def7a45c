//! Walks a minimal DFA, runs petgraph on it, and draws random words from its language.
//!
//! `cargo run --example walk`

use altre::{Budget, Error, Language, petgraph};

fn main() -> Result<(), Error> {
    let (language, budget) = ("a+b(cd|e)*".parse::<Language>()?, Budget::new());
    let dfa = language.minimal_dfa();
    for transition in dfa.transitions() {
        println!("{} -{}-> {}", transition.source(), transition.letters(), transition.target());
    }
    println!("{} strongly connected components", petgraph::algo::kosaraju_scc(&dfa).len());
    for word in language.of_length(8, &budget)?.random_words(1, &budget)?.take(3) {
        println!("{word}");
    }
    Ok(())
}
