//! Prints what `altre factor --json` prints, using the library alone.
//!
//! `cargo run --no-default-features --example json -- 'a+b(b|bab)'`

use altre::report::Factor;
use altre::{Budget, Error, Reader};

fn main() -> Result<(), Error> {
    let expression = std::env::args().nth(1).unwrap_or_else(|| "a+b(b|bab)".into());
    let budget = Budget::new();
    let z = Reader::new().read_expression(&expression, &budget)?;
    println!("{}", Factor::default().answer(&z, &budget)?.to_json(&budget));
    Ok(())
}
