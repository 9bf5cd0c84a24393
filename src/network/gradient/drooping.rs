//! A drooping pump curve is solved as if level up to its peak, so an answer there is not one.

use super::Solver;
use crate::error::Error;
use crate::network::{Network, State};
use crate::words::excerpt;

impl Solver {
    pub(super) fn check_pumps(&self, network: &Network) -> Result<(), Error> {
        for device in &self.devices {
            let pump = network.links[device.link].pump();
            if let Some(curve) = pump.and_then(|pump| pump.duty.curve())
                && curve.stable_from > 0.0
                && device.state() != State::Closed
                && self.system.flow(device.link)
                    < curve.stable_from * device.command.setting * 0.9999
            {
                let id = excerpt(network.link_id(device.link));
                let message = format!(
                    "Pump {id} would run where its head rises with flow, and a network is solved only on the falling part of a curve. Use a smaller pump, or solve this line as a pipeline."
                );
                let path = format!("/links/{}/pump/curve", device.link);
                return Err(Error::no_solution(message).at(path));
            }
        }
        Ok(())
    }
}
