//! What the lines of pipes, pumps and valves share: an id and two nodes.

use super::{Parser, find};
use crate::formats::inp::lines::{Line, LineResult};
use crate::network::{Link, LinkKind, Status};
use crate::physics::loss::Conduit;
use crate::words::excerpt;

/// What a link is until its values are read.
const PLACEHOLDER: LinkKind = LinkKind::Pipe {
    conduit: Conduit::Resistance { r: 1.0, n: 2.0 },
    check_valve: false,
};

impl<'a> Parser<'a> {
    /// Adds the link before its values are read, so that one bad number does not fail every line
    /// that names it. `None` for a line that is too short, and is left out.
    #[inline]
    pub(super) fn declare_link(
        &mut self,
        line: &Line<'a>,
        least_tokens: usize,
    ) -> LineResult<Option<usize>> {
        if line.tokens.len() < least_tokens {
            let quoted = line.quoted();
            line.remark(format!(
                "{quoted} is too short to be a link, so it was left out, as in EPANET."
            ));
            return Ok(None);
        }
        let id = line.tokens[0];
        let index = self.network.links.len();
        let link = Link {
            id: self.network.intern(id),
            description: self.network.intern(line.comment()),
            ends: [0, 0],
            kind: PLACEHOLDER,
            status: Status::Auto,
            rates: None,
        };
        self.network.links.push(link);
        if self.links.insert(id, index as u32).is_some() {
            return Err(format!("There is already a link “{}”.", excerpt(id)));
        }
        let from = find(&self.nodes, line.tokens[1], "node")?;
        let to = find(&self.nodes, line.tokens[2], "node")?;
        if from == to {
            return Err("It starts and ends at the same node.".into());
        }
        self.network.links[index].ends = [from, to];
        Ok(Some(index))
    }
}
