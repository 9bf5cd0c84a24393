//! Pipes in parallel: the split, and the loss curves that add sideways.

use super::bores::bores;
use super::chart::{Axis, Chart, series};
use super::facts::Facts;
use super::figure::{Canvas, Figure};
use super::geometry::{Point, between};
use super::svg::{Anchor, Line, Side, Svg, packed};
use crate::math::spaced;
use crate::physics::loss::Conduit;
use crate::solve::parallel::Solution;
use crate::units::print::short;
use crate::units::{Dim, Units};

const MOST_PIPES: usize = 12;

/// "100 m × ⌀ 80 mm".
fn sizes(conduit: &Conduit, units: Units) -> String {
    match conduit {
        Conduit::Pipe(pipe) => {
            let length = units.brief(pipe.length, Dim::Length);
            let diameter = units.brief(pipe.diameter(), Dim::Diameter);
            format!("{length} × ⌀ {diameter}")
        }
        Conduit::Resistance { r, n } => format!("r = {}, n = {} (SI)", short(*r), short(*n)),
    }
}

/// "2: 12 L/s (40 %)".
fn flow_and_share(solved: &Solution, index: usize, units: Units) -> String {
    let flow = solved.flows[index];
    let mut text = format!("{}: {}", index + 1, units.flow(flow));
    if solved.model.flow != 0.0 {
        text += &format!(" ({:.0} %)", 100.0 * flow / solved.model.flow);
    }
    text
}

/// A branch that leaves `fork`, eases to the height `y` within `bend` pixels, and returns to
/// `join`.
fn branch_route(fork: Point, join: Point, y: f64, bend: f64) -> Vec<Point> {
    let height = |share: f64| fork.1 + (y - fork.1) * share * share * (3.0 - 2.0 * share);
    let shares = spaced(0.0, 1.0, 12);
    let leaving = shares
        .clone()
        .map(|share| (fork.0 + bend * share, height(share)));
    let returning = shares
        .rev()
        .map(|share| (join.0 - bend * share, height(share)));
    leaving.chain(returning).collect()
}

/// The pipe that carries the whole flow to or from a `node`.
fn draw_main(svg: &mut Svg, [from, to]: [Point; 2], node: Point, flow: f64, canvas: Canvas) {
    svg.pipe(&[from, to], 16.0);
    svg.circle("symbol", node, 10.0);
    if !canvas.is_narrow() && flow != 0.0 {
        svg.arrowhead("s0", between(from, to, 0.5), (flow, 0.0), 6.5);
    }
}

fn pipe_bores(solved: &Solution, facts: &Facts) -> Vec<f64> {
    let mut diameters = Vec::new();
    for (index, conduit) in solved.model.pipes.iter().enumerate().take(MOST_PIPES) {
        let is_hidden = facts.hides_section(&format!("/pipes/{index}"));
        diameters.push(
            conduit
                .pipe()
                .filter(|_| !is_hidden)
                .map(|pipe| pipe.diameter()),
        );
    }
    bores(&diameters)
}

/// What goes above a pipe, and what goes below.
fn pipe_labels(solved: &Solution, index: usize, units: Units, facts: &mut Facts) -> [Vec<Line>; 2] {
    let parent = format!("/pipes/{index}");
    if facts.is_question() {
        let mut above = vec![facts.words(format!("Pipe {}", index + 1))];
        above.extend(facts.take(&parent, &["length", "diameter", "resistance"]));
        let mut below = facts.take_all(&parent);
        below.extend(facts.names(solved.model.described[index].as_ref()));
        return [above, below];
    }
    let mut below = vec![Line::new(
        "small muted",
        sizes(&solved.model.pipes[index], units),
    )];
    below.extend(facts.take_unknowns(&parent));
    [
        vec![Line::new("strong", flow_and_share(solved, index, units))],
        below,
    ]
}

