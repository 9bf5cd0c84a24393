//! The group for the node or link that is selected.

use super::study::Study;
use super::{controls, link, node, transient};
use crate::forms::action::{Button, edits};
use crate::forms::builder::RowBuilder;
use crate::forms::network_edits::{self, LinkType};
use crate::forms::parts::to_moody;
use crate::forms::row::{Group, Row, Rows, TextStyle};
use crate::network::document::read::id_text;
use crate::words::shorten;

const BENDS: &str = "Bends in the drawing add no loss. Give their K as minor losses.";

/// What sets one type of element apart in the inspector.
struct Inspected {
    noun: &'static str,
    rows: Rows,
    tools: Vec<Button>,
}

pub fn group(root: &RowBuilder, path: &str) -> Option<Group> {
    let index = path.rsplit('/').next()?.parse().ok()?;
    let id = id_text(root.problem.at(path)?.get("id")?)?;
    let element = RowBuilder::new(root.problem, path);
    let Inspected {
        noun,
        mut rows,
        tools,
    } = if path.starts_with("/nodes") {
        inspect_node(&element, index)
    } else {
        inspect_link(&element, index)
    };
    if path.starts_with("/links") && Study::of(root.problem) == Study::OverTime {
        rows.shown.extend(controls::acting_on(root, &id));
    }
    rows.shown.splice(..0, transient::element_rows(&element));
    // Files from EPANET often describe their elements, and a class exercise seldom does.
    let description = element.text("description", "Description", TextStyle::Line);
    rows.show_if(root.has("epanet"), description);
    if element.has("vertices") {
        rows.shown.push(Row::Note(BENDS));
    }
    let key = format!("selected {path} {noun}");
    let title = format!("{noun} {}", shorten(&id, 24));
    Some(Group {
        tools,
        ..Group::new(&key, title, rows)
    })
}

fn inspect_node(element: &RowBuilder, index: usize) -> Inspected {
    let remove = edits(move |snapshot| network_edits::remove_node(snapshot.problem, index));
    Inspected {
        noun: "Node",
        rows: node::rows(element),
        tools: vec![Button::icon("bin", "Delete this node", remove)],
    }
}

fn inspect_link(element: &RowBuilder, index: usize) -> Inspected {
    let link_type = LinkType::of(element);
    let noun = link_type.label();
    let reverse = edits(move |snapshot| network_edits::reverse(snapshot.problem, index));
    let remove = edits(move |snapshot| network_edits::remove_links(snapshot.problem, &[index]));
    let remove_label = format!("Delete this {}", noun.to_lowercase());

    let mut tools = Vec::new();
    if link_type == LinkType::Pipe {
        tools.push(to_moody::button(index, "this pipe"));
    }
    tools.push(Button::icon("swap", "Reverse its direction", reverse));
    tools.push(Button::icon("bin", remove_label, remove));
    Inspected {
        noun,
        rows: link::rows(element),
        tools,
    }
}
