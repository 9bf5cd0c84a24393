//! The picture that goes with a question: the apparatus with its givens, and "?" for the unknown.

use super::facts::{ANSWER, Facts, Purpose};
use super::figure::{Canvas, Figure};
use super::moody::{self, Factor, Window};
use super::scene::{Item, Scene};
use super::svg::{Line, Side, Svg, packed};
use super::{junction, lone_pump, meter, network, one_pipe, orifice, parallel, profile, surge};
use crate::network::{LinkKind, Network, NodeKind};
use crate::physics::loss::Conduit;
use crate::solve::{Detail, Solution};
use crate::units::Dim;
use crate::units::print::short;
use crate::working::Reading;

/// With more links than this, a network's givens are left to its tables.
const MOST_LINKS: usize = 14;

/// The picture for a question that asks for the chief result.
pub fn question(solution: &Solution, canvas: Canvas) -> Figure {
    let mut asked = solution.chief_readings();
    asked.truncate(1);
    if solution.network().is_some() && solution.answered.is_none() {
        asked = vec![Reading::new("Flow in each pipe", "Q", 0.0, Dim::Flow)];
    }
    question_asking(solution, &asked, canvas)
}

/// It has no value that was found, no grade line, and no proportion from which either could be
/// read. It may be taller than the canvas.
pub fn question_asking(solution: &Solution, asked: &[Reading], canvas: Canvas) -> Figure {
    let mut facts = Facts::new(solution, canvas, Purpose::Question);
    let figure = apparatus(solution, canvas, &mut facts);
    let figure = facts.finish(figure);
    let asked = asked_besides(solution, asked);
    let figure = Svg::add_to(figure, &mut |svg| svg.footnote(&asked));
    let (title, description) = match solution.detail {
        Detail::Friction(_) => ("Moody chart", moody::DESCRIPTION),
        Detail::Network(_) => (figure.title.as_str(), "The tables give its values."),
        _ => ("A sketch, not to scale", "The table gives its values."),
    };
    Figure {
        title: title.into(),
        description: description.into(),
        size: figure.size,
        body: figure.body,
        ..Figure::default()
    }
}

fn apparatus(solution: &Solution, canvas: Canvas, facts: &mut Facts) -> Figure {
    match &solution.detail {
        Detail::Friction(_) => {
            let detail = moody::Detail::Full;
            moody::base(canvas, Window::WHOLE, Factor::Darcy, None, detail).figure("", "")
        }
        Detail::Pipe(solved) => one_pipe::question(solved, canvas, facts),
        Detail::Pipeline(solved) => orifice::sketch(solved, canvas, facts)
            .unwrap_or_else(|| profile::question(&solved.model, canvas, facts)),
        Detail::Unsteady(solved) => profile::question(&solved.steady.model, canvas, facts),
        Detail::LonePump(_) => lone_pump::question(canvas, facts),
        Detail::Parallel(solved) => parallel::split(solved, canvas, facts),
        Detail::Junction(solved) => junction::question(&solved.model, canvas, facts),
        Detail::Network(solved) => unsolved_network(&solved.network, canvas, facts),
        Detail::Surge(solved) => surge::apparatus::question(&solved.stated, canvas, facts),
        Detail::SurgeEstimate(solved) => surge::apparatus::question(&solved.stated, canvas, facts),
        Detail::Meter(solved) => meter::sketch(solved, canvas, facts),
    }
}

/// The results asked for that are not among the inputs.
fn asked_besides(solution: &Solution, asked: &[Reading]) -> Vec<Line> {
    let mut lines = Vec::new();
    for Reading { name, symbol, .. } in asked {
        if solution.unknowns().any(|unknown| unknown.name == *name) {
            continue;
        }
        let text = match symbol.as_str() {
            "" => format!("{name} = ?"),
            _ => format!("{name}: {symbol} = ?"),
        };
        lines.push(Line::new(ANSWER, text));
    }
    lines
}

/// The diagram, with the size of each pipe and the level of each reservoir.
fn unsolved_network(network: &Network, canvas: Canvas, facts: &mut Facts) -> Figure {
    let mut network = network.clone();
    let demands = &mut network.demands;
    demands.retain(|demand| !facts.hides(&format!("/nodes/{}/demand", demand.node)));
    let figure = network::whole(&network, None, canvas);
    if network.links.len() > MOST_LINKS {
        return figure;
    }
    let scene = Scene::new(&network);
    let camera = scene.fit((canvas.width, canvas.height));
    Svg::add_to(figure, &mut |svg| {
        for (index, node) in network.nodes.iter().enumerate() {
            let parent = format!("/nodes/{index}");
            let mut lines = facts.take_unknowns(&parent);
            if let NodeKind::Reservoir { head, .. } = node.kind
                && lines.is_empty()
            {
                let head = canvas.units.brief(head, Dim::Length);
                lines.push(Line::new("small", format!("H = {head}")));
            }
            let at = camera.pixel(scene.centre_of(Item::Node(index)));
            svg.note(at, Side::Below, 16.0, &lines);
        }
        for (index, link) in network.links.iter().enumerate() {
            let parent = format!("/links/{index}");
            let mut lines = Vec::new();
            if let LinkKind::Pipe { conduit, .. } = &link.kind {
                lines = sizes(conduit, &parent, canvas, facts);
            }
            lines.extend(facts.take_unknowns(&parent));
            let at = camera.pixel(scene.centre_of(Item::Link(index)));
            svg.note(at, Side::Above, 7.0, &packed(&lines, canvas.width / 6.0));
        }
    })
}

/// Those that are given.
fn sizes(conduit: &Conduit, parent: &str, canvas: Canvas, facts: &Facts) -> Vec<Line> {
    let brief = |value, dim| canvas.units.brief(value, dim);
    let sizes = match conduit {
        Conduit::Pipe(pipe) => vec![
            ("length", brief(pipe.length, Dim::Length)),
            (
                "diameter",
                format!("⌀ {}", brief(pipe.diameter(), Dim::Diameter)),
            ),
        ],
        Conduit::Resistance { r, n } => {
            let text = match canvas.units.own.resistance {
                Some(own) => format!("r = {}", short(r / own.size(*n))),
                None => format!("r = {} (SI)", short(*r)),
            };
            vec![("resistance", text)]
        }
    };
    let mut lines = Vec::new();
    for (key, text) in sizes {
        if !facts.hides(&format!("{parent}/{key}")) {
            lines.push(Line::new("small", text));
        }
    }
    lines
}
