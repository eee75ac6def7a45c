//! One run of a command: from its arguments to a question, and from the report to the output.

use std::fs::File;
use std::path::PathBuf;

use clap::ArgMatches;
use serde_json::{Map, Value};

use super::arguments::{own_options, reading_options, value};
use super::context::Context;
use super::each;
use super::failure::{Failure, Status};
use crate::base::option::{Kind, OptionSpec};
use crate::read::{Reader, Source};
use crate::report::Question;
use crate::report::command::{Description, Product};

pub(super) fn run(
    name: &str,
    description: &Description,
    matches: &ArgMatches,
) -> Result<Status, Failure> {
    let reader = reader(description, matches)?;
    if let Some(files) = each::files(name, description, matches) {
        return each::run(&files, |file| {
            let context = Context::new(reader.clone(), matches);
            let answer = question(name, description, matches, &context)
                .and_then(|(question, _)| context.answer(question, &context.sources([&file])?));
            context.deliver(answer)
        });
    }
    let context = Context::new(reader, matches);
    for spec in reading_options(description).filter(|spec| spec.kind == Kind::FileContent) {
        if let Some(path) = matches.get_one::<PathBuf>(&spec.key) {
            context.protect(|| File::open(path).ok());
        }
    }
    let answer = question(name, description, matches, &context).and_then(
        |(mut question, has_read_message)| {
            if let Question::Compare(compare) = &question
                && let Some(reference) = matches.get_one::<String>("a")
                && let Some(lists) = matches.get_many::<String>("each")
            {
                let lists = Vec::from_iter(lists.map(String::as_str));
                return context.grade(compare.clone(), reference, &lists);
            }
            let is_edited = matches!(question.product(), Product::List { .. });
            let mut sources = sources(description, matches, is_edited, &context)?;
            if has_read_message {
                sources.iter_mut().for_each(|source| source.mark_used("encoding"));
            }
            context.answer(question, &sources)
        },
    );
    context.deliver(answer)
}

fn reader(description: &Description, matches: &ArgMatches) -> Result<Reader, Failure> {
    let mut values =
        Map::from_iter(description.implies.iter().map(|&key| (key.into(), true.into())));
    for spec in reading_options(description) {
        values.extend(value(spec, matches)?.map(|value| (spec.key.clone(), value)));
    }
    Reader::with_options(values).map_err(|(flag, error)| match flag {
        Some(flag) => Failure::from(error).within(&format!("--{flag}")),
        None => error.into(),
    })
}

/// The question that the arguments make, and whether it holds a message from a file.
fn question(
    name: &str,
    description: &Description,
    matches: &ArgMatches,
    context: &Context,
) -> Result<(Question, bool), Failure> {
    let mut fields = Value::from_iter([("command", name)]);
    let mut has_read_message = false;
    if description.options.iter().any(|spec| spec.key == "full") {
        fields["full"] = matches.get_flag("full").into();
    }
    for spec in own_options(description) {
        let Some(mut value) = value(spec, matches)? else { continue };
        if let Some(marked) = spec.marks {
            fields[marked] = true.into();
        }
        if spec.kind == Kind::Message
            && !matches.get_flag("literal")
            && let Some(message) = context.message(value.as_str().unwrap_or_default())?
        {
            (value, has_read_message) = (message.into(), true);
        }
        match spec.group {
            _ if is_input(spec) => {}
            Some(group) => fields[group][&spec.key] = value,
            None => fields[&spec.key] = value,
        }
    }
    let question =
        serde_json::from_value(fields).map_err(|error| Failure::usage(error.to_string()))?;
    Ok((question, has_read_message))
}

fn is_input(spec: &OptionSpec) -> bool {
    matches!(spec.kind, Kind::Language | Kind::Languages | Kind::SecondList)
}

/// Reads the inputs. The first `is_edited` if the command gives it back with some rows removed.
fn sources(
    description: &Description,
    matches: &ArgMatches,
    is_edited: bool,
    context: &Context,
) -> Result<Vec<Source>, Failure> {
    let given = |is_second_list: bool| {
        let specs = description
            .inputs
            .iter()
            .filter(move |spec| (spec.kind == Kind::SecondList) == is_second_list);
        specs.flat_map(|spec| matches.get_many::<String>(&spec.key).into_iter().flatten())
    };
    let mut sources = match is_edited {
        true => given(false).map(|list| context.list_to_prune(list)).collect::<Result<_, _>>()?,
        false => context.sources(given(false))?,
    };
    for list in given(true) {
        let is_argument = list == "-" || list.starts_with(['@', '{']);
        sources.push(context.beside(&if is_argument {
            list.clone()
        } else {
            format!("@{list}")
        })?);
    }
    Ok(sources)
}
