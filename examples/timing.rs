//! The microseconds of one small question, which the benchmark sets beside the same call in Python.

use std::hint::black_box;
use std::time::Instant;

use altre::report::Factor;
use altre::{Budget, Error, Reader};

fn main() -> Result<(), Error> {
    const CALLS: u32 = 500;
    let mut best = f64::INFINITY;
    for _ in 0..10 {
        let start = Instant::now();
        for _ in 0..CALLS {
            let budget = Budget::new();
            let z = Reader::new().read_expression("a+b(b|bab)", &budget)?;
            black_box(Factor::default().answer(&z, &budget)?);
        }
        best = best.min(start.elapsed().as_secs_f64() * 1e6 / f64::from(CALLS));
    }
    println!("{best:.0}");
    Ok(())
}
