//! The closed forms of slow change in a line of fixed resistance.

use crate::problem::unsteady::Goal;
use crate::solve::unsteady::Solution;
use crate::solve::unsteady::resistance::SquareLaw;
use crate::units::Dim;
use crate::working::Sheet;

/// Tanks that drain, fill or level, with each instant steady.
pub fn tanks(solved: &Solution, law: &SquareLaw, sheet: &mut Sheet) {
    let change = &solved.change;
    let last = solved.last();
    let head = law.resistance * last.flow * last.flow;
    sheet.step("The change of level").topic("draining");
    let (area, lines) = effective_area(solved, sheet);
    sheet.text("At each instant the flow is the steady one for the head H that is left, and it uses that head up:");
    sheet.state(&format!("-{area}*dH/dt = {lines}sqrt(H/r)"));
    sheet.text("Separate the variables, and integrate from the first head:");
    let factor = if change.count > 1.0 {
        format!("(2*{area})/n")
    } else {
        format!("2*{area}")
    };
    let time = format!("t = {factor}*sqrt(r)*(sqrt(H_0) - sqrt(H))");
    sheet.state(&time);
    let ratio = |tank: &str| {
        if tank == area {
            String::new()
        } else {
            format!("*{tank}/{area}")
        }
    };
    let final_head = match (change.goal, solved.rest_time) {
        (Goal::Time(_), Some(rest)) => {
            sheet.work(&format!("t_e = {factor}*sqrt(r*H_0)"), rest, Dim::Time);
            sheet.text("The head is all used by then, before the time is up.");
            sheet.given("H", "Head left", 0.0, Dim::Length);
            None
        }
        (Goal::Time(_), None) => Some(format!("H = (sqrt(H_0) - ({lines}t)/(2*{area}*sqrt(r)))^2")),
        _ if last.flow == 0.0 => {
            sheet.given("H", "Head left when the flow stops", 0.0, Dim::Length);
            None
        }
        (Goal::FromLevel(_), _) => Some(format!("H = H_0 - (z_A - z){}", ratio("A_A"))),
        (Goal::ToLevel(_), _) => Some(format!("H = H_0 - (z - z_B){}", ratio("A_B"))),
        (Goal::Flow(_), _) => Some("H = r*Q^2".into()),
        (Goal::Share(_), _) => Some("H = x^2*H_0".into()),
    };
    if let Some(equation) = final_head {
        sheet
            .text("The head left at the end:")
            .work(&equation, head, Dim::Length);
    }
    if !matches!(change.goal, Goal::Time(_)) {
        sheet.work(&time, last.time, Dim::Time);
        sheet.extras();
    }
    end_state(solved, area, sheet);
}

/// `area` is the symbol of the area over which the head falls.
fn end_state(solved: &Solution, area: &str, sheet: &mut Sheet) {
    let change = &solved.change;
    let last = solved.last();
    sheet.step("The levels and the flow at the end");
    for (side, plan) in [("A", change.from), ("B", change.to)] {
        if plan.is_some() {
            let formula = if area == "A_e" {
                format!("(H_0 - H)*A_e/A_{side}")
            } else {
                "H_0 - H".into()
            };
            let shift = change.shift(plan, last.volume);
            sheet.work(&format!("Δz_{side} = {formula}"), shift, Dim::Length);
        }
    }
    sheet.work("Q = sqrt(H/r)", last.flow, Dim::Flow);
}

/// The symbol of the area over which the head falls, and the factor for the number of lines.
fn effective_area(solved: &Solution, sheet: &mut Sheet) -> (&'static str, &'static str) {
    let change = &solved.change;
    let area = match (change.from, change.to) {
        (Some(from), Some(to)) => {
            sheet.text("One level falls as the other rises, so the head between them falls as in a single tank of this area:");
            let area = from.area * to.area / (from.area + to.area);
            sheet.work("A_e = (A_A*A_B)/(A_A + A_B)", area, Dim::Area);
            "A_e"
        }
        (Some(_), None) => "A_A",
        (None, _) => "A_B",
    };
    (area, if change.count > 1.0 { "n*" } else { "" })
}

/// The forms here need a head, and a column that is still moving at the time asked for.
pub fn column_has_form(solved: &Solution, law: &SquareLaw) -> bool {
    law.head != 0.0 && solved.rest_time.is_none()
}

