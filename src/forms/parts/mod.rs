//! The rows and buttons that the forms of several kinds share.

pub mod affinity;
pub mod branches;
pub mod economics;
pub mod equivalent;
pub mod fitting;
pub mod fluid;
pub mod laboratory;
pub mod list;
pub mod machine;
pub mod pipe;
pub mod pipe_friction;
mod same_friction;
mod section;
pub mod sizes;
pub mod solved;
pub mod to_moody;
pub mod to_surge;
pub mod to_transient;
pub mod wall;
