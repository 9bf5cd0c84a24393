//! Devices that undo each other for ever: breaking such a cycle, or else naming it.

use super::{MOST_STEPS, Solver};
use crate::error::{Error, Result};
use crate::network::device::Device;
use crate::network::{Network, State};
use crate::words;

/// States that are abandoned this often will never hold.
const MOST_VISITS: usize = 8;

impl Solver {
    /// Once the states `before` a review have come round again, only one of the devices that it
    /// switched is let switch, and each time another.
    pub(super) fn switch_one_at_a_time(&mut self, before: &[Device]) {
        let recurs =
            |states: &&Vec<State>| before.iter().map(Device::state).eq(states.iter().copied());
        let visits = self.abandoned.iter().filter(recurs).count();
        if visits == 0 {
            return;
        }
        let has_switched = |&index: &usize| {
            !before[index].overruled && self.devices[index].state() != before[index].state()
        };
        let switched: Vec<usize> = (0..before.len()).filter(has_switched).collect();
        for (turn, &index) in switched.iter().enumerate() {
            if turn != (visits - 1) % switched.len() {
                self.devices[index] = before[index];
            }
        }
    }

    pub(super) fn check_cycling(&self, network: &Network) -> Result<()> {
        let Some(last) = self.abandoned.last() else {
            return Ok(());
        };
        let visits = self
            .abandoned
            .iter()
            .filter(|states| *states == last)
            .count();
        let too_many = if self.steps() < MOST_STEPS {
            MOST_VISITS
        } else {
            2
        };
        if visits < too_many {
            return Ok(());
        }
        let links = self.cycling_links(last);
        let names = words::list(links.iter().map(|link| network.link_name(*link)), "and");
        let message = format!(
            "There is no steady state: {names} would switch back and forth for ever. \
                 Check the settings and controls."
        );
        let path = match links.first() {
            Some(link) => format!("/links/{link}"),
            None => "/links".into(),
        };
        Err(Error::new("cycling", message).at(path))
    }

    /// The links that have changed state since `recurring` was first abandoned. Failing any, those
    /// that differ from it now or that a pressure switch acts on.
    fn cycling_links(&self, recurring: &[State]) -> Vec<usize> {
        let links_where = |test: &dyn Fn(usize) -> bool| -> Vec<usize> {
            let devices = (0..self.devices.len()).filter(|index| test(*index));
            devices.map(|index| self.devices[index].link).collect()
        };
        let cycle = self
            .abandoned
            .iter()
            .skip_while(|states| *states != recurring);
        let moving = links_where(&|index| {
            cycle
                .clone()
                .any(|states| states[index] != recurring[index])
        });
        if !moving.is_empty() {
            return moving;
        }
        links_where(&|index| {
            self.devices[index].state() != recurring[index]
                || self.switches.iter().any(|switch| switch.device == index)
        })
    }
}
