//! The sizes past which input is refused. `docs/format.md` lists them for users.

pub const FILE_BYTES: usize = 128 << 20;
pub const NODES: usize = 500_000;
pub const LINKS: usize = 1_000_000;
pub const NESTING: usize = 32;
/// Elements of a pipeline, branches of a junction, fittings of a pipe.
pub const PARTS: usize = 500;
/// Results given as conditions.
pub const CONDITIONS: usize = 6;
/// Nodes and links of a network that has an unknown.
pub const SEARCHED_NETWORK: usize = 1000;
/// Rows of a curve or of a measured table.
pub const POINTS: usize = 10_000;
/// A link's document, once decompressed.
pub const LINK_BYTES: usize = 4 << 20;
pub const TIME_STEPS: usize = 400_000;
/// Multiplications in one factorisation of a network's matrix.
pub const FACTOR_WORK: u64 = 2_000_000_000;
pub const LARGEST: f64 = 1e15;
pub const SMALLEST: f64 = 1e-30;
/// Solves in a run over time. It may take ten times as many steps of quality or of rules.
pub const RUN_STEPS: u64 = 2_000_000;
/// Those steps, times the nodes and links.
pub const RUN_WORK: u64 = 2_000_000_000;
/// Heads, flows and qualities that a run reports. Past this, report times are left out.
pub const RUN_VALUES: usize = 20_000_000;
/// Parcels of water of different quality, in all pipes and tanks together.
pub const PARCELS: usize = 10_000_000;
/// Lines in the log of a run.
pub const EVENTS: usize = 5000;
/// The solves of a study of fire flow or of closures, times the nodes and links.
pub const STUDY_WORK: u64 = 5_000_000_000;
/// The points of a transient in a network, times its steps.
pub const SURGE_WORK: f64 = 4e9;
