//! Which files are obfuscated or encrypted (EPUB 3.3 §4.2.6.3.2 and §4.4).
//!
//! `META-INF/encryption.xml` outlives many an edit, so it is only a claim: each file that it lists
//! is judged by its first bytes, when it is first read.

mod keyring;
mod likeness;
mod list;

pub use keyring::key_of;
pub(crate) use keyring::{Keyring, Storage};
pub use list::Encryption;
