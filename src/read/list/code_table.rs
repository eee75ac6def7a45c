//! What a code table may leave unwritten: the names of its symbols, or its words.

use itertools::Itertools;

use crate::base::budget::{Budget, Stock};
use crate::base::error::{Error, Hint, InputError};
use crate::base::strings::Strings;
use crate::base::text::{excerpt, plural, thousands};
use crate::list::List;

/// The most bits of a word that is given by its length.
const MAX_LENGTH: usize = 4096;

/// Names each word by the character whose code point is its place, counted from 0.
pub(in crate::read) fn name_by_code_points(list: &mut List) -> Result<(), InputError> {
    list.names = Strings::default();
    for place in 0..list.len() {
        let name = char::from_u32(place as u32).ok_or_else(|| {
            let cause = format!("no character has the code point {}", thousands(place));
            InputError::on_line(list.line(place) as usize, cause)
        })?;
        list.names.push_letters([name].into_iter());
    }
    Ok(())
}

/// The canonical code for a list of lengths, without the rows of length 0 (RFC 1951, section 3.2.2).
///
/// The rows get their words by length, and then in their order. Each word is the one before, plus 1 as
/// a binary number, and filled with zeros to its length. The words run out exactly if the Kraft sum
/// is above 1.
pub(in crate::read) fn canonical(lengths: &List, budget: &Budget) -> Result<List, Error> {
    let error = |place, cause: String| InputError::on_line(lengths.line(place) as usize, cause);
    let length_at = |(place, text): (usize, &str)| {
        text.parse::<usize>().ok().filter(|&length| length <= MAX_LENGTH).ok_or_else(|| {
            let cause = format!("a length is from 0 to {MAX_LENGTH} bits, not {}", excerpt(text));
            let error = error(place, cause);
            if place == 0 { error.with_hint(Hint::Header) } else { error }
        })
    };
    let bits: Vec<usize> =
        lengths.words.iter().enumerate().map(length_at).collect::<Result<_, _>>()?;
    let total = bits.iter().fold(0, |total: usize, &length| total.saturating_add(length));
    budget.meter("assigning the words").hold(Stock::Bytes, total)?;
    if total == 0 {
        return Err(InputError::new("each length is 0, so there are no words").into());
    }

    let used = (0..bits.len()).filter(|&place| bits[place] > 0);
    let (mut words, mut word) = (vec![String::new(); bits.len()], String::new());
    for place in used.clone().sorted_by_key(|&place| bits[place]) {
        if !word.is_empty() {
            let Some(last_zero) = word.rfind('0') else {
                let cause = format!(
                    "no prefix code has these lengths: their Kraft sum is above 1, and no word of {} is left for this row",
                    plural(bits[place], "bit")
                );
                return Err(error(place, cause).into());
            };
            word.truncate(last_zero);
            word.push('1');
        }
        let zeros = bits[place] - word.len();
        word.extend(std::iter::repeat_n('0', zeros));
        words[place].clone_from(&word);
    }

    let kept = |cells: &Strings| -> Strings {
        cells.iter().zip(&bits).filter(|&(_, &length)| length > 0).map(|(cell, _)| cell).collect()
    };
    let mut list = List {
        origin: lengths.origin,
        names: kept(&lengths.names),
        weights: kept(&lengths.weights),
        ..List::without_rows()
    };
    used.for_each(|place| list.push(&words[place], lengths.line(place) as usize));
    Ok(list)
}
