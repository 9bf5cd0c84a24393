//! The charts of the design studies, and the colours of their maps.

use super::chart::{Axis, Chart};
use super::figure::{Canvas, Figure};
use super::scene::{Colours, Key, nearest_round};
use crate::explain::network::design::measured_as;
use crate::math::largest;
use crate::network::Network;
use crate::network::design::fire::{Brief, Curve};
use crate::network::design::fit::Fitted;
use crate::network::design::sizing::Design;
use crate::network::study::{Outcome, Studied};
use crate::network::transient::Surge;
use crate::units::{Dim, Units};

/// What a study found, at some nodes or along some links.
struct Mapped {
    name: &'static str,
    dim: Dim,
    is_of_nodes: bool,
    /// The least value that passes.
    mark: Option<f64>,
    found: Vec<(usize, f64)>,
}

fn mapped(outcome: &Outcome) -> Option<Mapped> {
    let of_nodes = |name, dim, mark, found| Mapped {
        name,
        dim,
        is_of_nodes: true,
        mark,
        found,
    };
    let of_links = |name, dim, found| Mapped {
        is_of_nodes: false,
        ..of_nodes(name, dim, None, found)
    };
    Some(match outcome {
        Outcome::Sizing(design) if design.brief.by_hand => of_nodes(
            "Head to spare",
            Dim::Length,
            Some(0.0),
            design.spare_heads(),
        ),
        Outcome::Sizing(design) => {
            of_links("Diameter", Dim::Diameter, design.diameters().collect())
        }
        Outcome::Fire(survey) => {
            let flows = survey.hydrants.iter().map(|one| (one.node, one.flow));
            of_nodes(
                "Fire flow",
                Dim::Flow,
                survey.brief.required,
                flows.collect(),
            )
        }
        Outcome::Closures(survey) => {
            let solved = survey.closures.iter().filter(|one| one.is_solved);
            of_links(
                "Demand hit",
                Dim::Flow,
                solved.map(|one| (one.link, one.affected())).collect(),
            )
        }
        Outcome::Fit(_) | Outcome::Transient(_) => return None,
    })
}

/// How far each head is from its steady value, by one key for the whole run.
fn waves(network: &Network, surge: &Surge, frame: usize, units: Units) -> Option<Colours> {
    let steady = &surge.steady.heads;
    let swings = surge.record.nodes.iter().zip(steady);
    let swing = largest(
        swings
            .map(|(found, head)| (found.highest - head).max(head - found.lowest))
            .filter(|swing| !swing.is_nan()),
    );
    let scale = units.scale(Dim::Length, swing);
    let step = nearest_round(scale.unit.express(swing.max(0.01) / 2.0));
    let key = Key {
        name: "Change of head".into(),
        scale,
        limits: [-1.0, -0.2, 0.2, 1.0].map(|share| share * step).into(),
    };
    let heads = surge.record.frames.get(frame)?.heads.iter().zip(steady);
    let changes = Vec::from_iter(
        heads.map(|(head, steady)| Some(head - steady).filter(|change| !change.is_nan())),
    );
    Some(Colours::of_nodes(network, &changes, key))
}

pub fn colours(studied: &Studied, frame: usize, units: Units) -> Option<Colours> {
    let network = &*studied.network;
    if let Outcome::Transient(surge) = &studied.outcome {
        return waves(network, surge, frame, units);
    }
    let Mapped {
        name,
        dim,
        is_of_nodes,
        mark,
        found,
    } = mapped(&studied.outcome)?;
    let mut values = vec![
        None;
        if is_of_nodes {
            network.nodes.len()
        } else {
            network.links.len()
        }
    ];
    for &(index, value) in &found {
        values[index] = Some(value);
    }
    let scale = units.scale(
        dim,
        mark.unwrap_or(largest(found.iter().map(|(_, value)| *value))),
    );
    let key = match mark {
        Some(mark) => Key {
            name: format!("{name}: fails, passes"),
            scale,
            limits: vec![scale.unit.express(mark)],
        },
        None => Key::spreading(name.into(), scale, &values),
    };
    Some(if is_of_nodes {
        Colours::of_nodes(network, &values, key)
    } else {
        Colours::of_links(network, &values, key)
    })
}

