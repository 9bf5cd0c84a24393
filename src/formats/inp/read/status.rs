//! `[STATUS]`.

use super::ranges::Elements;
use super::{Parser, find};
use crate::formats::inp::lines::{Line, LineResult};
use crate::formats::inp::section::Section;
use crate::network::{Action, Link, LinkKind, Status, ValveKind};

impl Parser<'_> {
    pub(super) fn read_statuses(&mut self) {
        self.read_section(Section::Status, |parser, line| {
            if line.tokens.len() <= 2 {
                let link = find(&parser.links, line.tokens[0], "link")?;
                return parser.set_status(line, link as usize);
            }
            for link in parser.links_in_range(line)? {
                parser.set_status(line, link)?;
            }
            Ok(())
        });
    }

    fn set_status(&mut self, line: &Line, link: usize) -> LineResult<()> {
        let action = self.action(line, line.value_index(), link)?;
        apply(action, &mut self.network.links[link], line);
        Ok(())
    }

    pub(super) fn action(&self, line: &Line, index: usize, link: usize) -> LineResult<Action> {
        line.word(index, "status or setting")?;
        let link = &self.network.links[link];
        Ok(match &link.kind {
            _ if line.is(index, "OPEN") => Action::Open,
            _ if line.is(index, "CLOSED") => Action::Close,
            LinkKind::Valve(valve) if line.is(index, "ACTIVE") => Action::Set(valve.setting),
            _ => Action::Set(self.setting(line, index, link.setting_dim())?),
        })
    }

    /// The links whose ids lie between the line's first two words. Check valves are passed over.
    fn links_in_range(&mut self, line: &Line) -> LineResult<Vec<usize>> {
        let named = self.in_range(Elements::Links, [line.tokens[0], line.tokens[1]])?;
        let (check_valves, links): (Vec<usize>, Vec<usize>) = named
            .into_iter()
            .partition(|link| self.network.links[*link].has_check_valve());
        if !check_valves.is_empty() {
            line.remark("A range passes over each check valve in it, as in EPANET.");
        } else if links.is_empty() {
            let quoted = line.quoted();
            line.remark(format!(
                "{quoted} gives a range of ids, and no link lies in it."
            ));
        }
        Ok(links)
    }
}

fn apply(action: Action, link: &mut Link, line: &Line) {
    match (&mut link.kind, action) {
        (_, Action::Close) | (LinkKind::Pump(_), Action::Set(0.0)) => link.status = Status::Closed,
        (LinkKind::Pipe { .. }, Action::Open) => link.status = Status::Auto,
        (LinkKind::Pipe { .. }, Action::Set(_)) => {
            line.remark("A pipe's status is OPEN or CLOSED. A number has no effect, as in EPANET.");
        }
        (LinkKind::Pump(pump), Action::Open) => {
            pump.speed = 1.0;
            link.status = Status::Auto;
        }
        (LinkKind::Pump(pump), Action::Set(speed)) => {
            pump.speed = speed;
            link.status = Status::Auto;
        }
        (LinkKind::Valve(_), Action::Open) => link.status = Status::Open,
        (LinkKind::Valve(valve), Action::Set(_)) if valve.kind == ValveKind::Gpv => {}
        (LinkKind::Valve(valve), Action::Set(setting)) => {
            valve.setting = setting;
            link.status = Status::Auto;
        }
    }
}
