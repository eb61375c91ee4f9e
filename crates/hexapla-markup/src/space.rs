//! White space.

/// Trims text, and makes each run of ASCII white space one space.
pub fn collapse(text: &str) -> String {
    let is_space = |byte: u8| byte <= b' ';
    let pairs = text.bytes().zip(text.bytes().skip(1));
    // Most text is tidy. A fold with no branch is vectorised, where `any` would not be.
    let is_untidy = pairs.fold(false, |any, (a, b)| {
        any | (a < b' ') | (is_space(a) & is_space(b))
    });
    if !is_untidy {
        return text.trim_ascii().to_owned();
    }
    let mut collapsed = String::with_capacity(text.len());
    for word in text.split_ascii_whitespace() {
        if !collapsed.is_empty() {
            collapsed.push(' ');
        }
        collapsed.push_str(word);
    }
    collapsed
}
