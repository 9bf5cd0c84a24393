//! The working of water hammer.

use super::{hand, tank};
use crate::problem::surge::{Closure, Stroke};
use crate::solve::surge::Solution;
use crate::solve::surge::tank::Swing;
use crate::units::Dim;
use crate::units::print::rounded;
use crate::working::Sheet;

pub fn all(solved: &Solution, sheet: &mut Sheet) {
    let stated = &solved.stated;
    hand::start(stated, sheet);
    if let Some(swing) = solved.swing.as_ref().filter(|_| !solved.opens()) {
        tank::closing(stated, swing, sheet);
        sheet.text("The steps that follow are for the pipe without its tank.");
    }
    steady_flow(solved, sheet);
    sheet.step("Rapid or slow?").topic(if solved.opens() {
        "valve_opening"
    } else {
        "water_hammer"
    });
    sheet.work("T_c = (2*L)/a", solved.critical_time(), Dim::Time);
    let stroke = solved.model.closure.stroke();
    match stroke {
        Stroke::Closing => hand::closing(stated, sheet),
        Stroke::Opening => opening(solved, sheet),
        Stroke::BothWays => {
            sheet.text("The valve moves both ways, so its waves may add or cancel, and no hand estimate covers it. For scale, stopping the steady flow at once gives Joukowsky's rise:");
            hand::joukowsky(stated, sheet);
        }
    }
    characteristics(solved, sheet);
    if stroke == Stroke::Closing {
        slow_closure(solved, sheet);
        limit(solved, sheet);
    }
    if let Some(swing) = solved.swing.as_ref().filter(|_| solved.opens()) {
        tank_drawn_down(solved, swing, sheet);
    }
    if let Some(stress) = solved.hoop_stress() {
        sheet.extras().step("Hoop stress at the peak");
        sheet.given(
            "H_max",
            "Peak head, from the run",
            solved.run.max_head(),
            Dim::Length,
        );
        sheet.work("σ = (ρ*g*H_max*D)/(2*t)", stress, Dim::Strength);
    }
}

fn steady_flow(solved: &Solution, sheet: &mut Sheet) {
    let model = &solved.model;
    let units = sheet.units;
    let initial = model.closure.initial();
    sheet
        .step(if initial < 1.0 {
            "The steady flow at full opening"
        } else {
            "The steady flow"
        })
        .topic("darcy");
    let steady = model.level - solved.line.loss;
    if solved.line.loss == 0.0 {
        sheet.text("Without friction, the open valve has the reservoir's head:");
        sheet.work("H_v = H_0", steady, Dim::Length);
    } else {
        if solved.swing.is_none() || solved.opens() {
            hand::steady_loss(&solved.stated, sheet);
        }
        sheet.text("The head at the open valve:");
        sheet.work("H_v = H_0 - h_L", steady, Dim::Length);
    }
    if initial == 0.0 {
        sheet.text("The valve starts shut, so the water is at rest, with the reservoir's head all along the pipe.");
    } else if initial < 1.0 {
        let velocity = solved.line.steady_flow(initial) / model.pipe.shape.area();
        sheet.text(format!(
            "The valve starts {} open, with this steady flow:",
            units.brief(initial, Dim::Fraction)
        ));
        sheet.given("τ_i", "First opening", initial, Dim::Number);
        sheet.work(
            "V_i = τ_i*V*sqrt(H_0/(H_v + τ_i^2*(H_0 - H_v)))",
            velocity,
            Dim::Velocity,
        );
        sheet.work(
            "H_i = H_0 - (H_0 - H_v)*(V_i/V)^2",
            model.level - solved.line.steady_loss(initial),
            Dim::Length,
        );
    } else if let Closure::Table(points) = &model.closure
        && points[0].1 != 1.0
    {
        let first = units.brief(points[0].1, Dim::Fraction);
        sheet
            .text(format!("The run starts from this flow, and the valve jumps at once to its first opening, {first}."));
    }
}

/// The hand estimates, and how they stand to the rise that the run gives.
fn slow_closure(solved: &Solution, sheet: &mut Sheet) {
    let steady = solved.model.level - solved.line.loss;
    let Some((n, allievi)) = solved.stated.allievi_rise(steady) else {
        return;
    };
    let rise = sheet.units.length(solved.run.max_head() - steady);
    sheet
        .step("Hand estimates for a slow closure")
        .topic("water_hammer");
    if solved.model.share_left.is_some() {
        sheet.text(format!("The answer is the rise of {rise} above, which has the waves and the friction in it. Joukowsky's rise is for a closure within 2L/a. Two more figures leave out the friction."));
        hand::even_flow(&solved.stated, sheet);
        return;
    }
    sheet.text(format!("The answer is the rise of {rise} above: only it follows this valve's own stroke, with the waves and the friction. Joukowsky's rise is for a closure within 2L/a. Three more figures each assume a simpler stroke, and answer a question that is set that way."));
    hand::even_flow(&solved.stated, sheet);
    sheet.text("If it is the valve's area that falls evenly, the rising head keeps the flow up at first, and a rigid column ends at Allievi's rise:");
    sheet.work("N = ((L*V)/(g*H_v*t_c))^2", n, Dim::Number);
    sheet.work("ΔH_A = H_v*(N/2 + sqrt(N + N^2/4))", allievi, Dim::Length);
}

