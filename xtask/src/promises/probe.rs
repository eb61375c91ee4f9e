//! Asking a binary one question, in a scratch folder that holds a release's books.
//!
//! tests/promises/README.md describes the kinds of probe.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use serde_json::Value;
use tempfile::TempDir;

use super::facts;
use crate::project::{Project, json_of, stdout_of};
use crate::running::Running;

/// The response headers whose presence docs/http.md promises.
const HEADERS: [&str; 8] = [
    "accept-ranges",
    "content-disposition",
    "content-encoding",
    "content-language",
    "content-range",
    "content-security-policy",
    "etag",
    "vary",
];

pub(super) struct Prober {
    binary: PathBuf,
    examples: PathBuf,
    /// The one that `start` started last.
    server: Option<Running>,
    folder: TempDir,
}

impl Prober {
    pub(super) fn new(project: &Project, books: &Path) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        for entry in books.read_dir()? {
            let entry = entry?;
            fs::write(
                folder.path().join(entry.file_name()),
                fs::read(entry.path())?,
            )?;
        }
        Ok(Self {
            binary: fs::canonicalize(project.binary()?).context("cannot find the binary")?,
            examples: project.root().join("examples"),
            server: None,
            folder,
        })
    }

    /// The facts that a probe shows, each once.
    pub(super) fn ask(&mut self, probe: &str) -> Result<Vec<String>> {
        let (kind, rest) = probe.split_once(' ').unwrap_or((probe, ""));
        let mut facts = match kind {
            "write" => self.write(rest)?,
            "help" => facts::flags(&stdout_of(self.command(rest)?.arg("--help"))?),
            "rules" => self.rules()?,
            "status" => vec![status(&self.command(rest)?.output()?)],
            "keys" => self.keys(rest)?,
            "answer" => self.answer(rest)?,
            "start" => {
                self.server = Some(Running::announced(&mut self.command(rest)?)?);
                vec!["prints its address".to_owned()]
            }
            "GET" | "HEAD" => self.request(kind, rest)?,
            _ => bail!("`{kind}` is no kind of probe"),
        };
        let mut seen = HashSet::new();
        facts.retain(|fact| seen.insert(fact.clone()));
        Ok(facts)
    }

    /// The binary with arguments as a shell would take them: quotes, `NAME=value` first, `<file`.
    fn command(&self, line: &str) -> Result<Command> {
        let mut command = Command::new(&self.binary);
        command.current_dir(self.folder.path());
        for word in words(line) {
            if let Some((name, value)) = word
                .split_once('=')
                .filter(|_| command.get_args().len() == 0)
            {
                command.env(name, value);
            } else if let Some(file) = word.strip_prefix('<') {
                command.stdin(File::open(self.folder.path().join(file))?);
            } else if let Some(example) = word.strip_prefix("examples/") {
                command.arg(self.examples.join(example));
            } else {
                command.arg(word);
            }
        }
        Ok(command)
    }

    fn write(&self, line: &str) -> Result<Vec<String>> {
        let (name, content) = line.split_once(' ').context("no content")?;
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.with_file_name(""))?;
        fs::write(path, content.replace("\\t", "\t").replace("\\n", "\n"))?;
        Ok(Vec::new())
    }

    fn rules(&self) -> Result<Vec<String>> {
        let rules = json_of(&mut self.command("explain")?)?;
        let ids = rules
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|it| it["id"].as_str());
        Ok(ids.map(str::to_owned).collect())
    }

    fn keys(&self, line: &str) -> Result<Vec<String>> {
        let output = self.command(line)?.output()?;
        let mut facts = vec![status(&output)];
        for value in json_values(&output.stdout)? {
            facts::shape(&value, "", &mut facts);
        }
        Ok(facts)
    }

    fn answer(&self, line: &str) -> Result<Vec<String>> {
        let (line, kept) = line.split_once(" | ").unwrap_or((line, ""));
        let output = self.command(line)?.args(["--format", "json"]).output()?;
        let mut facts = Vec::new();
        match &json_values(&output.stdout)?[..] {
            [only] => facts::values(only, "", &mut facts),
            lines => facts::values(&lines.into(), "lines", &mut facts),
        }
        facts.retain(|fact| fact.starts_with(kept));
        let warnings = if output.stderr.is_empty() {
            "no warning"
        } else {
            "a warning"
        };
        Ok([vec![status(&output), warnings.to_owned()], facts].concat())
    }

    /// HTTP/1.0, so that the body comes unchunked and ends with the connection.
    fn request(&self, method: &str, line: &str) -> Result<Vec<String>> {
        let server = self.server.as_ref().context("no server is running")?;
        let address = server.url.split('/').nth(2).context("no address")?;
        let words = words(line);
        let (target, headers) = words.split_first().context("no path")?;
        let headers: String = headers.iter().map(|it| format!("{it}\r\n")).collect();
        let mut stream = TcpStream::connect(address)?;
        stream.set_read_timeout(Some(Duration::from_secs(60)))?;
        write!(
            stream,
            "{method} {target} HTTP/1.0\r\nHost: {address}\r\n{headers}\r\n"
        )?;
        let mut response = Vec::new();
        stream.read_to_end(&mut response)?;

        let response = String::from_utf8_lossy(&response);
        let (head, body) = response.split_once("\r\n\r\n").context("no response")?;
        let head = head.to_lowercase();
        let mut facts = vec![format!("status {}", head.split(' ').nth(1).unwrap_or(""))];
        for (name, value) in head.lines().filter_map(|line| line.split_once(": ")) {
            if HEADERS.contains(&name) {
                facts.push(format!("header {name}"));
            } else if name == "content-type" {
                facts.push(format!("type {}", value.split(';').next().unwrap_or(value)));
            }
        }
        if let Ok(value) = serde_json::from_str(body) {
            facts::shape(&value, "", &mut facts);
        }
        Ok(facts)
    }
}

fn status(output: &Output) -> String {
    match output.status.code() {
        Some(code) => format!("status {code}"),
        None => output.status.to_string(),
    }
}

fn json_values(bytes: &[u8]) -> Result<Vec<Value>> {
    let values = serde_json::Deserializer::from_slice(bytes).into_iter();
    values
        .collect::<Result<_, _>>()
        .context("the output is not JSON")
}

/// Splits at blanks, but not between single quotes.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (index, part) in line.split('\'').enumerate() {
        if index % 2 == 1 {
            words.push(part);
        } else {
            words.extend(part.split_whitespace());
        }
    }
    words
}
