//! The validation errors of the URL Standard: what a browser would mend, and a valid URL lacks.

use std::borrow::Cow;

use hexapla_container::url;

use crate::syntax::{has_sound_escapes, has_word, is_digits};

/// Why a trimmed URL with this scheme is not valid.
pub(crate) fn fault(written: &str, scheme: Option<&str>) -> Option<Cow<'static, str>> {
    let mut rest = &written[scheme.map_or(0, |scheme| scheme.len() + 1)..];
    if scheme.map_or(rest.starts_with("//"), |scheme| {
        has_word(Some("http https ftp ws wss"), scheme)
    }) {
        let Some(after) = rest.strip_prefix("//") else {
            return Some("the scheme must be followed by `//`".into());
        };
        let authority;
        (authority, rest) = after.split_at(after.find(['/', '?', '#']).unwrap_or(after.len()));
        if let Some(fault) = authority_fault(authority) {
            return Some(fault.into());
        }
    }
    let (before, fragment) = rest.split_once('#').unwrap_or((rest, ""));
    match before
        .chars()
        .chain(fragment.chars())
        .find(|c| !is_url_character(*c))
    {
        Some(' ') => Some("it has a space".into()),
        Some(c) => Some(format!("it has the character `{c}`").into()),
        None => (!has_sound_escapes(rest))
            .then(|| "a `%` is not followed by two hexadecimal digits".into()),
    }
}

fn is_url_character(c: char) -> bool {
    match c {
        '!' | '$'..=';' | '=' | '?'..='Z' | '_' | 'a'..='z' | '~' => true,
        '\0'..='\u{9f}' | '\u{fdd0}'..='\u{fdef}' => false,
        _ => u32::from(c) & 0xfffe != 0xfffe,
    }
}

fn authority_fault(authority: &str) -> Option<&'static str> {
    let (user, address) = authority.rsplit_once('@').unwrap_or(("", authority));
    if user.contains(|c| c == '@' || !is_url_character(c)) {
        return Some("the user name has a character that must be escaped");
    }
    let (host, port) = address
        .rsplit_once(':')
        .filter(|_| !address.ends_with(']'))
        .unwrap_or((address, ""));
    if !(port.is_empty() || (is_digits(port) && port.parse::<u16>().is_ok())) {
        return Some("the port is not a number below 65536");
    }
    if let Some(numbers) = host
        .strip_prefix('[')
        .and_then(|host| host.strip_suffix(']'))
    {
        return numbers
            .parse::<std::net::Ipv6Addr>()
            .is_err()
            .then_some("the host is not an IPv6 address");
    }
    let host = url::decode(host);
    let is_forbidden =
        |c: char| c.is_control() || c.is_whitespace() || "#%/:<>?@[\\]^|".contains(c);
    let mut labels = host.strip_suffix('.').unwrap_or(&host).split('.');
    match host.contains(is_forbidden) {
        true => Some("the host has a character that is not allowed"),
        false => labels
            .any(str::is_empty)
            .then_some("the host, or a part of it, is empty"),
    }
}

/// Whether a scheme is one that IANA has registered for good, or `javascript` or `irc`.
pub(crate) fn is_registered_scheme(scheme: &str) -> bool {
    const SCHEMES: &str = "https http mailto aaa aaas about acap acct afs cap cid coap coaps crid data dav dict dns
        doi dtn example fax file ftp geo go gopher h323 iax icap im imap info ipn ipp ipps irc iris javascript ldap
        mailserver mid modem msrp msrps mtqp mupdate news nfs ni nih nntp opaquelocktoken pack pop pres prospero
        rtsp rtsps service session shttp sieve sip sips sms snews snmp soap.beep soap.beeps stun stuns tag tel
        telnet tftp thismessage tip tn3270 turn turns tv urn vemmi videotex vnc wais ws wss xmpp z39.50r z39.50s";
    has_word(Some(SCHEMES), scheme)
}
