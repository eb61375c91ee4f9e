//! Project Gutenberg's header and licence, which stand around the work in each of its files.

use hexapla::language_names::standard_tag;

use crate::book::Metadata;

/// The three parts of a file. Only `work` has text, unless the file is Project Gutenberg's.
pub(super) struct Parts<'a> {
    pub(super) header: &'a str,
    pub(super) work: &'a str,
    pub(super) licence: &'a str,
}

pub(super) fn split(text: &str) -> Parts<'_> {
    let mut work = 0..text.len();
    let mut offset = 0;
    let mut is_in_start_line = false;
    for line in text.split_inclusive('\n') {
        let start = offset;
        offset += line.len();
        let is_ours = line.contains("GUTENBERG")
            || line.contains("Gutenberg")
            || line.contains("SMALL PRINT");
        let words = match is_ours {
            true => line.trim_start_matches(['*', ' ']).to_ascii_lowercase(),
            false => String::new(),
        };
        // Files from before 2003 have their licence, the "small print", in front.
        let ends_header = words.starts_with("start of th")
            || words.starts_with("end*the small print")
            || words.starts_with("end the small print");
        if ends_header && line.trim_start().starts_with('*') && start < text.len() / 2 + (16 << 10)
        {
            is_in_start_line = true;
        } else if ["end of th", "end of project gutenberg"]
            .iter()
            .any(|it| words.starts_with(it))
            && words.contains("project gutenberg")
        {
            work.end = start;
            break;
        }
        // A long title wraps the line with the stars.
        if is_in_start_line {
            work.start = offset;
            is_in_start_line = !line.trim().is_empty() && !line.trim_end().ends_with('*');
        }
    }
    Parts {
        header: &text[..work.start],
        work: &text[work.clone()],
        licence: &text[work.end..],
    }
}

/// Takes the header's fields. A value goes on in indented lines.
pub(super) fn describe(header: &str, metadata: &mut Metadata) {
    let mut lines = header.lines().peekable();
    while let Some(line) = lines.next() {
        let Some((name, value)) = line.split_once(": ") else {
            continue;
        };
        let mut values = vec![value.trim().to_owned()];
        while let Some(more) =
            lines.next_if(|it| it.starts_with([' ', '\t']) && !it.trim().is_empty())
        {
            values.push(more.trim().to_owned());
        }
        match name {
            "Title" => metadata.title = Some(values.join(" ")),
            "Author" | "Authors" => metadata.creators.extend(values),
            "Translator" | "Editor" | "Illustrator" => {
                metadata
                    .dublin_core
                    .extend(values.into_iter().map(|it| ("contributor", it)));
            }
            "Language" => {
                let stated = standard_tag(&values[0]);
                metadata.language = stated.or(metadata.language.take());
            }
            _ => {}
        }
    }
}
