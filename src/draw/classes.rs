//! The inclusions among the classes of languages.

use super::Picture;
use super::canvas::{DARK, WHITE, draw, set};
use crate::classify::{Classifier, LanguageClass};

impl Picture {
    /// The classes, each with an arrow to those just above it. Those that hold are filled in, and undecided ones are dashed.
    pub fn classes(classifier: &Classifier) -> Self {
        let name = |class: LanguageClass| format!("c{}", class as usize);
        let dot = draw(
            Some("The language is in the filled classes. An arrow leads to a larger class."),
            |graph| {
                set(&mut graph.graph_attributes(), &[("rankdir", "BT")]);
                for class in LanguageClass::all() {
                    let holds = classifier.check(class).ok().map(|verdict| verdict.holds());
                    let style =
                        if holds.is_some() { "rounded,filled" } else { "rounded,filled,dashed" };
                    let fill = if holds == Some(true) { DARK } else { WHITE };
                    set(
                        &mut *graph.node_named(name(class)),
                        &[
                            ("label", class.name()),
                            ("shape", "box"),
                            ("style", style),
                            ("fillcolor", fill),
                        ],
                    );
                    class
                        .parents()
                        .iter()
                        .for_each(|&parent| _ = graph.edge(name(class), name(parent)));
                }
            },
        );
        Self {
            dot,
            nodes: LanguageClass::all().count(),
            edges: LanguageClass::all().map(|class| class.parents().len()).sum(),
        }
    }
}