fn limit(solved: &Solution, sheet: &mut Sheet) {
    let Some(time) = solved.safe_time else { return };
    hand::limit(&solved.stated, sheet);
    let time = sheet.units.show(time, Dim::Time);
    sheet.text(format!("The answer for this valve is {time}. It comes from running the characteristics at one closure time after another, with the valve's own stroke and the friction, until the peak just meets the limit."));
}

/// The head at the valve just before the first wave returns, from Joukowsky's relation and the valve's law.
fn opening(solved: &Solution, sheet: &mut Sheet) {
    let model = &solved.model;
    let line = &solved.line;
    let units = sheet.units;
    let initial = model.closure.initial();
    let start = model.closure.start();
    let time = model.closure.time() - start;
    let reached = model.closure.opening(start + solved.critical_time());
    let taken = units.brief(time, Dim::Time);
    let share = units.brief(reached, Dim::Fraction);
    sheet.text(if time <= solved.critical_time() {
        format!("The valve opens in {taken}, before the wave can return. The opening is rapid, and gives the whole drop in head.")
    } else {
        format!("The valve takes {taken}, so the opening is slow: it is {share} open when the wave returns to relieve it.")
    });
    sheet
        .step("Hand estimate of the drop")
        .topic("valve_opening")
        .given("τ", "Opening when the wave returns", reached, Dim::Number);
    sheet.text("Until the wave returns, the head at the valve falls by a/g for each unit of velocity gained, and the valve passes what that head drives. Without friction in the wave, the two give:");
    let steady = model.level - line.loss;
    let b = solved.joukowsky() * reached / (2.0 * steady);
    let carried = model.level - line.steady_loss(initial)
        + solved.joukowsky() * line.steady_flow(initial) / model.flow;
    let equation = if initial == 0.0 {
        "H = H_v*(sqrt(b^2 + H_0/H_v) - b)^2"
    } else if initial < 1.0 {
        "H = H_v*(sqrt(b^2 + (H_i + (a*V_i)/g)/H_v) - b)^2"
    } else {
        "H = H_v*(sqrt(b^2 + 1 + (a*V)/(g*H_v)) - b)^2"
    };
    sheet.work("b = (τ*a*V)/(2*g*H_v)", b, Dim::Number);
    sheet.work(
        equation,
        steady * ((b * b + carried / steady).sqrt() - b).powi(2),
        Dim::Length,
    );
}

fn characteristics(solved: &Solution, sheet: &mut Sheet) {
    let run = &solved.run;
    let units = sheet.units;
    sheet
        .step("The method of characteristics")
        .topic("characteristics");
    sheet.text("Along a wave running downstream, and one running upstream, head and flow are tied by these equations, in which Darcy's f keeps its steady value:");
    sheet
        .state("dH = -a/(g*A)*dQ - (f*Q*abs(Q))/(2*g*D*A^2)*dx")
        .state("dH = a/(g*A)*dQ - (f*Q*abs(Q))/(2*g*D*A^2)*dx");
    if solved.model.share_left.is_some() {
        sheet
            .text("The valve brings the velocity down to its final value, as τ falls from 1 to 0:");
        sheet.state("V_v = V_f + τ*ΔV");
    } else {
        sheet.text("The valve is an orifice, whose opening is τ:");
        sheet.state("Q = Q_0*τ*sqrt(H/H_v)");
    }
    let step = units.show(solved.line.transit / run.reaches as f64, Dim::Time);
    let change = rounded((1e5 * solved.grid_change).round() / 1e3, 2, true);
    sheet.text(format!(
        "The grid has {} reaches and a time step of {step}; halving it changes the extreme heads by {change} %.",
        run.reaches
    ));
    let first = solved.model.level - solved.line.steady_loss(solved.model.closure.initial());
    let peak = units.length(run.max_head());
    let peak_time = units.show(run.peak_time, Dim::Time);
    if !solved.opens() {
        let rise = units.length(run.max_head() - first);
        sheet.text(format!(
            "The head at the valve peaks at {peak} after {peak_time}, a rise of {rise}."
        ));
        return;
    }
    let lowest = units.length(run.min_head());
    let drop = units.length(first - run.min_head());
    let trough_time = units.show(run.trough_time, Dim::Time);
    sheet.text(format!(
        "The head at the valve falls to {lowest} after {trough_time}, a drop of {drop}."
    ));
    sheet.text(if run.peak_time > 0.0 {
        format!("The returning wave then lifts it to {peak}, after {peak_time}.")
    } else {
        format!("It never passes the {peak} at which it started.")
    });
}

fn tank_drawn_down(solved: &Solution, swing: &Swing, sheet: &mut Sheet) {
    let gained = solved.final_flow() - solved.line.steady_flow(solved.model.closure.initial());
    let velocity = gained / solved.model.pipe.shape.area();
    sheet.step("With a surge tank").topic("surge_tank");
    sheet.text("A tank at the valve supplies the new flow while the column gathers speed. The valve is taken to draw it at once.");
    sheet.given("ΔV", "Gain in steady velocity", velocity, Dim::Velocity);
    tank::free_swing(swing, "ΔV", "Z", sheet);
    let fall = sheet.units.length(swing.downsurge);
    sheet.text(format!("With friction, the level falls {fall} below the reservoir's. The hammer results above are for the pipe without its tank."));
}
