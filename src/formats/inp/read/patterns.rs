//! `[PATTERNS]`, and `[TIMES]`.

use super::kept::add_comments;
use super::{Parser, find};
use crate::formats::inp::lines::{Line, LineResult};
use crate::formats::inp::section::Section;
use crate::formats::inp::times::{DAY, HOUR, last_time};
use crate::network::{Pattern, Times};
use crate::problem::field::Range::Any;

enum Role {
    PatternStep,
    PatternStart,
    StartClock,
    /// One of the times of a run, and how it is set.
    Run(fn(&mut Times, f64)),
    /// It has no bearing on the answer.
    Kept,
    /// EPANET no longer uses it, and WNTR refuses it.
    Obsolete,
}

struct TimeOption {
    name: &'static str,
    stems: [&'static str; 2],
    role: Role,
}

#[rustfmt::skip]
const TIME_OPTIONS: [TimeOption; 11] = [
    TimeOption { name: "Pattern Timestep", stems: ["PATT", "TIME"], role: Role::PatternStep },
    TimeOption { name: "Pattern Start", stems: ["PATT", "STAR"], role: Role::PatternStart },
    TimeOption { name: "Start ClockTime", stems: ["STAR", ""], role: Role::StartClock },
    TimeOption { name: "Duration", stems: ["DURA", ""], role: Role::Run(|times, time| times.duration = time) },
    TimeOption { name: "Hydraulic Timestep", stems: ["HYDR", ""], role: Role::Run(|times, time| times.hydraulic_step = step(time).unwrap_or(HOUR)) },
    TimeOption { name: "Quality Timestep", stems: ["QUAL", ""], role: Role::Run(|times, time| times.quality_step = step(time)) },
    TimeOption { name: "Rule Timestep", stems: ["RULE", ""], role: Role::Run(|times, time| times.rule_step = step(time)) },
    TimeOption { name: "Report Timestep", stems: ["REPO", "TIME"], role: Role::Run(|times, time| times.report_step = time) },
    TimeOption { name: "Report Start", stems: ["REPO", "STAR"], role: Role::Run(|times, time| times.report_start = time) },
    TimeOption { name: "Minimum Traveltime", stems: ["MINI", ""], role: Role::Obsolete },
    TimeOption { name: "Statistic", stems: ["STAT", ""], role: Role::Kept },
];

/// A step of zero stands for the usual one.
fn step(time: f64) -> Option<f64> {
    (time > 0.0).then_some(time)
}

impl<'a> Parser<'a> {
    pub(super) fn pattern(&mut self, line: &Line<'a>) -> LineResult<()> {
        let index = self.declare_pattern(line.tokens[0]);
        let (_, comments) = &mut self.origin.pattern_comments[index];
        add_comments(comments, line);
        if line.tokens.len() > 40 {
            line.remark(
                "All the factors were read, though EPANET reads only the first 39 on a line.",
            );
        }
        let factors = &mut self.network.patterns[index].factors;
        for at in 1..line.tokens.len() {
            factors.push(line.number(at, "factor", Any)?);
        }
        Ok(())
    }

    /// The pattern with this id, which is added if it is new.
    fn declare_pattern(&mut self, id: &'a str) -> usize {
        if let Some(index) = self.patterns.get(id) {
            return *index as usize;
        }
        let index = self.network.patterns.len();
        self.patterns.insert(id, index as u32);
        self.network.patterns.push(Pattern {
            id: id.into(),
            factors: Vec::new(),
        });
        self.origin
            .pattern_comments
            .push((id.into(), String::new()));
        index
    }

    /// The pattern that a token names, if it is there.
    pub(super) fn pattern_at(&self, line: &Line, index: usize) -> LineResult<Option<u32>> {
        match line.get(index) {
            None | Some("") => Ok(None),
            Some(id) => find(&self.patterns, id, "pattern").map(Some),
        }
    }

    pub(super) fn time_option(&mut self, line: &Line<'a>) -> LineResult<()> {
        let Some(option) = TIME_OPTIONS
            .iter()
            .find(|option| line.starts_with(option.stems))
        else {
            let names = TIME_OPTIONS.map(|option| option.name).join(", ");
            return Err(format!("This is not a time option. Use one of {names}."));
        };
        let options = &mut self.network.options;
        match option.role {
            Role::PatternStep => options.pattern_step = step(last_time(line)?).unwrap_or(HOUR),
            Role::PatternStart => options.pattern_start = last_time(line)?,
            Role::StartClock => options.start_clock = last_time(line)? % DAY,
            Role::Run(set) => match last_time(line) {
                Ok(time) => set(&mut self.network.times, time),
                Err(cause) => self.set_aside(Section::Times, line, &cause),
            },
            Role::Kept => self.keep_text(Section::Times, line.data()),
            Role::Obsolete => self.keep_comments(Section::Times, &[line.data()]),
        }
        Ok(())
    }
}
