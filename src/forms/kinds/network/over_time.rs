//! The form of a run over time.

use super::{controls, patterns, quality};
use crate::forms::builder::RowBuilder;
use crate::forms::grid::Grid;
use crate::forms::row::{Group, Row, Rows};
use crate::network::document::fields::*;
use crate::problem::machine::EFFICIENCY;
use serde_json::json;

pub fn groups(root: &RowBuilder) -> Vec<Group> {
    let mut groups = vec![times(root), patterns::group(root), controls::group(root)];
    let has_pump = root
        .problem
        .list("/links")
        .iter()
        .any(|link| !link["pump"].is_null());
    if has_pump {
        groups.push(tariff(root));
    }
    groups.push(quality::group(root));
    groups
}

fn times(root: &RowBuilder) -> Group {
    let mut rows = Rows::from(vec![root.setting(DURATION, "0")]);
    rows.show_if(root.has("start_clock"), root.setting(START_CLOCK, "00:00"));
    if root.has("start_clock") {
        rows.shown.push(Row::Note(
            "Patterns and the log count from the start of the run, not by the clock.",
        ));
    }
    rows.show_if(root.has("report_start"), root.setting(REPORT_START, "0"));
    rows.folded.extend([
        root.setting(HYDRAULIC_STEP, "1 h"),
        root.setting(REPORT_STEP, "1 h"),
        root.setting(QUALITY_STEP, "a tenth"),
        root.setting(RULE_STEP, "a tenth"),
    ]);
    Group::new("times", "Time", rows)
}

fn tariff(root: &RowBuilder) -> Group {
    let energy = root.child("energy");
    let mut rows = Rows::from(vec![
        energy.setting(PRICE, "0"),
        patterns::choice(&energy, "pattern", "Price follows", "No pattern"),
    ]);
    rows.show_if(energy.has("efficiency"), energy.setting(EFFICIENCY, "75 %"));
    rows.show_if(
        energy.has("demand_charge"),
        energy.setting(DEMAND_CHARGE, "0"),
    );
    Group::new("energy", "Pumping", rows)
}

/// What a tank needs once its level moves.
pub fn tank_rows(tank: &RowBuilder) -> Vec<Row> {
    const KEYS: &[&str] = &["volumes", "volume_curve"];
    let cylinder = tank.option("A cylinder", KEYS, |_| Vec::new());
    let path = tank.path("max_level");
    let tabled = tank.option("By a table", &[], move |snapshot| {
        let top = snapshot.problem.at(&path).cloned();
        let top = top.unwrap_or_else(|| snapshot.either("20 m", "60 ft"));
        let volume = snapshot.either("500 m³", "20000 ft³");
        vec![("volumes", json!([[0, 0], [top, volume]]))]
    });
    let size = if tank.has("volumes") {
        Row::Grid(Grid::points(
            tank.path("volumes"),
            "Volumes",
            &[TABLE_LEVEL, TABLE_VOLUME],
        ))
    } else {
        tank.setting(TANK_DIAMETER, "10 m")
    };
    vec![
        tank.setting(MIN_LEVEL, "0"),
        tank.setting(MAX_LEVEL, "ample"),
        tank.toggle("volumes", "Shape", tank.has("volumes"), [cylinder, tabled]),
        size,
        tank.yes_or_no("overflow", "May overflow"),
    ]
}

/// A pump's own tariff.
pub fn pump_rows(pump: &RowBuilder) -> Rows {
    let mut rows = Rows::default();
    rows.show_if(pump.has("price"), pump.setting(PRICE, "as for all"));
    let pattern = patterns::choice(pump, "price_pattern", "Price follows", "As for all");
    rows.show_if(pump.has("price_pattern"), pattern);
    rows
}
