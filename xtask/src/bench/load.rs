//! Fetching from a server with `curl`, and loading it with `wrk`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::project::stdout_of;

pub(super) const CONNECTIONS: &str = "200";

pub(super) fn number_after(text: &str, label: &str) -> Result<f64> {
    let word = text
        .split_once(label)
        .and_then(|(_, rest)| rest.split_whitespace().next());
    Ok(word
        .with_context(|| format!("no `{label}` in {text}"))?
        .parse()?)
}

pub(super) struct Fetched {
    pub(super) seconds: f64,
    /// Of the body, as it travelled.
    pub(super) bytes: f64,
}

/// Fetches into a file. A refusal is an error.
pub(super) fn fetch(url: &str, flags: &[&str], body: &Path) -> Result<Fetched> {
    let mut curl = Command::new("curl");
    curl.args([
        "-sSf",
        "--noproxy",
        "*",
        "-w",
        "time: %{time_total} size: %{size_download}\n",
    ]);
    let report = stdout_of(curl.args(flags).arg("-o").arg(body).arg(url))?;
    // A URL with a range of numbers gives a line for each.
    let sum = |label: &str| {
        report
            .lines()
            .map(|line| number_after(line, label))
            .sum::<Result<f64>>()
    };
    Ok(Fetched {
        seconds: sum("time:")?,
        bytes: sum("size:")?,
    })
}

/// Files to ask for in turn.
pub(super) struct Load<'a> {
    /// The folder that has what must come.
    pub(super) originals: &'a Path,
    pub(super) paths: &'a [String],
    pub(super) encoding: &'a str,
}

pub(super) struct Rate {
    pub(super) requests: f64,
    pub(super) megabytes: f64,
}

impl Load<'_> {
    /// Tests that each file comes as it is, and returns the mean size on the wire.
    fn rehearse(&self, base: &str, header: &str) -> Result<f64> {
        let body = tempfile::NamedTempFile::new()?;
        let mut bytes = 0.0;
        for path in self.paths {
            bytes += fetch(
                &format!("{base}/{path}"),
                &["--compressed", "-H", header],
                body.path(),
            )?
            .bytes;
            ensure!(
                fs::read(&body)? == fs::read(self.originals.join(path))?,
                "{base}/{path} is not the file"
            );
        }
        Ok(bytes / self.paths.len() as f64)
    }

    /// The rates a second, of a server that has the files under `base`. Any error or refusal fails.
    pub(super) fn run(&self, base: &str) -> Result<Rate> {
        let header = format!("Accept-Encoding: {}", self.encoding);
        let mean_size = self.rehearse(base, &header)?;
        let path_start = base
            .match_indices('/')
            .nth(2)
            .map_or(base.len(), |(at, _)| at);
        let (origin, prefix) = base.split_at(path_start);
        let paths: String = self
            .paths
            .iter()
            .map(|path| format!("'{prefix}/{path}',"))
            .collect();
        let lua = format!(
            "local all, at = {{{paths}}}, 0
            function init() for i, path in ipairs(all) do all[i] = wrk.format(nil, path) end end
            function request() at = at % #all + 1; return all[at] end
            function done(sum) print('Megabytes/sec: ' .. sum.bytes / sum.duration) end"
        );
        let script = tempfile::NamedTempFile::new()?;
        fs::write(&script, lua)?;
        let mut wrk = Command::new("wrk");
        wrk.args([
            "-t1",
            "-d3s",
            "-c",
            CONNECTIONS,
            "--timeout",
            "10s",
            "-H",
            &header,
        ]);
        let report = stdout_of(wrk.arg("-s").arg(script.path()).arg(origin))?;
        ensure!(
            !report.contains("Socket errors") && !report.contains("Non-2xx"),
            "errors under load: {report}"
        );
        let rate = Rate {
            requests: number_after(&report, "Requests/sec:")?,
            megabytes: number_after(&report, "Megabytes/sec:")?,
        };
        // `wrk` would be slowed by looking at bodies, so their size stands for them.
        let least = 0.9 * rate.requests * mean_size / 1e6;
        ensure!(
            rate.megabytes > least,
            "the answers under load are too short: {report}"
        );
        Ok(rate)
    }
}
