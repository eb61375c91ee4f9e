//! Whether an Ogg file is whole. Its header gives no length, so only its last page can tell.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

// RFC 3533, section 6.
const LARGEST_PAGE: u64 = 65_307;
const HEADER_SIZE: usize = 27;
const FLAGS_AT: usize = 5;
const ENDS_STREAM: u8 = 4;

pub(super) fn is_cut_short(path: &Path) -> bool {
    let tail = File::open(path).and_then(|mut file| {
        file.seek(SeekFrom::Start(
            file.metadata()?.len().saturating_sub(LARGEST_PAGE),
        ))?;
        let mut tail = Vec::new();
        file.read_to_end(&mut tail).map(|_| tail)
    });
    tail.is_ok_and(|tail| !(0..tail.len()).any(|at| is_last_page(&tail[at..])))
}

fn is_last_page(bytes: &[u8]) -> bool {
    let Some((header, rest)) = bytes.split_first_chunk::<HEADER_SIZE>() else {
        return false;
    };
    let is_whole = |(sizes, content): (&[u8], &[u8])| {
        sizes.iter().map(|&it| usize::from(it)).sum::<usize>() <= content.len()
    };
    header.starts_with(b"OggS")
        && header[FLAGS_AT] & ENDS_STREAM != 0
        && rest
            .split_at_checked(header[HEADER_SIZE - 1].into())
            .is_some_and(is_whole)
}

#[test]
fn the_last_page_has_its_flag_and_all_its_bytes() {
    let page = |flags: u8| [&b"OggS\0"[..], &[flags], &[0; 20], &[1, 3], b"abc"].concat();
    assert!(is_last_page(&page(ENDS_STREAM)));
    assert!(!is_last_page(&page(ENDS_STREAM)[..30]));
    assert!(!is_last_page(&page(0)));
}
