//! Reviewing the devices between steps: when it is done, and what follows from a change.

use super::Solver;
use super::status::{DeadBand, OperatingPoint};
use crate::network::device::Device;
use crate::network::{Action, Network, Trigger};

/// For this many steps devices are reviewed on EPANET's schedule; after it, seldom.
const EAGER_STEPS: usize = 30;
/// The steps between reviews from then on, while the flows have not converged.
const LATE_INTERVAL: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Review {
    PressureValves,
    AllDevices,
    /// All devices, and the controls that go by pressure, which is only now known.
    Converged,
}

/// A control that goes by a junction's pressure.
pub struct PressureSwitch {
    /// An index into the devices.
    pub device: usize,
    action: Action,
    node: usize,
    above: bool,
    pressure_head: f64,
}

impl PressureSwitch {
    pub fn all(network: &Network, devices: &[Device]) -> Vec<PressureSwitch> {
        let mut switches = Vec::new();
        for control in network.controls.iter().filter(|control| !control.disabled) {
            let link = control.link as usize;
            if let Trigger::Level { node, above, head } = control.trigger
                && network.nodes[node as usize].is_junction()
                && let Ok(device) = devices.binary_search_by_key(&link, |device| device.link)
            {
                switches.push(PressureSwitch {
                    device,
                    action: control.action,
                    node: node as usize,
                    above,
                    pressure_head: head,
                });
            }
        }
        switches
    }

    /// `head` is `None` at a junction that is cut off, which counts as below any pressure.
    fn is_tripped(&self, network: &Network, head: Option<f64>) -> bool {
        let Some(head) = head else {
            return !self.above;
        };
        let over = head - network.nodes[self.node].elevation - self.pressure_head;
        let band = DeadBand::of(network).head;
        if self.above {
            over >= -band
        } else {
            over <= band
        }
    }
}

impl Solver {
    /// The review that should follow the step just taken.
    pub(super) fn review_due(&self) -> Option<Review> {
        let steps = self.steps();
        if steps > EAGER_STEPS {
            let is_due = self
                .iteration
                .steps_since_switch
                .is_multiple_of(LATE_INTERVAL);
            return is_due.then_some(Review::AllDevices);
        }
        if self.iteration.moved_under(1e-3) || (steps <= 10 && steps.is_multiple_of(2)) {
            Some(Review::AllDevices)
        } else {
            Some(Review::PressureValves)
        }
    }

    /// Returns whether any device changed.
    pub(super) fn review(&mut self, network: &Network, review: Review) -> bool {
        let holds_pressure = |device: &Device| {
            let valve = network.links[device.link].valve();
            valve.is_some_and(|valve| valve.kind.held_end().is_some())
        };
        if review == Review::PressureValves && !self.devices.iter().any(holds_pressure) {
            return false;
        }
        let before = self.devices.clone();
        self.review_devices(network, review);
        if review == Review::Converged {
            self.switch_one_at_a_time(&before);
            self.trip_switches(network);
        }
        if !self.differs_from(&before) {
            return false;
        }
        let supply_changed = self.zones.trace_supply(network, &self.devices);
        self.zones.overrule_valves(network, &mut self.devices);
        if !self.differs_from(&before) {
            return false;
        }
        if supply_changed {
            self.apply_supply();
        }
        self.apply_devices(network);
        self.iteration.steps_since_switch = 0;
        true
    }

    fn differs_from(&self, before: &[Device]) -> bool {
        let mut pairs = self.devices.iter().zip(before);
        pairs.any(|(now, then)| now.state() != then.state() || now.command != then.command)
    }

    fn review_devices(&mut self, network: &Network, review: Review) {
        let zones = &self.zones;
        let heads = zones.device_heads(network, &self.devices, |node| self.system.head(node));
        for (device, [upstream, downstream]) in self.devices.iter_mut().zip(heads) {
            let [from, to] = network.links[device.link].nodes();
            if !zones.is_supplied(from) && !zones.is_supplied(to) {
                continue;
            }
            let point = OperatingPoint {
                flow: self.system.flow(device.link),
                upstream,
                downstream,
                dead_end: zones.is_idle(from) || zones.is_idle(to),
            };
            device.review_pressure(network, point);
            if review != Review::PressureValves {
                device.review_flow(network, point);
            }
        }
    }

    fn trip_switches(&mut self, network: &Network) {
        for switch in &self.switches {
            let is_supplied = self.zones.is_supplied(switch.node);
            let head = is_supplied.then(|| self.system.head(switch.node));
            if !switch.is_tripped(network, head) {
                continue;
            }
            let device = &mut self.devices[switch.device];
            let command = device
                .command
                .after(switch.action, &network.links[device.link]);
            if command != device.command {
                *device = Device::new(network, device.link, command, device.directions);
            }
        }
    }
}
