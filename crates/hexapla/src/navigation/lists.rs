//! The lists by which a reader finds their way.

use super::NavPoint;
use crate::getters::getters;

/// The navigation lists, from the navigation document, or else from the NCX and the guide.
///
/// ```
/// # let book = hexapla::Publication::open("tests/books/lamp")?;
/// let navigation = book.default_rendition().navigation()?;
/// assert_eq!(navigation.contents()[1].label(), "Morning");
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Navigation {
    pub(super) contents: Vec<NavPoint>,
    pub(super) pages: Vec<NavPoint>,
    pub(super) landmarks: Vec<NavPoint>,
    pub(super) other_lists: Vec<NavPoint>,
}

impl Navigation {
    getters! {
        /// The table of contents.
        contents: &[NavPoint];
        /// The pages of the print edition.
        pages: &[NavPoint];
        /// The cover, the start of the text and such places.
        landmarks: &[NavPoint];
        /// Lists of figures, tables and the like, each as a heading with its entries beneath it.
        other_lists: &[NavPoint];
    }

    /// Whether any entry of the table of contents leads to a file of the book.
    pub fn has_contents(&self) -> bool {
        let mut points = self.contents.iter().flat_map(NavPoint::flatten);
        points.any(|point| point.href().is_some())
    }
}
