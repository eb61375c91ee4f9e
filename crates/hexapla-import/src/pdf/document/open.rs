//! From bytes to a parsed PDF, or to the reason why not.

use std::sync::Arc;

use hayro::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use hexapla::{Error, ErrorKind, Limits, Remedy, Result};
use memchr::memmem;

use super::streams;

/// A PDF's bytes. Each thread parses them for itself.
pub(in crate::pdf) struct File {
    bytes: Arc<Vec<u8>>,
    password: Option<String>,
}

impl File {
    /// Refuses what can be refused without parsing.
    pub(in crate::pdf) fn new(
        bytes: Vec<u8>,
        password: Option<String>,
        limits: &Limits,
    ) -> Result<Self> {
        if is_truncated(&bytes) {
            let error = Error::new(
                ErrorKind::Corrupt,
                "the PDF is truncated: its end is missing",
            );
            return Err(error.with_hint("fetch or export it again"));
        }
        streams::check_structural(&bytes, limits)?;
        let bytes = Arc::new(bytes);
        Ok(Self { bytes, password })
    }

    pub(in crate::pdf) fn parse(&self) -> Result<Pdf> {
        let open = |password| Pdf::new_with_password(self.bytes.clone(), password);
        // Of several PDFs that are given one password, some may need none.
        let opened = match &self.password {
            Some(password) => open(password).or_else(|_| open("")),
            None => open(""),
        };
        let pdf = opened.map_err(|error| self.explain(error))?;
        if pdf.pages().is_empty() {
            return Err(Error::new(ErrorKind::Corrupt, "the PDF has no pages"));
        }
        Ok(pdf)
    }

    fn explain(&self, error: LoadPdfError) -> Error {
        let encrypted = |cause| Error::new(ErrorKind::Encrypted, cause);
        match error {
            LoadPdfError::Decryption(DecryptionError::PasswordProtected) => {
                let error = encrypted(match self.password {
                    Some(_) => "the password does not open the PDF",
                    None => "the PDF needs a password",
                });
                error
                    .with_hint("give its password")
                    .with_remedy(Remedy::new("password"))
            }
            LoadPdfError::Decryption(_) => {
                encrypted("the PDF is encrypted in a way that no password opens")
            }
            LoadPdfError::Invalid => Error::new(
                ErrorKind::Corrupt,
                "the PDF is damaged: its pages cannot be found",
            ),
        }
    }
}

/// A whole PDF ends with a trailer. An earlier one, of an older revision or of the first page, is
/// followed by more objects. The parser would make what it can of the rest, and lose pages unsaid.
fn is_truncated(bytes: &[u8]) -> bool {
    let endings = ["startxref", "%%EOF", "trailer"];
    let last = endings
        .iter()
        .filter_map(|it| memmem::rfind(bytes, it.as_bytes()))
        .max();
    last.is_none_or(|at| memmem::find(&bytes[at..], b" obj").is_some())
}
