//! The charts under the wave: the peak against the valve's time, and the surge tank's level.

use super::heads::titled;
use crate::math::table;
use crate::plot::chart::{Axis, Chart};
use crate::plot::figure::{Canvas, Figure};
use crate::problem::surge::Stroke;
use crate::solve::surge::Solution;
use crate::solve::surge::tank::Swing;
use crate::units::{Dim, Units};

pub fn others(solved: &Solution, canvas: Canvas) -> Vec<Figure> {
    match &solved.swing {
        Some(swing) => vec![
            tank_level(solved.model.closure.stroke(), swing, canvas.half()),
            peaks(solved, canvas.half()),
        ],
        None => vec![peaks(solved, canvas.with_height(270.0))],
    }
}

fn peaks(solved: &Solution, canvas: Canvas) -> Figure {
    let units = canvas.units;
    let model = &solved.model;
    let peaks = solved.extremes();
    let [movement, extreme, change] = if solved.opens() {
        ["Opening", "Lowest head", "drop"]
    } else {
        ["Closure", "Peak head", "rise"]
    };
    let lower_case = movement.to_lowercase();
    let limit = model.head_limit.filter(|_| !solved.opens());
    let times = peaks.iter().map(|&(time, _)| time);
    let heads = peaks.iter().map(|&(_, head)| head);
    let heads = heads.chain([model.level]).chain(limit);

    let x = Axis::around(times, 0.0, Dim::Time, units);
    let y = Axis::around(heads, 0.12, Dim::Length, units);
    let mut chart = Chart::new(canvas, (x, &format!("{movement} time")), (y, extreme));
    chart.zone("zone", 0.0, solved.critical_time());
    let rect = chart.frame.rect();
    let at = (rect.left + 9.0, rect.bottom - 24.0);
    chart.svg.turned_text("small muted", at, -90.0, "rapid");
    chart.line("bold accent", &peaks);
    let time = model.closure.time();
    chart.mark((time, table(&peaks, time)), &format!("this {lower_case}"));
    if let Some(limit) = limit {
        draw_limit(&mut chart, limit, solved.safe_time, units);
    }

    let critical = units.show(solved.critical_time(), Dim::Time);
    chart.figure(
        titled(solved, &format!("{extreme} against {lower_case} time")),
        format!(
            "{movement}s quicker than {critical} give the full {change}; slower ones give less."
        ),
    )
}

/// The greatest head allowed, and the quickest closure that keeps to it.
fn draw_limit(chart: &mut Chart, limit: f64, safe_time: Option<f64>, units: Units) {
    let (_, longest) = chart.frame.x.range;
    let line = chart.line("line dash s1", &[(0.0, limit), (longest, limit)]);
    let mut name = String::from("limit");
    if let Some(time) = safe_time {
        let at = chart.frame.pixel((time, limit));
        chart.svg.circle("point s1", at, 4.5);
        name += &format!(": {}", units.show(time, Dim::Time));
    }
    chart.name("strong s1", &line, 0.75, &name);
}

pub fn tank_level(stroke: Stroke, swing: &Swing, canvas: Canvas) -> Figure {
    let units = canvas.units;
    let (extreme, way, side) = if stroke == Stroke::Opening {
        (-swing.downsurge, "falls", "below")
    } else {
        (swing.upsurge, "rises", "above")
    };
    let times = swing.levels.iter().map(|&(time, _)| time);
    let levels = swing.levels.iter().map(|&(_, level)| level);
    let x = Axis::around(times, 0.0, Dim::Time, units);
    let y = Axis::around(levels, 0.18, Dim::Length, units);
    let mut chart = Chart::new(canvas, (x, "Time"), (y, "Above the reservoir"));
    chart.line("thin dash ink", &chart.level(0.0));
    chart.line("bold accent", &swing.levels);
    let first_peak = swing
        .levels
        .iter()
        .find(|(_, level)| level / extreme > 0.995);
    if let Some(&(time, _)) = first_peak {
        chart.mark((time, extreme), &units.length(extreme));
    }

    let height = units.length(extreme.abs());
    let mut description = format!("It {way} {height} {side} the reservoir");
    if let Some(period) = swing.period {
        let period = units.show(period, Dim::Time);
        description += &format!(" and swings with a period of {period}");
    }
    chart.figure("Level in the surge tank", description + ".")
}
