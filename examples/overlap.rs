//! Finds the routes that can match one path.
//!
//! `cargo run --example overlap`

use altre::report::Overlap;
use altre::{Budget, Error, Reader, Syntax};

fn main() -> Result<(), Error> {
    let (reader, budget) = (Reader::new().syntax(Syntax::Route).patterns(true), Budget::new());
    let routes = reader.open_file("/users/:id\n/users/new\n/files/*path\n".as_bytes(), &budget)?;
    print!("{}", Overlap::default().answer(&[routes], &budget)?);
    Ok(())
}
