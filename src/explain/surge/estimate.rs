//! Water hammer and surge tanks by hand, from as little as is stated.

use super::{hand, limit_path, tank, tank_readings, wall_slip};
use crate::explain::Explain;
use crate::problem::surge::Stated;
use crate::solve::surge::estimate::Solution;
use crate::units::{Dim, Units};
use crate::words;
use crate::working::{Reading, Sheet, Warning};

impl Explain for Solution {
    fn readings(&self) -> Vec<Reading> {
        let stated = &self.stated;
        let mut readings = self.swing.as_ref().map(tank_readings).unwrap_or_default();
        let mut add = |name: &str, symbol, value: Option<f64>, dim| {
            if let Some(value) = value {
                readings.push(Reading::new(name, symbol, value, dim));
            }
        };
        if let Some(swing) = &self.swing {
            add("Downsurge", "z_min", Some(swing.downsurge), Dim::Length);
            add(
                "Joukowsky rise without the tank",
                "ΔH",
                stated.joukowsky(),
                Dim::Length,
            );
            return readings;
        }
        let even_area = stated.even_area_time().map(|even| even.time());
        add(
            "Closure time, flow falling evenly",
            "t_Q",
            stated.even_flow_time(),
            Dim::Time,
        );
        add(
            "Closure time, area falling evenly",
            "t_A",
            even_area,
            Dim::Time,
        );
        if self.peak_head().is_some() {
            let pressure = stated.rise().map(|rise| rise * stated.setting.weight());
            add("Pressure rise", "Δp", pressure, Dim::Pressure);
            add("Head rise", "ΔH", stated.rise(), Dim::Length);
        } else {
            add("Joukowsky rise", "ΔH", stated.joukowsky(), Dim::Length);
        }
        let rigid = stated.michaud_rise().and(stated.rigid_rise());
        add("Rise of a rigid column", "ΔH_r", rigid, Dim::Length);
        add(
            "Peak head at the valve",
            "H_max",
            stated.level.and(self.peak_head()),
            Dim::Length,
        );
        add(
            "Wave speed",
            "a",
            stated.wave.map(|wave| wave.speed),
            Dim::Velocity,
        );
        add("Critical time", "T_c", stated.critical_time(), Dim::Time);
        add("Hoop stress", "σ", self.hoop_stress(), Dim::Strength);
        readings
    }

    fn warnings(&self, _units: Units) -> Vec<Warning> {
        let stated = &self.stated;
        let mut warnings = Vec::from_iter(wall_slip(stated));
        if stated.allowed_rise().is_some_and(|rise| rise <= 0.0) {
            let message = "No closure keeps under this limit: with the water at rest, the head at the valve is the reservoir's.";
            warnings.push(Warning::new("out_of_range", limit_path(stated), message));
        }
        if stated
            .level
            .is_some_and(|level| stated.steady_loss() >= level)
        {
            let message = "Friction at this flow would use more than the reservoir's head.";
            warnings.push(Warning::new("out_of_range", "/level", message));
        }
        warnings
    }

    fn working(&self, sheet: &mut Sheet) {
        let stated = &self.stated;
        hand::start(stated, sheet);
        if let Some(swing) = &self.swing {
            tank::closing(stated, swing, sheet);
            sheet.extras();
        }
        sudden_closure(stated, sheet);
        slow_closure(stated, sheet);
        hand::limit(stated, sheet);
        peak(self, sheet);
        sheet.step("What more would add").text(more(self));
    }
}

fn sudden_closure(stated: &Stated, sheet: &mut Sheet) {
    if stated.critical_time().or(stated.joukowsky()).is_none() {
        return;
    }
    let title = if stated.closure.is_some() {
        "Rapid or slow?"
    } else {
        "A sudden closure"
    };
    sheet.step(title).topic("water_hammer");
    if let Some(time) = stated.critical_time() {
        sheet.text(
            "A closure counts as sudden if it ends before the wave returns from the reservoir:",
        );
        sheet.work("T_c = (2*L)/a", time, Dim::Time);
    }
    hand::closing(stated, sheet);
}

fn slow_closure(stated: &Stated, sheet: &mut Sheet) {
    let Some(rise) = stated.rigid_rise().and(stated.rise()) else {
        return;
    };
    sheet.step("A slow closure").topic("water_hammer");
    hand::even_flow(stated, sheet);
    if stated.wave.is_some() {
        sheet.text("Michaud's is the peak, and so the answer, unless the question takes the liquid and the pipe as rigid.");
    }
    if stated.setting.has_density() {
        let equation = format!("Δp = ρ*g*{}", rise_symbol(stated));
        sheet.work(&equation, rise * stated.setting.weight(), Dim::Pressure);
    }
}

fn rise_symbol(stated: &Stated) -> &'static str {
    match (stated.is_slow(), stated.wave) {
        (true, Some(_)) => "ΔH_M",
        (true, None) => "ΔH_r",
        (false, _) => "ΔH_J",
    }
}

fn peak(solved: &Solution, sheet: &mut Sheet) {
    let Some(peak) = solved.peak_head() else {
        return;
    };
    let mut head = rise_symbol(&solved.stated);
    if solved.stated.level.is_some() {
        sheet.step("The peak head");
        sheet.work(&format!("H_max = H_0 + {head}"), peak, Dim::Length);
        head = "H_max";
    }
    if let Some(stress) = solved.hoop_stress() {
        let title = solved
            .stated
            .level
            .map_or("Hoop stress from the rise", |_| "Hoop stress at the peak");
        sheet.extras().step(title);
        sheet.work(&format!("σ = (ρ*g*{head}*D)/(2*t)"), stress, Dim::Strength);
    }
}

/// What further inputs would give.
fn more(solved: &Solution) -> String {
    let stated = &solved.stated;
    let next = if stated.before.is_none() {
        "The velocity would give the rise in pressure. "
    } else if solved.swing.is_some() && stated.steady_loss() == 0.0 {
        "The pipe's friction would give the damped swing. "
    } else if stated.wave.is_none() {
        "The wave speed would give the rise in a sudden closure. "
    } else if stated.length.is_none() {
        "The length would give the time within which a closure counts as sudden. "
    } else if stated.level.is_none() {
        "The reservoir's level would give the peak head. "
    } else {
        ""
    };
    let inputs = [
        ("the velocity", stated.before.is_none()),
        ("the length", stated.length.is_none()),
        ("the diameter", stated.shape.is_none()),
        ("the reservoir's level", stated.level.is_none()),
        ("the wave speed", stated.wave.is_none()),
        ("the closure time", stated.closure.is_none()),
        ("the density", !stated.setting.has_density()),
    ];
    let lacking = inputs
        .into_iter()
        .filter(|(_, lacks)| *lacks)
        .map(|(name, _)| name);
    let lacking = words::list(lacking, "and");
    format!(
        "{next}With {lacking}, the waves would be followed along the pipe, and checked for cavitation."
    )
}