/// A rigid column that starts or stops between fixed levels.
pub fn column(solved: &Solution, law: &SquareLaw, sheet: &mut Sheet) {
    sheet.step("The rigid column").topic("rigid_column");
    let length = column_length(solved, law, sheet);
    sheet.text("The head that the losses do not use accelerates the whole column:");
    sheet.state(&format!("{length}/(g*A_1)*dQ/dt = H_0 - r*Q^2"));
    let scale = (law.head.abs() / law.resistance).sqrt();
    if law.head > 0.0 {
        sheet.text("The flow tends to its steady value, on a time scale T:");
        sheet.work("Q_s = sqrt(H_0/r)", scale, Dim::Flow);
    } else {
        sheet.text("The head is against the flow, so it and friction both slow the column. A flow and a time set the scale:");
        sheet.work("Q_s = sqrt(abs(H_0)/r)", scale, Dim::Flow);
    }
    let time_scale = solved.steady.model.inertia() / (law.resistance * scale);
    sheet.work(
        &format!("T = {length}/(g*A_1*r*Q_s)"),
        time_scale,
        Dim::Time,
    );
    if let Goal::Share(_) = solved.change.goal {
        let steady = if solved.change.power_fails {
            "Q_p"
        } else {
            "Q_s"
        };
        if solved.change.power_fails {
            sheet.given(
                steady,
                "Steady flow with the pump",
                solved.steady.model.flow,
                Dim::Flow,
            );
        }
        sheet.work(&format!("Q = x*{steady}"), solved.last().flow, Dim::Flow);
    }
    sheet.text("Separate the variables, and integrate from the initial flow:");
    if law.head > 0.0 {
        toward_steady(solved, time_scale, sheet);
    } else {
        toward_rest(solved, scale, sheet);
    }
}

/// The symbol of the length of the first section that has the inertia of the whole line.
fn column_length(solved: &Solution, law: &SquareLaw, sheet: &mut Sheet) -> &'static str {
    let mut terms = Vec::new();
    for (index, section) in law.sections.iter().enumerate() {
        for _ in &section.pipes {
            let length = format!("L_{}", terms.len() + 1);
            terms.push(match index {
                0 => length,
                _ => format!("{length}*A_1/A_{}", index + 1),
            });
        }
    }
    if terms == ["L_1"] {
        return "L_1";
    }
    let line = &solved.steady.model;
    let length = line.inertia() * line.setting.gravity * law.sections[0].shape.area();
    sheet.text("The pipes together have the inertia of this length of the first section:");
    sheet.work(&format!("L_e = {}", terms.join(" + ")), length, Dim::Length);
    "L_e"
}

fn toward_steady(solved: &Solution, time_scale: f64, sheet: &mut Sheet) {
    let last = solved.last();
    let from_rest = solved.first().flow == 0.0;
    let time = if from_rest {
        "t = T/2*ln((Q_s + Q)/(Q_s - Q))"
    } else {
        "t = T/2*ln(((Q_s + Q)*(Q_s - Q_0))/((Q_s - Q)*(Q_s + Q_0)))"
    };
    let Goal::Time(_) = solved.change.goal else {
        sheet.work(time, last.time, Dim::Time);
        return;
    };
    sheet.state(time).text("Rearranged for the flow:");
    if from_rest {
        sheet.work("Q = Q_s*tanh(t/T)", last.flow, Dim::Flow);
    } else {
        sheet.work(
            "y = tanh(t/T)",
            (last.time / time_scale).tanh(),
            Dim::Number,
        );
        sheet.work("Q = Q_s*(Q_0 + Q_s*y)/(Q_s + Q_0*y)", last.flow, Dim::Flow);
    }
}

fn toward_rest(solved: &Solution, scale: f64, sheet: &mut Sheet) {
    let last = solved.last();
    let angle = |flow: f64| (flow / scale).atan().to_degrees();
    let time = "t = T*π/180*(θ_0 - θ)";
    sheet.state("t = T*π/180*(atan(Q_0/Q_s) - atan(Q/Q_s))");
    sheet.work(
        "θ_0 = atan(Q_0/Q_s)",
        angle(solved.first().flow),
        Dim::Angle,
    );
    if let Goal::Time(_) = solved.change.goal {
        sheet.work("θ = θ_0 - 180/π*t/T", angle(last.flow), Dim::Angle);
        sheet.work("Q = Q_s*tan(θ)", last.flow, Dim::Flow);
    } else {
        sheet.work("θ = atan(Q/Q_s)", angle(last.flow), Dim::Angle);
        sheet.work(time, last.time, Dim::Time);
    }
}
