//! Advice in terms of the page's controls.

use altre::FrontEnd;

pub(crate) struct Controls;

impl FrontEnd for Controls {
    fn option(&self, name: &str, value: Option<&str>) -> Option<String> {
        let label = match (name, value) {
            ("syntax", Some("textbook")) => "+ is union, as in textbooks",
            ("symbols", _) => "Letters are whole symbols",
            ("whole-lines", _) => "Each line is one word",
            ("column", _) => "Column",
            ("also", _) => "Second index",
            ("where", _) => "Only rows where",
            ("more", _) => "List more",
            _ => return None,
        };
        Some(format!("“{label}”"))
    }
}
