//! The drawing tools.

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Select,
    /// Adds nodes of this type.
    Node(&'static str),
    /// Adds links of this type.
    Link(&'static str),
    GradeLine,
}

pub struct ToolButton {
    pub tool: Tool,
    pub name: &'static str,
    /// How it is used.
    pub hint: &'static str,
}

pub const TOOLS: [ToolButton; 8] = [
    ToolButton {
        tool: Tool::Select,
        name: "Select",
        hint: "",
    },
    ToolButton {
        tool: Tool::Node("junction"),
        name: "Junction",
        hint: "Click or tap to add a junction, or drag between nodes for a pipe.",
    },
    ToolButton {
        tool: Tool::Node("reservoir"),
        name: "Reservoir",
        hint: "Click or tap to add a reservoir.",
    },
    ToolButton {
        tool: Tool::Node("tank"),
        name: "Tank",
        hint: "Click or tap to add a tank.",
    },
    ToolButton {
        tool: Tool::Link("pipe"),
        name: "Pipe",
        hint: "Drag from one node to another, or click each. Drawn bends add no loss.",
    },
    ToolButton {
        tool: Tool::Link("pump"),
        name: "Pump",
        hint: "Drag from the suction node to the delivery node.",
    },
    ToolButton {
        tool: Tool::Link("valve"),
        name: "Valve",
        hint: "Drag from the upstream node to the downstream node.",
    },
    ToolButton {
        tool: Tool::GradeLine,
        name: "Grade line",
        hint: "Click two nodes to see the grade line between them.",
    },
];

impl Tool {
    /// Its place in `TOOLS`.
    pub fn index(self) -> usize {
        let index = TOOLS.iter().position(|button| button.tool == self);
        index.unwrap_or(0)
    }
}