/// The least cost against the count of designs tried.
pub fn falling_cost(design: &Design, canvas: Canvas) -> Option<Figure> {
    let &[_, .., (trials, cost)] = &design.history[..] else {
        return None;
    };
    let top = design
        .history
        .iter()
        .map(|(_, cost)| *cost)
        .find(|early| *early < 1.5 * cost)?;
    let x = Axis::log(
        (1.0, 1.5 * trials.max(10.0)),
        canvas.units.scale(Dim::Number, trials),
    );
    let y = Axis::around(
        [cost, top.max(1.05 * cost)],
        0.15,
        Dim::Number,
        canvas.units,
    );
    let mut chart = Chart::new(canvas, (x, "Designs tried"), (y, "Cost"));
    let steps = design
        .history
        .windows(2)
        .flat_map(|pair| [pair[0], (pair[1].0, pair[0].1), pair[1]]);
    chart.line("line s0", &Vec::from_iter(steps));
    let end = chart.frame.pixel((trials, cost));
    chart.svg.circle("point s0", end, 4.5);
    Some(chart.figure(
        "The least cost as the search went on",
        format!("It has fallen to {}.", y.scale.show(cost)),
    ))
}

pub fn hydrant(network: &Network, brief: &Brief, curve: &Curve, canvas: Canvas) -> Option<Figure> {
    let (weight, hydrant) = (network.setting.weight(), curve.hydrant);
    let [most, ..] = *curve.points.last()?;
    let x = Axis::linear((0.0, most), Dim::Flow, canvas.units);
    let y = Axis::linear(
        (0.0, 1.15 * weight * hydrant.at_rest.max(brief.least)),
        Dim::Pressure,
        canvas.units,
    );
    let mut chart = Chart::new(canvas, (x, "Draw"), (y, "Pressure"));
    let least = chart.line("thin dash muted", &chart.level(brief.least * weight));
    chart.name("small muted", &least, 0.15, "Least pressure");
    let other = hydrant.limit.filter(|limit| *limit != hydrant.node);
    for (column, class, node) in [(1, "s0", Some(hydrant.node)), (2, "s1", other)] {
        let Some(node) = node else { continue };
        let points = Vec::from_iter(
            curve
                .points
                .iter()
                .map(|point| (point[0], point[column] * weight)),
        );
        let pixels = chart.line(&format!("line {class}"), &points);
        chart.name(
            &format!("small strong {class}"),
            &pixels,
            0.4,
            &network.node_name(node),
        );
    }
    let flow = x.scale.show(hydrant.flow);
    chart.mark((hydrant.flow, hydrant.residual * weight), &flow);
    let title = format!("The hydrant at {}", network.node_name(hydrant.node));
    Some(chart.figure(title, format!("It can draw {flow}.")))
}

/// The misfits before and after, of the pressures or else of the flows.
pub fn misfits(network: &Network, fitted: &Fitted, canvas: Canvas) -> Figure {
    let all = &fitted.brief.measurements;
    let is_flow = all.iter().all(|one| one.is_flow);
    let (name, dim, scale) = measured_as(network, is_flow);
    let points = |computed: &[f64]| {
        let pairs = all
            .iter()
            .zip(computed)
            .filter(|(one, _)| one.is_flow == is_flow);
        Vec::from_iter(pairs.map(|(one, value)| (one.value * scale, value * scale)))
    };
    let (before, after) = (points(&fitted.before), points(&fitted.after));
    let axis = Axis::around(
        before.iter().chain(&after).flat_map(|(x, y)| [*x, *y]),
        0.1,
        dim,
        canvas.units,
    );
    let mut chart = Chart::new(canvas, (axis, "Measured"), (axis, "Model"));
    let (low, high) = axis.range;
    chart.line("thin dash muted", &[(low, low), (high, high)]);
    for (class, word, points) in [("muted", "before", before), ("s0", "fitted", after)] {
        let pixels = Vec::from_iter(points.into_iter().map(|point| chart.frame.pixel(point)));
        for at in &pixels {
            chart.svg.circle(&format!("point {class}"), *at, 4.0);
        }
        chart.name(&format!("small strong {class}"), &[pixels[0]; 2], 0.0, word);
    }
    chart.figure(
        format!("{name}: measured against computed"),
        "A perfect fit lies on the dashed line.",
    )
}
