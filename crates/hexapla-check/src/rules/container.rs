//! Rules for the ZIP archive, file names and `META-INF`.

crate::rule::rules! {
    /// The file is too short to be an EPUB.
    TOO_SHORT("PKG-003", Error, "EPUB 3.3 §4.3.2") "copy or download the book again";
    /// The file does not start as a ZIP archive does.
    NOT_A_ZIP("PKG-004", Fatal, "EPUB 3.3 §4.3.2") "pack the book as a ZIP archive, with `mimetype` first" => "pack";
    /// The `mimetype` entry has an extra field in its ZIP header.
    ///
    /// The field moves the media type from the offset at which programs look for it.
    MIMETYPE_EXTRA_FIELD("PKG-005", Error, "EPUB 3.3 §4.3.3") "pack the book with no extra fields" => "pack";
    /// The `mimetype` file is missing, or is not the archive's first entry.
    MIMETYPE_NOT_FIRST("PKG-006", Error, "EPUB 3.3 §4.3.3") "pack the book with `mimetype` first" => "pack";
    /// The `mimetype` file holds something other than `application/epub+zip`.
    ///
    /// A line end or a byte order mark counts too.
    MIMETYPE_CONTENT("PKG-007", Error, "EPUB 3.3 §4.3.3") "write those 20 bytes and no more" => "pack";
    /// The `mimetype` file is compressed.
    ///
    /// Programs that look for the media type at a fixed offset then miss it.
    MIMETYPE_COMPRESSED("MR-103", Error, "EPUB 3.3 §4.3.3") "store it uncompressed" => "pack";
    /// The archive, or a file in it, cannot be read.
    ///
    /// The archive is truncated; or an entry overlaps another, has a false size or a bad checksum,
    /// is compressed by a method other than Deflate, has a ZIP password, or is a symbolic link.
    UNREADABLE("PKG-008", Fatal, "EPUB 3.3 §4.3.2") "get a sound copy of the book, or pack it again from its files";
    /// A file name has a character that EPUB forbids, is too long, or leads out of the container.
    ///
    /// The forbidden characters are `" * : < > ? \ |`, controls, private-use characters and
    /// non-characters. A name may be 255 bytes long.
    FORBIDDEN_NAME("PKG-009", Error, "EPUB 3.3 §4.2.3") "rename the file, and change the references to it";
    /// A file name has white space.
    ///
    /// Some older reading systems cannot find such a file.
    SPACE_IN_NAME("PKG-010", Warning, "EPUB 3.3 §4.2.3") "use `-` or `_` instead";
    /// A file name ends with a full stop.
    FINAL_STOP("PKG-011", Error, "EPUB 3.3 §4.2.3") "rename the file, and change the references to it";
    /// A file name has characters outside ASCII.
    ///
    /// That is allowed, but some older tools garble it.
    NON_ASCII_NAME("PKG-012", Usage, "EPUB 3.3 §4.2.3") "keep to ASCII if the book must pass through old tools";
    /// An EPUB 2 container names more than one package.
    SEVERAL_EPUB_2_PACKAGES("PKG-013", Error, "OCF 2.0.1 §3.5.1") "only an EPUB 3 book can have several renditions" => "merge";
    /// The archive has an empty folder.
    EMPTY_FOLDER("PKG-014", Warning, "EPUB 3.3 §4.2.2") "remove the folder";
    /// The book passes one of the checker's limits.
    ///
    /// The limits bound the time and memory that a hostile file can take. What lies past one is
    /// not checked.
    LIMIT_PASSED("PKG-015", Fatal, "EPUB 3.3 §11.2") "if you trust the book, raise the limit" => "limits";
    /// The book's extension is `.epub` in another letter case.
    EXTENSION_CASE("PKG-016", Warning, "EPUB 3.3 §H.2") "rename the book to end in `.epub`";
    /// The extension of an EPUB 2 book is not `.epub`.
    OTHER_EXTENSION_2("PKG-017", Warning, "OCF 2.0.1 §4") "rename the book to end in `.epub`";
    /// The extension of an EPUB 3 book is not `.epub`.
    OTHER_EXTENSION("PKG-024", Usage, "EPUB 3.3 §H.2") "rename the book to end in `.epub`";
    /// An obfuscated resource is not a font of a core media type.
    OBFUSCATED_NON_FONT("PKG-026", Error, "EPUB 3.3 §4.4.5") "declare the font as font/ttf, font/otf, font/woff or font/woff2, or do not obfuscate the file";
    /// A file name in the archive is not UTF-8.
    NAME_ENCODING("PKG-027", Fatal, "EPUB 3.3 §4.3.2") "pack the book with a tool that writes UTF-8 names" => "pack";
    /// Two files have the same name.
    ///
    /// Names are compared without their letter case and Unicode form, as some file systems do.
    DUPLICATE_NAME("OPF-060", Error, "EPUB 3.3 §4.2.3") "remove or rename one of them";
    /// The package that `container.xml` names is not in the book.
    PACKAGE_MISSING("OPF-002", Fatal, "EPUB 3.3 §4.2.6.3.1") "make `full-path` the package's path from the root, in the same letter case";
    /// A `rootfile` has no `full-path`.
    ROOTFILE_WITHOUT_PATH("OPF-016", Error, "EPUB 3.3 §4.2.6.3.1") "add the package's path from the root";
    /// A `rootfile` has an empty `full-path`.
    ROOTFILE_PATH_EMPTY("OPF-017", Error, "EPUB 3.3 §4.2.6.3.1") "give the package's path from the root";
    /// There is no `META-INF/container.xml`.
    CONTAINER_MISSING("RSC-002", Fatal, "EPUB 3.3 §4.2.6.3.1") "`META-INF` must lie at the root of the book, not in a folder that wraps it";
    /// `container.xml` names no package.
    NO_PACKAGE("RSC-003", Error, "EPUB 3.3 §4.2.6.3.1") "add a `rootfile` with a `full-path` and `media-type=\"application/oebps-package+xml\"`";
    /// A file is encrypted or obfuscated, so its content is not checked.
    ENCRYPTED("RSC-004", Info, "EPUB 3.3 §4.2.6.3.2") "nothing, unless the file was not meant to be";
}
