//! The form of pipes in parallel.

use crate::forms::builder::RowBuilder;
use crate::forms::parts::pipe_friction::Friction;
use crate::forms::parts::{branches, equivalent, pipe};
use crate::forms::row::{Group, Rows};
use crate::problem::pipe::{FLOW, HEAD_LOSS};

pub fn form(root: &RowBuilder) -> Vec<Group> {
    let totals = [FLOW, HEAD_LOSS].map(|field| root.field(field).if_needed(root.has("equivalent")));
    let mut totals = Group::new("totals", "All together", Vec::from(totals));
    totals.more.extend(equivalent::offer(root));
    let mut groups = vec![totals];
    groups.extend(branches::groups(root, "/pipes", "Pipe", branch_rows));
    groups.extend(equivalent::group(root));
    groups
}

fn branch_rows(branch: &RowBuilder) -> Rows {
    pipe::rows(branch, Friction::ALL)
}
