//! Corpus runs, benchmarks and generated docs: `cargo xtask --help`.

mod bench;
mod corpus;
mod project;

use clap::Parser;

use crate::project::Project;

#[derive(Parser)]
#[command(name = "cargo xtask")]
struct Cli {
    #[command(subcommand)]
    task: Task,
    #[command(flatten)]
    project: Project,
}

#[derive(clap::Subcommand)]
enum Task {
    /// Measure on other people's books, and fail below the figures reached
    Corpus {
        /// The runs to make; by default all that need only Rust
        names: Vec<String>,
    },
    /// Time the release binary beside its peers
    Bench {
        /// The benchmarks to run; by default all
        names: Vec<String>,
    },
}

fn main() -> anyhow::Result<()> {
    let Cli { task, project } = Cli::parse();
    match task {
        Task::Corpus { names } => project.run_named(&names, corpus::RUNS, corpus::ON_REQUEST),
        Task::Bench { names } => project.run_named(&names, bench::BENCHMARKS, &[]),
    }
}
