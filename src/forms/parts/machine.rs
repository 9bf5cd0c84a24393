//! The duty of a pump or a turbine: a head, a power, a curve or a formula.

use super::affinity;
use super::solved::SolvedMachine;
use crate::forms::action::{Button, fixed};
use crate::forms::builder::RowBuilder;
use crate::forms::entry;
use crate::forms::grid::Grid;
use crate::forms::row::{Row, Rows, TextStyle};
use crate::forms::snapshot::Snapshot;
use crate::problem::edit::Edit;
use crate::problem::machine::{
    CURVE_EFFICIENCY, CURVE_FLOW, CURVE_HEAD, DUTIES, EFFICIENCY, HEAD, POWER,
};
use crate::solve::Detail;
use crate::units::print::plain;
use crate::units::{Dim, System};
use serde_json::{Value, json};

/// Significant figures: of a value that is made up, and of one that must keep the answer.
const ROUND_FIGURES: usize = 2;
const CLOSE_FIGURES: usize = 5;

/// The flow and head that a new machine is sized for.
#[derive(Clone, Copy)]
pub struct OperatingPoint {
    pub flow: f64,
    pub head: f64,
}

impl OperatingPoint {
    /// That of the solved pipeline, or else a modest one.
    pub fn present(snapshot: Snapshot) -> OperatingPoint {
        match snapshot.detail() {
            Some(Detail::Pipeline(solved)) if solved.model.flow > 0.0 => {
                let flow = solved.model.flow;
                let mut heads = solved.machines().map(|(_, machine)| machine.head(flow));
                let head = heads
                    .find(|head| *head > 0.0)
                    .unwrap_or(solved.loss().max(10.0));
                OperatingPoint { flow, head }
            }
            _ => OperatingPoint {
                flow: 0.03,
                head: 30.0,
            },
        }
    }

    /// A three-point pump curve through this point, in round numbers.
    pub fn curve(self, snapshot: Snapshot) -> Value {
        self.curve_to(snapshot, ROUND_FIGURES)
    }

    /// The point itself is given to this many `figures`.
    fn curve_to(self, snapshot: Snapshot, figures: usize) -> Value {
        let flow_scale = snapshot.units.scale(Dim::Flow, self.flow);
        let head_scale = snapshot.units.scale(Dim::Length, self.head);
        let point = |flow_ratio: f64, head_ratio: f64, figures| {
            let flow = entry::text(flow_ratio * self.flow, flow_scale, figures);
            let head = entry::text(head_ratio * self.head, head_scale, figures);
            json!([flow, head])
        };
        json!([
            point(0.0, 1.35, ROUND_FIGURES),
            point(1.0, 1.0, figures),
            point(1.6, 0.45, ROUND_FIGURES)
        ])
    }

    /// A parabola through this point.
    fn formula(self, snapshot: Snapshot) -> Value {
        let flow_scale = snapshot.units.scale(Dim::Flow, self.flow);
        let head_scale = snapshot.units.scale(Dim::Length, self.head);
        let flow = flow_scale.unit.express(self.flow);
        let head = head_scale.unit.express(self.head);
        let shut_off = plain(1.35 * head, CLOSE_FIGURES);
        let fall = plain(0.35 * head / (flow * flow), CLOSE_FIGURES);
        json!({
            "formula": format!("{shut_off} - {fall} Q^2"),
            "flow": flow_scale.label,
            "head": head_scale.label,
        })
    }
}

/// The machine at `base` as it runs or, if it does not, as it might.
fn running(snapshot: Snapshot, base: &str) -> SolvedMachine {
    SolvedMachine::at(snapshot, base).unwrap_or_else(|| {
        let OperatingPoint { flow, head } = OperatingPoint::present(snapshot);
        SolvedMachine {
            flow,
            head,
            efficiency: 0.75,
            shaft_power: 5e3 * flow * head,
        }
    })
}

/// A table of efficiency that peaks where the machine runs.
fn efficiency_table(snapshot: Snapshot, machine: SolvedMachine) -> Value {
    let scale = snapshot.units.scale(Dim::Flow, machine.flow);
    let row = |flow_ratio: f64, share: f64, figures| {
        let flow = entry::text(flow_ratio * machine.flow, scale, figures);
        let percent = plain(100.0 * share * machine.efficiency, figures);
        json!([flow, format!("{percent} %")])
    };
    json!([
        row(0.5, 0.8, ROUND_FIGURES),
        row(1.0, 1.0, CLOSE_FIGURES),
        row(1.6, 0.73, ROUND_FIGURES)
    ])
}

#[derive(Clone, Copy, PartialEq)]
enum Duty {
    Head,
    Power,
    Curve,
    Formula,
}

impl Duty {
    const ALL: [Duty; 4] = [Duty::Head, Duty::Power, Duty::Curve, Duty::Formula];

