//! Advice in terms of the page's controls, whose labels only the page knows.

use std::cell::RefCell;

use altre::error::{FrontEnd, Remedy};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = labelOfOption)]
    fn label_of_option(name: &str, value: Option<String>) -> Option<String>;

    #[wasm_bindgen(js_name = labelOfCommand)]
    fn label_of_command(name: &str) -> Option<String>;
}

pub(crate) struct Controls;

impl FrontEnd for Controls {
    fn option(&self, name: &str, value: Option<&str>) -> Option<String> {
        label_of_option(name, value.map(String::from))
    }

    fn command(&self, name: &str) -> Option<String> {
        label_of_command(name)
    }
}

/// An option by its name on the command line, with a value if one is advised.
pub(crate) type Setting = (String, Option<String>);

#[derive(Default)]
struct Recorder(RefCell<Vec<Setting>>);

impl FrontEnd for Recorder {
    fn option(&self, name: &str, value: Option<&str>) -> Option<String> {
        self.0.borrow_mut().push((name.into(), value.map(String::from)));
        Some(String::new())
    }
}

/// The options that some advice names, so that the page can follow the advice itself.
pub(crate) fn advised_settings(advice: Option<Remedy>) -> Vec<Setting> {
    let recorder = Recorder::default();
    if let Some(advice) = advice {
        let _ = advice.worded(&recorder);
    }
    recorder.0.into_inner()
}
