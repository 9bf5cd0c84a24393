//! Reads an EPANET file into a network. Sections are read in the order in which they depend on each
//! other, whatever their order in the file.

mod blocks;
mod controls;
mod curves;
mod demands;
mod energy;
mod headers;
mod kept;
mod links;
mod map;
mod nodes;
mod options;
mod over_time;
mod patterns;
mod pipes;
mod pumps;
mod quality;
mod ranges;
mod remarks;
mod rules;
mod status;
mod upgrade;
mod valves;

pub use upgrade::upgraded;

use super::lines::{Line, LineResult};
use super::section::Section;
use super::units::{Formula, Sizes};
use crate::error::{Error, Result};
use crate::limits;
use crate::math::order::Order;
use crate::network::{Network, Origin};
use crate::physics::epanet;
use crate::physics::fluid::{ATMOSPHERE, Fluid};
use crate::problem::common::Setting;
use crate::units::System;
use crate::words::excerpt;
use blocks::{Block, Header};
use curves::Curve;
use options::OptionLines;
use remarks::Remarks;
use rustc_hash::FxHashMap;

const MOST_ERRORS: usize = 200;

pub struct File {
    pub network: Network,
    /// Its units, and the text that only export uses.
    pub origin: Origin,
}

/// Every error is reported at once.
pub fn read(text: &str) -> Result<File> {
    let error = match parse(text) {
        Err(error) if text.contains('\u{a0}') => error,
        read => return read,
    };
    // No-break spaces part words in text pasted from a page, but to EPANET they are letters.
    let mut file = parse(&text.replace('\u{a0}', "_")).map_err(|_| error)?;
    let remark = "No-break spaces in names were changed to underscores.";
    file.origin.remarks.push(remark.into());
    Ok(file)
}

fn parse(text: &str) -> Result<File> {
    let all = blocks::split(text);
    let end = all.iter().position(|block| block.header == Header::End);
    let (blocks, after_end) = all.split_at(end.unwrap_or(all.len()));
    if !blocks
        .iter()
        .any(|block| matches!(block.header, Header::Known(_)))
    {
        let message = "This is neither a Gradeline document, which starts with {, nor an EPANET file, which has sections such as [PIPES].";
        return Err(Error::new("unknown_format", message));
    }
    let mut parser = Parser::new(blocks);
    let options = parser.read_options();
    parser.read_section(Section::Times, Parser::time_option);
    parser.read_section(Section::Patterns, Parser::pattern);
    parser.read_section(Section::Curves, Parser::curve_point);
    parser.apply_options(&options);

    parser.check_headers();
    parser.remark_on_unread_text(text, after_end);
    parser.reserve()?;
    parser.read_section(Section::Junctions, Parser::junction);
    parser.read_section(Section::Reservoirs, Parser::reservoir_or_tank);
    parser.read_section(Section::Tanks, Parser::reservoir_or_tank);
    parser.read_section(Section::Pipes, Parser::pipe);
    parser.read_section(Section::Pumps, Parser::pump);
    parser.read_section(Section::Valves, Parser::valve);
    parser.read_demands();
    parser.read_emitters();
    parser.read_leaks();
    parser.read_statuses();
    parser.read_controls();
    parser.read_over_time();
    parser.read_coordinates();
    parser.read_section(Section::Vertices, Parser::vertex);

    parser.keep_curves();
    parser.keep_unread_sections();
    parser.read_title();
    parser.finish()
}

/// The index of each element of one kind, by its id.
type IdTable<'a> = FxHashMap<&'a str, u32>;

fn find(ids: &IdTable, id: &str, noun: &str) -> LineResult<u32> {
    ids.get(id)
        .copied()
        .ok_or_else(|| format!("There is no {noun} “{}”.", excerpt(id)))
}

struct Parser<'a> {
    blocks: &'a [Block<'a>],
    network: Network,
    origin: Origin,
    sizes: Sizes,
    formula: Formula,
    option_lines: OptionLines,
    /// The level of each tank that became a reservoir, but has a volume curve by which controls
    /// still go.
    fixed_levels: FxHashMap<u32, f64>,
    nodes: IdTable<'a>,
    links: IdTable<'a>,
    patterns: IdTable<'a>,
    curve_ids: IdTable<'a>,
    curves: Vec<Curve>,
    /// How many ids have been compared with ranges.
    comparisons: usize,
    errors: Vec<Error>,
    remarks: Remarks,
}

