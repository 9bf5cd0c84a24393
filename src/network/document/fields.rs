//! The inputs that only a network has.

use crate::problem::field::{Field, fields};
use crate::units::Dim;

fields! {
    ELEVATION = "elevation", "Elevation", "z", Length, Any, "The height of the junction, or of a tank's floor. Pressure is head less this.";
    HEAD = "head", "Fixed head", "H", Length, Any, "The level of a reservoir's surface.";
    DEMAND = "demand", "Demand", "q", Flow, Any, "Flow drawn off at the node. A negative demand is an inflow.";
    INFLOW = "inflow", "Inflow", "Q_in", Flow, Any, "Flow that enters the network at the node.";
    EMITTER = "emitter", "Emitter flow", "q_e", Flow, NonNegative, "What a sprinkler or leak here passes at the emitter pressure.";
    EMITTER_PRESSURE = "emitter_pressure", "Emitter pressure", "p_e", Pressure, Positive, "The pressure at which the emitter passes its flow: 1 m of head unless given.";
    X = "x", "x", "x", Number, Any, "Position on the drawing. It has no effect on the answer.";
    Y = "y", "y", "y", Number, Any, "Position on the drawing, upward. It has no effect on the answer.";
    LEVEL = "level", "Water depth", "y", Length, NonNegative, "The depth of water in the tank now.";
    MIN_LEVEL = "min_level", "Least depth", "y_min", Length, NonNegative, "At this depth the tank cannot drain.";
    MAX_LEVEL = "max_level", "Greatest depth", "y_max", Length, NonNegative, "At this depth the tank cannot fill, unless it may overflow.";
    TANK_DIAMETER = "diameter", "Tank diameter", "D", Length, NonNegative, "Kept for EPANET. It has no effect at one instant.";
    MIN_VOLUME = "min_volume", "Least volume", "", Volume, NonNegative, "Kept for EPANET. It has no effect at one instant.";
    INITIAL_FLOW = "initial_flow", "Starting flow", "Q_0", Flow, Any, "The first guess for Hardy Cross. Guesses must balance at each node; those left empty are found for you.";
    LEAK_AREA = "leak_area", "Leak area", "A_0", Area, NonNegative, "The total area of the cracks along this pipe, at zero pressure.";
    LEAK_GROWTH = "leak_growth", "Leak growth", "m", Diameter, NonNegative, "The area that the cracks gain per unit of pressure head.";
    PRESSURE_SETTING = "setting", "Set pressure", "p", Pressure, Any, "The pressure that the valve holds or breaks. It may be typed as a head, such as 30 m.";
    FLOW_SETTING = "setting", "Set flow", "Q", Flow, NonNegative, "The most that the valve lets through.";
    NUMBER_SETTING = "setting", "Setting", "K", Number, NonNegative, "A throttle valve's loss coefficient or, in a control, a pump's relative speed.";
    OPENING_SETTING = "setting", "Opening", "x", Fraction, NonNegative, "How far the valve is open.";
    VALVE_FLOW = "flow", "Flow", "Q", Flow, Any, "The flow at one point of a valve's curve. The part above zero serves for flow either way.";
    CURVE_LOSS = "head_loss", "Head loss", "h", Length, Any, "The loss at one point of a valve's curve.";
    CURVE_OPENING = "opening", "Opening", "x", Fraction, NonNegative, "The opening at one point of a valve's curve.";
    CURVE_CAPACITY = "capacity", "Capacity", "K_v", Fraction, NonNegative, "The share of its full flow coefficient that the valve has at that opening.";
    MULTIPLIER = "demand_multiplier", "Demand multiplier", "", Number, NonNegative, "Scales every demand.";
    EMITTER_EXPONENT = "emitter_exponent", "Emitter exponent", "x", Number, Within(0.01, 10.0), "An emitter's flow goes as pressure to this power.";
    MINIMUM = "minimum", "No supply below", "p_min", Pressure, Any, "The pressure under which a junction receives nothing.";
    REQUIRED = "required", "Full supply above", "p_req", Pressure, Any, "The pressure over which a junction receives its whole demand.";
    SUPPLY_EXPONENT = "exponent", "Supply exponent", "x", Number, Within(0.01, 10.0), "Between the two pressures, supply goes as the excess pressure to this power.";
    PATTERN_START = "pattern_start", "Time into the patterns", "t", Time, NonNegative, "Picks the period of each pattern that applies.";
    PATTERN_STEP = "pattern_step", "Pattern period", "Δt", Time, Positive, "The length of each period of a pattern.";
    START_CLOCK = "start_clock", "Time of day", "t", Time, NonNegative, "The time since midnight, for controls that go by the clock.";
    ABOVE = "above", "Above", "", Pressure, Any, "The control acts at or above this level or pressure.";
    BELOW = "below", "Below", "", Pressure, Any, "The control acts at or below this level or pressure.";
    AT_TIME = "time", "At time", "t", Time, NonNegative, "The control acts this long after the start.";
    AT_CLOCK = "clock_time", "At time of day", "t", Time, NonNegative, "The control acts this long after midnight.";
}

/// Each pressure field again, for when it is typed as a head.
pub const AS_HEADS: [Field; 6] = {
    const fn as_head(field: &Field) -> Field {
        Field {
            dim: Dim::Length,
            ..*field
        }
    }
    [
        as_head(EMITTER_PRESSURE),
        as_head(PRESSURE_SETTING),
        as_head(MINIMUM),
        as_head(REQUIRED),
        as_head(ABOVE),
        as_head(BELOW),
    ]
};

pub fn as_head(field: &'static Field) -> Option<&'static Field> {
    let heads: &'static [Field] = &AS_HEADS;
    heads
        .iter()
        .find(|head| head.name == field.name && head.key == field.key)
}

pub fn setting(dim: Dim) -> &'static Field {
    match dim {
        Dim::Pressure => PRESSURE_SETTING,
        Dim::Flow => FLOW_SETTING,
        Dim::Fraction => OPENING_SETTING,
        _ => NUMBER_SETTING,
    }
}
