//! What typing in a grid, and adding or removing a row, do to the document.

use super::grid::{Column, Grid, GridKind};
use super::network_edits::{self, LinkType, NodeType};
use super::snapshot::Snapshot;
use super::{entry, unknown};
use crate::problem::Problem;
use crate::problem::edit::Edit;

impl Grid {
    /// The edits for typing `typed` in a cell, or why it cannot be taken yet.
    pub fn set(
        &self,
        problem: &Problem,
        row: usize,
        column: &Column,
        typed: &str,
        unit: &str,
    ) -> Result<Vec<Edit>, &'static str> {
        let path = self.cell_path(row, column);
        if column.optional && typed.trim().is_empty() {
            return Ok(vec![Edit::remove(path)]);
        }
        let set = Edit::set(path, entry::stored(typed, unit));
        let remove = |key: &str| Edit::remove(format!("{}/{row}/{key}", self.path));
        match (self.kind, column.key) {
            (GridKind::Nodes, "id") => network_edits::rename_node(problem, row, typed.trim()),
            (GridKind::Links, "id") => network_edits::rename_link(problem, row, typed.trim()),
            // A node has a fixed head or flows of its own, not both.
            (GridKind::Nodes, "head") => Ok(vec![remove("demand"), remove("inflow"), set]),
            (GridKind::Nodes, "demand" | "inflow") => Ok(vec![remove("head"), set]),
            _ => Ok(vec![set]),
        }
    }

    pub fn add(&self, snapshot: Snapshot) -> Vec<Edit> {
        let problem = snapshot.problem;
        match self.kind {
            GridKind::Nodes => network_edits::add_node(snapshot, NodeType::Junction, None),
            GridKind::Links => network_edits::add_link(snapshot, LinkType::Pipe, None),
            GridKind::Pins => {
                let Some(last) = problem.list(&self.path).len().checked_sub(1) else {
                    return Vec::new();
                };
                let copy = unknown::known_copy(snapshot, &format!("{}/{last}", self.path));
                vec![problem.push(&self.path, copy)]
            }
            GridKind::Points | GridKind::Demands | GridKind::Records(_) => {
                vec![problem.push(&self.path, self.empty_row())]
            }
        }
    }

    pub fn remove(&self, problem: &Problem, row: usize) -> Vec<Edit> {
        match self.kind {
            GridKind::Nodes => network_edits::remove_node(problem, row),
            GridKind::Links => network_edits::remove_links(problem, &[row]),
            _ => vec![Edit::remove(format!("{}/{row}", self.path))],
        }
    }
}
