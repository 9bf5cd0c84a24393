//! The flow at each place in a line that gives some of it off.

use super::parts::element_part;
use crate::explain::relations::Part;
use crate::problem::pipe::DRAW_OFF;
use crate::problem::pipeline::Pipeline;
use crate::solve::pipeline::Solution;
use crate::units::Dim;
use crate::working::Derivation;

/// `Q` up to the first draw-off. After one, it is named for the element or the end that it enters.
pub fn symbol(model: &Pipeline, station: usize) -> String {
    let count = model.elements.len();
    let before = &model.elements[..station.min(count)];
    match before.iter().rposition(|element| element.draw_off() > 0.0) {
        None => "Q".into(),
        Some(index) if index + 1 == count => "Q_B".into(),
        Some(index) => format!("Q_{}", index + 2),
    }
}

/// The only pipe needs no subscript.
pub fn pipe_part(model: &Pipeline, index: usize) -> Part {
    if model.pipes().count() == 1 {
        Part::only(format!("/elements/{index}"))
    } else {
        element_part(index)
    }
}

/// Declares each draw-off and the flow after it, once `Q` is declared.
pub fn declare(model: &Pipeline, derivation: &mut Derivation) {
    let sign = if model.flow < 0.0 { '+' } else { '-' };
    for (index, element) in model.elements.iter().enumerate() {
        if element.draw_off() > 0.0 {
            let part = pipe_part(model, index);
            let [before, after] = [index, index + 1].map(|station| symbol(model, station));
            part.input(derivation, "q#", DRAW_OFF, element.draw_off());
            derivation.step("The draw-off", "draw_off");
            part.define(
                derivation,
                &format!("{after} = {before} {sign} q#"),
                Dim::Flow,
            )
            .why(format!("The flow beyond element {}:", index + 1));
        }
    }
}

/// Whether some of the draw-off is fed from the downstream end.
pub fn is_fed_backward(solution: &Solution) -> bool {
    solution.model.has_draw_off() && solution.outflow() < 0.0
}
