//! The Moody chart, the layers that move over it, and the small figures made from it.

mod background;
mod curves;
mod figures;
mod layers;
mod measured;
mod readings;
mod window;

pub use background::{DESCRIPTION, Detail, Factor, base};
pub use curves::roughness_at;
pub use figures::{error, path, with_point};
pub use layers::*;
pub use measured::measured;
pub use window::Window;
