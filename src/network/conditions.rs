//! What is asked of a network at one instant: its demands, its fixed heads, and what each link is
//! told to do. These are what change from one solve of a network to the next.

use super::{Action, Control, Link, LinkKind, Network, NodeKind, Status, Trigger, ValveKind};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// What a link has been told to do.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Command {
    pub status: Status,
    /// A valve's setting, or a pump's speed.
    pub setting: f64,
}

impl Command {
    /// The link as the model has it.
    fn initial(link: &Link) -> Command {
        let setting = match &link.kind {
            LinkKind::Pipe { .. } => 1.0,
            LinkKind::Pump(pump) => pump.speed,
            LinkKind::Valve(valve) => valve.setting,
        };
        Command {
            status: link.status,
            setting,
        }
    }

    /// Whether the link does anything else under `other`.
    pub fn differs(self, other: Command, link: &Link) -> bool {
        match (self.status, other.status) {
            (Status::Closed, Status::Closed) => false,
            (Status::Closed, _) | (_, Status::Closed) => true,
            _ if link.is_pipe() => false,
            (Status::Open, Status::Open) if link.valve().is_some() => false,
            _ if link.valve().is_some() => self != other,
            _ => self.setting != other.setting,
        }
    }

    pub fn after(self, action: Action, link: &Link) -> Command {
        let (status, setting) = match (action, link.valve()) {
            (Action::Close, _) => (Status::Closed, self.setting),
            (Action::Open, Some(_)) => (Status::Open, self.setting),
            (Action::Open, None) => (Status::Auto, 1.0),
            (Action::Set(_), Some(valve)) if valve.kind == ValveKind::Gpv => return self,
            (Action::Set(setting), Some(_)) => (Status::Auto, setting),
            (Action::Set(speed), None) if speed > 0.0 => (Status::Auto, speed),
            (Action::Set(speed), None) => (Status::Closed, speed),
        };
        Command { status, setting }
    }
}

/// A reservoir or a tank.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct FixedHead {
    pub node: usize,
    pub head: f64,
    can_drain: bool,
    can_fill: bool,
}

impl FixedHead {
    fn unlimited(node: usize, head: f64) -> FixedHead {
        FixedHead {
            node,
            head,
            can_drain: true,
            can_fill: true,
        }
    }
}

/// The ways in which flow may pass along a link.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Directions {
    pub forward: bool,
    pub backward: bool,
}

impl Directions {
    pub const BOTH: Directions = Directions {
        forward: true,
        backward: true,
    };
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Conditions {
    /// By node.
    pub demands: Vec<f64>,
    /// In the order of the nodes.
    pub fixed: Vec<FixedHead>,
    /// No head is fixed, so the first node stands as the datum.
    pub floating: bool,
    /// By link, for those that a pattern or a control has acted on.
    commands: FxHashMap<usize, Command>,
}

impl Conditions {
    /// Demands and levels after their patterns, and links as the model has them.
    pub fn initial(network: &Network) -> Conditions {
        let mut conditions = Conditions {
            demands: vec![0.0; network.nodes.len()],
            fixed: Vec::new(),
            floating: false,
            commands: FxHashMap::default(),
        };
        conditions.fix_heads(network);
        conditions.follow_patterns(network, 0.0);
        for (link, pump) in network.pumps() {
            if pump.speed == 0.0 {
                conditions.apply(network, link, Action::Close);
            }
        }
        conditions
    }

    /// The same, with links after their patterns and the controls that act at once.
    pub fn at_time_zero(network: &Network) -> Conditions {
        let mut conditions = Conditions::initial(network);
        for (link, pump) in network.pumps() {
            if pump.pattern.is_some() {
                conditions.apply(network, link, Action::Set(network.factor(pump.pattern)));
            }
        }
        for control in &network.controls {
            if !control.disabled && acts_at_once(network, control) {
                conditions.apply(network, control.link as usize, control.action);
            }
        }
        conditions
    }

