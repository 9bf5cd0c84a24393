//! The types of node and of link that a user can add, and the changes that are offered.

use crate::forms::builder::{Entries, RowBuilder};
use crate::forms::snapshot::Snapshot;
use crate::problem::edit::Edit;
use serde_json::{Value, json};

/// A change that is offered on a button.
#[derive(Clone, PartialEq)]
pub struct Mend {
    pub label: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum NodeType {
    Junction,
    Reservoir,
    Tank,
}

impl NodeType {
    pub const ALL: [NodeType; 3] = [NodeType::Junction, NodeType::Reservoir, NodeType::Tank];

    pub fn of(node: &RowBuilder) -> NodeType {
        if node.has("head") {
            NodeType::Reservoir
        } else if node.has("tank") {
            NodeType::Tank
        } else {
            NodeType::Junction
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            NodeType::Junction => "Junction",
            NodeType::Reservoir => "Reservoir",
            NodeType::Tank => "Tank",
        }
    }

    /// What a new id starts with, before its number.
    pub fn id_stem(self) -> &'static str {
        &self.label()[..1]
    }

    pub fn starting_values(self, snapshot: Snapshot) -> Entries {
        let is_unitless = snapshot.units.own.is_unitless();
        match self {
            NodeType::Junction if is_unitless => Vec::new(),
            NodeType::Reservoir if is_unitless => vec![("head", "100".into())],
            NodeType::Junction => vec![("demand", snapshot.either("10 L/s", "150 gpm"))],
            NodeType::Reservoir => vec![("head", snapshot.either("50 m", "160 ft"))],
            NodeType::Tank => {
                let elevation = snapshot.either("42 m", "140 ft");
                let tank = json!({
                    "level": snapshot.either("3 m", "10 ft"),
                    "max_level": snapshot.either("6 m", "20 ft"),
                    "diameter": snapshot.either("10 m", "30 ft"),
                });
                vec![("elevation", elevation), ("tank", tank)]
            }
        }
    }
}

impl From<&str> for NodeType {
    fn from(word: &str) -> NodeType {
        match word {
            "reservoir" => NodeType::Reservoir,
            "tank" => NodeType::Tank,
            _ => NodeType::Junction,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum LinkType {
    Pipe,
    Pump,
    Valve,
}

impl LinkType {
    pub fn of(link: &RowBuilder) -> LinkType {
        if link.has("pump") {
            LinkType::Pump
        } else if link.has("valve") {
            LinkType::Valve
        } else {
            LinkType::Pipe
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            LinkType::Pipe => "Pipe",
            LinkType::Pump => "Pump",
            LinkType::Valve => "Valve",
        }
    }

    /// What a new id starts with, before its number.
    pub fn id_stem(self) -> &'static str {
        match self {
            LinkType::Pipe => "P",
            LinkType::Pump => "Pump",
            LinkType::Valve => "V",
        }
    }
}

impl From<&str> for LinkType {
    fn from(word: &str) -> LinkType {
        match word {
            "pump" => LinkType::Pump,
            "valve" => LinkType::Valve,
            _ => LinkType::Pipe,
        }
    }
}

pub fn is_pipe(link: &Value) -> bool {
    link["pump"].is_null() && link["valve"].is_null()
}
