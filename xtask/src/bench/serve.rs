//! The server under load beside nginx, with ten times the books, and with a book of 5 GiB.
//!
//! It needs `wrk`, `nginx`, `curl` and `unzip`, and reads memory from Linux's `/proc`.

use std::fs;
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::load::{CONNECTIONS, Load, fetch, number_after};
use super::measure::median;
use super::session::Session;
use super::shape::Shape;
use crate::project::{files_below, stdout_of};
use crate::running::Running;

const ROUNDS: usize = 3;
const CHAPTER: &str = "OPS/chapter_001.xhtml";
const FILM: &str = "1/film.mp4";

/// With its request log on, as it is by default.
fn hexapla(binary: &Path, folder: &Path) -> Result<Running> {
    Running::announced(
        Command::new(binary)
            .arg("serve")
            .arg(folder)
            .args(["--port", "0"]),
    )
}

/// With a worker for each core, `sendfile`, and no log.
fn nginx(folder: &Path, root: &Path) -> Result<Running> {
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
    let running = Running {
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

/// The most memory that a server has had, in megabytes.
fn peak(server: &Running) -> Result<f64> {
    let status = fs::read_to_string(format!("/proc/{}/status", server.child.id()))?;
    Ok(number_after(&status, "VmHWM:")? * 1024.0 / 1e6)
}

pub(super) fn resources(session: &Session) -> Result<()> {
    let project = session.project;
    let scratch = tempfile::tempdir()?;
    let library = scratch.path().join("library");
    let root = scratch.path().join("root");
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
    Shape::USUAL.write_with_film(project, &root, 16 << 20, &library.join("book.epub"))?;
    let all = files_below(&root.join("moby-dick"))?;
    let one = |path: &str| vec![path.to_owned()];

    let ours = hexapla(project.binary()?, &library)?;
    let nginx = nginx(scratch.path(), &root)?;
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
            one(CHAPTER),
            "identity",
        ),
        (
            "its cover",
            "moby-dick",
            one("OPS/images/9780316000000.jpg"),
            "identity",
        ),
        ("16 MiB of video, streamed", "book", one(FILM), "identity"),
    ] {
        let load = Load {
            originals: &root.join(id),
            paths: &paths,
            encoding,
        };
        // Few large files come to their end within a round, so there the bytes tell the rate.
        let is_film = paths[0] == FILM;
        let unit = if is_film { "MB/s" } else { "requests/s" };
        let rate = |base: String| {
            load.run(&base)
                .map(|it| if is_film { it.megabytes } else { it.requests })
        };
        let rate_of = |server: &Running| rate(format!("{}/books/{id}/files", server.url));
        let (mut theirs, mut own, mut peaks) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..ROUNDS {
            theirs.push(rate(format!("{}/{id}", nginx.url))?);
            own.push(rate_of(&ours)?);
            peaks.push(format!("{:.0}", peak(&ours)?));
        }
        let [theirs, own] = [theirs, own].map(median);
        println!(
            "| {name} | {theirs:.0} {unit} | {own:.0} | {:.2} | {} MB |",
            own / theirs,
            peaks.join(", ")
        );
        session.compare(&format!("`serve` {name}"), |binary| {
            Ok(1.0 / rate_of(&hexapla(binary, &library)?)?)
        })?;
    }
    Ok(())
}

/// The seconds that a page of the library takes, which must list the book.
fn listing(server: &Running, query: &str) -> Result<f64> {
    let page = tempfile::NamedTempFile::new()?;
    let fetched = fetch(&format!("{}/{query}", server.url), &[], page.path())?;
    ensure!(
        fs::read_to_string(&page)?.contains("Moby-Dick"),
        "the page /{query} lists no book"
    );
    Ok(fetched.seconds)
}

/// A server, and the seconds from its start to its first page.
fn started(binary: &Path, folder: &Path) -> Result<(Running, f64)> {
    let start = Instant::now();
    let server = hexapla(binary, folder)?;
    listing(&server, "")?;
    Ok((server, start.elapsed().as_secs_f64()))
}

fn search(server: &Running) -> Result<f64> {
    let times = (0..11).map(|_| listing(server, "?q=melville"));
    Ok(median(times.collect::<Result<_>>()?))
}

pub(super) fn library(session: &Session) -> Result<()> {
    println!(
        "| copies of moby-dick | first page, from the start | a later search | peak memory | after reading from every book |\n|---|---|---|---|---|"
    );
    let book = session.project.shared("corpus/books/moby-dick.epub")?;
    let chapter = hexapla::Publication::open(&book)?.read(CHAPTER)?;
    for count in [500, 5000] {
        let folder = tempfile::tempdir()?;
        let folder = folder.path();
        let first = folder.join("0.epub");
        fs::copy(&book, &first)?;
        for number in 1..count {
            fs::hard_link(&first, folder.join(format!("{number}.epub")))?;
        }
        let (server, start) = started(session.project.binary()?, folder)?;
        let searching = search(&server)?;
        let listed = peak(&server)?;
        // One curl takes the whole range of numbers.
        let every = format!("{}/books/[0-{}]/files/{CHAPTER}", server.url, count - 1);
        let bytes = fetch(&every, &[], Path::new("/dev/null"))?.bytes;
        ensure!(
            bytes as usize == count * chapter.len(),
            "{bytes} bytes came from {count} chapters"
        );
        println!(
            "| {count} | {:.0} ms | {:.1} ms | {listed:.0} MB | {:.0} MB |",
            start * 1e3,
            searching * 1e3,
            peak(&server)?
        );
        session.compare(&format!("`serve` {count} books, first page"), |binary| {
            Ok(started(binary, folder)?.1)
        })?;
        session.compare(&format!("`serve` {count} books, a search"), |binary| {
            search(&started(binary, folder)?.0)
        })?;
    }
    Ok(())
}

pub(super) fn large(session: &Session) -> Result<()> {
    const SIZE: u64 = 5 << 30;
    let scratch = tempfile::tempdir()?;
    let library = tempfile::tempdir()?;
    Shape::USUAL.write_with_film(
        session.project,
        scratch.path(),
        SIZE,
        &library.path().join("large.epub"),
    )?;
    let server = hexapla(session.project.binary()?, library.path())?;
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
        let seconds = |server: &Running| {
            let fetched = fetch(
                &format!("{}/books/large/{route}", server.url),
                flags,
                Path::new("/dev/null"),
            )?;
            // The rest of the book comes on top of the film.
            let most = least + (least / 100).min(4 << 20);
            ensure!(
                (least..most).contains(&(fetched.bytes as u64)),
                "{name}: {} bytes came",
                fetched.bytes
            );
            Ok(fetched.seconds)
        };
        println!(
            "| {name} | {:.3} s | {:.0} MB |",
            seconds(&server)?,
            peak(&server)?
        );
        session.compare(&format!("`serve` 5 GiB, {name}"), |binary| {
            seconds(&hexapla(binary, library.path())?)
        })?;
    }
    ensure!(peak(&server)? < 100.0, "100 MB of memory is passed");
    Ok(())
}
