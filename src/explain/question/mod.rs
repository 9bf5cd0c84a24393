//! The readings and the opening step of a problem with conditions, or with an optimum.

pub mod refusal;

use crate::problem::question::{Condition, Optimum, field};
use crate::problem::result;
use crate::solve::question::Answered;
use crate::solve::{Detail, Solution, Unknown};
use crate::units::{Dim, Units};
use crate::words::{self, lower, phrase};
use crate::working::{Reading, Sheet, Table};

/// The greatest or least value, if one was asked for.
pub fn optimum(answered: &Answered) -> Option<Reading> {
    let Optimum { goal, pointer } = answered.question.optimum.as_ref()?;
    let name = format!("{} {}", goal.title(), phrase(&result::name(pointer)));
    let field = field(pointer);
    Some(Reading::new(name, field.symbol, answered.best?, field.dim))
}

/// The trials that find the freed unknowns. The kind's own working follows, at the values found.
pub fn working(sheet: &mut Sheet, solution: &Solution, answered: &Answered) {
    let units = sheet.units;
    let names = answered.freed.iter().map(|unknown| phrase(&unknown.name));
    let names = words::list(names, "and");
    sheet
        .step(format!("Find the {names} by trial"))
        .text(aim(answered, units))
        .text(method(answered))
        .table(table(solution, answered, units));
    for unknown in &answered.freed {
        sheet.found_by_trial(unknown.input.value);
    }
    let found = |unknown: &Unknown| {
        let value = units.show(unknown.input.value, unknown.input.field.dim);
        format!("the {} is {value}", phrase(&unknown.name))
    };
    let found = words::list(answered.freed.iter().map(found), "and");
    let next = if solution.network().is_some() {
        "The steps below give the network's solution in that trial, and check it."
    } else {
        "The steps below work that trial in full."
    };
    sheet.text(match optimum(answered) {
        Some(best) => format!(
            "The {} is {}, when {found}. {next}",
            lower(&best.name),
            units.show(best.value, best.dim)
        ),
        None => format!("So {found}, as in the last trial. {next}"),
    });
    if let Some(remark) = third_of_the_head(solution, answered, units) {
        sheet.text(remark);
    }
}

fn aim(answered: &Answered, units: Units) -> String {
    let condition = |Condition { pointer, input }: &Condition| {
        let value = units.brief(input.value, input.field.dim);
        format!("the {} must be {value}", phrase(&result::name(pointer)))
    };
    let mut aims = Vec::from_iter(answered.question.conditions.iter().map(condition));
    if let Some(Optimum { goal, pointer }) = &answered.question.optimum {
        let name = phrase(&result::name(pointer));
        aims.push(format!("the {name} must be at its {}", goal.word()));
    }
    format!("Here {}.", words::list(aims, "and"))
}

fn method(answered: &Answered) -> &'static str {
    if answered.best.is_some() {
        "Solve the problem for a range of values, and close in on the one at which the result turns."
    } else if answered.freed.len() > 1 {
        "Guess the unknowns and solve the problem. Then correct them together by Newton's method, from the change that a small step in each makes."
    } else {
        "Solve the problem for a value on each side of the answer. Then take each new trial from the straight line through the last two."
    }
}

fn table(solution: &Solution, answered: &Answered, units: Units) -> Table {
    let trials = &answered.trials;
    let mut table = Table::new("Trials", units).count("Trial", trials.len());
    for (index, unknown) in answered.freed.iter().enumerate() {
        let values = trials.iter().map(|trial| trial.values[index]);
        table = table.numbers(unknown.symbol(), unknown.input.field.dim, values);
    }
    let is_in_question = |own: &Unknown| answered.question.pointers().any(|p| p == own.input.path);
    if let Some(own) = solution.unknown.as_ref().filter(|own| !is_in_question(own)) {
        let values = trials.iter().map(|trial| trial.own);
        table = table.numbers(own.symbol(), own.input.field.dim, values);
    }
    for (index, pointer) in answered.question.pointers().enumerate() {
        let field = field(pointer);
        let head = match result::place(pointer) {
            // In a column's head an underscore would start a subscript.
            Some(place) => format!("{} ({})", field.symbol, place.replace('_', " ")),
            None => field.symbol.into(),
        };
        let values = trials.iter().map(|trial| trial.results[index]);
        table = table.numbers(&head, field.dim, values);
    }
    table
}

/// The classical rule for the nozzle of most power, where the answer bears it out.
fn third_of_the_head(solution: &Solution, answered: &Answered, units: Units) -> Option<String> {
    let Detail::Pipeline(line) = &solution.detail else {
        return None;
    };
    let optimum = answered.question.optimum.as_ref()?;
    let loss = line.loss();
    let head = loss + line.model.setting.velocity_head(line.jet()?.velocity);
    let holds = optimum.pointer == "/jet_power" && (3.0 * loss / head - 1.0).abs() < 1e-3;
    holds.then(|| {
        format!(
            "This is the classical result. With the loss h = rQ², the jet's power is ρg(HQ − rQ³). Its slope ρg(H − 3rQ²) is zero when h = H/3: here {} out of {}.",
            units.show(loss, Dim::Length),
            units.show(head, Dim::Length)
        )
    })
}
