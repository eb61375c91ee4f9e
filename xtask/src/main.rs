//! Checks of the project itself, corpus runs, benchmarks and generated docs: `cargo xtask --help`.

mod bench;
mod circles;
mod corpus;
mod fetch;
mod jobs;
mod licences;
mod plain_book;
mod project;
mod promises;
mod rules;
mod running;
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
    /// Hold the binary to the recorded commands, routes and books of every release
    Promises,
    /// Record what a release promises, under tests/promises
    Record {
        /// The checkout that the binary was built from; by default this one
        checkout: Option<std::path::PathBuf>,
    },
    /// Lay the corpus out under --shared, from its public sources
    Fetch {
        /// The sources to take; by default all
        names: Vec<String>,
        /// Another manifest than xtask/sources.json
        #[arg(long, value_name = "FILE")]
        manifest: Option<std::path::PathBuf>,
    },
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
        #[command(flatten)]
        options: bench::Options,
    },
}

fn main() -> anyhow::Result<()> {
    let Cli { task, project } = Cli::parse();
    match task {
        Task::Circles { crates } => circles::run(&project, &crates),
        Task::Licences => licences::run(&project),
        Task::Promises => promises::hold(&project),
        Task::Record { checkout } => {
            promises::record(&project, checkout.as_deref().unwrap_or(project.root()))
        }
        Task::Fetch { names, manifest } => {
            let manifest = manifest.unwrap_or_else(|| project.root().join("xtask/sources.json"));
            fetch::run(&manifest, &names, &project.shared)
        }
        Task::Corpus { names } => jobs::run(&project, &names, corpus::RUNS, corpus::ON_REQUEST),
        Task::Scenarios { suite } => corpus::scenarios::run_on(&project, &suite),
        Task::Rules { verify } => rules::run(&project, verify),
        Task::Bench { names, options } => bench::run(&project, &names, options),
    }
}
