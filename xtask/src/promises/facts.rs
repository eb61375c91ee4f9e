//! What a program's output shows, as lines that a later release must show too.

use serde_json::Value;

/// Keys whose values are messages. Their wording may change.
const WORDING: [&str; 4] = ["error", "hint", "message", "reason"];

/// Each key with its type, such as `.renditions[].index: integer`. A null has no type.
pub(super) fn shape(value: &Value, path: &str, facts: &mut Vec<String>) {
    let kind = match value {
        Value::Null => "",
        Value::Bool(_) => ": boolean",
        Value::Number(number) if number.is_f64() => ": number",
        Value::Number(_) => ": integer",
        Value::String(_) => ": string",
        Value::Array(_) => ": array",
        Value::Object(_) => ": object",
    };
    facts.push(format!(
        "{}{kind}",
        if path.is_empty() { "." } else { path }
    ));
    for element in value.as_array().into_iter().flatten() {
        shape(element, &format!("{path}[]"), facts);
    }
    for (key, member) in value.as_object().into_iter().flatten() {
        shape(member, &format!("{path}.{key}"), facts);
    }
}

/// Each value with its place, such as `.pairs[3].doubtful = false`, and each array's length.
pub(super) fn values(value: &Value, path: &str, facts: &mut Vec<String>) {
    match value {
        Value::Array(elements) => {
            facts.push(format!("{path} has {}", elements.len()));
            for (index, element) in elements.iter().enumerate() {
                values(element, &format!("{path}[{index}]"), facts);
            }
        }
        Value::Object(members) => {
            for (key, member) in members
                .iter()
                .filter(|(key, _)| !WORDING.contains(&key.as_str()))
            {
                values(member, &format!("{path}.{key}"), facts);
            }
        }
        leaf => facts.push(format!("{path} = {leaf}")),
    }
}

/// The commands that a page of `--help` lists.
pub(super) fn commands(help: &str) -> Vec<&str> {
    let section = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    section
        .take_while(|line| !line.is_empty())
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !name.is_empty())
        .collect()
}

/// The commands and flags on a page of `--help`, with their other names, choices and defaults.
pub(super) fn flags(help: &str) -> Vec<String> {
    let mut facts = Vec::from_iter(commands(help).iter().map(|name| format!("command {name}")));
    // An entry starts near the margin, and its description is indented further.
    const DESCRIPTION: &str = "        ";
    let mut entries: Vec<Vec<&str>> = Vec::new();
    for line in help.lines().filter(|line| !line.trim().is_empty()) {
        match entries.last_mut() {
            Some(entry) if line.starts_with(DESCRIPTION) => entry.push(line.trim()),
            _ => entries.push(vec![line]),
        }
    }
    for entry in entries {
        let head = entry[0].trim().split("  ").next().unwrap_or("");
        let words = Vec::from_iter(head.split([' ', ',']));
        let name = match words.iter().find(|word| word.starts_with("--")) {
            Some(long) if head.starts_with('-') => long,
            _ if head.starts_with(['<', '[']) => "an argument",
            _ => continue,
        };
        if head.starts_with('-') {
            facts.push(format!(
                "{name} takes {}",
                if head.contains('<') {
                    "a value"
                } else {
                    "no value"
                }
            ));
        }
        if !head.starts_with("--") && head.starts_with('-') {
            facts.push(format!("{name} is also {}", words[0]));
        }
        let choices = entry[1..]
            .iter()
            .filter_map(|line| line.strip_prefix("- ")?.split(':').next());
        facts.extend(choices.map(|choice| format!("{name} may be {choice}")));
        let description = entry.join(" ");
        for (label, relation) in [
            ("[possible values: ", "may be"),
            ("[default: ", "defaults to"),
            ("[aliases: ", "is also"),
            ("[env: ", "is read from"),
        ] {
            let note = description
                .split_once(label)
                .and_then(|(_, rest)| rest.split([']', '=']).next());
            let values = note.into_iter().flat_map(|it| it.split(", "));
            facts.extend(
                values
                    .filter(|it| !it.contains(' '))
                    .map(|it| format!("{name} {relation} {it}")),
            );
        }
    }
    facts
}

/// Whether what a release shows keeps a recorded fact. A key that was null may have gained a type.
pub(super) fn keeps(shown: &[String], recorded: &str) -> bool {
    let continues = |fact: &String| {
        fact.strip_prefix(recorded)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(": "))
    };
    shown.iter().any(continues)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn is_kept(list: fn(&Value, &str, &mut Vec<String>), old: &Value, new: &Value) -> bool {
        let [old, new] = [old, new].map(|value| {
            let mut facts = Vec::new();
            list(value, "", &mut facts);
            facts
        });
        old.iter().all(|fact| keeps(&new, fact))
    }

    #[test]
    fn keys_may_be_added_but_not_dropped_or_retyped() {
        let old = json!({"a": [{"n": 1}], "b": null});
        assert!(is_kept(
            shape,
            &old,
            &json!({"a": [{"n": 2, "m": 0}], "b": "x", "c": 1})
        ));
        for new in [
            json!({"a": [{"n": 1}], "bb": null}),
            json!({"a": [{"n": "1"}], "b": null}),
            json!({"a": [{"n": 1.5}], "b": null}),
            json!({"a": {"n": 1}, "b": null}),
        ] {
            assert!(!is_kept(shape, &old, &new), "{new}");
        }
    }

    #[test]
    fn an_answer_keeps_its_values_and_lengths_but_not_its_wording() {
        let old = json!({"a": [1], "reason": "so"});
        assert!(is_kept(
            values,
            &old,
            &json!({"a": [1], "reason": "thus", "new": 1})
        ));
        for new in [json!({"a": [10]}), json!({"a": [1, 2]}), json!({"a": []})] {
            assert!(!is_kept(values, &old, &new), "{new}");
        }
    }

    #[test]
    fn help_gives_names_choices_and_defaults() {
        let help = "Commands:\n  map  Find\n       places\n\nOptions:
  -f, --format <F>\n          - json: One line\n          [default: json] [env: FORM=]
      --size <S>\n          [possible values: a,\n          b] [aliases: --large]\n      --exact\n";
        let expected = "command map; --format takes a value; --format is also -f; --format may be json; \
            --format defaults to json; --format is read from FORM; --size takes a value; --size may be a; \
            --size may be b; --size is also --large; --exact takes no value";
        assert_eq!(flags(help).join("; "), expected);
    }
}