pub fn split(solved: &Solution, canvas: Canvas, facts: &mut Facts) -> Figure {
    let model = &solved.model;
    let units = canvas.units;
    let count = solved.flows.len().min(MOST_PIPES);
    let gap = ((canvas.height - 70.0) / count as f64).clamp(76.0, 96.0);
    let height = gap * count as f64 + 60.0;
    let middle = (height - 44.0) / 2.0;
    let centre = canvas.width / 2.0;
    let main_length = if canvas.is_narrow() { 18.0 } else { 120.0 };
    let fork = (main_length, middle);
    let join = (canvas.width - main_length, middle);
    let bend = (canvas.width * 0.07).min(70.0);

    let mut svg = Svg::new(canvas.width, height);
    for (index, bore) in pipe_bores(solved, facts).into_iter().enumerate() {
        let y = middle + gap * (index as f64 - (count - 1) as f64 / 2.0);
        let route = branch_route(fork, join, y, bend);
        let class = format!("stroke {}", series(index));
        svg.part(&format!("part-{index}"), |svg| {
            svg.wide_strokes(&class, bore, &[&route])
        });
        svg.avoid_pipe(&route, bore);
        let labels = pipe_labels(solved, index, units, facts);
        for (lines, side) in labels.iter().zip([Side::Above, Side::Below]) {
            let rows = packed(lines, join.0 - fork.0 - 2.0 * bend);
            svg.note((centre, y), side, bore / 2.0 + 2.0, &rows);
        }
    }
    let inlet = (2.0, middle);
    let outlet = (canvas.width - 2.0, middle);
    let is_hidden = facts.hides("/flow");
    let arrow = if is_hidden { 0.0 } else { model.flow };
    draw_main(&mut svg, [inlet, fork], fork, arrow, canvas);
    draw_main(&mut svg, [join, outlet], join, arrow, canvas);
    svg.dimension((fork.0, height - 24.0), (join.0, height - 24.0));
    let (at, gap) = if canvas.is_narrow() {
        ((centre, height - 24.0), 2.0)
    } else {
        (between(inlet, fork, 0.45), 13.0)
    };
    svg.note(at, Side::Above, gap, &facts.take("", &["flow"]));
    let loss = facts.take("", &["head_loss"]);
    if facts.is_question() {
        svg.note((centre, height - 24.0), Side::Below, 3.0, &loss);
        return svg.figure("", "");
    }
    let loss = format!("Each loses {}", units.head(model.loss.abs()));
    svg.text("", (centre, height - 10.0), Anchor::Middle, &loss);

    let words = Vec::from_iter((0..count).map(|index| flow_and_share(solved, index, units)));
    svg.figure(title(solved), words.join("; "))
}

fn title(solved: &Solution) -> &'static str {
    if solved.flows.len() > MOST_PIPES {
        "The split: the first twelve pipes"
    } else {
        "The split"
    }
}

pub fn curves(solved: &Solution, canvas: Canvas) -> Option<Figure> {
    let model = &solved.model;
    let units = canvas.units;
    let flow = model.flow.abs();
    let loss = model.loss.abs();
    if loss == 0.0 {
        return None;
    }
    let losses = spaced(0.0, 1.2, 24).map(|share| share * share * loss);
    let x = Axis::linear((0.0, 1.25 * flow), Dim::Flow, units);
    let y = Axis::linear((0.0, 1.44 * loss), Dim::Length, units).of_heads(units);
    let mut chart = Chart::new(canvas, (x, "Flow"), (y, "Head loss"));

    let mut together: Vec<Point> = losses.clone().map(|loss| (0.0, loss)).collect();
    let mut lines = Vec::new();
    for (index, pipe) in model.pipes.iter().enumerate() {
        let law = pipe.law(&model.setting.medium());
        let curve: Vec<Point> = losses.clone().map(|loss| (law.flow(loss), loss)).collect();
        for ((total, _), (flow, _)) in together.iter_mut().zip(&curve) {
            *total += flow;
        }
        if index < MOST_PIPES {
            let colour = series(index);
            lines.push(chart.line(&format!("line {colour}"), &curve));
            let at = chart.frame.pixel((solved.flows[index].abs(), loss));
            chart.svg.part(&format!("part-{index}"), |svg| {
                svg.circle(&format!("point {colour}"), at, 4.5)
            });
        }
    }
    let together = chart.line("bold ink", &together);
    chart.mark((flow, loss), &units.flow(flow));
    chart.name("strong", &together, 0.55, "All together");
    for (index, line) in lines.iter().enumerate() {
        let class = format!("strong {}", series(index));
        chart.name(&class, line, 0.9, &(index + 1).to_string());
    }
    Some(chart.figure(
        "At one loss, the flows add",
        "Head loss against flow for each pipe, and for all of them together.",
    ))
}
