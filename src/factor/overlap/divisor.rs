//! The shortest finite right divisor of Z modulo 2, which is found without a search.
//!
//! Let Z = XY unambiguously. With R = x₀⁻¹Z = UY and the overlap W = UV, the series S = W⁻¹R is V⁻¹Y. So if
//! Y is finite, V is a polynomial that makes V·S a polynomial. Modulo 2 that is linear algebra. After a word
//! w, V·S is in a sum of states of Z, and taking w into V adds the state after x₀ to that sum. The sums that
//! can be made to vanish within k letters are a subspace, which grows with k. For the least k that admits
//! the first sum, every choice is forced (the algorithm for deadbeat control: Wonham, *Linear Multivariable
//! Control*, chapter 5).
//!
//! The result is Y itself unless Y has a finite left factor modulo 2. The caller verifies it by division.
//! Cost: at most n eliminations on n states, and then the size of the result.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::balance::Split;
use crate::automaton::dfa::Dfa;
use crate::automaton::ids::{Label, StateId};
use crate::automaton::subsets::SubsetWalk;
use crate::base::budget::{Budget, Limit, Meter, Stock};
use crate::factor::division::cancel_pairs;

const TASK: &str = "searching for a finite divisor";

/// A linear form on sums of states: whether a sum has an odd number of these.
type Form = FixedBitSet;

/// Independent forms, each with a state that no later one has.
#[derive(Default)]
struct Basis(Vec<(usize, Form)>);

impl Basis {
    fn insert(&mut self, mut form: Form, meter: &mut Meter<'_>) -> Result<(), Limit> {
        meter.tick(form.len() + self.0.len() * form.len().div_ceil(256))?;
        for (pivot, other) in &self.0 {
            if form[*pivot] {
                form ^= other;
            }
        }
        self.0.extend(form.minimum().map(|pivot| (pivot, form)));
        Ok(())
    }

    fn forms(&self) -> impl Iterator<Item = &Form> {
        self.0.iter().map(|(_, form)| form)
    }
}

fn is_odd(form: &Form, sum: &[u32]) -> bool {
    sum.iter().filter(|&&state| form[state as usize]).count() % 2 == 1
}

/// The only candidate for a finite Y that has no left factor. `None` proves that no Y at this split is finite.
pub(in crate::factor) fn finite_divisor(
    z: &Dfa,
    split: &Split,
    budget: &Budget,
) -> Result<Option<Dfa>, Limit> {
    let (mut meter, entry) = (budget.meter(TASK), split.after_x0.index());
    meter.hold(Stock::Cells, z.len().saturating_mul(z.len().div_ceil(8)))?;
    let labels = z.moves().iter().map(|step| step.label).sorted().dedup().collect_vec();
    let form_of = |holds: &dyn Fn(StateId) -> bool| {
        let mut form = Form::with_capacity(z.len());
        form.extend(z.states().filter(|&state| holds(state)).map(StateId::index));
        form
    };
    // The value of a form one letter later, if the entry is added whenever that makes `control` even.
    let before = |label: Label, form: &Form, control: &Form| {
        let steered = if form[entry] { form ^ control } else { form.clone() };
        form_of(&|state| z.step(state, label).is_some_and(|target| steered[target.index()]))
    };

    // A sum has vanished when these are all even: it adds no more words to Y or to V.
    let (mut vanished, in_v) = (Basis::default(), form_of(&|state| split.accepts_y0[state]));
    let in_y = form_of(&|state| z.is_final(state));
    vanished.insert(in_v.clone(), &mut meter)?;
    vanished.insert(in_y.clone(), &mut meter)?;
    let mut next = 0;
    while let Some((_, form)) = vanished.0.get(next).cloned() {
        labels
            .iter()
            .try_for_each(|&label| vanished.insert(before(label, &form, &in_v), &mut meter))?;
        next += 1;
    }

    // The k-th control tells whether the entry must be added to a sum, if that is to vanish within k letters.
    let (mut controls, mut forms) = (Vec::new(), vanished.forms().cloned().collect_vec());
    while let Some(control) = forms.iter().find(|form| form[entry]).cloned() {
        let mut earlier = Basis::default();
        for (form, &label) in forms.iter().cartesian_product(&labels) {
            earlier.insert(before(label, form, &control), &mut meter)?;
        }
        if earlier.0.len() == forms.len() {
            return Ok(None);
        }
        controls.push(control);
        forms = earlier.forms().cloned().collect();
    }

    // A list of the walk is a sum of states, and then the number of letters left.
    let mut list = vec![split.after_x0.0, controls.len() as u32];
    let mut walk = SubsetWalk::new(&list, meter);
    while walk.next(&mut list) {
        let left = list.pop().unwrap_or(0).saturating_sub(1);
        list.iter().for_each(|&state| walk.send_moves(z, state, 0));
        walk.finish(is_odd(&in_y, &list), |sum| {
            sum.extend(is_odd(&controls[left as usize], sum).then_some(split.after_x0.0));
            let work = cancel_pairs(sum) * vanished.0.len();
            if vanished.forms().any(|form| is_odd(form, sum)) {
                sum.push(left);
            } else {
                sum.clear();
            }
            work
        })?;
    }
    Ok(Some(walk.into_dfa()))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::factor::overlap::balance::Balance;
    use crate::{Language, Pair};

    fn divisor_of(z: &Language) -> Option<BTreeSet<String>> {
        let budget = Budget::new();
        let balance = Balance::of(z.dfa(), &budget).unwrap();
        let y = finite_divisor(z.dfa(), &balance.balanced[0], &budget).unwrap()?;
        Some(z.sibling(&y, &budget).unwrap().words().collect())
    }

    /// Long division modulo 2, from the shortest words up. The least word of the divisor is f.
    fn is_multiple(mut rest: BTreeSet<String>, divisor: &BTreeSet<String>) -> bool {
        while let Some(least) = rest.iter().min_by_key(|word| (word.len(), *word)) {
            let Some(quotient) = least.strip_suffix('f').filter(|word| word.len() < 4) else {
                return false;
            };
            rest = &rest ^ &divisor.iter().map(|word| format!("{quotient}{word}")).collect();
        }
        true
    }

    #[test]
    fn it_divides_every_finite_right_factor() {
        let (mut equal, mut shorter) = (0, 0);
        let endings = ["af", "bf", "aaf", "abf", "g", "ag", "bg", "aag", "abg"];
        for x in ["c(aa|ab|ba|bb)*|e", "c(aaa)*|e(aaa|bb)*", "c|e(abb)*"] {
            for others in endings.into_iter().powerset() {
                let y: BTreeSet<_> = others.into_iter().chain(["f"]).map(String::from).collect();
                let factors = [x, &y.iter().join("|")].map(|text| text.parse().unwrap());
                let pair = Pair::new(&factors[0], &factors[1], &Budget::new()).unwrap();
                if pair.unambiguous().holds() {
                    let divisor = divisor_of(pair.product()).unwrap();
                    *(if divisor == y { &mut equal } else { &mut shorter }) += 1;
                    assert!(is_multiple(y, &divisor), "{x} {divisor:?}");
                }
            }
        }
        assert!(equal > 500 && shorter > 10, "{equal} {shorter}");
        assert_eq!(divisor_of(&"c(f|gh*f|hi*j)".parse().unwrap()), None);
    }
}
