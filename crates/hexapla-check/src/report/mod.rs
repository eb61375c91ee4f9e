//! Results as plain values, which serialise to the JSON that the command line prints.
//!
//! ```
//! use hexapla_check::report::CheckReport;
//! use hexapla_check::{Options, check_bytes};
//!
//! let report = CheckReport::from(&check_bytes("one.svg", "<svg", &Options::new()));
//! assert_eq!(report.checker.n_fatal, 1);
//! assert_eq!(serde_json::to_value(&report)?["messages"][0]["ID"], "RSC-016");
//! # Ok::<(), serde_json::Error>(())
//! ```

mod book;
mod publication;
mod rule;

pub use book::{CheckReport, CheckerReport, LocationReport, MessageReport};
pub use publication::{ItemReport, PackageReport};
pub use rule::RuleReport;
