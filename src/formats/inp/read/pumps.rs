//! `[PUMPS]`.

use super::Parser;
use super::curves::{Points, with_x_rising, x_rises};
use crate::formats::inp::lines::{Line, LineResult};
use crate::math::segments;
use crate::network::{LinkKind, Metering, Pump};
use crate::physics::pump::{Curve, Duty};
use crate::problem::field::Range::{Any, NonNegative, Positive};
use crate::words::excerpt;

/// The first token after a pump's id and nodes.
const FIRST: usize = 3;

impl<'a> Parser<'a> {
    pub(super) fn pump(&mut self, line: &Line<'a>) -> LineResult<()> {
        let Some(index) = self.declare_link(line, FIRST)? else {
            return Ok(());
        };
        let first = line.get(FIRST).unwrap_or_default();
        let pump = if first.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) {
            Pump {
                duty: self.duty_by_numbers(line)?,
                efficiencies: Vec::new(),
                curve_id: String::new(),
                speed: 1.0,
                pattern: None,
                metering: Metering::default(),
            }
        } else {
            self.pump_by_keywords(line)?
        };
        self.network.links[index].kind = LinkKind::Pump(Box::new(pump));
        Ok(())
    }

    fn pump_by_keywords(&mut self, line: &Line) -> LineResult<Pump> {
        let mut curve_id = None;
        let mut power = None;
        let mut speed = 1.0;
        let mut pattern = None;
        for at in (FIRST..line.tokens.len()).step_by(2) {
            let word = excerpt(line.tokens[at]);
            let value = at + 1;
            if value == line.tokens.len() {
                line.remark(format!(
                    "“{word}” at the end of a pump's line was left out, as in EPANET."
                ));
            } else if line.is(at, "HEAD") {
                curve_id = line.get(value);
            } else if line.is(at, "POWER") {
                power = Some(self.power(line, value)?);
            } else if line.is(at, "SPEE") {
                speed = line.number(value, "speed", NonNegative)?;
            } else if line.is(at, "PATT") {
                pattern = self.pattern_at(line, value)?;
            } else {
                return Err(format!("“{word}” is not HEAD, POWER, SPEED or PATTERN."));
            }
        }
        if curve_id.is_some() && power.is_some() {
            line.remark("A pump with both HEAD and POWER follows its curve, as in EPANET 2.3.");
        }
        let duty = match curve_id {
            Some(id) => self.head_curve(line, id)?,
            None => power.ok_or("A pump needs HEAD and a curve, or POWER and a value.")?,
        };
        Ok(Pump {
            duty,
            efficiencies: Vec::new(),
            curve_id: curve_id.unwrap_or_default().into(),
            speed,
            pattern,
            metering: Metering::default(),
        })
    }

    fn power(&self, line: &Line, index: usize) -> LineResult<Duty> {
        let watts = line.number(index, "power", Positive)? * self.sizes.power;
        Ok(Duty::Power(watts * self.network.lift_per_watt(1.0)))
    }

    /// The form from EPANET 1, which 2.2 still reads: a power; a head and a flow; or the shut-off
    /// head and two of each.
    fn duty_by_numbers(&self, line: &Line) -> LineResult<Duty> {
        let head =
            |at| -> LineResult<f64> { Ok(line.number(at, "head", Any)? * self.sizes.length) };
        let point = |at| -> LineResult<(f64, f64)> {
            let flow = line.number(at + 1, "flow", Positive)? * self.sizes.flow;
            Ok((flow, head(at)?))
        };
        let points = match line.tokens.len() - FIRST {
            1 => return self.power(line, FIRST),
            2 => vec![point(FIRST)?],
            3 | 4 => {
                return Err("A pump given by bare numbers needs one, two or five of them.".into());
            }
            _ => vec![(0.0, head(FIRST)?), point(FIRST + 1)?, point(FIRST + 3)?],
        };
        Ok(Duty::Curve(Curve::new(points)?))
    }

    fn head_curve(&mut self, line: &Line, id: &str) -> LineResult<Duty> {
        let mut points = self.take_curve(id, self.sizes.head_curve())?;
        // EPANET 2.2 asks only that the heads fall.
        let heads_fall = points.is_sorted_by(|(_, head), (_, next)| head > next);
        if points.len() > 2 && heads_fall && x_rises(&points[..2]) {
            points = with_x_rising(points, line);
        }
        if let [(least_flow, _), _, ..] = points[..]
            && least_flow < 0.0
            && x_rises(&points)
        {
            line.remark("The part of its curve at negative flows was left out.");
            points = from_zero_flow(&points);
        }
        Ok(Duty::Curve(Curve::new(points)?))
    }
}

/// The same straight segments, from zero flow on.
fn from_zero_flow(points: &[(f64, f64)]) -> Points {
    let point_at = |flow| {
        let (head, _) = segments(points, flow);
        (flow, head)
    };
    let mut kept = vec![point_at(0.0)];
    kept.extend(points.iter().filter(|(flow, _)| *flow > 0.0));
    // Three points from zero would be taken for a power law.
    if let [_, (flow, _), _] = kept[..] {
        kept.insert(1, point_at(flow / 2.0));
    }
    kept
}
