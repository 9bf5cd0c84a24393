//! A run in progress: solve, choose the step, move the tanks and the water, and solve again.

use super::balance::Balance;
use super::clock::Clock;
use super::controls::{self, Controls};
use super::energy::Meters;
use super::log::{Change, Log, Logger};
use super::quality::Transport;
use super::rules::{Rules, Scene};
use super::tanks::Tanks;
use crate::error::Error;
use crate::network::conditions::Conditions;
use crate::network::gradient::Solver;
use crate::network::slips::Failure;
use crate::network::{Network, Tracked};
use crate::units::clock::HOUR;
use serde::{Deserialize, Serialize};

/// What a run adds up to.
#[derive(Clone, Serialize, Deserialize)]
pub struct Totals {
    /// The time that it reached.
    pub end: f64,
    pub solves: u64,
    pub log: Log,
    pub meters: Meters,
    pub water: Balance,
    pub mass: Option<Balance>,
}

pub struct Simulation<'a> {
    pub network: &'a Network,
    pub clock: Clock,
    pub solver: Solver,
    pub transport: Option<Transport<'a>>,
    /// By node, at the last solve.
    outflows: Vec<f64>,
    tanks: Tanks<'a>,
    controls: Controls,
    rules: Option<Rules>,
    changes: Vec<Change>,
    logger: Logger,
    meters: Meters,
    water: Balance,
    /// The period of the patterns that the demands are of.
    period: u64,
    solves: u64,
    most_solves: u64,
}

/// A file whose rules or sources could not all be read would give a wrong run.
fn check_faults(network: &Network) -> Result<(), Error> {
    let faults = network.origin.iter().flat_map(|origin| &origin.faults);
    let errors = faults.map(|fault| {
        let error = Error::new("invalid_inp", &fault.message);
        error.on_line(fault.line).at("/epanet/faults")
    });
    Error::all(errors.collect())
}

