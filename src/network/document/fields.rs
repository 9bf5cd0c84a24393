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
    TANK_DIAMETER = "diameter", "Tank diameter", "D", Length, NonNegative, "It sets how fast the level moves in a run over time.";
    MIN_VOLUME = "min_volume", "Least volume", "", Volume, NonNegative, "What the tank holds at its least depth. Only water quality depends on it.";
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
    PATTERN_START = "pattern_start", "Time into the patterns", "t", Duration, NonNegative, "Picks the period of each pattern that applies.";
    PATTERN_STEP = "pattern_step", "Pattern period", "Δt", Duration, Positive, "The length of each period of a pattern.";
    START_CLOCK = "start_clock", "Starts at", "t", Duration, NonNegative, "The time of day at the start, for controls that go by the clock.";
    ABOVE = "above", "Above", "", Pressure, Any, "The control acts at or above this level or pressure.";
    BELOW = "below", "Below", "", Pressure, Any, "The control acts at or below this level or pressure.";
    AT_TIME = "time", "At time", "t", Duration, NonNegative, "The control acts this long after the start.";
    AT_CLOCK = "clock_time", "At time of day", "t", Duration, NonNegative, "The control acts this long after midnight.";
}

fields! {
    DURATION = "duration", "Duration", "T", Duration, NonNegative, "How long the network is run for.";
    HYDRAULIC_STEP = "hydraulic_step", "Hydraulic step", "Δt", Duration, Positive, "The longest time between two solves. The pattern period and the report step also limit it.";
    REPORT_STEP = "report_step", "Report step", "Δt", Duration, Positive, "The time between reported results.";
    REPORT_START = "report_start", "Report from", "t", Duration, NonNegative, "Results before this time are left out of the reports and of the lowest and highest.";
    QUALITY_STEP = "quality_step", "Quality step", "Δt", Duration, Positive, "The step in which water is moved along the pipes and reacts.";
    RULE_STEP = "rule_step", "Rule step", "Δt", Duration, Positive, "The time between checks of the rules.";
    TABLE_LEVEL = "level", "Depth", "y", Length, Any, "The depth at one row of a tank's volumes.";
    TABLE_VOLUME = "volume", "Volume", "V", Volume, Any, "What the tank holds at that depth.";
    PRICE = "price", "Price of a kWh", "c", Number, NonNegative, "In any currency. Costs come out in the same.";
    DEMAND_CHARGE = "demand_charge", "Charge for each peak kW", "", Number, NonNegative, "A charge on the most power that all the pumps draw together.";
    INITIAL_AGE = "initial_age", "Age at the start", "", Duration, NonNegative, "The age of the water here at the start. A reservoir keeps it.";
    INITIAL_CONCENTRATION = "initial_concentration", "Concentration at the start", "C_0", Number, NonNegative, "In the chemical's unit. A reservoir keeps it.";
    STRENGTH = "strength", "Strength", "", Number, Any, "A concentration; or for a source of mass, the mass each minute, in milligrams if the unit is mg/L.";
    INLET_SHARE = "inlet_share", "Inlet zone", "", Fraction, UpTo(1.0), "The share of the full tank that is mixed with what flows in and out.";
    BULK_RATE = "bulk_rate", "Bulk rate, per day", "k_b", Number, Any, "The coefficient of the reaction in the water itself. Decay is negative.";
    BULK_ORDER = "bulk_order", "Order in pipes", "n", Number, Within(-10.0, 10.0), "The power of the concentration in the bulk reaction. Below zero means Michaelis–Menten kinetics.";
    TANK_ORDER = "tank_order", "Order in tanks", "n", Number, Within(-10.0, 10.0), "The same, for the reaction in tanks.";
    WALL_RATE = "wall_rate", "Wall rate", "k_w", WallRate, Any, "The coefficient of a first-order reaction at a pipe's wall. Decay is negative.";
    WALL_FLUX = "wall_flux", "Wall flux, per m² a day", "k_w", Number, Any, "The mass that a zero-order reaction makes at a pipe's wall. Decay is negative.";
    LIMIT = "limit", "Limiting concentration", "C_L", Number, Any, "The concentration at which growth or decay ceases.";
    CORRELATION = "roughness_correlation", "Roughness correlation", "F", Number, Any, "Gives each pipe a wall rate in m/d, or a flux: F/C, F n, or F/|ln(e/D)|.";
    DIFFUSIVITY = "diffusivity", "Relative diffusivity", "", Number, NonNegative, "The chemical's diffusivity over chlorine's. With 0, nothing slows its way to the wall.";
    TOLERANCE = "tolerance", "Tolerance", "", Number, NonNegative, "Parcels of water that differ by less than this are joined. It is in hours, percent or the chemical's unit.";
    PRIORITY = "priority", "Priority", "", Number, Any, "Where rules disagree about a link, the highest priority wins, and then the earliest rule.";
    RULE_VALUE = "value", "The value", "", Number, Any, "What a rule compares with.";
}

/// What a rule compares with, for each dimension that it may have.
pub fn rule_value(dim: Dim) -> &'static Field {
    const fn of(dim: Dim) -> Field {
        Field { dim, ..*RULE_VALUE }
    }
    const FIELDS: &[Field] = &[
        of(Dim::Length),
        of(Dim::Pressure),
        of(Dim::Flow),
        of(Dim::Fraction),
        of(Dim::Duration),
    ];
    let found = FIELDS.iter().find(|field| field.dim == dim);
    found.unwrap_or(RULE_VALUE)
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
