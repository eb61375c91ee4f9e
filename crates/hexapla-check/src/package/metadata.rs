//! The Dublin Core elements (EPUB 3.3 §5.5.3, OPF 2.0.1 §2.2).

use hexapla_markup::xml::{Node, ns};

use crate::Version;
use crate::model::Package;
use crate::rules::package::*;
use crate::sink::Sink;
use crate::syntax::time::is_metadata_date;
use crate::xml::{children, own_text, trimmed};

/// The MARC code list for relators.
const RELATORS: &str = "\
    abr acp act adi adp aft anl anm ann ant ape apl app aqt arc ard arr art asg asn ato att auc
    aud aui aus aut bdd bjd bkd bkp blw bnd bpd brd brl bsl cas ccp chr clb cli cll clr clt cmm
    cmp cmt cnd cng cns coe col com con cor cos cot cou cov cpc cpe cph cpl cpt cre crp crr crt
    csl csp cst ctb cte ctg ctr cts ctt cur cwt dbp dfd dfe dft dgc dgg dgs dis dln dnc dnr dpc
    dpt drm drt dsr dst dtc dte dtm dto dub edc edm edt egr elg elt eng enj etr evp exp fac fds
    fld flm fmd fmk fmo fmp fnd fpy frg gis grt his hnr hst ill ilu ins inv isb itr ive ivr jud
    jug lbr lbt ldr led lee lel len let lgd lie lil lit lsa lse lso ltg lyr mcp mdc med mfp mfr
    mod mon mrb mrk msd mte mtk mus nrt opn org orm osp oth own pad pan pat pbd pbl pdr pfr pht
    plt pma pmn pop ppm ppt pra prc prd pre prf prg prm prn pro prp prs prt prv pta pte ptf pth
    ptt pup rbr rcd rce rcp rdd red ren res rev rpc rps rpt rpy rse rsg rsp rsr rst rth rtm sad
    sce scl scr sds sec sgd sgn sht sll sng spk spn spy srv std stg stl stm stn str tcd tch ths
    tld tlp trc trl tyd tyg uvp vac vdg voc wac wal wam wat wdc wde win wit wpr wst";

pub(super) fn check(package: &mut Package<'_>, in_container: bool, sink: &mut Sink<'_>) {
    check_identifier(package, in_container, sink);
    let is_epub_2 = package.version == Version::Epub2;
    for node in package.dublin_core() {
        let name = node.tag_name().name();
        let text = own_text(node);
        let role = node
            .attribute((ns::OPF, "role"))
            .filter(|_| is_epub_2 && name == "creator");
        if name == "date" && !is_metadata_date(&text) {
            let rule = if is_epub_2 { INVALID_DATE } else { ODD_DATE };
            sink.at(
                rule,
                node,
                format_args!("`{text}` is not a date in the form of ISO 8601"),
            );
        } else if is_epub_2 && text.is_empty() && name != "identifier" {
            let rule = if matches!(name, "title" | "language") {
                EMPTY_REQUIRED
            } else {
                EMPTY_METADATA
            };
            sink.at(rule, node, format_args!("`dc:{name}` is empty"));
        }
        if let Some(role) = role.filter(|role| {
            !role.starts_with("oth.")
                && !RELATORS.split_ascii_whitespace().any(|code| code == *role)
        }) {
            sink.at(
                UNKNOWN_ROLE,
                node,
                format_args!("`{role}` is not a MARC relator code"),
            );
        }
    }
    // EPUB 2 lets `dc-metadata` wrap these, which its table cannot count through.
    if let Some(metadata) = children(package.xml.root(), "metadata")
        .next()
        .filter(|_| is_epub_2)
    {
        for name in ["identifier", "title", "language"] {
            if !package
                .dublin_core()
                .any(|node| node.tag_name().name() == name)
            {
                sink.invalid(
                    metadata,
                    format_args!("`metadata` lacks the element `dc:{name}`"),
                )
                .with_hint("add the element");
            }
        }
    }
}

fn check_identifier(package: &mut Package<'_>, in_container: bool, sink: &mut Sink<'_>) {
    let root = package.xml.root();
    let id = trimmed(root, "unique-identifier").unwrap_or("");
    if id.is_empty() {
        sink.at(
            NO_UNIQUE_IDENTIFIER,
            root,
            "the package has no `unique-identifier`",
        );
    }
    let is_named = |node: &Node<'_, '_>| {
        node.tag_name().name() == "identifier" && trimmed(*node, "id") == Some(id)
    };
    let Some(node) = package.dublin_core().find(is_named) else {
        let message =
            format!("`unique-identifier` is `{id}`, which is the id of no `dc:identifier`");
        if package.version == Version::Epub3 && !id.is_empty() {
            sink.invalid(root, &message)
                .with_hint(IDENTIFIER_NOT_FOUND.hint)
                .citing(IDENTIFIER_NOT_FOUND.section);
        }
        // EPUBCheck has this rule for whole books only.
        if in_container {
            sink.at(IDENTIFIER_NOT_FOUND, root, message);
        }
        return;
    };
    let value = own_text(node);
    let has_scheme = node
        .attribute((ns::OPF, "scheme"))
        .is_some_and(|scheme| scheme.eq_ignore_ascii_case("uuid"));
    if value
        .strip_prefix("urn:uuid:")
        .or(has_scheme.then_some(&value))
        .is_some_and(|uuid| !is_uuid(uuid))
    {
        sink.at(
            INVALID_UUID,
            node,
            format_args!("`{value}` is marked as a UUID, but is not one"),
        );
    }
    package.identifier = Some(value.into_owned());
}

fn is_uuid(text: &str) -> bool {
    text.split('-').map(str::len).eq([8, 4, 4, 4, 12])
        && text
            .bytes()
            .all(|byte| byte == b'-' || byte.is_ascii_hexdigit())
}
