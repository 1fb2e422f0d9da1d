//! Parsing XML within the limits, and finding the parts of its tree.

use roxmltree::{Document, Node};

use crate::limits::NESTING;
use crate::read::Diagnostic;
use crate::read::clean::Clean;

/// Parses `text`, and gives its root element to `read`.
pub(super) fn with_root<T>(text: &str, read: impl FnOnce(Node) -> T) -> Result<T, Diagnostic> {
    check_depth(text)?;
    // XML allows nothing before its declaration, but a pasted file may have a blank line there.
    // An instruction of the same length stands in for it, so that every place stays true.
    let masked = text
        .split_once("<?xml ")
        .filter(|(before, _)| !before.is_empty() && before.trim().is_empty())
        .map(|(before, rest)| format!("{before}<?jff {rest}"));
    let document = Document::parse(masked.as_deref().unwrap_or(text));
    Ok(read(document.map_err(|error| broken(&error, text))?.root_element()))
}

/// The XML parser recurses, so the depth is measured before it runs.
fn check_depth(text: &str) -> Result<(), Diagnostic> {
    let (mut depth, mut rest) = (0_usize, text);
    while let Some(at) = rest.find('<') {
        let tag = &rest[at..];
        let unnested = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((open, close)) = unnested.iter().find(|(open, _)| tag.starts_with(open)) {
            rest = tag[open.len()..].split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|c| {
            quote = if quote == Some(c) { None } else { quote.or("'\"".contains(c).then_some(c)) };
            c == '>' && quote.is_none()
        });
        let Some(end) = end else { break };
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag[..end].ends_with('/') {
            depth += 1;
        }
        if depth > NESTING {
            let at = text.len() - tag.len();
            let error = format!("the XML is nested deeper than the limit of {NESTING}");
            return Err(Diagnostic::new(error).at(at..at + end + 1));
        }
        rest = &tag[end..];
    }
    Ok(())
}

fn broken(error: &roxmltree::Error, text: &str) -> Diagnostic {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    let place = error.pos();
    let line: usize = text.split_inclusive('\n').take(place.row as usize - 1).map(str::len).sum();
    let column: usize = text[line..].chars().take(place.col as usize - 1).map(char::len_utf8).sum();
    let is_cut = matches!(error, UnclosedRootNode | UnexpectedEndOfStream);
    let at = if is_cut { text.trim_end().len() } else { line + column };
    let cause: String =
        error.to_string().replace(&format!(" at {place}"), "").chars().take(200).collect();
    Diagnostic::new(format!("the XML is broken: {cause}"))
        .at(at..at)
        .help("save the file again from JFLAP")
}

pub(super) fn children<'a, 't>(
    node: Node<'a, 't>,
    tag: &'static str,
) -> impl Iterator<Item = Node<'a, 't>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

pub(super) fn child<'a, 't>(node: Node<'a, 't>, tag: &'static str) -> Option<Node<'a, 't>> {
    children(node, tag).next()
}

/// In a file of JFLAP 8, the elements with this tag in one component of a definition.
pub(super) fn members<'a, 't>(
    definition: Node<'a, 't>,
    component: &'static str,
    tag: &'static str,
) -> impl Iterator<Item = Node<'a, 't>> {
    children(definition, "structure")
        .filter(move |node| node.attribute("type") == Some(component))
        .flat_map(move |node| children(node, tag))
}

/// An element's text. Spaces at its ends are kept, unless they only lay out the XML.
pub(super) fn content(node: Node) -> String {
    let text: String = node.children().filter(Node::is_text).filter_map(|it| it.text()).collect();
    let text = Clean::fragment(&text);
    if text.contains('\n') { text.trim().to_owned() } else { text.into_owned() }
}

/// The text of a child, or nothing if there is no such child.
pub(super) fn field(node: Node, tag: &'static str) -> String {
    child(node, tag).map(content).unwrap_or_default()
}
