//! The hydraulics, as small pure functions in SI. A friction factor is always Darcy's.
//!
//! ```
//! let f = gradeline::physics::colebrook(1e6, 1e-4);
//! assert!((f - 0.01344).abs() < 1e-5);
//! ```

pub(crate) mod affinity;
pub(crate) mod draw_off;
pub(crate) mod epanet;
pub(crate) mod fittings;
pub(crate) mod fluid;
pub(crate) mod friction;
pub(crate) mod gas;
pub(crate) mod head_formula;
pub(crate) mod loss;
pub(crate) mod materials;
pub(crate) mod meter;
pub(crate) mod profile;
pub(crate) mod pump;
pub(crate) mod resistance;
pub(crate) mod section;
pub(crate) mod transition;
pub(crate) mod wave;

pub use fluid::{Fluid, water};
pub use friction::{colebrook, friction_factor};