    /// Sets the demands, and the heads of reservoirs, for `time` seconds from the start.
    pub fn follow_patterns(&mut self, network: &Network, time: f64) {
        let period = network.period(time);
        let patterns = network.patterns.iter();
        let factors = Vec::from_iter(patterns.map(|pattern| pattern.factor(period)));
        let factor = |pattern: Option<u32>| pattern.map_or(1.0, |index| factors[index as usize]);
        let multiplier = network.options.demand_multiplier;
        self.demands.fill(0.0);
        for demand in &network.demands {
            self.demands[demand.node as usize] += demand.base * factor(demand.pattern) * multiplier;
        }
        for fixed in &mut self.fixed {
            if let NodeKind::Reservoir { head, pattern } = network.nodes[fixed.node].kind {
                fixed.head = head * factor(pattern);
            }
        }
    }

    fn fix_heads(&mut self, network: &Network) {
        for (index, node) in network.nodes.iter().enumerate() {
            match &node.kind {
                NodeKind::Junction => {}
                NodeKind::Reservoir { head, .. } => {
                    self.fixed.push(FixedHead::unlimited(index, *head));
                }
                NodeKind::Tank(tank) => {
                    self.fixed.push(FixedHead::unlimited(index, node.elevation));
                    self.set_tank_level(network, index, tank.level);
                }
            }
        }
        if self.fixed.is_empty() {
            self.fixed.push(FixedHead::unlimited(0, 0.0));
            self.floating = true;
        }
    }

    fn fixed_index(&self, node: usize) -> Option<usize> {
        self.fixed
            .binary_search_by_key(&node, |fixed| fixed.node)
            .ok()
    }

    /// Sets the depth of water in the tank at `node`.
    pub fn set_tank_level(&mut self, network: &Network, node: usize, level: f64) {
        if let NodeKind::Tank(tank) = &network.nodes[node].kind
            && let Some(index) = self.fixed_index(node)
        {
            self.fixed[index] = FixedHead {
                node,
                head: network.nodes[node].elevation + level,
                can_drain: level > tank.min_level,
                can_fill: level < tank.max_level || tank.overflow,
            };
        }
    }

    /// Opens, closes or sets a link.
    pub fn apply(&mut self, network: &Network, link: usize, action: Action) {
        let command = self
            .command(network, link)
            .after(action, &network.links[link]);
        self.set_command(link, command);
    }

    pub fn set_command(&mut self, link: usize, command: Command) {
        self.commands.insert(link, command);
    }

    pub fn command(&self, network: &Network, link: usize) -> Command {
        let given = self.commands.get(&link).copied();
        given.unwrap_or_else(|| Command::initial(&network.links[link]))
    }

    /// The links that `apply` has acted on.
    pub fn commanded_links(&self) -> impl Iterator<Item = usize> {
        self.commands.keys().copied()
    }

    /// The ways that a check valve, and full or empty tanks, leave open.
    pub fn directions(&self, link: &Link) -> Directions {
        let [from, to] = link.nodes().map(|node| match self.fixed_index(node) {
            Some(index) => self.fixed[index],
            None => FixedHead::unlimited(node, 0.0),
        });
        Directions {
            forward: from.can_drain && to.can_fill,
            backward: to.can_drain && from.can_fill && !link.has_check_valve(),
        }
    }
}

fn acts_at_once(network: &Network, control: &Control) -> bool {
    match control.trigger {
        Trigger::Time(time) => time == 0.0,
        Trigger::Clock(time) => (time - network.options.start_clock).abs() < 0.5,
        Trigger::Level {
            node,
            above,
            head: limit,
        } => {
            let level = match &network.nodes[node as usize].kind {
                NodeKind::Tank(tank) => tank.level,
                NodeKind::Reservoir { head, pattern } => head * network.factor(*pattern),
                // Its pressure is not known until the network is solved.
                NodeKind::Junction => return false,
            };
            (level - limit).abs() < 1e-9 || (level > limit) == above
        }
    }
}
