//! Each kind's form as data: groups of rows over pointers into the document. `ui` draws them, and
//! handouts list them.
//!
//! `kinds` has the form of each kind of problem, and `parts` the rows that several kinds share.
//! Both make their rows with the `RowBuilder`.

mod action;
mod builder;
pub mod entry;
pub mod givens;
pub mod grid;
mod grid_edits;
mod kinds;
pub mod network_edits;
mod parts;
mod paste;
pub mod question;
mod row;
pub mod search;
mod snapshot;
mod switches;
pub mod unknown;

pub use action::{Action, Button, Outcome};
pub use kinds::{network, of, pipeline};
pub use parts::fitting::listed_k;
pub use parts::pipe_friction::stated_roughness;
pub use row::{AS_LISTED, Choice, Group, IF_NEEDED, Row, TextStyle};
pub use snapshot::Snapshot;
pub use switches::Switches;
