//! The evidence of the balance test, in a form that can be checked by hand.

use itertools::Itertools;
use schemars::JsonSchema;
use serde::Serialize;

use super::page::{Page, headings, row};
use crate::factor::{Refutation, Term};

/// The most splits, and terms of each, that are written out unless the report is full.
const MAX_SPLITS: usize = 10;
const MAX_TERMS: usize = 20;

/// A word whose value in the balance test is not 0, which rules out the split x₀·y₀ of the least word.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Refutation")]
pub(super) struct RefutationJson {
    x0: String,
    y0: String,
    word: String,
    /// An integer, in decimal.
    value: String,
}

pub(super) fn json(refutations: &[Refutation]) -> Vec<RefutationJson> {
    let entry = |Refutation { x0, y0, word, value, .. }| RefutationJson {
        x0,
        y0,
        word,
        value: value.to_string(),
    };
    refutations.iter().cloned().map(entry).collect()
}

pub(super) fn write(refutations: &[Refutation], page: &mut Page<'_>) {
    page.paragraph(
        "The balance test splits the least word of Z as x₀y₀, and gives each word w a value. If Z = \
         XY unambiguously, with x₀ in X and y₀ in Y, then every value is 0. So a word with any other \
         value rules out that split. The value of w is found in two steps.",
    );
    page.paragraph(
        "1. Give each prefix u of w a weight, the shortest prefix first. Start from 1 if u·y₀ is in \
         Z, and from 0 if not. For each shorter prefix p, write u = pv, and subtract the weight of p \
         if x₀·v·y₀ is in Z.",
    );
    page.paragraph(
        "2. For the value, start from 1 if w is in Z, and from 0 if not. For each prefix u, write w = \
         uv, and subtract the weight of u if x₀·v is in Z.",
    );
    for refutation in page.first(refutations, MAX_SPLITS) {
        let Refutation { x0, y0, word, is_in_z, value, terms } = refutation;
        let [x0, y0, w] = [x0, y0, word].map(|word| page.speller.word(word));
        page.lines([format!("x₀ = {x0}, y₀ = {y0}: w = {w} has the value {value}")]);
        let shown = page.first(terms, MAX_TERMS);
        let term = |Term { letters, t, counts }: &Term| {
            let (u, v) = page.speller.script.split_at(word, *letters);
            row([
                format!("  {}", page.speller.word(u)),
                page.speller.word(v),
                page.number(t),
                String::from(if *counts { "yes" } else { "no" }),
            ])
        };
        let rows = shown.iter().map(term).collect_vec();
        if !rows.is_empty() {
            page.table(
                [headings(["  u", "v", "weight of u", "x₀·v in Z"])].into_iter().chain(rows),
            );
        }
        let taken = usize::from(*is_in_z) - value;
        let others = if shown.len() < terms.len() {
            "  … and further rows."
        } else if shown.is_empty() {
            "  Every prefix has the weight 0."
        } else {
            "  Every other prefix has the weight 0."
        };
        page.also(others);
        let (is, start) = if *is_in_z { ("is", 1) } else { ("is not", 0) };
        page.also(format!(
            "  w {is} in Z, so start from {start}. The weights to subtract add up to {taken}."
        ));
    }
    if page.first(refutations, MAX_SPLITS).len() < refutations.len() {
        page.lines([format!("… ({} splits in all)", refutations.len())]);
    }
}
