//! Every documented item of this release, with its signature and its traits.
//! `cargo xtask record` wrote this. Never change it: if it does not compile, a promise is broken.
#![allow(warnings, clippy::all)]

const _: () = {
    use hexapla::AccessMode as _;
    fn f0() { let _: hexapla::AccessMode = hexapla::AccessMode::Auditory; }
    fn f1() { let _: hexapla::AccessMode = hexapla::AccessMode::Tactile; }
    fn f2() { let _: hexapla::AccessMode = hexapla::AccessMode::Textual; }
    fn f3() { let _: hexapla::AccessMode = hexapla::AccessMode::Visual; }
    fn f4(it: hexapla::AccessMode) { match it { hexapla::AccessMode::Auditory { .. } => {} hexapla::AccessMode::Tactile { .. } => {} hexapla::AccessMode::Textual { .. } => {} hexapla::AccessMode::Visual { .. } => {} _ => {} } }
    fn f5(a0: hexapla::AccessMode) { let _: fn(hexapla::AccessMode) -> &'static str = <hexapla::AccessMode>::as_str; }
    fn f6(it: hexapla::AccessMode) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::Cfi as _;
    fn f0(a0: &hexapla::Cfi, a1: &hexapla::Cfi) { let _: fn(&hexapla::Cfi, &hexapla::Cfi) -> hexapla::Result<hexapla::Cfi> = <hexapla::Cfi>::range; }
    fn f1<'this>(a0: &'this hexapla::Cfi) { let _: fn(&'this hexapla::Cfi) -> bool = <hexapla::Cfi>::is_range; }
    fn f2<'this>(a0: &'this hexapla::Cfi) { let _: fn(&'this hexapla::Cfi) -> hexapla::Cfi = <hexapla::Cfi>::start; }
    fn f3<'this>(a0: &'this hexapla::Cfi) { let _: fn(&'this hexapla::Cfi) -> hexapla::Cfi = <hexapla::Cfi>::end; }
    fn f4<'this>(a0: &'this hexapla::Cfi) { let _: fn(&'this hexapla::Cfi) -> Option<u32> = <hexapla::Cfi>::character_offset; }
    fn f5<'this>(a0: &'this hexapla::Cfi) { let _: fn(&'this hexapla::Cfi) -> Option<f64> = <hexapla::Cfi>::temporal_offset; }
    fn f6<'this>(a0: &'this hexapla::Cfi) { let _: fn(&'this hexapla::Cfi) -> Option<(f64, f64)> = <hexapla::Cfi>::spatial_offset; }
    fn f7<'this>(a0: &'this hexapla::Cfi) { let _: fn(&'this hexapla::Cfi) -> Option<hexapla::Side> = <hexapla::Cfi>::side; }
    fn f8<'this>(a0: &'this hexapla::Cfi) { let _: fn(&'this hexapla::Cfi) -> hexapla::Cfi = <hexapla::Cfi>::without_assertions; }
    fn f9(it: hexapla::Cfi) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
    fn f10(it: hexapla::Location) -> impl From<hexapla::Cfi> { it }
};

const _: () = {
    use hexapla::Clip as _;
    fn f0<'this>(a0: &'this hexapla::Clip) { let _: fn(&'this hexapla::Clip) -> &'this hexapla::Href = <hexapla::Clip>::text; }
    fn f1<'this>(a0: &'this hexapla::Clip) { let _: fn(&'this hexapla::Clip) -> Option<&'this str> = <hexapla::Clip>::audio_url; }
    fn f2<'this>(a0: &'this hexapla::Clip) { let _: fn(&'this hexapla::Clip) -> Option<&'this hexapla::ContainerPath> = <hexapla::Clip>::audio; }
    fn f3<'this>(a0: &'this hexapla::Clip) { let _: fn(&'this hexapla::Clip) -> std::time::Duration = <hexapla::Clip>::begin; }
    fn f4<'this>(a0: &'this hexapla::Clip) { let _: fn(&'this hexapla::Clip) -> Option<std::time::Duration> = <hexapla::Clip>::end; }
    fn f5<'this>(a0: &'this hexapla::Clip) { let _: fn(&'this hexapla::Clip) -> &'this [String] = <hexapla::Clip>::kinds; }
    fn f6(it: hexapla::Clip) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Condition as _;
    fn f0<'this>(a0: &'this hexapla::Condition) { let _: fn(&'this hexapla::Condition) -> &'static str = <hexapla::Condition>::attribute; }
    fn f1<'this>(a0: &'this hexapla::Condition) { let _: fn(&'this hexapla::Condition) -> &'this str = <hexapla::Condition>::value; }
    fn f2<'this>(a0: &'this hexapla::Condition) { let _: fn(&'this hexapla::Condition) -> Option<bool> = <hexapla::Condition>::holds; }
    fn f3<'this>(a0: &'this hexapla::Condition) { let _: fn(&'this hexapla::Condition) -> &'this str = <hexapla::Condition>::reason; }
    fn f4(it: hexapla::Condition) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::ContainerPath as _;
    fn f0<'this>(a0: &'this hexapla::ContainerPath) { let _: fn(&'this hexapla::ContainerPath) -> &'this str = <hexapla::ContainerPath>::as_str; }
    fn f1<'this>(a0: &'this hexapla::ContainerPath) { let _: fn(&'this hexapla::ContainerPath) -> &'this str = <hexapla::ContainerPath>::file_name; }
    fn f2<'this>(a0: &'this hexapla::ContainerPath) { let _: fn(&'this hexapla::ContainerPath) -> &'this str = <hexapla::ContainerPath>::folder; }
    fn f3<'this>(a0: &'this hexapla::ContainerPath) { let _: fn(&'this hexapla::ContainerPath) -> Option<&'this str> = <hexapla::ContainerPath>::extension; }
    fn f4(it: hexapla::ContainerPath) -> impl AsRef<str> + Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::borrow::Borrow<str> + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::Device as _;
    fn f0() { let _: hexapla::Device = hexapla::Device::Phone; }
    fn f1() { let _: hexapla::Device = hexapla::Device::Tablet; }
    fn f2() { let _: hexapla::Device = hexapla::Device::Desktop; }
    fn f3() { let _: hexapla::Device = hexapla::Device::Eink; }
    fn f4(it: hexapla::Device) { match it { hexapla::Device::Phone { .. } => {} hexapla::Device::Tablet { .. } => {} hexapla::Device::Desktop { .. } => {} hexapla::Device::Eink { .. } => {} _ => {} } }
    fn f5(a0: hexapla::Device) { let _: fn(hexapla::Device) -> &'static str = <hexapla::Device>::as_str; }
    fn f6(it: hexapla::Device) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::Error as _;
    fn f0<'this>(a0: &'this hexapla::Error) { let _: fn(&'this hexapla::Error) -> hexapla::ErrorKind = <hexapla::Error>::kind; }
    fn f1<'this>(a0: &'this hexapla::Error) { let _: fn(&'this hexapla::Error) -> &'this str = <hexapla::Error>::message; }
    fn f2<'this>(a0: &'this hexapla::Error) { let _: fn(&'this hexapla::Error) -> Option<&'this str> = <hexapla::Error>::book; }
    fn f3<'this>(a0: &'this hexapla::Error) { let _: fn(&'this hexapla::Error) -> Option<&'this hexapla::ContainerPath> = <hexapla::Error>::file; }
    fn f4<'this>(a0: &'this hexapla::Error) { let _: fn(&'this hexapla::Error) -> Option<hexapla::Position> = <hexapla::Error>::position; }
    fn f5<'this>(a0: &'this hexapla::Error) { let _: fn(&'this hexapla::Error) -> Option<&'this str> = <hexapla::Error>::hint; }
    fn f6(it: hexapla::Error) -> impl Clone + From<std::io::Error> + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::ErrorKind as _;
    fn f0() { let _: hexapla::ErrorKind = hexapla::ErrorKind::Io; }
    fn f1() { let _: hexapla::ErrorKind = hexapla::ErrorKind::Corrupt; }
    fn f2() { let _: hexapla::ErrorKind = hexapla::ErrorKind::Malformed; }
    fn f3() { let _: hexapla::ErrorKind = hexapla::ErrorKind::NotFound; }
    fn f4() { let _: hexapla::ErrorKind = hexapla::ErrorKind::Limit; }
    fn f5() { let _: hexapla::ErrorKind = hexapla::ErrorKind::Encrypted; }
    fn f6() { let _: hexapla::ErrorKind = hexapla::ErrorKind::InvalidInput; }
    fn f7(it: hexapla::ErrorKind) { match it { hexapla::ErrorKind::Io { .. } => {} hexapla::ErrorKind::Corrupt { .. } => {} hexapla::ErrorKind::Malformed { .. } => {} hexapla::ErrorKind::NotFound { .. } => {} hexapla::ErrorKind::Limit { .. } => {} hexapla::ErrorKind::Encrypted { .. } => {} hexapla::ErrorKind::InvalidInput { .. } => {} _ => {} } }
    fn f8(it: hexapla::ErrorKind) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Href as _;
    fn f0(a0: hexapla::ContainerPath, a1: Option<&str>) { let _: fn(hexapla::ContainerPath, Option<&str>) -> hexapla::Href = <hexapla::Href>::new; }
    fn f1<'this>(a0: &'this hexapla::Href) { let _: fn(&'this hexapla::Href) -> &'this hexapla::ContainerPath = <hexapla::Href>::path; }
    fn f2<'this>(a0: &'this hexapla::Href) { let _: fn(&'this hexapla::Href) -> Option<&'this str> = <hexapla::Href>::fragment; }
    fn f3(it: hexapla::Href) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn f4(it: hexapla::Location) -> impl From<hexapla::Href> { it }
};

const _: () = {
    use hexapla::Landing as _;
    fn f0<'a, 'this>(a0: &'this hexapla::Landing<'a>) { let _: fn(&'this hexapla::Landing<'a>) -> &'this hexapla::Place<'a> = <hexapla::Landing<'a>>::place; }
    fn f1<'a, 'this>(a0: &'this hexapla::Landing<'a>) { let _: fn(&'this hexapla::Landing<'a>) -> hexapla::Method = <hexapla::Landing<'a>>::method; }
    fn f2<'a, 'this>(a0: &'this hexapla::Landing<'a>) { let _: fn(&'this hexapla::Landing<'a>) -> Option<&'this hexapla::Place<'a>> = <hexapla::Landing<'a>>::source_passage; }
    fn f3<'a, 'this>(a0: &'this hexapla::Landing<'a>) { let _: fn(&'this hexapla::Landing<'a>) -> Option<&'this hexapla::Place<'a>> = <hexapla::Landing<'a>>::target_passage; }
    fn f4<'a>(it: hexapla::Landing<'a>) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Layout as _;
    fn f0() { let _: hexapla::Layout = hexapla::Layout::Reflowable; }
    fn f1() { let _: hexapla::Layout = hexapla::Layout::PrePaginated; }
    fn f2(it: hexapla::Layout) { match it { hexapla::Layout::Reflowable { .. } => {} hexapla::Layout::PrePaginated { .. } => {} _ => {} } }
    fn f3(a0: hexapla::Layout) { let _: fn(hexapla::Layout) -> &'static str = <hexapla::Layout>::as_str; }
    fn f4(it: hexapla::Layout) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::Limit as _;
    fn f0() { let _: hexapla::Limit = hexapla::Limit::DocumentSize; }
    fn f1() { let _: hexapla::Limit = hexapla::Limit::MarkupSize; }
    fn f2() { let _: hexapla::Limit = hexapla::Limit::Inflation; }
    fn f3() { let _: hexapla::Limit = hexapla::Limit::Entries; }
    fn f4() { let _: hexapla::Limit = hexapla::Limit::XmlDepth; }
    fn f5() { let _: hexapla::Limit = hexapla::Limit::XmlNodes; }
    fn f6() { let _: hexapla::Limit = hexapla::Limit::XmlAttributes; }
    fn f7() { let _: hexapla::Limit = hexapla::Limit::EntityExpansion; }
    fn f8() { let _: hexapla::Limit = hexapla::Limit::CfiLength; }
    fn f9() { let _: hexapla::Limit = hexapla::Limit::MediaQueryLength; }
    fn f10(it: hexapla::Limit) { match it { hexapla::Limit::DocumentSize { .. } => {} hexapla::Limit::MarkupSize { .. } => {} hexapla::Limit::Inflation { .. } => {} hexapla::Limit::Entries { .. } => {} hexapla::Limit::XmlDepth { .. } => {} hexapla::Limit::XmlNodes { .. } => {} hexapla::Limit::XmlAttributes { .. } => {} hexapla::Limit::EntityExpansion { .. } => {} hexapla::Limit::CfiLength { .. } => {} hexapla::Limit::MediaQueryLength { .. } => {} _ => {} } }
    fn f11(a0: hexapla::Limit) { let _: fn(hexapla::Limit) -> &'static str = <hexapla::Limit>::as_str; }
    fn f12(it: hexapla::Limit) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::Limits as _;
    fn f0() { let _: fn() -> hexapla::Limits = <hexapla::Limits>::new; }
    fn f1(a0: hexapla::Limits, a1: hexapla::Limit, a2: u64) { let _: fn(hexapla::Limits, hexapla::Limit, u64) -> hexapla::Limits = <hexapla::Limits>::with; }
    fn f2<'this>(a0: &'this hexapla::Limits, a1: hexapla::Limit) { let _: fn(&'this hexapla::Limits, hexapla::Limit) -> u64 = <hexapla::Limits>::get; }
    fn f3(it: hexapla::Limits) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Location as _;
    fn f0(a0: &str, a1: &hexapla::Limits) { let _: fn(&str, &hexapla::Limits) -> hexapla::Result<hexapla::Location> = <hexapla::Location>::parse_with; }
    fn f1(it: hexapla::Location) -> impl Clone + From<hexapla::Cfi> + From<hexapla::Href> + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::Method as _;
    fn f0() { let _: hexapla::Method = hexapla::Method::Entry; }
    fn f1() { let _: hexapla::Method = hexapla::Method::Interpolated; }
    fn f2() { let _: hexapla::Method = hexapla::Method::Nearest; }
    fn f3() { let _: hexapla::Method = hexapla::Method::Fallback; }
    fn f4(it: hexapla::Method) { match it { hexapla::Method::Entry { .. } => {} hexapla::Method::Interpolated { .. } => {} hexapla::Method::Nearest { .. } => {} hexapla::Method::Fallback { .. } => {} _ => {} } }
    fn f5(a0: hexapla::Method) { let _: fn(hexapla::Method) -> &'static str = <hexapla::Method>::as_str; }
    fn f6(it: hexapla::Method) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::Outcome as _;
    fn f0() { let _: hexapla::Outcome = hexapla::Outcome::Selected; }
    fn f1() { let _: hexapla::Outcome = hexapla::Outcome::Rejected; }
    fn f2() { let _: hexapla::Outcome = hexapla::Outcome::Skipped; }
    fn f3() { let _: hexapla::Outcome = hexapla::Outcome::Outranked; }
    fn f4() { let _: hexapla::Outcome = hexapla::Outcome::Unreadable; }
    fn f5(it: hexapla::Outcome) { match it { hexapla::Outcome::Selected { .. } => {} hexapla::Outcome::Rejected { .. } => {} hexapla::Outcome::Skipped { .. } => {} hexapla::Outcome::Outranked { .. } => {} hexapla::Outcome::Unreadable { .. } => {} _ => {} } }
    fn f6(a0: hexapla::Outcome) { let _: fn(hexapla::Outcome) -> &'static str = <hexapla::Outcome>::as_str; }
    fn f7(it: hexapla::Outcome) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::Place as _;
    fn f0<'a, 'this>(a0: &'this hexapla::Place<'a>) { let _: fn(&'this hexapla::Place<'a>) -> &'a hexapla::Rendition = <hexapla::Place<'a>>::rendition; }
    fn f1<'a, 'this>(a0: &'this hexapla::Place<'a>) { let _: fn(&'this hexapla::Place<'a>) -> usize = <hexapla::Place<'a>>::spine_index; }
    fn f2<'a, 'this>(a0: &'this hexapla::Place<'a>) { let _: fn(&'this hexapla::Place<'a>) -> hexapla::Cfi = <hexapla::Place<'a>>::cfi; }
    fn f3<'a, 'this>(a0: &'this hexapla::Place<'a>) { let _: fn(&'this hexapla::Place<'a>) -> Option<hexapla::Cfi> = <hexapla::Place<'a>>::range; }
    fn f4<'a, 'this>(a0: &'this hexapla::Place<'a>) { let _: fn(&'this hexapla::Place<'a>) -> hexapla::Href = <hexapla::Place<'a>>::href; }
    fn f5<'a, 'this>(a0: &'this hexapla::Place<'a>) { let _: fn(&'this hexapla::Place<'a>) -> String = <hexapla::Place<'a>>::text; }
    fn f6<'a, 'this>(a0: &'this hexapla::Place<'a>) { let _: fn(&'this hexapla::Place<'a>) -> f64 = <hexapla::Place<'a>>::progress; }
    fn f7<'a>(it: hexapla::Place<'a>) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Position as _;
    fn f0<'this>(a0: &'this hexapla::Position) { let _: fn(&'this hexapla::Position) -> u32 = <hexapla::Position>::line; }
    fn f1<'this>(a0: &'this hexapla::Position) { let _: fn(&'this hexapla::Position) -> u32 = <hexapla::Position>::column; }
    fn f2(it: hexapla::Position) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Preferences as _;
    fn f0() { let _: fn() -> hexapla::Preferences = <hexapla::Preferences>::new; }
    fn f1(a0: hexapla::Preferences, a1: &str) { let _: fn(hexapla::Preferences, &str) -> hexapla::Result<hexapla::Preferences> = <hexapla::Preferences>::language; }
    fn f2(a0: hexapla::Preferences, a1: hexapla::Layout) { let _: fn(hexapla::Preferences, hexapla::Layout) -> hexapla::Preferences = <hexapla::Preferences>::layout; }
    fn f3(a0: hexapla::Preferences, a1: hexapla::AccessMode) { let _: fn(hexapla::Preferences, hexapla::AccessMode) -> hexapla::Preferences = <hexapla::Preferences>::access_mode; }
    fn f4(a0: hexapla::Preferences, a1: f64, a2: f64) { let _: fn(hexapla::Preferences, f64, f64) -> hexapla::Preferences = <hexapla::Preferences>::viewport; }
    fn f5(a0: hexapla::Preferences, a1: &str, a2: &str) { let _: fn(hexapla::Preferences, &str, &str) -> hexapla::Result<hexapla::Preferences> = <hexapla::Preferences>::media; }
    fn f6(a0: hexapla::Preferences, a1: hexapla::Device) { let _: fn(hexapla::Preferences, hexapla::Device) -> hexapla::Preferences = <hexapla::Preferences>::device; }
    fn f7(it: hexapla::Preferences) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Publication as _;
    fn f0<'a, 'this>(a0: &'this hexapla::Publication, a1: &hexapla::Location, a2: &'a hexapla::Rendition, a3: &'a hexapla::Rendition) { let _: fn(&'this hexapla::Publication, &hexapla::Location, &'a hexapla::Rendition, &'a hexapla::Rendition) -> hexapla::Result<hexapla::Landing<'a>> = <hexapla::Publication>::map; }
    fn f1<'a, 'this>(a0: &'this hexapla::Publication, a1: &hexapla::Location, a2: &'a hexapla::Rendition, a3: &'a hexapla::Rendition) { let _: fn(&'this hexapla::Publication, &hexapla::Location, &'a hexapla::Rendition, &'a hexapla::Rendition) -> hexapla::Result<hexapla::Landing<'a>> = <hexapla::Publication>::map_exact; }
    fn f2<'a, 'this>(a0: &'this hexapla::Publication, a1: &hexapla::Location, a2: &'a hexapla::Rendition) { let _: fn(&'this hexapla::Publication, &hexapla::Location, &'a hexapla::Rendition) -> hexapla::Result<hexapla::Place<'a>> = <hexapla::Publication>::locate; }
    fn f3<'this>(a0: &'this hexapla::Publication, a1: &hexapla::Location) { let _: fn(&'this hexapla::Publication, &hexapla::Location) -> hexapla::Result<&'this hexapla::Rendition> = <hexapla::Publication>::rendition_of; }
    fn f4<T0: AsRef<std::path::Path>>(a0: T0) { let _: fn(T0) -> hexapla::Result<hexapla::Publication> = <hexapla::Publication>::open; }
    fn f5<T0: AsRef<std::path::Path>>(a0: T0, a1: &hexapla::Limits) { let _: fn(T0, &hexapla::Limits) -> hexapla::Result<hexapla::Publication> = <hexapla::Publication>::open_with; }
    fn f6<T0: Into<std::sync::Arc<[u8]>>>(a0: T0) { let _: fn(T0) -> hexapla::Result<hexapla::Publication> = <hexapla::Publication>::from_bytes; }
    fn f7<T0: Into<std::sync::Arc<[u8]>>>(a0: T0, a1: &hexapla::Limits) { let _: fn(T0, &hexapla::Limits) -> hexapla::Result<hexapla::Publication> = <hexapla::Publication>::from_bytes_with; }
    fn f8<'this>(a0: &'this hexapla::Publication) { let _: fn(&'this hexapla::Publication) -> &'this [hexapla::Rendition] = <hexapla::Publication>::renditions; }
    fn f9<'this>(a0: &'this hexapla::Publication) { let _: fn(&'this hexapla::Publication) -> Option<&'this hexapla::package::Metadata> = <hexapla::Publication>::metadata; }
    fn f10<'this>(a0: &'this hexapla::Publication) { let _: fn(&'this hexapla::Publication) -> Option<&'this hexapla::ContainerPath> = <hexapla::Publication>::mapping_path; }
    fn f11<'this>(a0: &'this hexapla::Publication) { let _: fn(&'this hexapla::Publication) -> &'this hexapla::Rendition = <hexapla::Publication>::default_rendition; }
    fn f12<'this>(a0: &'this hexapla::Publication, a1: &str) { let _: fn(&'this hexapla::Publication, &str) -> hexapla::Result<&'this hexapla::Rendition> = <hexapla::Publication>::rendition; }
    fn f13<'this>(a0: &'this hexapla::Publication) { let _: fn(&'this hexapla::Publication) -> Option<&'this str> = <hexapla::Publication>::identifier; }
    fn f14<'this>(a0: &'this hexapla::Publication) { let _: fn(&'this hexapla::Publication) -> Option<&'this str> = <hexapla::Publication>::modified; }
    fn f15<'this>(a0: &'this hexapla::Publication, a1: &hexapla::Preferences) { let _: fn(&'this hexapla::Publication, &hexapla::Preferences) -> hexapla::Selection<'this> = <hexapla::Publication>::select; }
    fn f16<'this, P: AsRef<str>>(a0: &'this hexapla::Publication, a1: P) -> hexapla::Result<impl std::io::Read + Send + use<P>> { <hexapla::Publication>::stream(a0, a1) }
    fn f17<'this, T0: AsRef<str>>(a0: &'this hexapla::Publication, a1: T0) { let _: fn(&'this hexapla::Publication, T0) -> hexapla::Result<Vec<u8>> = <hexapla::Publication>::read; }
    fn f18<'this, T0: AsRef<str>>(a0: &'this hexapla::Publication, a1: T0) { let _: fn(&'this hexapla::Publication, T0) -> hexapla::Result<String> = <hexapla::Publication>::read_to_string; }
    fn f19<'this>(a0: &'this hexapla::Publication) { let _: fn(&'this hexapla::Publication) -> Vec<hexapla::Warning> = <hexapla::Publication>::warnings; }
    fn f20(it: hexapla::Publication) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Rendition as _;
    fn f0<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> usize = <hexapla::Rendition>::number; }
    fn f1<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> &'this hexapla::ContainerPath = <hexapla::Rendition>::path; }
    fn f2<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> &'this str = <hexapla::Rendition>::media_type; }
    fn f3<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> &'this hexapla::SelectionAttributes = <hexapla::Rendition>::attributes; }
    fn f4<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> hexapla::Result<&'this hexapla::package::Package> = <hexapla::Rendition>::package; }
    fn f5<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> Option<&'this str> = <hexapla::Rendition>::label; }
    fn f6<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> Option<&'this str> = <hexapla::Rendition>::title; }
    fn f7<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> Option<&'this str> = <hexapla::Rendition>::language; }
    fn f8<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> Option<hexapla::Layout> = <hexapla::Rendition>::layout; }
    fn f9<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> Vec<hexapla::AccessMode> = <hexapla::Rendition>::access_modes; }
    fn f10<'this>(a0: &'this hexapla::Rendition) { let _: fn(&'this hexapla::Rendition) -> hexapla::Result<&'this hexapla::navigation::Navigation> = <hexapla::Rendition>::navigation; }
    fn f11<'this>(a0: &'this hexapla::Rendition, a1: &hexapla::package::Item) { let _: fn(&'this hexapla::Rendition, &hexapla::package::Item) -> hexapla::Result<Vec<hexapla::Clip>> = <hexapla::Rendition>::overlay; }
    fn f12(it: hexapla::Rendition) -> impl Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Result as _;
    fn f0<T, E>(it: hexapla::Result<T, E>) -> std::result::Result<T, E> { it }
    fn f1<T, E>(it: hexapla::Result<T, >) -> hexapla::Result<T, hexapla::Error> { it }
};

const _: () = {
    use hexapla::Selection as _;
    fn f0<'a, 'this>(a0: &'this hexapla::Selection<'a>) { let _: fn(&'this hexapla::Selection<'a>) -> &'a hexapla::Rendition = <hexapla::Selection<'a>>::rendition; }
    fn f1<'a, 'this>(a0: &'this hexapla::Selection<'a>) { let _: fn(&'this hexapla::Selection<'a>) -> &'this [hexapla::Verdict<'a>] = <hexapla::Selection<'a>>::trace; }
    fn f2<'a>(it: hexapla::Selection<'a>) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::SelectionAttributes as _;
    fn f0<'this>(a0: &'this hexapla::SelectionAttributes) { let _: fn(&'this hexapla::SelectionAttributes) -> Option<&'this str> = <hexapla::SelectionAttributes>::media; }
    fn f1<'this>(a0: &'this hexapla::SelectionAttributes) { let _: fn(&'this hexapla::SelectionAttributes) -> Option<&'this str> = <hexapla::SelectionAttributes>::layout; }
    fn f2<'this>(a0: &'this hexapla::SelectionAttributes) { let _: fn(&'this hexapla::SelectionAttributes) -> Option<&'this str> = <hexapla::SelectionAttributes>::language; }
    fn f3<'this>(a0: &'this hexapla::SelectionAttributes) { let _: fn(&'this hexapla::SelectionAttributes) -> Option<&'this str> = <hexapla::SelectionAttributes>::access_mode; }
    fn f4<'this>(a0: &'this hexapla::SelectionAttributes) { let _: fn(&'this hexapla::SelectionAttributes) -> Option<&'this str> = <hexapla::SelectionAttributes>::label; }
    fn f5<'this>(a0: &'this hexapla::SelectionAttributes) { let _: fn(&'this hexapla::SelectionAttributes) -> Option<&'this str> = <hexapla::SelectionAttributes>::label_language; }
    fn f6(it: hexapla::SelectionAttributes) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Side as _;
    fn f0() { let _: hexapla::Side = hexapla::Side::Before; }
    fn f1() { let _: hexapla::Side = hexapla::Side::After; }
    fn f2(it: hexapla::Side) { match it { hexapla::Side::Before { .. } => {} hexapla::Side::After { .. } => {} _ => {} } }
    fn f3(a0: hexapla::Side) { let _: fn(hexapla::Side) -> &'static str = <hexapla::Side>::as_str; }
    fn f4(it: hexapla::Side) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::Verdict as _;
    fn f0<'a, 'this>(a0: &'this hexapla::Verdict<'a>) { let _: fn(&'this hexapla::Verdict<'a>) -> &'a hexapla::Rendition = <hexapla::Verdict<'a>>::rendition; }
    fn f1<'a, 'this>(a0: &'this hexapla::Verdict<'a>) { let _: fn(&'this hexapla::Verdict<'a>) -> hexapla::Outcome = <hexapla::Verdict<'a>>::outcome; }
    fn f2<'a, 'this>(a0: &'this hexapla::Verdict<'a>) { let _: fn(&'this hexapla::Verdict<'a>) -> &'this str = <hexapla::Verdict<'a>>::reason; }
    fn f3<'a, 'this>(a0: &'this hexapla::Verdict<'a>) { let _: fn(&'this hexapla::Verdict<'a>) -> &'this [hexapla::Condition] = <hexapla::Verdict<'a>>::conditions; }
    fn f4<'a>(it: hexapla::Verdict<'a>) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::Warning as _;
    fn f0<'this>(a0: &'this hexapla::Warning) { let _: fn(&'this hexapla::Warning) -> &'this str = <hexapla::Warning>::message; }
    fn f1<'this>(a0: &'this hexapla::Warning) { let _: fn(&'this hexapla::Warning) -> Option<&'this str> = <hexapla::Warning>::book; }
    fn f2<'this>(a0: &'this hexapla::Warning) { let _: fn(&'this hexapla::Warning) -> Option<&'this hexapla::ContainerPath> = <hexapla::Warning>::file; }
    fn f3<'this>(a0: &'this hexapla::Warning) { let _: fn(&'this hexapla::Warning) -> Option<hexapla::Position> = <hexapla::Warning>::position; }
    fn f4<'this>(a0: &'this hexapla::Warning) { let _: fn(&'this hexapla::Warning) -> Option<&'this str> = <hexapla::Warning>::hint; }
    fn f5(it: hexapla::Warning) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::navigation::NavPoint as _;
    fn f0<'this>(a0: &'this hexapla::navigation::NavPoint) { let _: fn(&'this hexapla::navigation::NavPoint) -> &'this str = <hexapla::navigation::NavPoint>::label; }
    fn f1<'this>(a0: &'this hexapla::navigation::NavPoint) { let _: fn(&'this hexapla::navigation::NavPoint) -> Option<&'this hexapla::Href> = <hexapla::navigation::NavPoint>::href; }
    fn f2<'this>(a0: &'this hexapla::navigation::NavPoint) { let _: fn(&'this hexapla::navigation::NavPoint) -> Option<&'this str> = <hexapla::navigation::NavPoint>::kind; }
    fn f3<'this>(a0: &'this hexapla::navigation::NavPoint) { let _: fn(&'this hexapla::navigation::NavPoint) -> bool = <hexapla::navigation::NavPoint>::is_hidden; }
    fn f4<'this>(a0: &'this hexapla::navigation::NavPoint) { let _: fn(&'this hexapla::navigation::NavPoint) -> &'this [hexapla::navigation::NavPoint] = <hexapla::navigation::NavPoint>::children; }
    fn f5<'this>(a0: &'this hexapla::navigation::NavPoint) -> impl Iterator<Item = &'this hexapla::navigation::NavPoint> { <hexapla::navigation::NavPoint>::flatten(a0) }
    fn f6(it: hexapla::navigation::NavPoint) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::navigation::Navigation as _;
    fn f0<'this>(a0: &'this hexapla::navigation::Navigation) { let _: fn(&'this hexapla::navigation::Navigation) -> &'this [hexapla::navigation::NavPoint] = <hexapla::navigation::Navigation>::contents; }
    fn f1<'this>(a0: &'this hexapla::navigation::Navigation) { let _: fn(&'this hexapla::navigation::Navigation) -> &'this [hexapla::navigation::NavPoint] = <hexapla::navigation::Navigation>::pages; }
    fn f2<'this>(a0: &'this hexapla::navigation::Navigation) { let _: fn(&'this hexapla::navigation::Navigation) -> &'this [hexapla::navigation::NavPoint] = <hexapla::navigation::Navigation>::landmarks; }
    fn f3<'this>(a0: &'this hexapla::navigation::Navigation) { let _: fn(&'this hexapla::navigation::Navigation) -> &'this [hexapla::navigation::NavPoint] = <hexapla::navigation::Navigation>::other_lists; }
    fn f4(it: hexapla::navigation::Navigation) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::package::Collection as _;
    fn f0<'this>(a0: &'this hexapla::package::Collection) { let _: fn(&'this hexapla::package::Collection) -> &'this str = <hexapla::package::Collection>::role; }
    fn f1<'this>(a0: &'this hexapla::package::Collection) { let _: fn(&'this hexapla::package::Collection) -> Option<&'this str> = <hexapla::package::Collection>::id; }
    fn f2<'this>(a0: &'this hexapla::package::Collection) { let _: fn(&'this hexapla::package::Collection) -> Option<&'this hexapla::package::Metadata> = <hexapla::package::Collection>::metadata; }
    fn f3<'this>(a0: &'this hexapla::package::Collection) { let _: fn(&'this hexapla::package::Collection) -> &'this [hexapla::package::Link] = <hexapla::package::Collection>::links; }
    fn f4<'this>(a0: &'this hexapla::package::Collection) { let _: fn(&'this hexapla::package::Collection) -> &'this [hexapla::package::Collection] = <hexapla::package::Collection>::collections; }
    fn f5(it: hexapla::package::Collection) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::package::Direction as _;
    fn f0() { let _: hexapla::package::Direction = hexapla::package::Direction::LeftToRight; }
    fn f1() { let _: hexapla::package::Direction = hexapla::package::Direction::RightToLeft; }
    fn f2(it: hexapla::package::Direction) { match it { hexapla::package::Direction::LeftToRight { .. } => {} hexapla::package::Direction::RightToLeft { .. } => {} _ => {} } }
    fn f3(a0: hexapla::package::Direction) { let _: fn(hexapla::package::Direction) -> &'static str = <hexapla::package::Direction>::as_str; }
    fn f4(it: hexapla::package::Direction) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::package::Flow as _;
    fn f0() { let _: hexapla::package::Flow = hexapla::package::Flow::Auto; }
    fn f1() { let _: hexapla::package::Flow = hexapla::package::Flow::Paginated; }
    fn f2() { let _: hexapla::package::Flow = hexapla::package::Flow::ScrolledContinuous; }
    fn f3() { let _: hexapla::package::Flow = hexapla::package::Flow::ScrolledDoc; }
    fn f4(it: hexapla::package::Flow) { match it { hexapla::package::Flow::Auto { .. } => {} hexapla::package::Flow::Paginated { .. } => {} hexapla::package::Flow::ScrolledContinuous { .. } => {} hexapla::package::Flow::ScrolledDoc { .. } => {} _ => {} } }
    fn f5(a0: hexapla::package::Flow) { let _: fn(hexapla::package::Flow) -> &'static str = <hexapla::package::Flow>::as_str; }
    fn f6(it: hexapla::package::Flow) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::package::Item as _;
    fn f0<'this>(a0: &'this hexapla::package::Item) { let _: fn(&'this hexapla::package::Item) -> &'this str = <hexapla::package::Item>::id; }
    fn f1<'this>(a0: &'this hexapla::package::Item) { let _: fn(&'this hexapla::package::Item) -> &'this str = <hexapla::package::Item>::url; }
    fn f2<'this>(a0: &'this hexapla::package::Item) { let _: fn(&'this hexapla::package::Item) -> Option<&'this hexapla::ContainerPath> = <hexapla::package::Item>::path; }
    fn f3<'this>(a0: &'this hexapla::package::Item) { let _: fn(&'this hexapla::package::Item) -> bool = <hexapla::package::Item>::is_present; }
    fn f4<'this>(a0: &'this hexapla::package::Item) { let _: fn(&'this hexapla::package::Item) -> &'this str = <hexapla::package::Item>::media_type; }
    fn f5<'this>(a0: &'this hexapla::package::Item) { let _: fn(&'this hexapla::package::Item) -> &'this [String] = <hexapla::package::Item>::properties; }
    fn f6<'this>(a0: &'this hexapla::package::Item) { let _: fn(&'this hexapla::package::Item) -> Option<&'this str> = <hexapla::package::Item>::fallback; }
    fn f7<'this>(a0: &'this hexapla::package::Item) { let _: fn(&'this hexapla::package::Item) -> Option<&'this str> = <hexapla::package::Item>::media_overlay; }
    fn f8<'this>(a0: &'this hexapla::package::Item, a1: &str) { let _: fn(&'this hexapla::package::Item, &str) -> bool = <hexapla::package::Item>::has_property; }
    fn f9(it: hexapla::package::Item) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::package::Layout as _;
    fn f0() { let _: hexapla::package::Layout = hexapla::package::Layout::Reflowable; }
    fn f1() { let _: hexapla::package::Layout = hexapla::package::Layout::PrePaginated; }
    fn f2(it: hexapla::package::Layout) { match it { hexapla::package::Layout::Reflowable { .. } => {} hexapla::package::Layout::PrePaginated { .. } => {} _ => {} } }
    fn f3(a0: hexapla::Layout) { let _: fn(hexapla::Layout) -> &'static str = <hexapla::Layout>::as_str; }
    fn f4(it: hexapla::Layout) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::package::Link as _;
    fn f0<'this>(a0: &'this hexapla::package::Link) { let _: fn(&'this hexapla::package::Link) -> &'this str = <hexapla::package::Link>::url; }
    fn f1<'this>(a0: &'this hexapla::package::Link) { let _: fn(&'this hexapla::package::Link) -> Option<&'this hexapla::Href> = <hexapla::package::Link>::href; }
    fn f2<'this>(a0: &'this hexapla::package::Link) { let _: fn(&'this hexapla::package::Link) -> &'this [String] = <hexapla::package::Link>::relations; }
    fn f3<'this>(a0: &'this hexapla::package::Link) { let _: fn(&'this hexapla::package::Link) -> Option<&'this str> = <hexapla::package::Link>::media_type; }
    fn f4<'this>(a0: &'this hexapla::package::Link) { let _: fn(&'this hexapla::package::Link) -> &'this [String] = <hexapla::package::Link>::properties; }
    fn f5<'this>(a0: &'this hexapla::package::Link) { let _: fn(&'this hexapla::package::Link) -> Option<&'this str> = <hexapla::package::Link>::refines; }
    fn f6(it: hexapla::package::Link) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::package::Metadata as _;
    fn f0<'this>(a0: &'this hexapla::package::Metadata) { let _: fn(&'this hexapla::package::Metadata) -> &'this [hexapla::package::Statement] = <hexapla::package::Metadata>::statements; }
    fn f1<'this>(a0: &'this hexapla::package::Metadata) { let _: fn(&'this hexapla::package::Metadata) -> &'this [hexapla::package::Link] = <hexapla::package::Metadata>::links; }
    fn f2<'this>(a0: &'this hexapla::package::Metadata) { let _: fn(&'this hexapla::package::Metadata) -> Option<&'this str> = <hexapla::package::Metadata>::identifier; }
    fn f3<'a>(a0: &'a hexapla::package::Metadata, a1: &str) -> impl Iterator<Item = &'a hexapla::package::Statement> { <hexapla::package::Metadata>::find(a0, a1) }
    fn f4<'a>(a0: &'a hexapla::package::Metadata, a1: &str) -> impl Iterator<Item = &'a str> { <hexapla::package::Metadata>::values(a0, a1) }
    fn f5<'a>(a0: &'a hexapla::package::Metadata, a1: &str) -> impl Iterator<Item = &'a hexapla::package::Statement> + use<'a> { <hexapla::package::Metadata>::refinements(a0, a1) }
    fn f6<'a>(a0: &'a hexapla::package::Metadata, a1: &'a hexapla::package::Statement, a2: &str) { let _: fn(&'a hexapla::package::Metadata, &'a hexapla::package::Statement, &str) -> Option<&'a str> = <hexapla::package::Metadata>::refinement; }
    fn f7<'this>(a0: &'this hexapla::package::Metadata) { let _: fn(&'this hexapla::package::Metadata) -> Option<&'this str> = <hexapla::package::Metadata>::title; }
    fn f8<'this>(a0: &'this hexapla::package::Metadata) { let _: fn(&'this hexapla::package::Metadata) -> Option<&'this str> = <hexapla::package::Metadata>::language; }
    fn f9<'this>(a0: &'this hexapla::package::Metadata) { let _: fn(&'this hexapla::package::Metadata) -> Option<&'this str> = <hexapla::package::Metadata>::modified; }
    fn f10<'this>(a0: &'this hexapla::package::Metadata) { let _: fn(&'this hexapla::package::Metadata) -> Option<String> = <hexapla::package::Metadata>::release_identifier; }
    fn f11<'this>(a0: &'this hexapla::package::Metadata, a1: &str) { let _: fn(&'this hexapla::package::Metadata, &str) -> Option<&'this str> = <hexapla::package::Metadata>::prefix; }
    fn f12(it: hexapla::package::Metadata) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::package::Orientation as _;
    fn f0() { let _: hexapla::package::Orientation = hexapla::package::Orientation::Auto; }
    fn f1() { let _: hexapla::package::Orientation = hexapla::package::Orientation::Landscape; }
    fn f2() { let _: hexapla::package::Orientation = hexapla::package::Orientation::Portrait; }
    fn f3(it: hexapla::package::Orientation) { match it { hexapla::package::Orientation::Auto { .. } => {} hexapla::package::Orientation::Landscape { .. } => {} hexapla::package::Orientation::Portrait { .. } => {} _ => {} } }
    fn f4(a0: hexapla::package::Orientation) { let _: fn(hexapla::package::Orientation) -> &'static str = <hexapla::package::Orientation>::as_str; }
    fn f5(it: hexapla::package::Orientation) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::package::Package as _;
    fn f0<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> &'this str = <hexapla::package::Package>::version; }
    fn f1<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> &'this hexapla::package::Metadata = <hexapla::package::Package>::metadata; }
    fn f2<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> hexapla::package::Presentation = <hexapla::package::Package>::presentation; }
    fn f3<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> &'this [hexapla::package::Collection] = <hexapla::package::Package>::collections; }
    fn f4<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> bool = <hexapla::package::Package>::is_epub2; }
    fn f5<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> &'this [hexapla::package::Item] = <hexapla::package::Package>::manifest; }
    fn f6<'this>(a0: &'this hexapla::package::Package, a1: &str) { let _: fn(&'this hexapla::package::Package, &str) -> Option<&'this hexapla::package::Item> = <hexapla::package::Package>::item; }
    fn f7<'this>(a0: &'this hexapla::package::Package, a1: &hexapla::ContainerPath) { let _: fn(&'this hexapla::package::Package, &hexapla::ContainerPath) -> Option<&'this hexapla::package::Item> = <hexapla::package::Package>::item_at; }
    fn f8<'this>(a0: &'this hexapla::package::Package, a1: &hexapla::package::SpineItem) { let _: fn(&'this hexapla::package::Package, &hexapla::package::SpineItem) -> Option<&'this hexapla::package::Item> = <hexapla::package::Package>::item_of; }
    fn f9<'a>(a0: &'a hexapla::package::Package, a1: &'a hexapla::package::Item) -> impl Iterator<Item = &'a hexapla::package::Item> { <hexapla::package::Package>::fallback_chain(a0, a1) }
    fn f10<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> &'this [hexapla::package::SpineItem] = <hexapla::package::Package>::spine; }
    fn f11<'this>(a0: &'this hexapla::package::Package, a1: &hexapla::ContainerPath) { let _: fn(&'this hexapla::package::Package, &hexapla::ContainerPath) -> Option<usize> = <hexapla::package::Package>::spine_index; }
    fn f12<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> Option<hexapla::package::Direction> = <hexapla::package::Package>::page_progression; }
    fn f13<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> Option<&'this hexapla::package::Item> = <hexapla::package::Package>::cover; }
    fn f14<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> Option<&'this hexapla::package::Item> = <hexapla::package::Package>::navigation_document; }
    fn f15<'this>(a0: &'this hexapla::package::Package) { let _: fn(&'this hexapla::package::Package) -> Option<&'this hexapla::package::Item> = <hexapla::package::Package>::ncx; }
    fn f16(it: hexapla::package::Package) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::package::PageSpread as _;
    fn f0() { let _: hexapla::package::PageSpread = hexapla::package::PageSpread::Left; }
    fn f1() { let _: hexapla::package::PageSpread = hexapla::package::PageSpread::Right; }
    fn f2() { let _: hexapla::package::PageSpread = hexapla::package::PageSpread::Center; }
    fn f3(it: hexapla::package::PageSpread) { match it { hexapla::package::PageSpread::Left { .. } => {} hexapla::package::PageSpread::Right { .. } => {} hexapla::package::PageSpread::Center { .. } => {} _ => {} } }
    fn f4(a0: hexapla::package::PageSpread) { let _: fn(hexapla::package::PageSpread) -> &'static str = <hexapla::package::PageSpread>::as_str; }
    fn f5(it: hexapla::package::PageSpread) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::package::Presentation as _;
    fn f0<'this>(a0: &'this hexapla::package::Presentation) { let _: fn(&'this hexapla::package::Presentation) -> hexapla::Layout = <hexapla::package::Presentation>::layout; }
    fn f1<'this>(a0: &'this hexapla::package::Presentation) { let _: fn(&'this hexapla::package::Presentation) -> hexapla::package::Orientation = <hexapla::package::Presentation>::orientation; }
    fn f2<'this>(a0: &'this hexapla::package::Presentation) { let _: fn(&'this hexapla::package::Presentation) -> hexapla::package::Spread = <hexapla::package::Presentation>::spread; }
    fn f3<'this>(a0: &'this hexapla::package::Presentation) { let _: fn(&'this hexapla::package::Presentation) -> hexapla::package::Flow = <hexapla::package::Presentation>::flow; }
    fn f4<'this>(a0: &'this hexapla::package::Presentation) { let _: fn(&'this hexapla::package::Presentation) -> Option<hexapla::package::PageSpread> = <hexapla::package::Presentation>::page_spread; }
    fn f5<'this>(a0: &'this hexapla::package::Presentation) { let _: fn(&'this hexapla::package::Presentation) -> bool = <hexapla::package::Presentation>::is_centered; }
    fn f6(it: hexapla::package::Presentation) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::package::SpineItem as _;
    fn f0<'this>(a0: &'this hexapla::package::SpineItem) { let _: fn(&'this hexapla::package::SpineItem) -> Option<&'this str> = <hexapla::package::SpineItem>::id; }
    fn f1<'this>(a0: &'this hexapla::package::SpineItem) { let _: fn(&'this hexapla::package::SpineItem) -> bool = <hexapla::package::SpineItem>::is_linear; }
    fn f2<'this>(a0: &'this hexapla::package::SpineItem) { let _: fn(&'this hexapla::package::SpineItem) -> &'this [String] = <hexapla::package::SpineItem>::properties; }
    fn f3<'this>(a0: &'this hexapla::package::SpineItem) { let _: fn(&'this hexapla::package::SpineItem) -> hexapla::package::Presentation = <hexapla::package::SpineItem>::presentation; }
    fn f4(it: hexapla::package::SpineItem) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla::package::Spread as _;
    fn f0() { let _: hexapla::package::Spread = hexapla::package::Spread::Auto; }
    fn f1() { let _: hexapla::package::Spread = hexapla::package::Spread::None; }
    fn f2() { let _: hexapla::package::Spread = hexapla::package::Spread::Landscape; }
    fn f3() { let _: hexapla::package::Spread = hexapla::package::Spread::Both; }
    fn f4(it: hexapla::package::Spread) { match it { hexapla::package::Spread::Auto { .. } => {} hexapla::package::Spread::None { .. } => {} hexapla::package::Spread::Landscape { .. } => {} hexapla::package::Spread::Both { .. } => {} _ => {} } }
    fn f5(a0: hexapla::package::Spread) { let _: fn(hexapla::package::Spread) -> &'static str = <hexapla::package::Spread>::as_str; }
    fn f6(it: hexapla::package::Spread) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla::package::Statement as _;
    fn f0<'this>(a0: &'this hexapla::package::Statement) { let _: fn(&'this hexapla::package::Statement) -> &'this str = <hexapla::package::Statement>::property; }
    fn f1<'this>(a0: &'this hexapla::package::Statement) { let _: fn(&'this hexapla::package::Statement) -> &'this str = <hexapla::package::Statement>::value; }
    fn f2<'this>(a0: &'this hexapla::package::Statement) { let _: fn(&'this hexapla::package::Statement) -> Option<&'this str> = <hexapla::package::Statement>::id; }
    fn f3<'this>(a0: &'this hexapla::package::Statement) { let _: fn(&'this hexapla::package::Statement) -> Option<&'this str> = <hexapla::package::Statement>::refines; }
    fn f4<'this>(a0: &'this hexapla::package::Statement) { let _: fn(&'this hexapla::package::Statement) -> Option<&'this str> = <hexapla::package::Statement>::scheme; }
    fn f5<'this>(a0: &'this hexapla::package::Statement) { let _: fn(&'this hexapla::package::Statement) -> Option<&'this str> = <hexapla::package::Statement>::language; }
    fn f6<'this>(a0: &'this hexapla::package::Statement) { let _: fn(&'this hexapla::package::Statement) -> Option<hexapla::package::Direction> = <hexapla::package::Statement>::direction; }
    fn f7(it: hexapla::package::Statement) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_align::Aligner as _;
    fn f0<'a>() { let _: fn() -> hexapla_align::Aligner<'a> = <hexapla_align::Aligner<'a>>::new; }
    fn f1<'a>(a0: hexapla_align::Aligner<'a>, a1: &'a hexapla_align::Dictionary) { let _: fn(hexapla_align::Aligner<'a>, &'a hexapla_align::Dictionary) -> hexapla_align::Aligner<'a> = <hexapla_align::Aligner<'a>>::dictionary; }
    fn f2<'a>(a0: hexapla_align::Aligner<'a>, a1: &'a (dyn hexapla_align::Scorer)) { let _: fn(hexapla_align::Aligner<'a>, &'a (dyn hexapla_align::Scorer)) -> hexapla_align::Aligner<'a> = <hexapla_align::Aligner<'a>>::scorer; }
    fn f3<'a>(a0: hexapla_align::Aligner<'a>, a1: &'a (dyn Fn(f32) + Sync)) { let _: fn(hexapla_align::Aligner<'a>, &'a (dyn Fn(f32) + Sync)) -> hexapla_align::Aligner<'a> = <hexapla_align::Aligner<'a>>::progress; }
    fn f4<'a>(a0: hexapla_align::Aligner<'a>, a1: usize, a2: usize) { let _: fn(hexapla_align::Aligner<'a>, usize, usize) -> hexapla_align::Aligner<'a> = <hexapla_align::Aligner<'a>>::pin; }
    fn f5<'a, 'this>(a0: &'this hexapla_align::Aligner<'a>, a1: &[hexapla_align::Segment<'_>], a2: &[hexapla_align::Segment<'_>]) { let _: fn(&'this hexapla_align::Aligner<'a>, &[hexapla_align::Segment<'_>], &[hexapla_align::Segment<'_>]) -> hexapla_align::Alignment = <hexapla_align::Aligner<'a>>::align; }
    fn f6<'a>(it: hexapla_align::Aligner<'a>) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug { it }
};

const _: () = {
    use hexapla_align::Alignment as _;
    fn f0<'this>(a0: &'this hexapla_align::Alignment) { let _: fn(&'this hexapla_align::Alignment) -> &'this [hexapla_align::Group] = <hexapla_align::Alignment>::groups; }
    fn f1<'this>(a0: &'this hexapla_align::Alignment) { let _: fn(&'this hexapla_align::Alignment) -> hexapla_align::Relation = <hexapla_align::Alignment>::relation; }
    fn f2(it: hexapla_align::Alignment) -> impl Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_align::Dictionary as _;
    fn f0() { let _: fn() -> hexapla_align::Dictionary = <hexapla_align::Dictionary>::new; }
    fn f1<'this>(a0: &'this mut hexapla_align::Dictionary, a1: &str, a2: &str) { let _: fn(&'this mut hexapla_align::Dictionary, &str, &str) = <hexapla_align::Dictionary>::insert; }
    fn f2<'this>(a0: &'this hexapla_align::Dictionary) { let _: fn(&'this hexapla_align::Dictionary) -> usize = <hexapla_align::Dictionary>::len; }
    fn f3<'this>(a0: &'this hexapla_align::Dictionary) { let _: fn(&'this hexapla_align::Dictionary) -> bool = <hexapla_align::Dictionary>::is_empty; }
    fn f4<'this>(a0: &'this hexapla_align::Dictionary) -> impl Iterator<Item = (&'this str, &'this str)> { <hexapla_align::Dictionary>::iter(a0) }
    fn f5(it: hexapla_align::Dictionary) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_align::Group as _;
    fn f0<'this>(a0: &'this hexapla_align::Group) { let _: fn(&'this hexapla_align::Group) -> std::ops::Range<usize> = <hexapla_align::Group>::source; }
    fn f1<'this>(a0: &'this hexapla_align::Group) { let _: fn(&'this hexapla_align::Group) -> std::ops::Range<usize> = <hexapla_align::Group>::target; }
    fn f2<'this>(a0: &'this hexapla_align::Group) { let _: fn(&'this hexapla_align::Group) -> f32 = <hexapla_align::Group>::confidence; }
    fn f3(it: hexapla_align::Group) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_align::Kind as _;
    fn f0() { let _: hexapla_align::Kind = hexapla_align::Kind::Paragraph; }
    fn f1() { let _: hexapla_align::Kind = hexapla_align::Kind::Heading; }
    fn f2() { let _: hexapla_align::Kind = hexapla_align::Kind::Item; }
    fn f3() { let _: hexapla_align::Kind = hexapla_align::Kind::Cell; }
    fn f4() { let _: hexapla_align::Kind = hexapla_align::Kind::Code; }
    fn f5() { let _: hexapla_align::Kind = hexapla_align::Kind::Note; }
    fn f6() { let _: hexapla_align::Kind = hexapla_align::Kind::Image; }
    fn f7() { let _: hexapla_align::Kind = hexapla_align::Kind::Counter; }
    fn f8(it: hexapla_align::Kind) { match it { hexapla_align::Kind::Paragraph { .. } => {} hexapla_align::Kind::Heading { .. } => {} hexapla_align::Kind::Item { .. } => {} hexapla_align::Kind::Cell { .. } => {} hexapla_align::Kind::Code { .. } => {} hexapla_align::Kind::Note { .. } => {} hexapla_align::Kind::Image { .. } => {} hexapla_align::Kind::Counter { .. } => {} _ => {} } }
    fn f9(it: hexapla_align::Kind) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_align::Relation as _;
    fn f0() { let _: hexapla_align::Relation = hexapla_align::Relation::Related; }
    fn f1() { let _: hexapla_align::Relation = hexapla_align::Relation::Unsure; }
    fn f2() { let _: hexapla_align::Relation = hexapla_align::Relation::Unrelated; }
    fn f3(it: hexapla_align::Relation) { match it { hexapla_align::Relation::Related { .. } => {} hexapla_align::Relation::Unsure { .. } => {} hexapla_align::Relation::Unrelated { .. } => {} _ => {} } }
    fn f4(it: hexapla_align::Relation) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_align::Scorer as _;
    fn f0<'this, Any: hexapla_align::Scorer>(a0: &'this Any, a1: std::ops::Range<usize>, a2: std::ops::Range<usize>) { let _: fn(&'this Any, std::ops::Range<usize>, std::ops::Range<usize>) -> f32 = <Any as hexapla_align::Scorer>::score; }
    #[derive(Clone, Debug)] struct Ours; impl hexapla_align::Scorer for Ours { fn score(self: &Self, _: std::ops::Range<usize>, _: std::ops::Range<usize>) -> f32 { panic!() } }
    fn f2(_: &dyn hexapla_align::Scorer) {  }
};

const _: () = {
    use hexapla_align::Segment as _;
    fn f0<'a, T0: Into<std::borrow::Cow<'a, str>>>(a0: T0) { let _: fn(T0) -> hexapla_align::Segment<'a> = <hexapla_align::Segment<'a>>::new; }
    fn f1<'a>(a0: hexapla_align::Segment<'a>, a1: hexapla_align::Kind) { let _: fn(hexapla_align::Segment<'a>, hexapla_align::Kind) -> hexapla_align::Segment<'a> = <hexapla_align::Segment<'a>>::kind; }
    fn f2<'a>(a0: hexapla_align::Segment<'a>, a1: &str, a2: &str) { let _: fn(hexapla_align::Segment<'a>, &str, &str) -> hexapla_align::Segment<'a> = <hexapla_align::Segment<'a>>::mark; }
    fn f3<'a>(a0: hexapla_align::Segment<'a>) { let _: fn(hexapla_align::Segment<'a>) -> hexapla_align::Segment<'a> = <hexapla_align::Segment<'a>>::starts_part; }
    fn f4<'a>(a0: hexapla_align::Segment<'a>) { let _: fn(hexapla_align::Segment<'a>) -> hexapla_align::Segment<'a> = <hexapla_align::Segment<'a>>::continues; }
    fn f5<'a, 'this>(a0: &'this hexapla_align::Segment<'a>) { let _: fn(&'this hexapla_align::Segment<'a>) -> &'this str = <hexapla_align::Segment<'a>>::text; }
    fn f6<'a>(it: hexapla_align::Segment<'a>) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_align::Verbatim as _;
    fn f0(a0: &str, a1: &str) { let _: fn(&str, &str) -> hexapla_align::Verbatim = <hexapla_align::Verbatim>::new; }
    fn f1<'this>(a0: &'this hexapla_align::Verbatim) { let _: fn(&'this hexapla_align::Verbatim) -> f32 = <hexapla_align::Verbatim>::likeness; }
    fn f2<'this>(a0: &'this hexapla_align::Verbatim, a1: std::ops::Range<usize>) { let _: fn(&'this hexapla_align::Verbatim, std::ops::Range<usize>) -> Option<std::ops::Range<usize>> = <hexapla_align::Verbatim>::counterpart; }
    fn f3<'this>(a0: &'this hexapla_align::Verbatim, a1: usize) { let _: fn(&'this hexapla_align::Verbatim, usize) -> Option<usize> = <hexapla_align::Verbatim>::origin; }
    fn f4(it: hexapla_align::Verbatim) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_align::sentences as _;
    fn f0(a0: &str) { let _: fn(&str) -> Vec<std::ops::Range<usize>> = hexapla_align::sentences; }
};

const _: () = {
    use hexapla_author::Anchors as _;
    fn f0<T0: AsRef<std::path::Path>>(a0: T0) { let _: fn(T0) -> hexapla::Result<hexapla_author::Anchors> = <hexapla_author::Anchors>::open; }
    fn f1(a0: &str, a1: &[u8]) { let _: fn(&str, &[u8]) -> hexapla::Result<hexapla_author::Anchors> = <hexapla_author::Anchors>::from_bytes; }
    fn f2(it: hexapla_author::Anchors) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::Coverage as _;
    fn f0<'this>(a0: &'this hexapla_author::Coverage) { let _: fn(&'this hexapla_author::Coverage) -> usize = <hexapla_author::Coverage>::rendition; }
    fn f1<'this>(a0: &'this hexapla_author::Coverage) { let _: fn(&'this hexapla_author::Coverage) -> f64 = <hexapla_author::Coverage>::share; }
    fn f2(it: hexapla_author::Coverage) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::Dictionary as _;
    fn f0<T0: AsRef<std::path::Path>>(a0: T0) { let _: fn(T0) -> hexapla::Result<hexapla_author::Dictionary> = <hexapla_author::Dictionary>::open; }
    fn f1(a0: &str, a1: &[u8]) { let _: fn(&str, &[u8]) -> hexapla::Result<hexapla_author::Dictionary> = <hexapla_author::Dictionary>::from_bytes; }
    fn f2<'this>(a0: &'this hexapla_author::Dictionary) { let _: fn(&'this hexapla_author::Dictionary) -> usize = <hexapla_author::Dictionary>::len; }
    fn f3<'this>(a0: &'this hexapla_author::Dictionary) { let _: fn(&'this hexapla_author::Dictionary) -> bool = <hexapla_author::Dictionary>::is_empty; }
    fn f4(it: hexapla_author::Dictionary) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::Doubt as _;
    fn f0() { let _: hexapla_author::Doubt = hexapla_author::Doubt::Uncertain; }
    fn f1() { let _: hexapla_author::Doubt = hexapla_author::Doubt::Unmatched; }
    fn f2(it: hexapla_author::Doubt) { match it { hexapla_author::Doubt::Uncertain { .. } => {} hexapla_author::Doubt::Unmatched { .. } => {} _ => {} } }
    fn f3(it: hexapla_author::Doubt) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::Draft as _;
    fn f0<'this>(a0: &'this hexapla_author::Draft) { let _: fn(&'this hexapla_author::Draft) -> &'this [hexapla::Warning] = <hexapla_author::Draft>::warnings; }
    fn f1<'this>(a0: &'this hexapla_author::Draft) { let _: fn(&'this hexapla_author::Draft) -> Option<&'this hexapla_author::Summary> = <hexapla_author::Draft>::mapping; }
    fn f2<'this>(a0: &'this hexapla_author::Draft) { let _: fn(&'this hexapla_author::Draft) -> hexapla::Result<hexapla::Publication> = <hexapla_author::Draft>::open; }
    fn f3<'this, T0: std::io::Write>(a0: &'this hexapla_author::Draft, a1: T0) { let _: fn(&'this hexapla_author::Draft, T0) -> hexapla::Result<()> = <hexapla_author::Draft>::write_to; }
    fn f4<'this, T0: AsRef<std::path::Path>>(a0: &'this hexapla_author::Draft, a1: T0) { let _: fn(&'this hexapla_author::Draft, T0) -> hexapla::Result<()> = <hexapla_author::Draft>::save; }
    fn f5(it: hexapla_author::Draft) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::Granularity as _;
    fn f0() { let _: hexapla_author::Granularity = hexapla_author::Granularity::None; }
    fn f1() { let _: hexapla_author::Granularity = hexapla_author::Granularity::Chapter; }
    fn f2() { let _: hexapla_author::Granularity = hexapla_author::Granularity::Paragraph; }
    fn f3() { let _: hexapla_author::Granularity = hexapla_author::Granularity::Sentence; }
    fn f4(it: hexapla_author::Granularity) { match it { hexapla_author::Granularity::None { .. } => {} hexapla_author::Granularity::Chapter { .. } => {} hexapla_author::Granularity::Paragraph { .. } => {} hexapla_author::Granularity::Sentence { .. } => {} _ => {} } }
    fn f5(it: hexapla_author::Granularity) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla_author::MappingOptions as _;
    fn f0() { let _: fn() -> hexapla_author::MappingOptions = <hexapla_author::MappingOptions>::new; }
    fn f1(a0: hexapla_author::MappingOptions, a1: hexapla_author::Granularity) { let _: fn(hexapla_author::MappingOptions, hexapla_author::Granularity) -> hexapla_author::MappingOptions = <hexapla_author::MappingOptions>::granularity; }
    fn f2(a0: hexapla_author::MappingOptions, a1: hexapla_author::Dictionary) { let _: fn(hexapla_author::MappingOptions, hexapla_author::Dictionary) -> hexapla_author::MappingOptions = <hexapla_author::MappingOptions>::dictionary; }
    fn f3(a0: hexapla_author::MappingOptions, a1: hexapla_author::Anchors) { let _: fn(hexapla_author::MappingOptions, hexapla_author::Anchors) -> hexapla_author::MappingOptions = <hexapla_author::MappingOptions>::anchors; }
    fn f4<T0: Fn(f32) + Send + Sync + 'static>(a0: hexapla_author::MappingOptions, a1: T0) { let _: fn(hexapla_author::MappingOptions, T0) -> hexapla_author::MappingOptions = <hexapla_author::MappingOptions>::progress; }
    fn f5(it: hexapla_author::MappingOptions) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug { it }
};

const _: () = {
    use hexapla_author::MergeOptions as _;
    fn f0() { let _: fn() -> hexapla_author::MergeOptions = <hexapla_author::MergeOptions>::new; }
    fn f1(a0: hexapla_author::MergeOptions, a1: hexapla_author::Setting) { let _: fn(hexapla_author::MergeOptions, hexapla_author::Setting) -> hexapla_author::MergeOptions = <hexapla_author::MergeOptions>::set; }
    fn f2(a0: hexapla_author::MergeOptions, a1: hexapla_author::MappingOptions) { let _: fn(hexapla_author::MergeOptions, hexapla_author::MappingOptions) -> hexapla_author::MergeOptions = <hexapla_author::MergeOptions>::mapping; }
    fn f3<T0: Into<String>>(a0: hexapla_author::MergeOptions, a1: T0) { let _: fn(hexapla_author::MergeOptions, T0) -> hexapla_author::MergeOptions = <hexapla_author::MergeOptions>::identifier; }
    fn f4(it: hexapla_author::MergeOptions) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug { it }
};

const _: () = {
    use hexapla_author::PairRow as _;
    fn f0<'this>(a0: &'this hexapla_author::PairRow) { let _: fn(&'this hexapla_author::PairRow) -> Option<&'this hexapla_author::Passage> = <hexapla_author::PairRow>::source; }
    fn f1<'this>(a0: &'this hexapla_author::PairRow) { let _: fn(&'this hexapla_author::PairRow) -> Option<&'this hexapla_author::Passage> = <hexapla_author::PairRow>::target; }
    fn f2<'this>(a0: &'this hexapla_author::PairRow) { let _: fn(&'this hexapla_author::PairRow) -> bool = <hexapla_author::PairRow>::is_doubtful; }
    fn f3(it: hexapla_author::PairRow) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::Pairs as _;
    fn f0<'a, 'this>(a0: &'this hexapla_author::Pairs<'a>) { let _: fn(&'this hexapla_author::Pairs<'a>) -> &'this [hexapla_author::PairRow] = <hexapla_author::Pairs<'a>>::rows; }
    fn f1<'a, 'this, T0: std::io::Write>(a0: &'this hexapla_author::Pairs<'a>, a1: T0) { let _: fn(&'this hexapla_author::Pairs<'a>, T0) -> std::io::Result<()> = <hexapla_author::Pairs<'a>>::write_tsv; }
    fn f2<'a, 'this, T0: std::io::Write>(a0: &'this hexapla_author::Pairs<'a>, a1: T0) { let _: fn(&'this hexapla_author::Pairs<'a>, T0) -> std::io::Result<()> = <hexapla_author::Pairs<'a>>::write_tmx; }
    fn f3<'a, 'this, T0: std::io::Write>(a0: &'this hexapla_author::Pairs<'a>, a1: T0) { let _: fn(&'this hexapla_author::Pairs<'a>, T0) -> std::io::Result<()> = <hexapla_author::Pairs<'a>>::write_html; }
    fn f4<'a>(it: hexapla_author::Pairs<'a>) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::Passage as _;
    fn f0<'this>(a0: &'this hexapla_author::Passage) { let _: fn(&'this hexapla_author::Passage) -> &'this hexapla::Cfi = <hexapla_author::Passage>::cfi; }
    fn f1<'this>(a0: &'this hexapla_author::Passage) { let _: fn(&'this hexapla_author::Passage) -> &'this hexapla::ContainerPath = <hexapla_author::Passage>::file; }
    fn f2<'this>(a0: &'this hexapla_author::Passage) { let _: fn(&'this hexapla_author::Passage) -> &'this str = <hexapla_author::Passage>::text; }
    fn f3(it: hexapla_author::Passage) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::Setting as _;
    fn f0(it: hexapla_author::Setting) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla_author::Stretch as _;
    fn f0<'this>(a0: &'this hexapla_author::Stretch) { let _: fn(&'this hexapla_author::Stretch) -> usize = <hexapla_author::Stretch>::rendition; }
    fn f1<'this>(a0: &'this hexapla_author::Stretch) { let _: fn(&'this hexapla_author::Stretch) -> hexapla_author::Doubt = <hexapla_author::Stretch>::doubt; }
    fn f2<'this>(a0: &'this hexapla_author::Stretch) { let _: fn(&'this hexapla_author::Stretch) -> &'this hexapla::ContainerPath = <hexapla_author::Stretch>::file; }
    fn f3<'this>(a0: &'this hexapla_author::Stretch) { let _: fn(&'this hexapla_author::Stretch) -> &'this hexapla::Cfi = <hexapla_author::Stretch>::cfi; }
    fn f4<'this>(a0: &'this hexapla_author::Stretch) { let _: fn(&'this hexapla_author::Stretch) -> usize = <hexapla_author::Stretch>::blocks; }
    fn f5<'this>(a0: &'this hexapla_author::Stretch) { let _: fn(&'this hexapla_author::Stretch) -> &'this str = <hexapla_author::Stretch>::text; }
    fn f6(it: hexapla_author::Stretch) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::Summary as _;
    fn f0<'this>(a0: &'this hexapla_author::Summary) { let _: fn(&'this hexapla_author::Summary) -> usize = <hexapla_author::Summary>::entries; }
    fn f1<'this>(a0: &'this hexapla_author::Summary) { let _: fn(&'this hexapla_author::Summary) -> &'this [hexapla_author::Coverage] = <hexapla_author::Summary>::coverage; }
    fn f2<'this>(a0: &'this hexapla_author::Summary) { let _: fn(&'this hexapla_author::Summary) -> &'this [hexapla_author::Stretch] = <hexapla_author::Summary>::stretches; }
    fn f3(it: hexapla_author::Summary) -> impl Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::WeaveOptions as _;
    fn f0() { let _: fn() -> hexapla_author::WeaveOptions = <hexapla_author::WeaveOptions>::new; }
    fn f1(a0: hexapla_author::WeaveOptions, a1: hexapla_author::WeaveStyle) { let _: fn(hexapla_author::WeaveOptions, hexapla_author::WeaveStyle) -> hexapla_author::WeaveOptions = <hexapla_author::WeaveOptions>::style; }
    fn f2<T0: Into<String>>(a0: hexapla_author::WeaveOptions, a1: T0) { let _: fn(hexapla_author::WeaveOptions, T0) -> hexapla_author::WeaveOptions = <hexapla_author::WeaveOptions>::from; }
    fn f3<T0: Into<String>>(a0: hexapla_author::WeaveOptions, a1: T0) { let _: fn(hexapla_author::WeaveOptions, T0) -> hexapla_author::WeaveOptions = <hexapla_author::WeaveOptions>::to; }
    fn f4(it: hexapla_author::WeaveOptions) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_author::WeaveStyle as _;
    fn f0() { let _: hexapla_author::WeaveStyle = hexapla_author::WeaveStyle::After; }
    fn f1() { let _: hexapla_author::WeaveStyle = hexapla_author::WeaveStyle::Beside; }
    fn f2() { let _: hexapla_author::WeaveStyle = hexapla_author::WeaveStyle::Note; }
    fn f3(it: hexapla_author::WeaveStyle) { match it { hexapla_author::WeaveStyle::After { .. } => {} hexapla_author::WeaveStyle::Beside { .. } => {} hexapla_author::WeaveStyle::Note { .. } => {} _ => {} } }
    fn f4(it: hexapla_author::WeaveStyle) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla_author::align as _;
    fn f0(a0: &hexapla::Publication, a1: &hexapla_author::MappingOptions) { let _: fn(&hexapla::Publication, &hexapla_author::MappingOptions) -> hexapla::Result<hexapla_author::Draft> = hexapla_author::align; }
};

const _: () = {
    use hexapla_author::extract as _;
    fn f0(a0: &hexapla::Publication, a1: &hexapla::Rendition) { let _: fn(&hexapla::Publication, &hexapla::Rendition) -> hexapla::Result<hexapla_author::Draft> = hexapla_author::extract; }
};

const _: () = {
    use hexapla_author::merge as _;
    fn f0<T0: std::borrow::Borrow<hexapla::Publication>>(a0: &[T0], a1: &hexapla_author::MergeOptions) { let _: fn(&[T0], &hexapla_author::MergeOptions) -> hexapla::Result<hexapla_author::Draft> = hexapla_author::merge; }
};

const _: () = {
    use hexapla_author::pack as _;
    fn f0(a0: &hexapla::Publication) { let _: fn(&hexapla::Publication) -> hexapla::Result<hexapla_author::Draft> = hexapla_author::pack; }
};

const _: () = {
    use hexapla_author::pairs as _;
    fn f0<'a>(a0: &hexapla::Publication, a1: &'a hexapla::Rendition, a2: &'a hexapla::Rendition) { let _: fn(&hexapla::Publication, &'a hexapla::Rendition, &'a hexapla::Rendition) -> hexapla::Result<hexapla_author::Pairs<'a>> = hexapla_author::pairs; }
};

const _: () = {
    use hexapla_author::weave as _;
    fn f0(a0: &hexapla::Publication, a1: &hexapla_author::WeaveOptions) { let _: fn(&hexapla::Publication, &hexapla_author::WeaveOptions) -> hexapla::Result<hexapla_author::Draft> = hexapla_author::weave; }
};

const _: () = {
    use hexapla_check::Finding as _;
    fn f0<'this>(a0: &'this hexapla_check::Finding) { let _: fn(&'this hexapla_check::Finding) -> &'static hexapla_check::Rule = <hexapla_check::Finding>::rule; }
    fn f1<'this>(a0: &'this hexapla_check::Finding) { let _: fn(&'this hexapla_check::Finding) -> hexapla_check::Severity = <hexapla_check::Finding>::severity; }
    fn f2<'this>(a0: &'this hexapla_check::Finding) { let _: fn(&'this hexapla_check::Finding) -> &'this str = <hexapla_check::Finding>::message; }
    fn f3<'this>(a0: &'this hexapla_check::Finding) { let _: fn(&'this hexapla_check::Finding) -> Option<&'this hexapla::ContainerPath> = <hexapla_check::Finding>::file; }
    fn f4<'this>(a0: &'this hexapla_check::Finding) { let _: fn(&'this hexapla_check::Finding) -> Option<hexapla::Position> = <hexapla_check::Finding>::position; }
    fn f5<'this>(a0: &'this hexapla_check::Finding) { let _: fn(&'this hexapla_check::Finding) -> Option<&'this str> = <hexapla_check::Finding>::excerpt; }
    fn f6<'this>(a0: &'this hexapla_check::Finding) { let _: fn(&'this hexapla_check::Finding) -> &'this str = <hexapla_check::Finding>::hint; }
    fn f7<'this>(a0: &'this hexapla_check::Finding) { let _: fn(&'this hexapla_check::Finding) -> &'static str = <hexapla_check::Finding>::section; }
    fn f8(it: hexapla_check::Finding) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_check::Format as _;
    fn f0() { let _: hexapla_check::Format = hexapla_check::Format::Human; }
    fn f1() { let _: hexapla_check::Format = hexapla_check::Format::Short; }
    fn f2() { let _: hexapla_check::Format = hexapla_check::Format::Json; }
    fn f3() { let _: hexapla_check::Format = hexapla_check::Format::Sarif; }
    fn f4(it: hexapla_check::Format) { match it { hexapla_check::Format::Human { .. } => {} hexapla_check::Format::Short { .. } => {} hexapla_check::Format::Json { .. } => {} hexapla_check::Format::Sarif { .. } => {} _ => {} } }
    fn f5(it: hexapla_check::Format) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_check::Mode as _;
    fn f0() { let _: hexapla_check::Mode = hexapla_check::Mode::Package; }
    fn f1() { let _: hexapla_check::Mode = hexapla_check::Mode::Xhtml; }
    fn f2() { let _: hexapla_check::Mode = hexapla_check::Mode::Svg; }
    fn f3() { let _: hexapla_check::Mode = hexapla_check::Mode::Navigation; }
    fn f4() { let _: hexapla_check::Mode = hexapla_check::Mode::Overlay; }
    fn f5(it: hexapla_check::Mode) { match it { hexapla_check::Mode::Package { .. } => {} hexapla_check::Mode::Xhtml { .. } => {} hexapla_check::Mode::Svg { .. } => {} hexapla_check::Mode::Navigation { .. } => {} hexapla_check::Mode::Overlay { .. } => {} _ => {} } }
    fn f6(it: hexapla_check::Mode) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla_check::Options as _;
    fn f0() { let _: fn() -> hexapla_check::Options = <hexapla_check::Options>::new; }
    fn f1(a0: hexapla_check::Options, a1: bool) { let _: fn(hexapla_check::Options, bool) -> hexapla_check::Options = <hexapla_check::Options>::usage; }
    fn f2(a0: hexapla_check::Options, a1: &'static hexapla_check::Rule) { let _: fn(hexapla_check::Options, &'static hexapla_check::Rule) -> hexapla_check::Options = <hexapla_check::Options>::ignore; }
    fn f3(a0: hexapla_check::Options, a1: hexapla_check::Mode) { let _: fn(hexapla_check::Options, hexapla_check::Mode) -> hexapla_check::Options = <hexapla_check::Options>::mode; }
    fn f4(a0: hexapla_check::Options, a1: hexapla_check::Version) { let _: fn(hexapla_check::Options, hexapla_check::Version) -> hexapla_check::Options = <hexapla_check::Options>::version; }
    fn f5(a0: hexapla_check::Options, a1: hexapla::Limits) { let _: fn(hexapla_check::Options, hexapla::Limits) -> hexapla_check::Options = <hexapla_check::Options>::limits; }
    fn f6(it: hexapla_check::Options) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_check::Printer as _;
    fn f0<W: std::io::Write>(a0: hexapla_check::Format, a1: W) { let _: fn(hexapla_check::Format, W) -> hexapla_check::Printer<W> = <hexapla_check::Printer<W>>::new; }
    fn f1<'this, W: std::io::Write>(a0: &'this mut hexapla_check::Printer<W>, a1: &hexapla_check::Report) { let _: fn(&'this mut hexapla_check::Printer<W>, &hexapla_check::Report) -> std::io::Result<()> = <hexapla_check::Printer<W>>::print; }
    fn f2<W: std::io::Write>(a0: hexapla_check::Printer<W>) { let _: fn(hexapla_check::Printer<W>) -> std::io::Result<()> = <hexapla_check::Printer<W>>::finish; }
    fn f3<W: std::fmt::Debug>(it: hexapla_check::Printer<W>) -> impl std::fmt::Debug { it }
    fn f4<W>(it: hexapla_check::Printer<W>) -> impl Send where W: Send { it }
    fn f5<W>(it: hexapla_check::Printer<W>) -> impl Sync where W: Sync { it }
    fn f6<W>(it: hexapla_check::Printer<W>) -> impl Unpin where W: Unpin { it }
    fn f7<W>(it: hexapla_check::Printer<W>) -> impl std::panic::RefUnwindSafe where W: std::panic::RefUnwindSafe { it }
    fn f8<W>(it: hexapla_check::Printer<W>) -> impl std::panic::UnwindSafe where W: std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_check::Report as _;
    fn f0<'this>(a0: &'this hexapla_check::Report) { let _: fn(&'this hexapla_check::Report) -> &'this str = <hexapla_check::Report>::name; }
    fn f1<'this>(a0: &'this hexapla_check::Report) { let _: fn(&'this hexapla_check::Report) -> Option<hexapla_check::Version> = <hexapla_check::Report>::version; }
    fn f2<'this>(a0: &'this hexapla_check::Report) { let _: fn(&'this hexapla_check::Report) -> &'this [hexapla_check::Finding] = <hexapla_check::Report>::findings; }
    fn f3<'this>(a0: &'this hexapla_check::Report, a1: hexapla_check::Severity) { let _: fn(&'this hexapla_check::Report, hexapla_check::Severity) -> usize = <hexapla_check::Report>::count; }
    fn f4<'this>(a0: &'this hexapla_check::Report) { let _: fn(&'this hexapla_check::Report) -> bool = <hexapla_check::Report>::has_errors; }
    fn f5(it: hexapla_check::Report) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_check::Rule as _;
    fn f0() { let _: fn() -> Vec<&'static hexapla_check::Rule> = <hexapla_check::Rule>::all; }
    fn f1(a0: &str) { let _: fn(&str) -> Option<&'static hexapla_check::Rule> = <hexapla_check::Rule>::find; }
    fn f2<'this>(a0: &'this hexapla_check::Rule) { let _: fn(&'this hexapla_check::Rule) -> &'static str = <hexapla_check::Rule>::id; }
    fn f3<'this>(a0: &'this hexapla_check::Rule) { let _: fn(&'this hexapla_check::Rule) -> hexapla_check::Severity = <hexapla_check::Rule>::severity; }
    fn f4<'this>(a0: &'this hexapla_check::Rule) { let _: fn(&'this hexapla_check::Rule) -> &'static str = <hexapla_check::Rule>::summary; }
    fn f5<'this>(a0: &'this hexapla_check::Rule) { let _: fn(&'this hexapla_check::Rule) -> String = <hexapla_check::Rule>::explanation; }
    fn f6<'this>(a0: &'this hexapla_check::Rule) { let _: fn(&'this hexapla_check::Rule) -> &'static str = <hexapla_check::Rule>::hint; }
    fn f7<'this>(a0: &'this hexapla_check::Rule) { let _: fn(&'this hexapla_check::Rule) -> &'static str = <hexapla_check::Rule>::section; }
    fn f8(it: hexapla_check::Rule) -> impl Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_check::Severity as _;
    fn f0() { let _: hexapla_check::Severity = hexapla_check::Severity::Usage; }
    fn f1() { let _: hexapla_check::Severity = hexapla_check::Severity::Info; }
    fn f2() { let _: hexapla_check::Severity = hexapla_check::Severity::Warning; }
    fn f3() { let _: hexapla_check::Severity = hexapla_check::Severity::Error; }
    fn f4() { let _: hexapla_check::Severity = hexapla_check::Severity::Fatal; }
    fn f5(it: hexapla_check::Severity) { match it { hexapla_check::Severity::Usage { .. } => {} hexapla_check::Severity::Info { .. } => {} hexapla_check::Severity::Warning { .. } => {} hexapla_check::Severity::Error { .. } => {} hexapla_check::Severity::Fatal { .. } => {} _ => {} } }
    fn f6(a0: hexapla_check::Severity) { let _: fn(hexapla_check::Severity) -> &'static str = <hexapla_check::Severity>::as_str; }
    fn f7(it: hexapla_check::Severity) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_check::Version as _;
    fn f0() { let _: hexapla_check::Version = hexapla_check::Version::Epub2; }
    fn f1() { let _: hexapla_check::Version = hexapla_check::Version::Epub3; }
    fn f2(it: hexapla_check::Version) { match it { hexapla_check::Version::Epub2 { .. } => {} hexapla_check::Version::Epub3 { .. } => {} _ => {} } }
    fn f3(it: hexapla_check::Version) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = hexapla::Error> { it }
};

const _: () = {
    use hexapla_check::check as _;
    fn f0<T0: AsRef<std::path::Path>>(a0: T0, a1: &hexapla_check::Options) { let _: fn(T0, &hexapla_check::Options) -> hexapla::Result<hexapla_check::Report> = hexapla_check::check; }
};

const _: () = {
    use hexapla_check::check_bytes as _;
    fn f0<T0: Into<Vec<u8>>>(a0: &str, a1: T0, a2: &hexapla_check::Options) { let _: fn(&str, T0, &hexapla_check::Options) -> hexapla_check::Report = hexapla_check::check_bytes; }
};

const _: () = {
    use hexapla_serve::Options as _;
    fn f0() { let _: fn() -> hexapla_serve::Options = <hexapla_serve::Options>::new; }
    fn f1<T0: Into<String>>(a0: hexapla_serve::Options, a1: T0) { let _: fn(hexapla_serve::Options, T0) -> hexapla_serve::Options = <hexapla_serve::Options>::host; }
    fn f2(a0: hexapla_serve::Options, a1: u16) { let _: fn(hexapla_serve::Options, u16) -> hexapla_serve::Options = <hexapla_serve::Options>::port; }
    fn f3<T0: Into<String>>(a0: hexapla_serve::Options, a1: T0) { let _: fn(hexapla_serve::Options, T0) -> hexapla_serve::Options = <hexapla_serve::Options>::public_url; }
    fn f4(a0: hexapla_serve::Options, a1: hexapla::Limits) { let _: fn(hexapla_serve::Options, hexapla::Limits) -> hexapla_serve::Options = <hexapla_serve::Options>::limits; }
    fn f5(a0: hexapla_serve::Options, a1: std::time::Duration) { let _: fn(hexapla_serve::Options, std::time::Duration) -> hexapla_serve::Options = <hexapla_serve::Options>::timeout; }
    fn f6<T0: std::io::Write + Send + 'static>(a0: hexapla_serve::Options, a1: T0) { let _: fn(hexapla_serve::Options, T0) -> hexapla_serve::Options = <hexapla_serve::Options>::log; }
    fn f7(a0: hexapla_serve::Options, a1: bool) { let _: fn(hexapla_serve::Options, bool) -> hexapla_serve::Options = <hexapla_serve::Options>::log_requests; }
    fn f8(a0: hexapla_serve::Options, a1: bool) { let _: fn(hexapla_serve::Options, bool) -> hexapla_serve::Options = <hexapla_serve::Options>::stop_on_signals; }
    fn f9(it: hexapla_serve::Options) -> impl Default + Send + Unpin + std::fmt::Debug { it }
};

const _: () = {
    use hexapla_serve::Server as _;
    fn f0<T0: AsRef<std::path::Path>>(a0: T0, a1: hexapla_serve::Options) { let _: fn(T0, hexapla_serve::Options) -> hexapla::Result<hexapla_serve::Server> = <hexapla_serve::Server>::library; }
    fn f1<T0: AsRef<std::path::Path>>(a0: T0, a1: hexapla_serve::Options) { let _: fn(T0, hexapla_serve::Options) -> hexapla::Result<hexapla_serve::Server> = <hexapla_serve::Server>::book; }
    fn f2<'this>(a0: &'this hexapla_serve::Server) { let _: fn(&'this hexapla_serve::Server) -> String = <hexapla_serve::Server>::url; }
    fn f3<'this>(a0: &'this hexapla_serve::Server) { let _: fn(&'this hexapla_serve::Server) -> hexapla_serve::Stopper = <hexapla_serve::Server>::stopper; }
    fn f4(a0: hexapla_serve::Server) { let _: fn(hexapla_serve::Server) = <hexapla_serve::Server>::run; }
    fn f5(it: hexapla_serve::Server) -> impl Send + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};

const _: () = {
    use hexapla_serve::Stopper as _;
    fn f0<'this>(a0: &'this hexapla_serve::Stopper) { let _: fn(&'this hexapla_serve::Stopper) = <hexapla_serve::Stopper>::stop; }
    fn f1(it: hexapla_serve::Stopper) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
};