impl<'a> Parser<'a> {
    /// Starts from EPANET's defaults.
    fn new(blocks: &'a [Block<'a>]) -> Self {
        let fluid = Fluid {
            density: epanet::DENSITY,
            kinematic_viscosity: epanet::VISCOSITY,
            vapour_pressure: None,
            bulk_modulus: None,
            surface_tension: None,
        };
        let mut network = Network::new(Setting {
            lacking: None,
            fluid,
            named: None,
            gravity: epanet::GRAVITY,
            atmosphere: ATMOSPHERE,
        });
        network.options.epanet = true;
        let origin = Origin::of(System::Us);
        Parser {
            blocks,
            sizes: Sizes::of(&origin, network.setting.weight()),
            network,
            origin,
            formula: Formula::HazenWilliams,
            option_lines: OptionLines::default(),
            fixed_levels: FxHashMap::default(),
            nodes: IdTable::default(),
            links: IdTable::default(),
            patterns: IdTable::default(),
            curve_ids: IdTable::default(),
            curves: Vec::new(),
            comparisons: 0,
            errors: Vec::new(),
            remarks: Remarks::default(),
        }
    }

    fn blocks_of(&self, section: Section) -> impl Iterator<Item = &'a Block<'a>> + use<'a> {
        self.blocks.iter().filter(move |block| block.is(section))
    }

    /// Reads each line of a section, noting errors and going on.
    fn read_section(
        &mut self,
        section: Section,
        mut read: impl FnMut(&mut Self, &Line<'a>) -> LineResult<()>,
    ) {
        for block in self.blocks_of(section) {
            let mut line = block.lines();
            while self.errors.len() < MOST_ERRORS && line.advance() {
                if let Err(cause) = read(self, &line) {
                    self.fail(line.number, line.fault(section, &cause));
                }
                self.take_remarks(&line);
                self.keep_loose_comments(section, &line);
            }
            self.keep_comments(section, &line.above);
        }
    }

    fn take_remarks(&mut self, line: &Line) {
        while let Some(sentence) = line.remarks.borrow_mut().pop() {
            self.remarks.add(line.number, sentence);
        }
    }

    fn fail(&mut self, line: usize, message: String) {
        if self.errors.len() < MOST_ERRORS {
            self.errors
                .push(Error::new("invalid_inp", message).on_line(line));
        }
    }

    /// Makes room for the nodes and links, unless there are too many.
    fn reserve(&mut self) -> Result<()> {
        use Section::{Junctions, Pipes, Pumps, Reservoirs, Tanks, Valves};
        let nodes = self.most_elements([Junctions, Reservoirs, Tanks], "nodes", limits::NODES)?;
        let links = self.most_elements([Pipes, Pumps, Valves], "links", limits::LINKS)?;
        self.nodes.reserve(nodes);
        self.links.reserve(links);
        self.network.nodes.reserve(nodes);
        self.network.demands.reserve(nodes);
        self.network.links.reserve(links);
        Ok(())
    }

    /// How many elements these sections may hold. They are counted only if that is over the limit.
    fn most_elements(&self, sections: [Section; 3], noun: &str, limit: usize) -> Result<usize> {
        let blocks = || {
            sections
                .into_iter()
                .flat_map(|section| self.blocks_of(section))
        };
        let lines = blocks().map(|block| block.line_count).sum();
        if lines <= limit {
            return Ok(lines);
        }
        let mut count = 0;
        for block in blocks() {
            let mut line = block.lines();
            while count <= limit && line.advance() {
                count += 1;
            }
        }
        if count > limit {
            let message = format!("The file has more than the limit of {limit} {noun}.");
            return Err(Error::too_large(message));
        }
        Ok(count)
    }

    fn finish(mut self) -> Result<File> {
        self.errors.order_by_key(|error| error.line);
        Error::all(self.errors)?;
        if self.network.nodes.is_empty() {
            let message = "The file has no junctions, reservoirs or tanks.";
            return Err(Error::new("invalid_inp", message));
        }
        self.origin.remarks = self.remarks.sentences();
        Ok(File {
            network: self.network,
            origin: self.origin,
        })
    }
}
