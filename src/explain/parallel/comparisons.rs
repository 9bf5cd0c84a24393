//! What else a course does with pipes in parallel.

use crate::math::order::Order;
use crate::physics::loss::{Conduit, Law, Pipe};
use crate::solve::parallel::Solution;
use crate::units::Dim;
use crate::units::print::figures;
use crate::working::{Sheet, Table};

/// Guess one flow, find the others at its loss, and scale them all to the total.
pub fn by_scaling(solution: &Solution, sheet: &mut Sheet) {
    let model = &solution.model;
    let count = solution.flows.len();
    let laws: Vec<Law> = model.laws().collect();
    let guess = model.flow / count as f64;
    let trial_loss = laws[0].loss(guess);
    let trials = model.flows(trial_loss);
    let total: f64 = trials.iter().sum();
    let scaled: Vec<f64> = trials
        .iter()
        .map(|flow| flow * model.flow / total)
        .collect();
    let units = sheet.units;
    let summed = |flows: &[f64]| {
        flows
            .iter()
            .copied()
            .chain([flows.iter().sum()])
            .collect::<Vec<f64>>()
    };
    sheet.step("Another way: guess and scale").topic("parallel");
    sheet.text(format!("Guess {} in pipe 1, which then loses {}. Find each other flow at that loss, and scale them all to the total.", units.flow(guess), units.length(trial_loss)));
    sheet.table(
        Table::new("One trial", units)
            .text(
                "Pipe",
                (1..=count).map(|pipe| pipe.to_string()).chain(["Σ".into()]),
            )
            .numbers("Trial Q", Dim::Flow, summed(&trials))
            .numbers("Scaled Q", Dim::Flow, summed(&scaled))
            .numbers(
                "Its loss",
                Dim::Length,
                laws.iter().zip(&scaled).map(|(law, flow)| law.loss(*flow)),
            )
            .numbers("Exact Q", Dim::Flow, summed(&solution.flows))
            .parts((0..count).map(|pipe| format!("part-{pipe}")))
            .summed(),
    );
    sheet.text("The losses of the scaled flows nearly agree, which is the check on the method.");
}

/// How many of the narrowest pipe would do the work of the widest.
pub fn many_small_pipes(solution: &Solution, sheet: &mut Sheet) {
    let model = &solution.model;
    let mut pipes: Vec<&Pipe> = model.pipes.iter().filter_map(Conduit::pipe).collect();
    pipes.order_by(|a, b| a.diameter().total_cmp(&b.diameter()));
    let [small, .., large] = pipes[..] else {
        return;
    };
    let ratio = large.diameter() / small.diameter();
    if ratio == 1.0 {
        return;
    }
    sheet
        .step("Many small pipes against one large")
        .topic("equivalent_pipe")
        .given("D", "The largest diameter", large.diameter(), Dim::Diameter)
        .given("d", "The smallest", small.diameter(), Dim::Diameter)
        .text("How many pipes of the smallest size carry what one of the largest does, over the same length and loss? In laminar flow, and in smooth turbulent flow:")
        .work("N_laminar = (D/d)^4", ratio.powi(4), Dim::Number)
        .work("N_smooth = (D/d)^(19/7)", ratio.powf(19.0 / 7.0), Dim::Number);
    let flow = |pipe: &Pipe| {
        let bare = Pipe::bare(large.length, pipe.shape, pipe.wall);
        bare.law(&model.setting.medium()).flow(model.loss)
    };
    let count = flow(large) / flow(small);
    if count.is_finite() {
        sheet.text(format!(
            "With their own roughness, at this loss, it takes {}.",
            figures(count)
        ));
    }
}
