//! Sketches of the meters, with their calibration curves.

mod charts;
mod gauge;
mod open_channel;
mod sensors;
mod stage;
mod throat;

pub use charts::others;

use super::facts::Facts;
use super::figure::{Canvas, Figure};
use crate::problem::meter::{Instrument, Meter, Signal};
use crate::units::Dim;
use stage::reading;

pub fn sketch(meter: &Meter, canvas: Canvas, facts: &mut Facts) -> Figure {
    let units = canvas.units;
    let passes = format!("It passes {}.", units.flow(meter.flow));
    match &meter.instrument {
        Instrument::Throat(given) => {
            let svg = throat::draw(canvas, meter, given, facts);
            let title = format!("{}, with the grade line through it", given.device.name());
            svg.figure(title, passes)
        }
        Instrument::Pitot {
            velocity, gauge, ..
        } => {
            let reading = reading(gauge, units);
            let velocity = units.show(*velocity, Dim::Velocity);
            let svg = sensors::draw_pitot(canvas, &meter.setting, gauge, facts);
            svg.figure("Pitot tube", format!("{reading} gives {velocity}."))
        }
        Instrument::Signal { signal, .. } => {
            let svg = sensors::draw_signal(canvas, &meter.setting, *signal, facts);
            let title = match signal {
                Signal::Magnetic { .. } => "Electromagnetic meter",
                Signal::Doppler { .. } | Signal::Transit { .. } => "Ultrasonic meter",
            };
            svg.figure(title, passes)
        }
        Instrument::Weir { crest, head, .. } => {
            let svg = open_channel::draw_weir(canvas, *crest, *head, facts);
            svg.figure("The weir, seen from downstream", passes)
        }
        // A row that is to be found could be read off the axes.
        Instrument::Gauging(rows) if facts.is_question() && facts.is_given("/flow") => {
            open_channel::gauging(rows, canvas).unlabelled()
        }
        Instrument::Gauging(rows) => open_channel::gauging(rows, canvas),
    }
}
