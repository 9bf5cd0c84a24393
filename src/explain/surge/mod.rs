//! Water hammer.

mod estimate;
mod hand;
pub mod refusal;
mod tank;
mod working;

pub use hand::WAVE_IN_WALL;

use super::{Explain, checks};
use crate::problem::surge::Stated;
use crate::solve::surge::characteristics::Cavitation;
use crate::solve::surge::tank::Swing;
use crate::solve::surge::{SLOWEST, Solution};
use crate::units::{Dim, Units};
use crate::working::{Reading, Sheet, Warning};

impl Explain for Solution {
    fn readings(&self) -> Vec<Reading> {
        let mut readings = if self.opens() {
            opening_readings(self)
        } else {
            closing_readings(self)
        };
        readings.extend([
            Reading::new("Wave speed", "a", self.model.wave_speed, Dim::Velocity),
            Reading::new("Critical time", "T_c", self.critical_time(), Dim::Time),
        ]);
        readings.extend(
            self.hoop_stress()
                .map(|stress| Reading::new("Hoop stress", "σ", stress, Dim::Strength)),
        );
        readings
    }

    fn warnings(&self, units: Units) -> Vec<Warning> {
        let model = &self.model;
        let setting = &self.model.setting;
        let mut warnings = checks::lone_pipe(&model.pipe, model.flow, setting, units);
        if let Some(Cavitation { time, share }) = self.run.cavitation.or(self.run.parting) {
            let place = if share == 1.0 {
                "at the valve".into()
            } else {
                format!(
                    "{} from the reservoir",
                    units.length(share * model.pipe.length)
                )
            };
            let opening = if self.swing.is_some() {
                "Without the tank, after"
            } else {
                "After"
            };
            let sequel = if self.run.parting.is_some() {
                let cavity = units.show(self.run.largest_cavity(), Dim::Volume);
                format!(
                    "A cavity opens, and grows to {cavity}. The peak when it closes depends on the grid, and is only an estimate."
                )
            } else {
                "The column parts there, so nothing after that moment is valid: the real peak, when it rejoins, may be higher. To see it, follow the cavities.".into()
            };
            let message = format!(
                "{opening} {} the pressure falls to vapour pressure {place}. {sequel}",
                units.show(time, Dim::Time)
            );
            warnings.insert(0, Warning::new("cavitation", model.closure.path(), message));
        }
        if self.duration < model.closure.time().max(self.critical_time()) {
            warnings.push(Warning::new("out_of_range", "/duration", "The run ends before the valve has stopped and the wave has returned, so the peak may still be to come."));
        }
        if let Some(limit) = model.head_limit.filter(|_| self.safe_time.is_none()) {
            let message = if limit <= model.level {
                "No movement of the valve keeps under this limit: with the water at rest, the head there is the reservoir's.".into()
            } else {
                let slowest = units.brief(SLOWEST / 2.0 * self.line.transit, Dim::Time);
                format!(
                    "No movement of this shape that takes under {slowest} keeps under this limit."
                )
            };
            warnings.push(Warning::new(
                "out_of_range",
                limit_path(&self.stated),
                message,
            ));
        }
        warnings.extend(wall_slip(&self.stated));
        warnings
    }

    fn working(&self, sheet: &mut Sheet) {
        working::all(self, sheet);
    }
}

fn opening_readings(solution: &Solution) -> Vec<Reading> {
    let validity = if solution.run.cavitation.is_some() {
        " (not valid)"
    } else {
        ""
    };
    let mut readings = vec![
        Reading::new(
            format!("Lowest head at the valve{validity}"),
            "H_min",
            solution.run.min_head(),
            Dim::Length,
        ),
        Reading::new(
            "Highest head",
            "H_max",
            solution.run.max_head(),
            Dim::Length,
        ),
    ];
    readings.extend(
        solution
            .safe_time
            .map(|time| Reading::new("Opening time for the limit", "t_o", time, Dim::Time)),
    );
    if let Some(swing) = &solution.swing {
        readings.push(Reading::new(
            "Downsurge in the tank",
            "z_max",
            swing.downsurge,
            Dim::Length,
        ));
    }
    readings.push(Reading::new(
        "Final flow",
        "Q",
        solution.final_flow(),
        Dim::Flow,
    ));
    readings
}

/// The pointer of the input that gives the limit.
fn limit_path(stated: &Stated) -> &'static str {
    match stated.wall().and_then(|wall| wall.allowable_stress) {
        Some(_) => "/wall/allowable_stress",
        None => "/head_limit",
    }
}

fn tank_readings(swing: &Swing) -> Vec<Reading> {
    let mut readings = vec![Reading::new(
        "Upsurge in the tank",
        "z_max",
        swing.upsurge,
        Dim::Length,
    )];
    if let Some(period) = swing.period {
        readings.push(Reading::new("Period", "T", period, Dim::Time));
    }
    readings
}

fn closing_readings(solution: &Solution) -> Vec<Reading> {
    let (mut readings, peak) = match &solution.swing {
        Some(swing) => (tank_readings(swing), "Peak head without the tank"),
        None => (Vec::new(), "Peak head at the valve"),
    };
    let doubt = if solution.run.parting.is_some() {
        " (estimate)"
    } else {
        ""
    };
    readings.push(Reading::new(
        format!("{peak}{doubt}"),
        "H_max",
        solution.run.max_head(),
        Dim::Length,
    ));
    readings.extend(
        solution
            .safe_time
            .map(|time| Reading::new("Closure time for the limit", "t_c", time, Dim::Time)),
    );
    let mut lowest = String::from("Lowest head");
    if solution.swing.is_some() {
        lowest += " without the tank";
    }
    if solution.run.cavitation.is_some() {
        lowest += " (not valid)";
    }
    readings.extend([
        Reading::new(lowest, "H_min", solution.run.min_head(), Dim::Length),
        Reading::new("Joukowsky rise", "ΔH", solution.joukowsky(), Dim::Length),
    ]);
    readings
}

/// Values that read as if their multiple, such as GPa or mm, was left off.
fn wall_slip(stated: &Stated) -> Option<Warning> {
    let wall = stated.wall()?;
    let (path, message) = if wall.modulus < 1e6 {
        (
            "/wall/modulus",
            "This wall is softer than rubber. Was its modulus meant in GPa?",
        )
    } else if wall.thickness > stated.shape?.hydraulic_diameter() {
        (
            "/wall/thickness",
            "The wall is thicker than the pipe is wide. Was a smaller unit meant?",
        )
    } else {
        return None;
    };
    Some(Warning::new("unit_slip", path, message))
}
