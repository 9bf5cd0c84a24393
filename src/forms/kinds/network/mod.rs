//! The form of a network: the element being inspected, the two tables, and the method.

mod controls;
mod design;
mod events;
mod inspector;
mod link;
mod method;
mod node;
mod over_time;
mod patterns;
mod plain_units;
mod quality;
mod study;
mod tables;
mod transient;

pub use controls::sentence_edit;
pub use method::by_hand;
pub use study::Study;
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
    groups.push(study::group(root));
    match Study::of(root.problem) {
        Study::Instant => {}
        Study::OverTime => groups.extend(over_time::groups(root)),
        Study::Sizing => groups.push(design::sizing(root)),
        Study::FireFlow => groups.push(design::fire_flow(root)),
        Study::Closures => groups.push(design::closures(root)),
        Study::Transient => groups.extend(transient::groups(root)),
        Study::Fit => groups.push(design::fit(root)),
    }
    groups.extend([
        tables::nodes_group(root.problem),
        tables::links_group(root),
        method::group(root),
    ]);
    groups
}
