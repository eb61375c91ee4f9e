//! Getting the files of a git commit or a Debian package.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::project::stdout_of;

#[derive(Deserialize)]
#[serde(untagged)]
pub(super) enum Origin {
    Git { repository: String, commit: String },
    Debian { package: String, version: String },
}

impl Origin {
    /// Whether the origin itself fixes the content, as a commit's full id does.
    pub(super) fn is_exact(&self) -> bool {
        matches!(self, Self::Git { commit, .. } if commit.len() == 40)
    }

    /// Puts its files in `tree`. What was downloaded stays in `downloads`, for the next run.
    pub(super) fn unpack(&self, downloads: &Path, tree: &Path) -> Result<()> {
        match self {
            Self::Git { repository, commit } => self.check_out(repository, commit, downloads, tree),
            Self::Debian { package, version } => unpack_debian(package, version, downloads, tree),
        }
    }

    fn check_out(
        &self,
        repository: &str,
        commit: &str,
        downloads: &Path,
        tree: &Path,
    ) -> Result<()> {
        let store = downloads.join("git");
        stdout_of(
            Command::new("git")
                .args(["init", "--quiet", "--bare"])
                .arg(&store),
        )?;
        let git = || {
            let mut git = Command::new("git");
            git.arg("--git-dir")
                .arg(&store)
                .env("GIT_TERMINAL_PROMPT", "0");
            // The user's settings must not change line ends.
            git.args(["-c", "core.autocrlf=false", "-c", "core.eol=lf"]);
            git
        };
        // The reference appears only when a fetch is complete.
        let kept = format!("refs/kept/{commit}");
        if stdout_of(git().args(["rev-parse", "--verify", &kept])).is_err() {
            // A server finds a commit only by its full id. A short one needs the history.
            let wanted: &[&str] = if self.is_exact() {
                &["--depth=1", "--", repository, commit]
            } else {
                &["--", repository, "+refs/heads/*:refs/remotes/origin/*"]
            };
            stdout_of(git().args(["fetch", "--quiet", "--no-tags"]).args(wanted))?;
            stdout_of(git().args(["update-ref", &kept, &format!("{commit}^{{commit}}")]))?;
        }
        let index = std::path::absolute(tree.with_extension("index"))?;
        let mut checkout = git();
        checkout
            .env("GIT_INDEX_FILE", index)
            .arg("--work-tree")
            .arg(tree);
        stdout_of(checkout.args(["read-tree", "--reset", "-u", &kept])).map(drop)
    }
}

fn unpack_debian(package: &str, version: &str, downloads: &Path, tree: &Path) -> Result<()> {
    let archive = downloads.join(format!("{}.deb", version.replace(':', "_")));
    if !archive.exists() {
        let aside = tempfile::tempdir_in(downloads)?;
        let wanted = format!("{package}={version}");
        stdout_of(
            Command::new("apt-get")
                .args(["download", &wanted])
                .current_dir(&aside),
        )?;
        let downloaded = aside
            .path()
            .read_dir()?
            .next()
            .context("apt-get wrote nothing")??;
        fs::rename(downloaded.path(), &archive)?;
    }
    stdout_of(
        Command::new("dpkg-deb")
            .arg("--extract")
            .arg(archive)
            .arg(tree),
    )
    .map(drop)
}
