//! Rules: if some conditions hold, then some links are set, or else others are.

use super::{Action, Link, Name, State};
use crate::units::Dim;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Rule {
    pub id: String,
    /// One condition of each group must hold.
    pub conditions: Vec<Vec<Condition>>,
    pub then: Vec<Order>,
    pub otherwise: Vec<Order>,
    pub priority: f64,
    pub disabled: bool,
    pub description: Name,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Order {
    pub link: u32,
    /// With none the link is left as it is, whatever a lesser rule asks.
    pub action: Option<Action>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Condition {
    pub variable: Variable,
    /// The node or the link, if the variable is of one.
    pub element: u32,
    pub comparison: Comparison,
    /// In SI, with a pressure as a head.
    pub value: f64,
    /// What a status is compared with.
    pub state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Variable {
    Level,
    Head,
    Pressure,
    Demand,
    FillTime,
    DrainTime,
    /// Its size, whichever way it runs.
    Flow,
    Setting,
    Status,
    TotalDemand,
    Time,
    ClockTime,
}

/// What a variable belongs to.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Node,
    Link,
    Network,
}

impl Variable {
    pub const ALL: [(&str, Variable); 12] = [
        ("level", Variable::Level),
        ("head", Variable::Head),
        ("pressure", Variable::Pressure),
        ("demand", Variable::Demand),
        ("fill_time", Variable::FillTime),
        ("drain_time", Variable::DrainTime),
        ("flow", Variable::Flow),
        ("setting", Variable::Setting),
        ("status", Variable::Status),
        ("total_demand", Variable::TotalDemand),
        ("time", Variable::Time),
        ("clock_time", Variable::ClockTime),
    ];

    pub fn key(self) -> &'static str {
        Self::ALL[self as usize].0
    }

    /// Whether it is the run's own clock.
    pub fn is_time(self) -> bool {
        matches!(self, Variable::Time | Variable::ClockTime)
    }

    pub fn owner(self) -> Owner {
        match self {
            Variable::Flow | Variable::Setting | Variable::Status => Owner::Link,
            Variable::TotalDemand | Variable::Time | Variable::ClockTime => Owner::Network,
            _ => Owner::Node,
        }
    }
}

impl Condition {
    /// What its value measures. A pressure is held as a head.
    pub fn dim(&self, links: &[Link]) -> Dim {
        match self.variable {
            Variable::Level | Variable::Head => Dim::Length,
            Variable::Pressure => Dim::Pressure,
            Variable::Demand | Variable::Flow | Variable::TotalDemand => Dim::Flow,
            Variable::Setting => links[self.element as usize].setting_dim(),
            Variable::Status => Dim::Number,
            _ => Dim::Duration,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Comparison {
    Above,
    Below,
    AtLeast,
    AtMost,
    Is,
    IsNot,
}

impl Comparison {
    pub const ALL: [Comparison; 6] = [
        Comparison::Above,
        Comparison::Below,
        Comparison::AtLeast,
        Comparison::AtMost,
        Comparison::Is,
        Comparison::IsNot,
    ];
    pub const KEYS: [&str; 6] = ["above", "below", "at_least", "at_most", "is", "is_not"];

    pub fn key(self) -> &'static str {
        Self::KEYS[self as usize]
    }

    /// As a sentence about `variable` has it.
    pub fn verb(self, variable: Variable) -> &'static str {
        match self {
            Comparison::Above if variable.is_time() => "is after",
            Comparison::Below if variable.is_time() => "is before",
            Comparison::Above => "is above",
            Comparison::Below => "is below",
            Comparison::AtLeast => "is at least",
            Comparison::AtMost => "is at most",
            Comparison::Is => "is",
            Comparison::IsNot => "is not",
        }
    }

    /// Whether it holds of something that exceeds its limit by `excess`. Within `slack` is equal.
    pub fn holds(self, excess: f64, slack: f64) -> bool {
        match self {
            Comparison::Above => excess >= slack,
            Comparison::Below => excess <= -slack,
            Comparison::AtLeast => excess >= -slack,
            Comparison::AtMost => excess <= slack,
            Comparison::Is => excess.abs() <= slack,
            Comparison::IsNot => excess.abs() > slack,
        }
    }
}