impl<'a> Simulation<'a> {
    /// The network solved at time zero.
    pub fn start(network: &'a Network, with_quality: bool) -> Result<Simulation<'a>, Failure> {
        check_faults(network)?;
        let with_quality = with_quality && network.quality.tracked != Tracked::Nothing;
        let clock = Clock::new(network);
        let tanks = Tanks::new(network);
        let mut simulation = Simulation {
            network,
            most_solves: clock.check_work(network, with_quality)?,
            clock,
            solver: Solver::new(network, Conditions::initial(network))?,
            transport: with_quality.then(|| Transport::new(network)),
            outflows: vec![0.0; network.nodes.len()],
            controls: Controls::new(network, &tanks),
            rules: Rules::new(network),
            changes: Vec::new(),
            logger: Logger::new(network, &tanks),
            meters: Meters::new(network),
            water: Balance {
                stored_at_start: tanks.volume(),
                ..Balance::default()
            },
            tanks,
            period: network.period(0.0),
            solves: 0,
        };
        simulation.solve()?;
        Ok(simulation)
    }

    pub fn time(&self) -> f64 {
        self.clock.now as f64
    }

    pub fn is_over(&self) -> bool {
        self.clock.now >= self.clock.duration
    }

    /// Goes on to the next solve.
    pub fn advance(&mut self) -> Result<(), Failure> {
        let start = self.clock.now;
        self.fill_tanks(self.next_step());
        let seconds = self.clock.now - start;
        self.meters
            .add(self.network, &self.solver, start as f64, seconds as f64);
        self.account_for_water(seconds as f64);
        if let Some(transport) = &mut self.transport {
            transport.follow(self.solver.flows(), &self.outflows, start as f64);
            transport.carry(seconds, self.clock.quality_step)?;
        }
        self.solve()
    }

    fn solve(&mut self) -> Result<(), Failure> {
        let network = self.network;
        self.count_solve()?;
        self.set_conditions();
        self.logger.note_tanks(self.clock.now, &self.tanks);
        let outcome = self.solver.solve(network, &mut |_| {});
        if outcome.is_ok() {
            self.controls
                .keep_switched(network, &mut self.solver, &mut self.changes);
        }
        self.logger
            .note_commands(network, &self.solver, &self.changes);
        self.changes.clear();
        outcome?;
        self.logger.note_states(&self.solver);
        self.solver.write_outflows(&mut self.outflows);
        for store in &mut self.tanks.stores {
            store.inflow = self.outflows[store.node];
        }
        Ok(())
    }

    fn count_solve(&mut self) -> Result<(), Error> {
        self.solves += 1;
        if self.solves <= self.most_solves {
            return Ok(());
        }
        let message = "Tanks, controls or rules switch so often that the run has used all its steps. \
            Look in the log for what goes back and forth, and set its levels further apart.";
        Err(Error::too_large(message))
    }

    fn set_conditions(&mut self) {
        let network = self.network;
        let time = self.time();
        let conditions = &mut self.solver.conditions;
        let period = network.period(time);
        if std::mem::replace(&mut self.period, period) != period {
            conditions.follow_patterns(network, time);
        }
        for store in &self.tanks.stores {
            conditions.set_tank_level(network, store.node, store.level);
        }
        let now = (&self.clock, &self.tanks);
        self.controls
            .act(network, now, conditions, &mut self.changes);
    }

    /// The seconds until the clock, a tank or a control next calls for a solve.
    fn next_step(&self) -> u64 {
        let by_tanks = self.tanks.time_to_limit().unwrap_or(u64::MAX);
        let longest = self.clock.longest_step().min(by_tanks);
        let now = (&self.clock, &self.tanks);
        self.controls
            .shorten(self.network, now, &self.solver, longest)
    }

    /// Moves the clock and the tanks on by `step`, or until a rule changes a link.
    fn fill_tanks(&mut self, step: u64) {
        let end = self.clock.now + step;
        let Some(rules) = &mut self.rules else {
            self.tanks.fill(step);
            self.clock.now = end;
            return;
        };
        while self.clock.now < end {
            let since = self.clock.now;
            let rule_step = self.clock.rule_step;
            self.clock.now = end.min(since - since % rule_step + rule_step);
            self.tanks.fill(self.clock.now - since);
            let orders = rules.check(&Scene {
                network: self.network,
                solver: &self.solver,
                outflows: &self.outflows,
                tanks: &self.tanks,
                clock: &self.clock,
                since,
            });
            for &(order, cause) in &orders {
                let conditions = &mut self.solver.conditions;
                controls::command(self.network, conditions, &mut self.changes, order, cause);
            }
            if !orders.is_empty() {
                return;
            }
        }
    }

    /// What enters or leaves a tank stays in the network.
    fn account_for_water(&mut self, seconds: f64) {
        let mut net = 0.0;
        let mut gross = 0.0;
        for outflow in &self.outflows {
            net += outflow;
            gross += outflow.abs();
        }
        for store in &self.tanks.stores {
            net -= store.inflow;
            gross -= store.inflow.abs();
        }
        self.water.drawn += seconds * (gross + net) / 2.0;
        self.water.supplied += seconds * (gross - net) / 2.0;
    }

    /// A run of no duration has the energy of one hour, as in EPANET.
    pub fn finish(mut self) -> Totals {
        if self.clock.duration == 0 {
            self.meters.add(self.network, &self.solver, 0.0, HOUR);
        }
        let mass = self.transport.as_ref().map(Transport::balance);
        Totals {
            end: self.time(),
            solves: self.solves,
            log: self.logger.log,
            meters: self.meters,
            water: Balance {
                spilled: self.tanks.spilled,
                stored_at_end: self.tanks.volume(),
                ..self.water
            },
            // A reaction that ran away has left no account.
            mass: mass.filter(|mass| mass.error().is_finite() && mass.missing().is_finite()),
        }
    }
}
