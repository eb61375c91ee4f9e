//! Reading the inside of a block.

use cssparser::{ParseError, Parser};

/// Runs `read` on the block that has just been opened. The parser's limit on nesting bounds the
/// recursion; past it the block is skipped.
pub(super) fn inside<'a, T>(
    parser: &mut Parser<'a>,
    read: impl FnOnce(&mut Parser<'a>) -> T,
) -> Option<T> {
    let block = parser.parse_nested_block(|parser| {
        let result = read(parser);
        while parser.next().is_ok() {}
        Ok::<T, ParseError<()>>(result)
    });
    block.ok()
}
