//! A progress bar on standard error.

use std::io::{self, IsTerminal, Write};

use crate::context::Context;

const WIDTH: usize = 24;

/// It is wiped when it is dropped.
pub(crate) struct Bar {
    activity: &'static str,
}

impl Bar {
    /// `None` unless a person is watching.
    pub(crate) fn new(activity: &'static str, context: &Context) -> Option<Self> {
        (!context.quiet && io::stderr().is_terminal()).then(|| Self { activity })
    }

    /// What draws the bar for a share from 0 to 1.
    pub(crate) fn drawer(&self) -> impl Fn(f32) + Send + Sync + 'static {
        let activity = self.activity;
        move |share| redraw(&line(activity, share))
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        redraw(&" ".repeat(line(self.activity, 1.0).len()));
    }
}

fn line(activity: &str, share: f32) -> String {
    let done = "#".repeat((share * WIDTH as f32) as usize);
    format!("{activity} [{done:-<WIDTH$}] {:3.0}%", share * 100.0)
}

/// A carriage return is all that every terminal understands.
fn redraw(line: &str) {
    let _ = write!(io::stderr(), "\r{line}\r");
}
