//! Lower bounds on the deletions that a formula needs.

use itertools::{Itertools, izip};

use super::formula::{Formula, Literal};
use crate::base::budget::{Limit, Meter};

/// More than the rounding of any sum here, so that a bound in floating point is still proved.
const MARGIN: f64 = 1e-3;

/// The steps of the relaxation between two looks at the bound.
const STEPS_PER_LOOK: u64 = 32;

/// The least whole number that is surely no less than a bound.
pub(in crate::repair) fn rounded(bound: f64) -> usize {
    (bound - MARGIN).ceil().max(0.0) as usize
}

/// Clauses of words that share none need one each. Words that are all paired with one another need
/// all but one.
pub(super) fn disjoint_clauses(formula: &Formula) -> usize {
    let holders = formula.holders();
    let crowding = |clause: &&[Literal]| {
        clause.iter().map(|l| holders.of(l.variable(), true).len()).sum::<usize>()
    };
    let mut is_free = formula.words.iter().map(Option::is_some).collect_vec();
    // For each word, the last one that was found to be paired with it.
    let (mut paired_with, mut bound) = (vec![None; formula.variables()], 0);
    let of_words =
        formula.clauses().filter(|clause| clause.iter().all(|l| formula.is_word(l.variable())));
    for clause in of_words.sorted_by_cached_key(crowding) {
        if !clause.iter().all(|literal| is_free[literal.variable()]) {
            continue;
        }
        clause.iter().for_each(|literal| is_free[literal.variable()] = false);
        bound += 1;
        let &[first, second] = clause else { continue };
        let mut candidates = formula.partners(&holders, first.variable()).collect_vec();
        let mut newest = second.variable();
        loop {
            formula.partners(&holders, newest).for_each(|other| paired_with[other] = Some(newest));
            candidates.retain(|&word| paired_with[word] == Some(newest) && is_free[word]);
            let Some(next) = candidates.pop() else { break };
            (is_free[next], newest, bound) = (false, next, bound + 1);
        }
    }
    bound
}

/// The bound that some weights on the clauses give.
pub(super) struct Weighted {
    pub(super) value: f64,
    /// To make a variable true against a positive slack, or false against a negative one, raises the
    /// bound by that much.
    pub(super) slacks: Vec<f64>,
}

/// Give each clause a weight, and let an answer pay for its deletions, and for each clause its
/// weight times 1 less its true literals. No true answer pays more than its deletions. The least
/// payment can be found for each variable alone, so any weights give a bound.
pub(super) fn weighted(formula: &Formula) -> Weighted {
    let mut loads = vec![0.0; 2 * formula.variables()];
    for (clause, weight) in formula.clauses().zip(&formula.weights) {
        clause.iter().for_each(|literal| loads[literal.index()] += weight);
    }
    let mut value: f64 = formula.weights.iter().sum();
    let slack = |(word, loads): (&Option<_>, &[f64])| {
        let slack = f64::from(word.is_some()) - loads[1] + loads[0];
        value += slack.min(0.0) - loads[0];
        slack
    };
    let slacks = formula.words.iter().zip(loads.chunks_exact(2)).map(slack).collect();
    Weighted { value, slacks }
}

/// Moves the weights and shares toward the optimum of the linear relaxation, until the bound meets
/// the `target` or so many `steps` are done. This is the primal–dual method of Chambolle and Pock
/// with diagonal step sizes, reflected and anchored as Lu and Yang describe (2024).
pub(super) fn relax(
    formula: &mut Formula,
    target: usize,
    steps: u64,
    meter: &mut Meter<'_>,
) -> Result<Weighted, Limit> {
    let mut best = weighted(formula);
    let mut strides = vec![0.0; formula.variables()];
    formula.clauses().flatten().for_each(|literal| strides[literal.variable()] += 1.0);
    strides.iter_mut().for_each(|stride: &mut f64| *stride = 1.0 / stride.max(1.0));
    let (mut shares, mut weights) = (formula.shares.clone(), formula.weights.clone());
    let (mut anchor, mut age) = ((shares.clone(), weights.clone()), 0);
    let (mut new_shares, mut new_weights) = (shares.clone(), weights.clone());
    // For each literal, the weight of its clauses, and its truth in the reflected shares.
    let (mut loads, mut truths) = (vec![0.0; 2 * shares.len()], vec![0.0; 2 * shares.len()]);
    let mut is_fresh = true;
    for step in 1..=steps {
        if rounded(best.value) >= target {
            break;
        }
        meter.tick(1 + formula.size() / 2)?;
        if std::mem::take(&mut is_fresh) {
            loads.fill(0.0);
            for (clause, weight) in formula.clauses().zip(&weights) {
                clause.iter().for_each(|literal| loads[literal.index()] += weight);
            }
        }
        age += 1;
        let pull = 1.0 / (age + 1) as f64;
        for (variable, (loads, truths)) in
            loads.chunks_exact_mut(2).zip(truths.chunks_exact_mut(2)).enumerate()
        {
            let slack = f64::from(formula.is_word(variable)) - loads[1] + loads[0];
            let new = (shares[variable] - strides[variable] * slack).clamp(0.0, 1.0);
            let reflected = 2.0 * new - shares[variable];
            truths.copy_from_slice(&[1.0 - reflected, reflected]);
            loads.fill(0.0);
            (new_shares[variable], shares[variable]) =
                (new, reflected + pull * (anchor.0[variable] - reflected));
        }
        for (clause, weight, new, anchor) in
            izip!(formula.clauses(), &mut weights, &mut new_weights, &anchor.1)
        {
            let lack = 1.0 - clause.iter().map(|literal| truths[literal.index()]).sum::<f64>();
            *new = (*weight + lack / clause.len() as f64).max(0.0);
            let reflected = 2.0 * *new - *weight;
            *weight = reflected + pull * (anchor - reflected);
            clause.iter().for_each(|literal| loads[literal.index()] += *weight);
        }
        if step % STEPS_PER_LOOK == 0 || step == steps {
            formula.shares.clone_from(&new_shares);
            formula.weights.clone_from(&new_weights);
            let now = weighted(formula);
            if now.value > best.value {
                best = now;
            }
            // Each anchor is held for a third of the steps so far.
            if 3 * age >= step {
                (shares, weights) = (new_shares.clone(), new_weights.clone());
                (anchor, age, is_fresh) = ((shares.clone(), weights.clone()), 0, true);
            }
        }
    }
    Ok(best)
}
