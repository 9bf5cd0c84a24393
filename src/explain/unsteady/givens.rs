//! The start of the working of a slow change: the ends, the goal, and the line as H = r Q².

use crate::explain::relations::gravity_note;
use crate::physics::loss::{Pipe, Wall};
use crate::physics::section::Shape;
use crate::problem::pipeline::{End, EndKind};
use crate::problem::unsteady::{Goal, Plan};
use crate::solve::unsteady::Solution;
use crate::solve::unsteady::resistance::{Section, Source, SquareLaw};
use crate::units::Dim;
use crate::working::Sheet;

/// The upstream end is `A`, and the downstream end `B`.
pub fn ends(solved: &Solution, sheet: &mut Sheet) {
    let line = &solved.steady.model;
    let change = &solved.change;
    let sides = [
        ("A", "upstream", &line.from, change.from),
        ("B", "downstream", &line.to, change.to),
    ];
    sheet.step("Given");
    for (side, name, end, plan) in sides {
        one_end(end, plan, side, name, sheet);
    }
    if change.count > 1.0 {
        sheet.given("n", "Lines side by side", change.count, Dim::Number);
    }
    if change.has_inertia() {
        sheet.given("Q_0", "Initial flow", solved.first().flow, Dim::Flow);
    }
    let field = change.goal.field();
    let dim = if let Goal::Share(_) = change.goal {
        Dim::Number
    } else {
        field.dim
    };
    sheet.given(field.symbol, field.name, change.goal.value(), dim);
    if line.from.pressure != 0.0 || line.to.pressure != 0.0 {
        sheet.given("ρ", "Density", line.setting.fluid.density, Dim::Density);
    }
    sheet.given("g", "Gravity", line.setting.gravity, Dim::Acceleration);
    if let Some(note) = gravity_note(line.setting.gravity, sheet.units) {
        sheet.note(note);
    }
    for (side, _, _, plan) in sides {
        if let Some(plan) = plan.filter(|plan| plan.diameter.is_some()) {
            sheet.work(
                &format!("A_{side} = (π*D_{side}^2)/4"),
                plan.area,
                Dim::Area,
            );
        }
    }
}

fn one_end(end: &End, plan: Option<Plan>, side: &str, name: &str, sheet: &mut Sheet) {
    let mut give = |letter: &str, what: &str, value, dim| {
        sheet.given(
            &format!("{letter}_{side}"),
            &format!("{what} {name}"),
            value,
            dim,
        );
    };
    let level = if plan.is_some() {
        "First level"
    } else {
        "Level"
    };
    give("z", level, end.level, Dim::Length);
    if end.pressure != 0.0 {
        give("p", "Pressure", end.pressure, Dim::Pressure);
    }
    let Some(plan) = plan else { return };
    match plan.diameter {
        Some(diameter) => give("D", "Tank diameter", diameter, Dim::Length),
        None => give("A", "Tank area", plan.area, Dim::Area),
    }
}

/// Finds `r`, and the head `H_0` between the ends.
pub fn resistance(solved: &Solution, law: &SquareLaw, sheet: &mut Sheet) {
    let line = &solved.steady.model;
    sheet.step("The resistance of the line").topic("darcy");
    sheet.text("Every loss goes as the square of the flow, so together they take a head of r Q².");
    let mut terms = Terms::default();
    let mut parts = Vec::new();
    for (index, section) in law.sections.iter().enumerate() {
        parts.push(terms.section(solved, section, index + 1, sheet));
    }
    for (index, &(head, flow)) in law.known.iter().enumerate() {
        let number = index + 1;
        sheet.given(&format!("h_{number}"), "Known loss", head, Dim::Length);
        sheet.given(&format!("q_{number}"), "At a flow of", flow, Dim::Flow);
        parts.push(format!("h_{number}/q_{number}^2"));
    }
    sheet.work(
        &format!("r = {}", parts.join(" + ")),
        law.resistance,
        Dim::Resistance,
    );
    let pressure = |end: &End, term| if end.pressure == 0.0 { "" } else { term };
    let from = pressure(&line.from, " + p_A/(ρ*g)");
    let to = pressure(&line.to, " - p_B/(ρ*g)");
    sheet.text(if solved.change.power_fails {
        "With the pump dead, the head that drives the flow is only that between the ends:"
    } else {
        "The head that drives the flow:"
    });
    sheet.work(&format!("H_0 = z_A{from} - z_B{to}"), law.head, Dim::Length);
}

/// Numbers the pipes and the loss coefficients as they are listed.
#[derive(Default)]
struct Terms {
    pipes: usize,
    coefficients: usize,
}

impl Terms {
    /// Lists a section's givens, and returns its part of r.
    fn section(
        &mut self,
        solved: &Solution,
        section: &Section,
        number: usize,
        sheet: &mut Sheet,
    ) -> String {
        let shape = section.shape;
        let is_round = matches!(shape, Shape::Circle { .. });
        let name = if is_round {
            "Diameter"
        } else {
            "Hydraulic diameter"
        };
        sheet.given(
            &format!("D_{number}"),
            name,
            shape.hydraulic_diameter(),
            Dim::Diameter,
        );
        let mut sum = String::new();
        for pipe in &section.pipes {
            sum += &self.friction(pipe, number, sheet);
        }
        for &(source, k) in &section.coefficients {
            self.coefficients += 1;
            let symbol = format!("K_{}", self.coefficients);
            sheet.given(&symbol, &coefficient_name(solved, source), k, Dim::Number);
            let sign = if let Source::Inlet = source { '-' } else { '+' };
            sum += &format!("{sign}{symbol}");
        }
        if is_round {
            sheet.work(
                &format!("A_{number} = (π*D_{number}^2)/4"),
                shape.area(),
                Dim::Area,
            );
        } else {
            sheet.given(&format!("A_{number}"), "Area", shape.area(), Dim::Area);
        }
        format!("({})/(2*g*A_{number}^2)", sum.trim_start_matches('+'))
    }

    fn friction(&mut self, pipe: &Pipe, section: usize, sheet: &mut Sheet) -> String {
        self.pipes += 1;
        let number = self.pipes;
        let (name, factor, times) = match pipe.wall {
            Wall::Fanning(factor) => ("Fanning factor", factor, "4*"),
            wall => ("Friction factor", wall.given_factor().unwrap_or(0.0), ""),
        };
        sheet.given(&format!("L_{number}"), "Length", pipe.length, Dim::Length);
        sheet.given(&format!("f_{number}"), name, factor, Dim::Number);
        format!("+{times}f_{number}*L_{number}/D_{section}")
    }
}

fn coefficient_name(solved: &Solution, source: Source) -> String {
    let line = &solved.steady.model;
    match source {
        Source::Element(index) if line.elements[index].pipe().is_some() => "Minor losses".into(),
        Source::Element(index) => solved.steady.title(index),
        Source::Inlet => "Velocity head that comes in".into(),
        Source::Outlet if line.to.kind == EndKind::Jet => "Velocity heads spent on the jet".into(),
        Source::Outlet => "Velocity head that leaves".into(),
    }
}
