//! The server under load beside nginx, with ten times the books, and with a book of 5 GiB.
//!
//! It needs `wrk`, `nginx`, `curl` and `unzip`, and reads memory from Linux's `/proc`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::shape::Shape;
use crate::project::{Project, stdout_of};

const CONNECTIONS: &str = "200";
const ROUNDS: usize = 3;

/// A server of ours or a peer, stopped when it is dropped.
struct Running {
    child: Child,
    url: String,
}

impl Running {
    /// With its request log on, as it is by default.
    fn hexapla(project: &Project, folder: &Path) -> Result<Self> {
        let mut command = project.hexapla()?;
        command.arg("serve").arg(folder).args(["--port", "0"]);
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let mut url = String::new();
        BufReader::new(child.stdout.take().context("no output")?).read_line(&mut url)?;
        Ok(Self {
            child,
            url: url.trim().to_owned(),
        })
    }

    /// With a worker for each core, `sendfile`, and no log.
    fn nginx(folder: &Path, root: &Path) -> Result<Self> {
        let address = TcpListener::bind("127.0.0.1:0")?.local_addr()?;
        let temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
            .map(|it| format!("{it}_temp_path temp;"));
        let settings = format!(
            "daemon off; worker_processes auto; pid nginx.pid; events {{ worker_connections 1024; }}
            http {{ access_log off; sendfile on; tcp_nopush on; keepalive_requests 1000000; {}
            server {{ listen {address}; root \"{}\"; }} }}",
            temporary.concat(),
            root.display()
        );
        fs::write(folder.join("nginx.conf"), settings)?;
        // Started by root, its workers run as nobody.
        stdout_of(Command::new("chmod").args(["-R", "a+rX"]).arg(folder))?;
        let child = Command::new("nginx")
            .args(["-e", "stderr", "-c", "nginx.conf", "-p"])
            .arg(folder)
            .spawn();
        let running = Self {
            child: child.context("cannot start nginx")?,
            url: format!("http://{address}"),
        };
        let started = Instant::now();
        while TcpStream::connect(address).is_err() {
            ensure!(started.elapsed().as_secs() < 10, "nginx does not listen");
            std::thread::sleep(Duration::from_millis(20));
        }
        Ok(running)
    }

    /// The most memory that it has had, in megabytes.
    fn peak(&self) -> Result<f64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.child.id()))?;
        Ok(number_after(&status, "VmHWM:")? * 1024.0 / 1e6)
    }
}

impl Drop for Running {
    /// `SIGTERM`, since nginx's workers outlive a master that is killed outright.
    fn drop(&mut self) {
        let _ = Command::new("sh")
            .args(["-c", &format!("kill {}", self.child.id())])
            .status();
        let _ = self.child.wait();
    }
}

fn number_after(text: &str, label: &str) -> Result<f64> {
    let word = text
        .split_once(label)
        .and_then(|(_, rest)| rest.split_whitespace().next());
    Ok(word
        .with_context(|| format!("no `{label}` in {text}"))?
        .parse()?)
}

/// Requests and megabytes a second, for paths taken in turn. Any error or refusal fails the benchmark.
fn load(base: &str, paths: &[String], encoding: &str, script: &Path) -> Result<[f64; 2]> {
    let (origin, prefix) = base.split_at(
        base.match_indices('/')
            .nth(2)
            .map_or(base.len(), |(at, _)| at),
    );
    let paths: String = paths
        .iter()
        .map(|path| format!("'{prefix}/{path}',"))
        .collect();
    let lua = format!(
        "local all, at = {{{paths}}}, 0
        function init() for i, path in ipairs(all) do all[i] = wrk.format(nil, path) end end
        function request() at = at % #all + 1; return all[at] end
        function done(sum) print('Megabytes/sec: ' .. sum.bytes / sum.duration) end"
    );
    fs::write(script, lua)?;
    let mut wrk = Command::new("wrk");
    wrk.args(["-t1", "-d3s", "-c", CONNECTIONS, "--timeout", "10s", "-H"])
        .arg(format!("Accept-Encoding: {encoding}"));
    let report = stdout_of(wrk.arg("-s").arg(script).arg(origin))?;
    ensure!(
        !report.contains("Socket errors") && !report.contains("Non-2xx"),
        "errors under load: {report}"
    );
    Ok([
        number_after(&report, "Requests/sec:")?,
        number_after(&report, "Megabytes/sec:")?,
    ])
}

/// The seconds that fetching takes, and the bytes that come.
fn fetch(url: &str, flags: &[&str]) -> Result<(f64, f64)> {
    let format = "time: %{time_total} size: %{size_download}";
    let mut curl = Command::new("curl");
    let report = stdout_of(
        curl.args(["-sSf", "--noproxy", "*", "-o", "/dev/null", "-w", format])
            .args(flags)
            .arg(url),
    )?;
    Ok((
        number_after(&report, "time:")?,
        number_after(&report, "size:")?,
    ))
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Writes `book` in `folder` with a film in its second rendition, and packs it.
fn with_film(project: &Project, folder: &Path, packed: &Path, size: u64) -> Result<()> {
    Shape::USUAL.write(project, folder)?;
    fs::File::create(folder.join("book/1/film.mp4"))?.set_len(size)?;
    let mut pack = project.hexapla()?;
    stdout_of(
        pack.arg("pack")
            .arg(folder.join("book"))
            .arg("-o")
            .arg(packed),
    )
    .map(drop)
}

pub(super) fn resources(project: &Project) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let (library, root) = (scratch.path().join("library"), scratch.path().join("root"));
    fs::create_dir(&library)?;
    fs::create_dir(&root)?;
    let book = project.shared("corpus/books/moby-dick.epub")?;
    fs::copy(&book, library.join("moby-dick.epub"))?;
    stdout_of(
        Command::new("unzip")
            .arg("-q")
            .arg(&book)
            .arg("-d")
            .arg(root.join("moby-dick")),
    )?;
    with_film(project, &root, &library.join("book.epub"), 16 << 20)?;
    let listing = stdout_of(Command::new("unzip").arg("-Z1").arg(&book))?;
    let all: Vec<_> = listing
        .lines()
        .filter(|name| !name.ends_with('/'))
        .map(str::to_owned)
        .collect();
    let one = |path: &str| vec![path.to_owned()];

    let (ours, nginx) = (
        Running::hexapla(project, &library)?,
        Running::nginx(scratch.path(), &root)?,
    );
    let script = scratch.path().join("paths.lua");
    println!(
        "| {CONNECTIONS} connections | nginx | `serve` | ratio | peak memory, after each round |\n|---|---|---|---|---|"
    );
    for (name, id, paths, encoding) in [
        (
            "moby-dick, every file in turn",
            "moby-dick",
            all.clone(),
            "gzip",
        ),
        ("the same, without gzip", "moby-dick", all, "identity"),
        (
            "one chapter, without gzip",
            "moby-dick",
            one("OPS/chapter_001.xhtml"),
            "identity",
        ),
        (
            "its cover",
            "moby-dick",
            one("OPS/images/9780316000000.jpg"),
            "identity",
        ),
        (
            "16 MiB of video, streamed",
            "book",
            one("1/film.mp4"),
            "identity",
        ),
    ] {
        let (mut theirs, mut own, mut peaks) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..ROUNDS {
            theirs.push(load(
                &format!("{}/{id}", nginx.url),
                &paths,
                encoding,
                &script,
            )?);
            own.push(load(
                &format!("{}/books/{id}/files", ours.url),
                &paths,
                encoding,
                &script,
            )?);
            peaks.push(format!("{:.0}", ours.peak()?));
        }
        // Few large files come to their end within a round, so there the bytes tell the rate.
        let (unit, at) = if id == "moby-dick" {
            ("requests/s", 0)
        } else {
            ("MB/s", 1)
        };
        let [theirs, own] =
            [theirs, own].map(|rounds| median(rounds.iter().map(|it| it[at]).collect()));
        println!(
            "| {name} | {theirs:.0} {unit} | {own:.0} | {:.2} | {} MB |",
            own / theirs,
            peaks.join(", ")
        );
    }
    Ok(())
}

pub(super) fn library(project: &Project) -> Result<()> {
    println!(
        "| copies of moby-dick | first page, from the start | a later search | peak memory | after reading from every book |\n|---|---|---|---|---|"
    );
    for count in [500, 5000] {
        let folder = tempfile::tempdir()?;
        let first = folder.path().join("0.epub");
        fs::copy(project.shared("corpus/books/moby-dick.epub")?, &first)?;
        (1..count).try_for_each(|number| {
            fs::hard_link(&first, folder.path().join(format!("{number}.epub")))
        })?;
        let started = Instant::now();
        let server = Running::hexapla(project, folder.path())?;
        fetch(&server.url, &[])?;
        let start = started.elapsed().as_secs_f64() * 1e3;
        let searches =
            (0..11).map(|_| Ok(fetch(&format!("{}/?q=melville", server.url), &[])?.0 * 1e3));
        let (search, listed) = (median(searches.collect::<Result<_>>()?), server.peak()?);
        // One curl takes the whole range of numbers.
        fetch(
            &format!(
                "{}/books/[0-{}]/files/OPS/chapter_001.xhtml",
                server.url,
                count - 1
            ),
            &["-w", "time: 0 size: 0 "],
        )?;
        println!(
            "| {count} | {start:.0} ms | {search:.1} ms | {listed:.0} MB | {:.0} MB |",
            server.peak()?
        );
    }
    Ok(())
}

pub(super) fn large(project: &Project) -> Result<()> {
    const SIZE: u64 = 5 << 30;
    let (scratch, library) = (tempfile::tempdir()?, tempfile::tempdir()?);
    with_film(
        project,
        scratch.path(),
        &library.path().join("large.epub"),
        SIZE,
    )?;
    let server = Running::hexapla(project, library.path())?;
    println!("| a book of 5 GiB | time | peak memory so far |\n|---|---|---|");
    for (name, route, flags, least) in [
        (
            "the last MiB of its video",
            "files/1/film.mp4",
            &["-r", "-1048576"][..],
            1 << 20,
        ),
        ("all of its video", "files/1/film.mp4", &[], SIZE),
        ("`download`", "download?rendition=2", &[], SIZE),
        ("`original`", "original", &[], SIZE),
    ] {
        let (seconds, bytes) = fetch(&format!("{}/books/large/{route}", server.url), flags)?;
        // The rest of the book comes on top of the film.
        let most = least + (least / 100).min(4 << 20);
        ensure!(
            (least..most).contains(&(bytes as u64)),
            "{name}: {bytes} bytes came"
        );
        println!("| {name} | {seconds:.3} s | {:.0} MB |", server.peak()?);
    }
    ensure!(server.peak()? < 100.0, "100 MB of memory is passed");
    Ok(())
}