    fn key(self) -> &'static str {
        match self {
            Duty::Head => "head",
            Duty::Power => "power",
            Duty::Curve | Duty::Formula => "curve",
        }
    }

    fn option(self, machine: &RowBuilder) -> Button {
        let label = match self {
            Duty::Formula => "A formula".into(),
            _ => format!("Its {}", self.key()),
        };
        let base = machine.base.clone();
        machine.option(&label, DUTIES, move |snapshot| {
            let machine = running(snapshot, &base);
            // No curve passes through a negative head.
            let point = OperatingPoint {
                flow: machine.flow,
                head: machine.head.abs(),
            };
            let value = match (self, snapshot.mark_in(&base, DUTIES)) {
                (Duty::Head | Duty::Power, Some(unknown)) => unknown,
                (Duty::Head, _) => snapshot.typed(machine.head, Dim::Length),
                (Duty::Power, _) => snapshot.typed(machine.shaft_power.abs(), Dim::Power),
                (Duty::Curve, _) => point.curve_to(snapshot, CLOSE_FIGURES),
                (Duty::Formula, _) => point.formula(snapshot),
            };
            vec![(self.key(), value)]
        })
    }

    fn rows(self, machine: &RowBuilder) -> Vec<Row> {
        match self {
            Duty::Head => vec![machine.field(HEAD)],
            Duty::Power => vec![machine.field(POWER)],
            Duty::Curve => {
                let fields = [CURVE_FLOW, CURVE_HEAD];
                vec![Row::Grid(Grid::points(
                    machine.path("curve"),
                    "Pump curve",
                    &fields,
                ))]
            }
            Duty::Formula => {
                let curve = machine.child("curve");
                vec![
                    curve.text("formula", "Head, in terms of Q", TextStyle::Line),
                    unit_row(&curve, "flow", "Unit of Q", Dim::Flow),
                    unit_row(&curve, "head", "Unit of head", Dim::Length),
                ]
            }
        }
    }
}

/// A menu of units for a formula. One that a file spells in its own way is listed too.
fn unit_row(curve: &RowBuilder, key: &str, label: &'static str, dim: Dim) -> Row {
    let written = curve.problem.text(&curve.path(key));
    let mut units: Vec<&str> = dim.choices(System::Si);
    if !units.contains(&written) {
        units.push(written);
    }
    let selected = units.iter().position(|unit| *unit == written);
    let option = |unit: &str| Button::new(unit, fixed(Edit::set(curve.path(key), unit)));
    curve.choice(key, label, selected, units.into_iter().map(option))
}

fn duty_rows(machine: &RowBuilder, offered: &[Duty]) -> Vec<Row> {
    let curve = machine.problem.at(&machine.path("curve"));
    let duty = if curve.is_some_and(Value::is_object) {
        Duty::Formula
    } else {
        let given = Duty::ALL.into_iter().find(|duty| machine.has(duty.key()));
        given.unwrap_or(Duty::Head)
    };
    let mut rows = vec![machine.select("head", "Given by", offered, duty, |duty| {
        duty.option(machine)
    })];
    rows.extend(duty.rows(machine));
    rows
}

fn efficiency_rows(pump: &RowBuilder) -> Rows {
    let path = pump.path("efficiency");
    let is_table = pump.problem.at(&path).is_some_and(Value::is_array);
    let option = |label: &str, value: fn(Snapshot, SolvedMachine) -> Value| {
        let base = pump.base.clone();
        pump.option(label, &[], move |snapshot| {
            vec![("efficiency", value(snapshot, running(snapshot, &base)))]
        })
    };
    let options = [
        option("One value", |snapshot, pump| {
            snapshot.typed(pump.efficiency, Dim::Fraction)
        }),
        option("A table", efficiency_table),
    ];
    let row = if is_table {
        Row::Grid(Grid::points(
            path,
            "Efficiency",
            &[CURVE_FLOW, CURVE_EFFICIENCY],
        ))
    } else {
        pump.optional(EFFICIENCY, "100 %")
    };
    Rows {
        shown: vec![row],
        folded: vec![pump.toggle("efficiency_as", "Efficiency as", is_table, options)],
    }
}

pub fn pump_rows(pump: &RowBuilder) -> Rows {
    let mut rows = Rows::from(duty_rows(pump, &Duty::ALL));
    rows.append(efficiency_rows(pump));
    rows.append(affinity::rows(pump));
    rows
}

/// How many pumps work together, and how.
pub fn set_rows(pump: &RowBuilder) -> [Row; 2] {
    const ARRANGEMENTS: &[(&str, &str)] = &[("parallel", "Parallel"), ("series", "Series")];
    [
        pump.text("count", "Identical pumps", TextStyle::Count),
        pump.words("arrangement", "Arranged in", ARRANGEMENTS),
    ]
}

pub fn turbine_rows(turbine: &RowBuilder) -> Vec<Row> {
    let mut rows = duty_rows(turbine, &[Duty::Head, Duty::Power]);
    rows.push(turbine.optional(EFFICIENCY, "100 %"));
    rows
}
