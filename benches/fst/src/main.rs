//! The peer for lists: sorts the lines of a file, builds an fst `Set`, and prints its size.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::fs::read_to_string(std::env::args().nth(1).ok_or("name a file")?)?;
    let mut words: Vec<_> = text.lines().collect();
    words.sort_unstable();
    words.dedup();
    println!("{}", fst::Set::from_iter(words)?.len());
    Ok(())
}
