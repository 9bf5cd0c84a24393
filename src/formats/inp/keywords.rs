//! EPANET's words for sources, mixing and rules. The first for each meaning is the one written.

use crate::network::{Comparison, Mixing, SourceKind, State, Variable};

pub const SOURCES: [(&str, SourceKind); 4] = [
    ("CONCEN", SourceKind::Concentration),
    ("MASS", SourceKind::Mass),
    ("FLOWPACED", SourceKind::FlowPaced),
    ("SETPOINT", SourceKind::Setpoint),
];

pub const MIXINGS: [(&str, Mixing); 4] = [
    ("MIXED", Mixing::Complete),
    ("2COMP", Mixing::TwoCompartment(1.0)),
    ("FIFO", Mixing::FirstInFirstOut),
    ("LIFO", Mixing::LastInFirstOut),
];

pub const STATES: [(&str, State); 3] = [
    ("OPEN", State::Open),
    ("CLOSED", State::Closed),
    ("ACTIVE", State::Active),
];

pub const NODE_VARIABLES: [(&str, Variable); 7] = [
    ("LEVEL", Variable::Level),
    ("HEAD", Variable::Head),
    ("GRADE", Variable::Head),
    ("PRESSURE", Variable::Pressure),
    ("DEMAND", Variable::Demand),
    ("FILLTIME", Variable::FillTime),
    ("DRAINTIME", Variable::DrainTime),
];

pub const LINK_VARIABLES: [(&str, Variable); 3] = [
    ("FLOW", Variable::Flow),
    ("SETTING", Variable::Setting),
    ("STATUS", Variable::Status),
];

pub const SYSTEM_VARIABLES: [(&str, Variable); 3] = [
    ("DEMAND", Variable::TotalDemand),
    ("TIME", Variable::Time),
    ("CLOCKTIME", Variable::ClockTime),
];

/// What they mean of a time. A longer sign comes before one that it starts with.
pub const COMPARISONS: [(&str, Comparison); 10] = [
    ("<>", Comparison::IsNot),
    ("<=", Comparison::AtMost),
    (">=", Comparison::AtLeast),
    ("=", Comparison::Is),
    ("<", Comparison::Below),
    (">", Comparison::Above),
    ("IS", Comparison::Is),
    ("NOT", Comparison::IsNot),
    ("BELOW", Comparison::Below),
    ("ABOVE", Comparison::Above),
];

/// Of anything but a time, EPANET's `>` holds at the limit and its `>=` does not. This turns what a
/// file says into what it means, and back.
pub fn as_in_epanet(comparison: Comparison, variable: Variable) -> Comparison {
    match comparison {
        _ if variable.is_time() => comparison,
        Comparison::Above => Comparison::AtLeast,
        Comparison::AtLeast => Comparison::Above,
        Comparison::Below => Comparison::AtMost,
        Comparison::AtMost => Comparison::Below,
        Comparison::Is | Comparison::IsNot => comparison,
    }
}

pub fn word_for<T: PartialEq>(words: &[(&'static str, T)], meaning: T) -> Option<&'static str> {
    let (word, _) = words.iter().find(|(_, own)| *own == meaning)?;
    Some(word)
}
