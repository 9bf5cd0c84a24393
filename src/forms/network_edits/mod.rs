//! Edits to a network that must keep its ids, loops and controls in step.

mod add;
mod briefs;
mod change;
mod diameters;
mod ids;
mod layouts;
mod mend;
mod orders;
pub mod outcomes;
mod position;
mod types;
mod units;

pub use add::{add_link, add_node};
pub use change::{remove_links, remove_node, rename_link, rename_node, reverse};
pub use diameters::mends_for_slip;
pub use ids::find;
pub use mend::{mends, remove_initial_flows};
pub use position::{freeze, place};
pub use types::{LinkType, Mend, NodeType, is_pipe};
pub use units::{flows_in, is_unitless, resistances_for, usual_units};
