//! The state that the validation of elements and of attributes shares.

use super::compiled::Grammar;
use crate::sink::Sink;

pub(super) struct Validator<'g, 's, 't> {
    pub(super) grammar: &'g Grammar,
    pub(super) sink: &'s mut Sink<'t>,
    /// EPUB 3 does not require SVG to be valid, apart from the restrictions of §6.2.3.
    pub(super) svg_is_advice: bool,
}
