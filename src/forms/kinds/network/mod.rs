//! The form of a network: the element being inspected, the two tables, and the method.

mod inspector;
mod link;
mod method;
mod node;
mod plain_units;
mod tables;

pub use method::by_hand;
pub use tables::all_columns;
#[cfg(test)]
pub use tables::links;

use crate::forms::builder::RowBuilder;
use crate::forms::row::Group;

pub(super) fn form(root: &RowBuilder, selected: Option<&str>) -> Vec<Group> {
    let mut groups = Vec::new();
    if let Some(inspector) = selected.and_then(|path| inspector::group(root, path)) {
        groups.push(inspector);
    }
    groups.extend([
        tables::nodes_group(root.problem),
        tables::links_group(root),
        method::group(root),
    ]);
    groups
}
