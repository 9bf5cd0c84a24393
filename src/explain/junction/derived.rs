//! The working of a junction with an unknown, which is derived in order from what is known.

use crate::explain::relations::{self, Part};
use crate::explain::resistance::{on_sheet, power};
use crate::physics::loss::Conduit;
use crate::problem::junction::{Branch, DEMAND};
use crate::problem::pipeline::LEVEL;
use crate::solve::junction::Solution;
use crate::units::Dim;
use crate::working::{Derivation, Sheet};

pub fn working(solution: &Solution, sheet: &mut Sheet) {
    let model = &solution.model;
    let mut d = Derivation::new(sheet);
    relations::fluid(&mut d, &model.setting, sheet.units);
    d.free("H_J", "Junction head", solution.head, Dim::Length)
        .result("Junction head", "/head");
    let mut inflows = Vec::new();
    let mut outflows = Vec::new();
    for (index, (branch, &flow)) in model.branches.iter().zip(&solution.flows).enumerate() {
        let part = Part::marked("branch", index + 1, format!("/branches/{index}"));
        declare_branch(&mut d, solution, &part, branch, flow);
        let side = if flow < 0.0 {
            &mut outflows
        } else {
            &mut inflows
        };
        side.push(part.own("Q#"));
    }
    if model.demand != 0.0 || d.is_sought("/demand") {
        Part::default().input(&mut d, "q", DEMAND, model.demand);
        outflows.push("q".into());
    }
    let sum = |terms: &[String]| {
        if terms.is_empty() {
            "0".into()
        } else {
            terms.join(" + ")
        }
    };
    d.step("Continuity at the junction", "branching")
        .balance(
            &format!("{} = {}", sum(&inflows), sum(&outflows)),
            Dim::Flow,
        )
        .why(
            "What arrives at the junction leaves it. Each Q is in the direction in which it runs.",
        );
    d.solve(sheet);
    let rest: Vec<&str> = inflows
        .iter()
        .chain(&outflows)
        .map(String::as_str)
        .collect();
    d.find(sheet, &["H_J"]);
    d.find(sheet, &rest);
}

fn declare_branch(
    d: &mut Derivation,
    solution: &Solution,
    part: &Part,
    branch: &Branch,
    flow: f64,
) {
    let way = if flow < 0.0 {
        "Flow from the junction"
    } else {
        "Flow to the junction"
    };
    let q = part.own("Q#");
    part.input(d, "z#", LEVEL, branch.level);
    if branch.flow.is_some() {
        d.input(
            &q,
            &part.name(way),
            flow.abs(),
            Dim::Flow,
            &part.pointer("flow"),
        );
    } else {
        d.free(&q, &part.name(way), flow.abs(), Dim::Flow)
            .result(&part.name(way), &part.pointer("flow"));
    }
    declare_loss(d, solution, part, branch, flow);
    declare_energy(d, part, branch, flow);
}

fn declare_loss(d: &mut Derivation, solution: &Solution, part: &Part, branch: &Branch, flow: f64) {
    let q = part.own("Q#");
    let (loss, why, topic) = match (&branch.conduit, &branch.described) {
        (Conduit::Resistance { r, n }, _) => {
            let (value, dim) = on_sheet(*r, *n, d.system());
            d.input(
                &part.own("r#"),
                &part.name("Resistance"),
                value,
                dim,
                &part.pointer("resistance"),
            );
            (
                part.own(&format!("r#*{}", power("Q#", *n))),
                "By its resistance:",
                "branching",
            )
        }
        (_, Some(described)) => {
            let pipe = &described.pipe;
            let state = pipe.at(flow.abs(), &solution.model.setting.medium());
            d.step(part.name("Area and velocity"), "reynolds");
            relations::section(d, part, pipe.shape);
            relations::velocity(d, part, &q);
            let extras = relations::fittings(d, part, described);
            let law = relations::wall(d, part, described, &state, &q, &extras);
            let (why, topic) = relations::law_of(pipe.wall);
            (law.head(part), why, topic)
        }
        _ => return,
    };
    d.step(part.name("Head loss"), topic);
    part.define(d, &format!("h# = {loss}"), Dim::Length)
        .why(why);
}

fn declare_energy(d: &mut Derivation, part: &Part, branch: &Branch, flow: f64) {
    let (energy, why) = match &branch.pump {
        Some(_) if flow == 0.0 => {
            d.balance(&part.own("Q# = 0"), Dim::Flow)
                .why("The pump cannot reach the junction's head.");
            return;
        }
        Some(pump) => {
            d.step(part.name("The pump"), "pumps");
            let head = relations::machine(d, &part.within("pump"), pump, &part.own("Q#"));
            (
                format!("z# + {head} - H_J = h#"),
                "The pump lifts toward the junction:",
            )
        }
        None if flow < 0.0 => (
            "H_J - z# = h#".into(),
            "The junction is above this reservoir, and fills it:",
        ),
        None => ("z# - H_J = h#".into(), "This reservoir feeds the junction:"),
    };
    d.step(part.name("Energy"), "branching")
        .balance(&part.own(&energy), Dim::Length)
        .why(why);
}
