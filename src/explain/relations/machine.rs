//! A pump or a turbine: its head at a flow, and its power.

use super::Part;
use crate::physics::affinity::{Affinity, Scaling};
use crate::physics::pump::{Curve, Duty};
use crate::problem::machine::{
    EFFICIENCY, HEAD, IMPELLER, Machine, POWER, RATED_IMPELLER, RATED_RPM, RPM, SPEED,
};
use crate::units::Dim;
use crate::units::print::short;
use crate::working::Derivation;

/// The symbols by whose product a rated flow, and a rated head, are multiplied.
#[derive(Default)]
pub struct Factors {
    pub flow: Vec<String>,
    pub head: Vec<String>,
}

/// Declares a changed speed and size.
pub fn affinity(derivation: &mut Derivation, part: &Part, affinity: &Affinity) -> Factors {
    let mut factors = Factors::default();
    if let (Some(rpm), Some(rated)) = (affinity.rpm, affinity.rated_rpm) {
        part.input(derivation, "N_0#", RATED_RPM, rated);
        part.input(derivation, "N#", RPM, rpm);
        part.define(derivation, "s# = N#/N_0#", Dim::Number)
            .why("The speed, as a share of the rated speed:");
    } else if derivation.stated(&part.pointer(SPEED.key)).is_some() {
        part.input(derivation, "s#", SPEED, affinity.speed);
    }
    if derivation.has(&part.own("s#")) {
        factors.flow.push(part.own("s#"));
        factors.head.push(part.own("s#^2"));
    }
    if let Some(impeller) = affinity.impeller {
        part.input(derivation, "d_0#", RATED_IMPELLER, impeller.rated);
        part.input(derivation, "d_i#", IMPELLER, impeller.diameter);
        let (flow, why) = match impeller.scaling {
            Scaling::Trimmed => (
                "λ#",
                "The impeller is trimmed, in the same casing, so flow goes as its diameter:",
            ),
            Scaling::Similar => (
                "λ#^3",
                "The pumps are similar, so flow goes as the cube of the diameter:",
            ),
        };
        part.define(derivation, "λ# = d_i#/d_0#", Dim::Number)
            .why(why);
        factors.flow.push(part.own(flow));
        factors.head.push(part.own("λ#^2"));
    }
    factors
}

/// Declares a machine through which the symbol `flow` passes, and gives the symbol of its head.
pub fn machine(derivation: &mut Derivation, part: &Part, machine: &Machine, flow: &str) -> String {
    let head = part.own(if machine.is_turbine() { "H_t#" } else { "H_p#" });
    let mut factors = affinity(derivation, part, &machine.affinity);
    let mut laws = Vec::new();
    if !factors.flow.is_empty() {
        laws.push(
            "By the affinity laws, flow goes as the speed and head as its square.".to_owned(),
        );
    }
    if machine.parallel > 1.0 {
        factors.flow.insert(0, machine.parallel.to_string());
        laws.push(format!(
            "The {} pumps in parallel share the flow.",
            machine.parallel
        ));
    }
    if machine.series > 1.0 {
        factors.head.insert(0, machine.series.to_string());
        laws.push(format!(
            "The heads of the {} pumps in series add.",
            machine.series
        ));
    }
    let mut rated_flow = flow.to_owned();
    if !factors.flow.is_empty() {
        rated_flow = part.own("Q_r#");
        let source = format!("{rated_flow} = {flow}/{}", product(&factors.flow));
        derivation
            .define(&source, Dim::Flow)
            .why("The matching flow of one pump as rated:");
    }
    efficiency(derivation, part, machine, &rated_flow);
    if laws.is_empty() {
        rated_head(derivation, part, machine, &head, flow);
    } else {
        let rated = part.own("H_r#");
        rated_head(derivation, part, machine, &rated, &rated_flow);
        factors.head.push(rated);
        derivation
            .define(&format!("{head} = {}", factors.head.join("*")), Dim::Length)
            .why(laws.join(" "));
    }
    if derivation.has("ρ") && !derivation.has(&part.own("P#")) {
        let formula = if machine.is_turbine() {
            format!("P# = η#*ρ*g*{flow}*{head}")
        } else {
            format!("P# = (ρ*g*{flow}*{head})/η#")
        };
        part.define(derivation, &formula, Dim::Power)
            .result(&part.name("Power"), &part.pointer("power"));
    }
    head
}

fn product(factors: &[String]) -> String {
    match factors {
        [one] => one.clone(),
        _ => format!("({})", factors.join("*")),
    }
}

fn efficiency(derivation: &mut Derivation, part: &Part, machine: &Machine, flow: &str) {
    if machine.efficiencies.is_empty() {
        return part.input(derivation, "η#", EFFICIENCY, machine.efficiency);
    }
    let own = machine.clone();
    let read = move |at: &[f64]| own.efficiency_at(at[0] * own.flow_factor());
    derivation
        .lookup(&part.own("η#"), Dim::Fraction, &[flow], read)
        .why("From the table of efficiency, at that flow:");
}

