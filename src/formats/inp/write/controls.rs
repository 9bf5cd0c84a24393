//! Writes simple controls, in a form that EPANET takes as Gradeline does.

use super::Writer;
use super::output::number;
use crate::formats::inp::section::Section;
use crate::formats::inp::times::{clock, time_of_day};
use crate::network::{Action, Control, LinkKind, NodeKind, Trigger, ValveKind};

impl Writer<'_> {
    pub(super) fn controls(&mut self) {
        let network = self.network;
        for control in &network.controls {
            if let Some(action) = self.action(control.link, control.action)
                && let Some(condition) = self.condition(control)
            {
                let id = self.links.get(control.link as usize);
                let disabled = if control.disabled { "DISABLED" } else { "" };
                self.out
                    .comments(Section::Controls, network.text(control.description));
                self.out.line(
                    Section::Controls,
                    &["LINK", id, &action, &condition, disabled],
                );
            }
        }
    }

    /// `None` for an action that is to be left out.
    pub(super) fn action(&mut self, link: u32, action: Action) -> Option<String> {
        let link = &self.network.links[link as usize];
        let action = match (action, &link.kind) {
            (_, LinkKind::Pipe { check_valve, .. }) if *check_valve => {
                self.out.change(
                    "EPANET allows no control on a check valve, so each such was left out.",
                );
                return None;
            }
            (Action::Set(_), LinkKind::Valve(valve)) if valve.kind == ValveKind::Gpv => {
                self.out.change("A general-purpose valve has no setting, so controls that give it one were left out.");
                return None;
            }
            (Action::Close, _) | (Action::Set(0.0), LinkKind::Pipe { .. }) => "CLOSED".into(),
            (Action::Open, _) | (Action::Set(_), LinkKind::Pipe { .. }) => "OPEN".into(),
            (Action::Set(value), _) => number(value / self.sizes.setting(link.setting_dim())),
        };
        Some(action)
    }

    /// `None` for a control that is to be left out.
    fn condition(&mut self, control: &Control) -> Option<String> {
        let (node, above, limit) = match control.written.unwrap_or(control.trigger) {
            Trigger::Time(time) => return Some(format!("AT TIME {}", clock(time))),
            Trigger::Clock(time) => return Some(format!("AT CLOCKTIME {}", time_of_day(time))),
            Trigger::Level { node, above, head } => (node as usize, above, head),
        };
        let size = match self.network.nodes[node].kind {
            NodeKind::Reservoir { head, pattern } if control.written.is_none() => {
                self.out.change("In EPANET a control on a reservoir always acts. Each was set to act at time zero if its condition holds then, and otherwise left out.");
                let head = head * self.network.factor(pattern);
                return (head == limit || (head > limit) == above).then(|| "AT TIME 0".into());
            }
            NodeKind::Reservoir { .. } => {
                self.out.change("Controls on a reservoir were kept as they came. EPANET takes them, but WNTR does not.");
                self.sizes.length
            }
            NodeKind::Junction => self.sizes.pressure,
            NodeKind::Tank(_) => self.sizes.length,
        };
        Some(format!(
            "IF NODE {} {} {}",
            self.nodes.get(node),
            if above { "ABOVE" } else { "BELOW" },
            number(limit / size)
        ))
    }
}
