//! Checks of the project itself, corpus runs, benchmarks and generated docs: `cargo xtask --help`.

mod bench;
mod circles;
mod corpus;
mod licences;
mod plain_book;
mod project;
mod rules;
mod workspace;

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
    /// Fail on module circles, hidden items, and crates that depend upwards or sideways
    Circles {
        /// The crates to check; by default all
        crates: Vec<String>,
    },
    /// Check the licence of every dependency
    Licences,
    /// Measure on other people's books, and fail below the figures reached
    Corpus {
        /// The runs to make; by default all that need only Rust
        names: Vec<String>,
    },
    /// Run EPUBCheck's test scenarios, and fail unless 98% agree
    Scenarios {
        /// An EPUBCheck checkout, or an archive or folder of its test resources
        suite: std::path::PathBuf,
    },
    /// Write docs/rules.md
    Rules {
        /// Only test that it is up to date
        #[arg(long)]
        verify: bool,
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
        Task::Circles { crates } => circles::run(&project, &crates),
        Task::Licences => licences::run(&project),
        Task::Corpus { names } => project.run_named(&names, corpus::RUNS, corpus::ON_REQUEST),
        Task::Scenarios { suite } => corpus::scenarios::run_on(&project, &suite),
        Task::Rules { verify } => rules::run(&project, verify),
        Task::Bench { names } => project.run_named(&names, bench::BENCHMARKS, &[]),
    }
}