/// Declares `head`, that of one machine as rated.
fn rated_head(derivation: &mut Derivation, part: &Part, machine: &Machine, head: &str, flow: &str) {
    match &machine.duty {
        Duty::Head(value) => part.input(derivation, head, HEAD, *value),
        Duty::Power(_) => {
            let is_scaled = head.starts_with("H_r");
            let power = if is_scaled { "P_r#" } else { "P#" };
            let value = derivation.stated(&part.pointer(POWER.key)).unwrap_or(0.0);
            part.input(derivation, power, POWER, value);
            let formula = if machine.is_turbine() {
                format!("{head} = {power}/(η#*ρ*g*{flow})")
            } else {
                format!("{head} = (η#*{power})/(ρ*g*{flow})")
            };
            part.define(derivation, &formula, Dim::Length);
        }
        Duty::Curve(curve) if has_sought_point(derivation, part, curve) => {
            through_points(derivation, part, curve, head, flow);
        }
        Duty::Curve(curve) => match curve.parabola() {
            Some(parabola) => {
                derivation
                    .constant(
                        &part.own("H_0#"),
                        &part.name("Shut-off head"),
                        parabola.shut_off,
                        Dim::Length,
                    )
                    .constant(
                        &part.own("c#"),
                        &part.name("Coefficient of Q² in the curve"),
                        parabola.fall,
                        Dim::Resistance,
                    );
                part.define(
                    derivation,
                    &format!("{head} = H_0# - c#*{flow}^2"),
                    Dim::Length,
                )
                .why("The pump's curve:");
            }
            None => {
                let duty = machine.duty.clone();
                let read = move |at: &[f64]| duty.head(at[0], 1.0).0;
                derivation
                    .lookup(head, Dim::Length, &[flow], read)
                    .why(format!("From {}:", source(curve)));
            }
        },
    }
}

fn point_pointers(part: &Part, index: usize) -> [String; 2] {
    [0, 1].map(|column| part.pointer(&format!("curve/{index}/{column}")))
}

fn has_sought_point(derivation: &Derivation, part: &Part, curve: &Curve) -> bool {
    (0..curve.points.len())
        .flat_map(|index| point_pointers(part, index))
        .any(|pointer| derivation.is_sought(&pointer))
}

/// Declares `head` in terms of the curve's points, so that one of them can be found.
fn through_points(derivation: &mut Derivation, part: &Part, curve: &Curve, head: &str, flow: &str) {
    for (index, point) in curve.points.iter().enumerate() {
        let number = index + 1;
        let [flow_pointer, head_pointer] = point_pointers(part, index);
        let symbol = |letter| part.own(&format!("{letter}_c{number}#"));
        let name = |what| part.name(&format!("{what} at point {number} of the curve"));
        derivation
            .input(
                &symbol("Q"),
                &name("Flow"),
                point.0,
                Dim::Flow,
                &flow_pointer,
            )
            .input(
                &symbol("H"),
                &name("Head"),
                point.1,
                Dim::Length,
                &head_pointer,
            );
    }
    let (formula, why) = if curve.points.len() == 1 {
        (
            format!("H_c1#/3*(4 - ({flow}/Q_c1#)^2)"),
            "One point stands for a parabola whose shut-off head is a third higher:",
        )
    } else if curve.power_law.is_some() {
        part.define(
            derivation,
            "n_c# = ln((H_c1# - H_c3#)/(H_c1# - H_c2#))/ln(Q_c3#/Q_c2#)",
            Dim::Number,
        )
        .why("The head falls from shut-off as the power of the flow that fits the three points:");
        (
            format!("H_c1# - (H_c1# - H_c2#)*({flow}/Q_c2#)^n_c#"),
            "The pump's curve:",
        )
    } else {
        let duty = derivation.value(flow).unwrap_or(0.0);
        let before = curve.points.partition_point(|point| point.0 < duty);
        let a = before.clamp(1, curve.points.len() - 1);
        let b = a + 1;
        (
            format!("H_c{a}# + (H_c{b}# - H_c{a}#)*({flow} - Q_c{a}#)/(Q_c{b}# - Q_c{a}#)"),
            "The pump's curve is the straight line through the points nearest its flow:",
        )
    };
    part.define(derivation, &format!("{head} = {formula}"), Dim::Length)
        .why(why);
}

/// What a head is read from.
pub fn source(curve: &Curve) -> String {
    match (&curve.formula, curve.power_law) {
        (Some(formula), _) => format!(
            "the pump's formula, {}, in its own units",
            formula.written.text
        ),
        (_, Some([_, _, n])) => format!(
            "the pump's curve, which falls as flow to the power {} through the points given",
            short(n)
        ),
        _ => "the pump's curve, by a straight line between the points given".into(),
    }
}
