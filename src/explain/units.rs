//! What there is to say about the units that a problem is written in.

use crate::problem::field::Field;
use crate::problem::restated::{Restated, Restatements};
use crate::solve::{Detail, Solution};
use crate::units::print::Scale;
use crate::units::role::Ambient;
use crate::units::{Dim, Units};
use crate::working::{Sheet, Step, Warning};

pub fn bare_resistance(solution: &Solution, units: Units) -> Option<Warning> {
    let index = units.own.bare_resistance? as usize;
    let (list, pipe) = match &solution.detail {
        Detail::Parallel(_) => ("pipes", format!("pipe {}", index + 1)),
        Detail::Junction(_) => ("branches", format!("branch {}", index + 1)),
        Detail::Network(solved) if index < solved.network.links.len() => {
            ("links", format!("pipe {}", solved.network.link_id(index)))
        }
        _ => return None,
    };
    let message = format!(
        "The resistance of {pipe} has no unit, so it is taken in SI, with h in m and Q in m³/s, though the problem is in feet. For feet and cfs, write ft/cfs^2 after each resistance, with its own exponent."
    );
    Some(Warning::new(
        "unit_slip",
        &format!("/{list}/{index}/resistance"),
        message,
    ))
}

/// Adds the steps from the data as they were typed, and to the answer as it was asked for.
pub fn add_conversions(solution: &Solution, steps: &mut Vec<Step>, units: Units) {
    if let Some(step) = answer_as_asked(solution, units) {
        let before_extras = steps.iter().take_while(|step| !step.folded).count();
        steps.insert(before_extras, step);
    }
    if let Some(step) = data_as_needed(&solution.restated, units) {
        steps.insert(0, step);
    }
}

fn data_as_needed(restated: &Restatements, units: Units) -> Option<Step> {
    if restated.inputs.is_empty() {
        return None;
    }
    let mut sheet = Sheet::new(units);
    sheet.step("The data, as the equations take them");
    let typed = restated
        .inputs
        .iter()
        .map(|one| (one.input.field, one.typed.as_str()));
    state_rules(&mut sheet, restated.ambient, &Vec::from_iter(typed));
    for Restated { input, name, typed } in &restated.inputs {
        let field = input.field;
        let meaning = field
            .role()
            .meaning(typed, &units.brief(input.value, field.dim));
        sheet.text(format!("{name}: {typed} {meaning}."));
    }
    sheet.steps.pop()
}

fn answer_as_asked(solution: &Solution, units: Units) -> Option<Step> {
    let input = &solution.unknown.as_ref()?.input;
    let field = input.field;
    let asked = units.headline(field.dim, input.value);
    let usual = units.scale(field.dim, input.value);
    let coherent = Scale::of(field.dim.coherent(units.system), field.dim);
    if asked.unit.same_size(usual.unit) || asked.unit.same_size(coherent.unit) {
        return None;
    }
    let mut sheet = Sheet::new(units);
    sheet.step(format!("The answer in {}", asked.label));
    let sample = format!("1 {}", asked.label);
    state_rules(&mut sheet, solution.restated.ambient, &[(field, &sample)]);
    let found = usual.show(input.value);
    sheet.text(format!("So {found} is {}.", asked.show(input.value)));
    sheet.steps.pop()
}

/// States what links these texts to their fields' own measures.
fn state_rules(sheet: &mut Sheet, ambient: Ambient, typed: &[(&Field, &str)]) {
    let fails_with = |typed: &[(&Field, &str)], ambient: Ambient| {
        let mut reads = typed
            .iter()
            .map(|(field, text)| field.role().read(text, field.dim, ambient));
        reads.any(|read| read.is_err())
    };
    let is_flow = |(field, _): &(&Field, &str)| field.dim == Dim::Flow;
    let (flows, others): (Vec<_>, Vec<_>) = typed.iter().copied().partition(is_flow);
    let weightless = Ambient {
        weight: None,
        density: None,
        ..ambient
    };
    if let Some(density) = ambient.density
        && fails_with(&flows, weightless)
    {
        let density = sheet.units.show(density, Dim::Density);
        sheet.text(format!(
            "A flow Q carries a mass ρ Q and a weight ρ g Q in unit time, where ρ = {density}."
        ));
    }
    if let Some(weight) = ambient.weight
        && fails_with(&others, weightless)
    {
        let weight = Scale::of(
            Dim::SpecificWeight.coherent(sheet.units.system),
            Dim::SpecificWeight,
        )
        .show(weight);
        sheet.text(format!(
            "A head h of this fluid is a pressure p = ρ g h, where ρ g = {weight}."
        ));
    }
    if let Some(atmosphere) = ambient.atmosphere
        && fails_with(
            typed,
            Ambient {
                atmosphere: None,
                ..ambient
            },
        )
    {
        let atmosphere = sheet.units.show(atmosphere, Dim::AbsolutePressure);
        sheet.text(format!(
            "An absolute pressure is the gauge pressure plus the atmosphere's {atmosphere}."
        ));
    }
}
