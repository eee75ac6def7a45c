//! Why there is no answer, in the JSON of the page's `Failure`.

use altre::{Error, Limit};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::controls::{Controls, advised_settings};

pub(crate) struct Failure(Value);

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let Error::Input(input) = &error else {
            return Self(json!({ "limit": true, "message": error.to_string() }));
        };
        let parts = input
            .span()
            .map(|(text, span)| [&text[..span.start], &text[span.clone()], &text[span.end..]]);
        Self(json!({
            "limit": false,
            "message": error.to_string(),
            "advice": input.remedy().and_then(|advice| advice.worded(&Controls)),
            "settings": advised_settings(input.remedy()),
            "line": input.line(),
            "parts": parts,
        }))
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Error::from(limit).into()
    }
}

impl Failure {
    pub(crate) fn saying(message: impl ToString) -> Self {
        Self(json!({ "limit": false, "message": message.to_string() }))
    }
}

pub(crate) fn parsed<T: DeserializeOwned>(json: &str) -> Result<T, Failure> {
    serde_json::from_str(json).and_then(serde_json::from_value).map_err(Failure::saying)
}

/// The value, or else an object whose field `failure` says why there is none.
pub(crate) fn or_failure(result: Result<Value, Failure>) -> Value {
    result.unwrap_or_else(|Failure(failure)| json!({ "failure": failure }))
}
