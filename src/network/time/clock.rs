//! The steps of a run, in whole seconds.

use crate::error::{Error, Result};
use crate::limits;
use crate::network::Network;
use crate::units::clock::{self, DAY};

#[derive(Clone, Copy)]
pub struct Clock {
    pub now: u64,
    pub duration: u64,
    pub hydraulic_step: u64,
    pub quality_step: u64,
    pub rule_step: u64,
    pub report_step: u64,
    pub report_start: u64,
    pattern_step: u64,
    pattern_start: u64,
    start_clock: u64,
}

pub fn whole(seconds: f64) -> u64 {
    seconds.round() as u64
}

impl Clock {
    pub fn new(network: &Network) -> Clock {
        let times = &network.times;
        let duration = whole(times.duration);
        let pattern_step = whole(network.options.pattern_step).max(1);
        let report_step = whole(times.report_step).max(1);
        let longest = pattern_step.min(report_step);
        let hydraulic_step = whole(times.hydraulic_step).clamp(1, longest);
        let lesser = |step: Option<f64>| {
            let step = step.map_or(hydraulic_step / 10, whole);
            step.clamp(1, hydraulic_step)
        };
        let report_start = whole(times.report_start);
        Clock {
            now: 0,
            duration,
            hydraulic_step,
            quality_step: lesser(times.quality_step),
            rule_step: lesser(times.rule_step),
            report_step,
            report_start: if report_start > duration {
                0
            } else {
                report_start
            },
            pattern_step,
            pattern_start: whole(network.options.pattern_start),
            start_clock: whole(network.options.start_clock),
        }
    }

    /// Seconds from midnight, `time` seconds from the start.
    pub fn time_of_day(&self, time: u64) -> u64 {
        (time + self.start_clock) % DAY as u64
    }

    pub fn reports(&self) -> u64 {
        (self.duration - self.report_start) / self.report_step + 1
    }

    /// Which report is due now, counting from 0.
    pub fn report(&self) -> Option<u64> {
        let since = self.now.checked_sub(self.report_start)?;
        since
            .is_multiple_of(self.report_step)
            .then(|| since / self.report_step)
    }

    /// The longest step that the clock alone allows.
    pub fn longest_step(&self) -> u64 {
        let to_multiple = |time: u64, step: u64| step - time % step;
        let to_report = match self.now.checked_sub(self.report_start) {
            Some(since) => to_multiple(since, self.report_step),
            None => self.report_start - self.now,
        };
        // As in EPANET, this is too long by the patterns' start, so a new period may wait for the next solve.
        let to_period = to_multiple(self.now + self.pattern_start, self.pattern_step);
        let steps = [
            to_report,
            to_multiple(self.now, self.report_step),
            to_period + self.pattern_start,
            self.duration - self.now,
        ];
        steps.into_iter().fold(self.hydraulic_step, u64::min)
    }

    /// Refuses a run that would take too many steps. It gives the most solves that the run may take.
    pub fn check_work(&self, network: &Network, with_quality: bool) -> Result<u64> {
        let size = (network.nodes.len() + network.links.len() + network.controls.len()) as u64;
        let solves = limits::RUN_STEPS.min(limits::RUN_WORK / size);
        let rules = network.rules.len() as u64;
        let checks = limits::RUN_STEPS.min(limits::RUN_WORK / rules.max(1));
        let kinds = [
            (
                true,
                self.hydraulic_step,
                solves / 2,
                "hydraulic, pattern and report steps",
            ),
            (with_quality, self.quality_step, 10 * solves, "quality step"),
            (rules > 0, self.rule_step, 10 * checks, "rule step"),
        ];
        let mut longest = self.duration;
        let mut too_short = Vec::new();
        for (is_used, step, most, name) in kinds {
            if is_used && self.duration / step > most {
                longest = longest.min(step.saturating_mul(most));
                too_short.push(name);
            }
        }
        if too_short.is_empty() {
            return Ok(solves);
        }
        let message = format!(
            "This run would take too many steps. Shorten it to {}, or lengthen the {}.",
            clock::show(longest as f64),
            too_short.join(", and the ")
        );
        Err(Error::too_large(message).at("/duration"))
    }
}
