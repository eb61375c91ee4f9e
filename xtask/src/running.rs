//! A server in a process of its own.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result};

/// A server of ours or a peer, stopped when it is dropped.
pub(crate) struct Running {
    pub(crate) child: Child,
    pub(crate) url: String,
}

impl Running {
    /// Starts `hexapla serve` or `read`, whose first line of output holds the address.
    pub(crate) fn announced(command: &mut Command) -> Result<Self> {
        let child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let mut running = Self {
            child,
            url: String::new(),
        };
        let mut line = String::new();
        BufReader::new(running.child.stdout.take().context("no output")?).read_line(&mut line)?;
        let url = line
            .split_whitespace()
            .find(|word| word.starts_with("http://"));
        running.url = url
            .with_context(|| format!("{command:?} gave no address"))?
            .to_owned();
        Ok(running)
    }
}

impl Drop for Running {
    /// `SIGTERM` where there is one, since nginx's workers outlive a master that is killed outright.
    fn drop(&mut self) {
        let signalled = Command::new("sh")
            .args(["-c", &format!("kill {}", self.child.id())])
            .status();
        if !signalled.is_ok_and(|status| status.success()) {
            let _ = self.child.kill();
        }
        let _ = self.child.wait();
    }
}
