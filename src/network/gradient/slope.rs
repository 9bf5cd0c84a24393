//! The slope of the straight line that stands for a link's law in one step.

use crate::math::rounding;
use crate::network::device::Device;
use crate::network::{Link, ValveKind};
use crate::physics::loss::Medium;

/// Which line stands for a law.
#[derive(Clone, Copy, PartialEq)]
pub enum Slope {
    /// It clears an idle loop of its starting flows.
    ThroughOrigin,
    /// The quickest from near the answer.
    Tangent,
    /// It keeps small flows from creeping down by halves or leaping from zero.
    Chord,
}

/// A link's loss h at its present flow Q, or the sums of those of pipes in series.
#[derive(Clone, Copy, Default)]
pub struct Loss {
    pub head: f64,
    /// h/Q.
    pub secant: f64,
    /// dh/dQ.
    pub tangent: f64,
}

impl Loss {
    pub fn of_device(device: &Device, link: &Link, flow: f64, fall: f64, medium: &Medium) -> Loss {
        let (head, mut tangent) = device.loss(link, flow, medium);
        // Far from the answer, the tangent to a curve that levels off flings the flow about.
        if is_past_a_bend(link, flow) && (head - fall).abs() > 0.5 * head.abs() {
            tangent = tangent.max(head / flow);
        }
        let secant = if link.is_pipe() && flow != 0.0 {
            head / flow
        } else {
            tangent
        };
        Loss {
            head,
            secant,
            tangent,
        }
    }

    /// `heads` are those at its ends.
    #[inline(always)]
    pub fn slope(self, slope: Slope, heads: [f64; 2]) -> f64 {
        match slope {
            Slope::Tangent => self.tangent,
            Slope::ThroughOrigin => self.secant,
            Slope::Chord => self.chord(heads),
        }
    }

    /// From the present flow to about the flow that the heads ask for. It tends to the tangent.
    #[inline(always)]
    fn chord(self, [from, to]: [f64; 2]) -> f64 {
        let fall = from - to;
        let gap = (self.head - fall).abs();
        let is_far = gap > 0.2 * self.head.abs() && gap > rounding(from, to);
        if !(is_far && self.tangent > self.secant && self.head != 0.0) {
            return self.tangent;
        }
        let share = fall / self.head;
        let root = share.abs().sqrt();
        let curvature = (self.tangent - self.secant) * root;
        if share >= 0.0 {
            self.secant + curvature
        } else {
            self.secant + curvature * (root - 1.0) / (root + 1.0)
        }
    }
}

/// Whether the link is a general-purpose valve whose flow is beyond its curve's first segment.
fn is_past_a_bend(link: &Link, flow: f64) -> bool {
    match link.valve() {
        Some(valve) if valve.kind == ValveKind::Gpv && valve.curve.len() > 2 => {
            let (bend, _) = valve.curve[1];
            flow.abs() > bend.max(0.0)
        }
        _ => false,
    }
}
