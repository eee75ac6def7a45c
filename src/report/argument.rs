//! A tree of cases, as a proof that can be followed by hand.

use super::page::Page;
use super::refutation;
use crate::base::advice::advice;
use crate::factor::cases::{Argument, Consequence, Step};

/// Writes the argument, or says that there is no short one.
pub(super) fn write(argument: Option<&Argument>, page: &mut Page<'_>) {
    let Some(Argument { trees, unbalanced }) = argument else {
        page.paragraph("No proof was found that is short enough to follow by hand.");
        return page.advise(advice!(["certificate"] " looks for one that a program can check"));
    };
    if !trees.is_empty() {
        page.paragraph(
            "Suppose that Z = XY unambiguously, and let x₀ and y₀ be the least words of X and Y. Words are \
             ordered by length, and then as in a dictionary. Then x₀y₀ is the least word of Z, and every \
             word of Z splits into a word of X and a word of Y. Each choice of x₀ and y₀ leads to a \
             contradiction:",
        );
    }
    for ([x0, y0], steps) in trees {
        let mut lines = vec![format!("x₀ = {}, y₀ = {}:", page.word(x0), page.word(y0))];
        for step in steps {
            let indent = "    ".repeat(step.depth);
            if let Some(word) = &step.opens {
                lines.push(format!("{indent}  {} is in Z. If it splits as", page.word(word)));
            }
            lines.push(format!("{indent}    {}", sentence(step, page)));
        }
        page.lines(lines);
    }
    if !unbalanced.is_empty() {
        refutation::write(unbalanced, page);
    }
}

fn sentence(Step { split, consequence, .. }: &Step, page: &Page<'_>) -> String {
    let product = |[x, y]: &[String; 2]| format!("{}·{}", page.word(x), page.word(y));
    let then = match consequence {
        Consequence::BeforeX0 => format!("{} is in X but comes before x₀.", page.word(&split[0])),
        Consequence::BeforeY0 => format!("{} is in Y but comes before y₀.", page.word(&split[1])),
        Consequence::OutsideZ(pair) => format!("{} is in XY but not in Z.", product(pair)),
        Consequence::MadeTwice(one, other) => {
            format!("{} = {} has two splits.", product(one), product(other))
        }
        Consequence::FurtherCase => {
            format!("{} is in X and {} is in Y:", page.word(&split[0]), page.word(&split[1]))
        }
    };
    format!("{}, then {then}", product(split))
}
