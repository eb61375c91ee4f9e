//! Rules for the NCX.

crate::rule::rules! {
    /// The NCX and the package give the book different identifiers.
    OTHER_IDENTIFIER("NCX-001", Error, "OPF 2.0.1 §2.4.2") "copy the package's unique identifier to `dtb:uid`";
    /// The identifier in the NCX starts or ends with white space.
    PADDED_IDENTIFIER("NCX-004", Usage, "OPF 2.0.1 §2.4.2") "remove the white space";
    /// A label in the NCX is empty.
    EMPTY_LABEL("NCX-006", Usage, "OPF 2.0.1 §2.4.1") "fill it in";
}
