//! What only a run over time needs. A fault here does not keep the file from opening: the line is
//! set aside, and the run is refused.

use super::{MOST_ERRORS, Parser};
use crate::formats::inp::lines::{Line, LineResult};
use crate::formats::inp::section::Section;
use crate::math::order::Order;
use crate::network::{Fault, NodeKind};
use crate::words::excerpt;

impl<'a> Parser<'a> {
    pub(super) fn read_over_time(&mut self) {
        if self.network.times.report_step == 0.0 {
            self.network.times.report_step = self.network.options.pattern_step;
        }
        self.read_again(Section::Options, Parser::quality_option);
        self.read_again(Section::Reservoirs, Parser::tank_line);
        self.read_again(Section::Tanks, Parser::tank_line);
        self.read_again(Section::Reactions, Parser::wall_order);
        self.read_leniently(Section::Energy, Parser::energy);
        self.read_leniently(Section::Quality, Parser::initial_quality);
        self.read_leniently(Section::Sources, Parser::source);
        self.read_leniently(Section::Reactions, Parser::reaction);
        self.read_leniently(Section::Mixing, Parser::mixing);
        self.read_rules();
        self.origin.faults.order_by_key(|fault| fault.line);
    }

    pub(super) fn note_fault(&mut self, line: usize, message: String) {
        if self.origin.faults.len() < MOST_ERRORS {
            self.origin.faults.push(Fault { line, message });
        }
    }

    /// The line is kept as a comment.
    pub(super) fn set_aside(&mut self, section: Section, line: &Line, cause: &str) {
        self.note_fault(line.number, line.fault(section, cause));
        self.keep_comments(section, &[line.data()]);
    }

    fn read_leniently(
        &mut self,
        section: Section,
        read: fn(&mut Self, &Line<'a>) -> LineResult<()>,
    ) {
        self.read_section(section, |parser, line| {
            if let Err(cause) = read(parser, line) {
                parser.set_aside(section, line, &cause);
            }
            Ok(())
        });
    }

    /// For a section whose comments are kept when it is read for the rest of its lines.
    fn read_again(&mut self, section: Section, read: fn(&mut Self, &Line<'a>) -> LineResult<()>) {
        for block in self.blocks_of(section) {
            let mut line = block.lines();
            while line.advance() {
                if let Err(cause) = read(self, &line) {
                    self.set_aside(section, &line, &cause);
                }
            }
        }
    }

    fn tank_line(&mut self, line: &Line) -> LineResult<()> {
        match self.nodes.get(line.tokens[0]) {
            Some(node) => self.read_volumes(*node as usize),
            None => Ok(()),
        }
    }

    /// Gives a tank the points of the curve that it names.
    pub(super) fn read_volumes(&mut self, node: usize) -> LineResult<()> {
        let Some(tank) = self.network.nodes[node]
            .tank()
            .filter(|tank| tank.volumes.is_empty())
        else {
            return Ok(());
        };
        let Some(id) = tank.volume_curve.clone().filter(|_| !tank.is_fixed()) else {
            return Ok(());
        };
        let axes = self.sizes.volume_curve();
        let checked = tank.check_volumes(&self.curve_points(&id, axes)?);
        checked.map_err(|cause| {
            format!(
                "Curve {} cannot be this tank's volumes. {cause}",
                excerpt(&id)
            )
        })?;
        let volumes = self.take_curve(&id, axes)?;
        if let NodeKind::Tank(tank) = &mut self.network.nodes[node].kind {
            tank.volumes = volumes;
        }
        Ok(())
    }
}
