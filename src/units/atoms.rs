//! The single units from which compound ones are built, with their spellings.

use super::dimension::{DEGREES, KELVINS, Powers, RPM, TESLAS, VOLTS};
use super::{FOOT, INCH, System};

pub const STANDARD_GRAVITY: f64 = 9.80665;
const POUND: f64 = 0.45359237;
const POUND_FORCE: f64 = POUND * STANDARD_GRAVITY;
const PSI: f64 = POUND_FORCE / (INCH * INCH);
const GALLON: f64 = 231.0 * INCH * INCH * INCH;
const IMPERIAL_GALLON: f64 = 4.54609e-3;
const CUBIC_FOOT: f64 = FOOT * FOOT * FOOT;
const DAY: f64 = 86_400.0;
const WATER: f64 = 1000.0 * STANDARD_GRAVITY;
const MERCURY: f64 = 13_595.1 * STANDARD_GRAVITY;

pub const MASS: Powers = [0., 1., 0., 0.];
pub const FORCE: Powers = [1., 1., -2., 0.];
const ONE: Powers = [0.; 4];
const LENGTH: Powers = [1., 0., 0., 0.];
const TIME: Powers = [0., 0., 1., 0.];
const VOLUME: Powers = [3., 0., 0., 0.];
const FLOW: Powers = [3., 0., -1., 0.];
const SPEED: Powers = [1., 0., -1., 0.];
const PRESSURE: Powers = [-1., 1., -2., 0.];
const VISCOSITY: Powers = [-1., 1., -1., 0.];
const KINEMATIC: Powers = [2., 0., -1., 0.];
const POWER: Powers = [2., 1., -3., 0.];
const ENERGY: Powers = [2., 1., -2., 0.];
const FREQUENCY: Powers = [0., 0., -1., 0.];

const SI: Option<System> = Some(System::Si);
const US: Option<System> = Some(System::Us);

/// Spellings separated by spaces, size in SI, dimension, and the system that it belongs to.
pub type Atom = (&'static str, f64, Powers, Option<System>);

#[rustfmt::skip]
pub const ATOMS: &[Atom] = &[
    ("m metre meter", 1.0, LENGTH, SI), ("km kilometre kilometer", 1e3, LENGTH, SI),
    ("dm decimetre decimeter", 0.1, LENGTH, SI), ("cm centimetre centimeter", 0.01, LENGTH, SI),
    ("mm millimetre millimeter", 1e-3, LENGTH, SI), ("um micron micrometre micrometer", 1e-6, LENGTH, SI),
    ("ft foot feet '", FOOT, LENGTH, US), ("in inch inches \"", INCH, LENGTH, US), ("yd yard", 3.0 * FOOT, LENGTH, US),
    ("mi mile", 5280.0 * FOOT, LENGTH, US), ("mft millifoot millifeet", FOOT / 1e3, LENGTH, US),
    ("mil thou", INCH / 1e3, LENGTH, US), ("acre ac", 43_560.0 * FOOT * FOOT, [2., 0., 0., 0.], US),
    ("s sec secs second", 1.0, TIME, None), ("ms millisecond", 1e-3, TIME, None), ("us microsecond", 1e-6, TIME, None),
    ("ns nanosecond", 1e-9, TIME, None), ("min minute", 60.0, TIME, None), ("h hr hrs hour", 3600.0, TIME, None),
    ("d day", DAY, TIME, None),
    ("L lt lit ltr litre liter", 1e-3, VOLUME, SI), ("mL ml cc millilitre milliliter", 1e-6, VOLUME, SI),
    ("ML Ml megalitre megaliter", 1e3, VOLUME, SI), ("kL kilolitre kiloliter", 1.0, VOLUME, SI),
    ("gal gallon", GALLON, VOLUME, US), ("impgal impgallon igal", IMPERIAL_GALLON, VOLUME, US),
    ("Mgal", 1e6 * GALLON, VOLUME, US), ("million", 1e6, ONE, None), ("bbl barrel", 42.0 * GALLON, VOLUME, US),
    ("lps", 1e-3, FLOW, SI), ("lpm", 1e-3 / 60.0, FLOW, SI), ("lph", 1e-3 / 3600.0, FLOW, SI), ("mld", 1e3 / DAY, FLOW, SI),
    ("cms cumec", 1.0, FLOW, SI), ("cmh", 1.0 / 3600.0, FLOW, SI), ("cmd", 1.0 / DAY, FLOW, SI),
    ("gpm", GALLON / 60.0, FLOW, US), ("gph", GALLON / 3600.0, FLOW, US), ("gpd", GALLON / DAY, FLOW, US),
    ("igpm impgpm", IMPERIAL_GALLON / 60.0, FLOW, US), ("mgd", 1e6 * GALLON / DAY, FLOW, US),
    ("imgd impmgd", 1e6 * IMPERIAL_GALLON / DAY, FLOW, US), ("cfs cusec", CUBIC_FOOT, FLOW, US),
    ("cfm", CUBIC_FOOT / 60.0, FLOW, US), ("afd", 43_560.0 * CUBIC_FOOT / DAY, FLOW, US), ("bpd", 42.0 * GALLON / DAY, FLOW, US),
    ("fps", FOOT, SPEED, US), ("fpm", FOOT / 60.0, SPEED, US), ("mph", 5280.0 * FOOT / 3600.0, SPEED, US), ("kph", 1.0 / 3.6, SPEED, SI),
    ("kg kilogram", 1.0, MASS, SI), ("g gram", 1e-3, MASS, SI), ("t tonne", 1e3, MASS, SI),
    ("lb lbs lbm pound", POUND, MASS, US), ("slug", POUND_FORCE / FOOT, MASS, US),
    ("N newton", 1.0, FORCE, SI), ("kN kilonewton", 1e3, FORCE, SI), ("mN", 1e-3, FORCE, SI), ("MN", 1e6, FORCE, SI),
    ("GN", 1e9, FORCE, SI), ("kgf", STANDARD_GRAVITY, FORCE, SI), ("dyn dyne", 1e-5, FORCE, SI), ("lbf", POUND_FORCE, FORCE, US),
    ("kip", 1e3 * POUND_FORCE, FORCE, US), ("pcf", POUND_FORCE / CUBIC_FOOT, [-2., 1., -2., 0.], US),
    ("pcf", POUND / CUBIC_FOOT, [-3., 1., 0., 0.], US), ("Ns", 1.0, [1., 1., -1., 0.], SI),
    ("Pa pascal", 1.0, PRESSURE, SI), ("hPa", 100.0, PRESSURE, SI), ("kPa kilopascal", 1e3, PRESSURE, SI),
    ("MPa megapascal", 1e6, PRESSURE, SI), ("mPa millipascal", 1e-3, PRESSURE, SI), ("uPa", 1e-6, PRESSURE, SI),
    ("GPa gigapascal", 1e9, PRESSURE, SI), ("bar", 1e5, PRESSURE, SI), ("mbar millibar", 100.0, PRESSURE, SI),
    ("atm atmosphere", 101_325.0, PRESSURE, None), ("torr", 101_325.0 / 760.0, PRESSURE, None),
    ("psi", PSI, PRESSURE, US), ("ksi", 1e3 * PSI, PRESSURE, US), ("psf", PSI / 144.0, PRESSURE, US),
    ("water wc wg", WATER, [-2., 1., -2., 0.], None), ("mercury", MERCURY, [-2., 1., -2., 0.], None),
    ("Pas", 1.0, VISCOSITY, SI), ("mPas", 1e-3, VISCOSITY, SI), ("P poise", 0.1, VISCOSITY, None),
    ("cP cps centipoise", 1e-3, VISCOSITY, None), ("St stoke", 1e-4, KINEMATIC, None), ("cSt centistoke", 1e-6, KINEMATIC, None),
    ("W watt", 1.0, POWER, SI), ("kW kilowatt", 1e3, POWER, SI), ("MW megawatt", 1e6, POWER, SI), ("mW milliwatt", 1e-3, POWER, SI),
    ("GW gigawatt", 1e9, POWER, SI), ("hp bhp horsepower", 550.0 * FOOT * POUND_FORCE, POWER, US),
    ("J joule", 1.0, ENERGY, SI), ("MJ megajoule", 1e6, ENERGY, SI), ("kWh", 3.6e6, ENERGY, None),
    ("% percent pct", 0.01, ONE, None),
    ("° deg degree", 1.0, DEGREES, None), ("rad radian", 180.0 / std::f64::consts::PI, DEGREES, None),
    ("°C C degC celsius", 1.0, KELVINS, SI), ("°F F degF fahrenheit", 5.0 / 9.0, KELVINS, US), ("K kelvin", 1.0, KELVINS, SI),
    ("V volt", 1.0, VOLTS, None), ("mV millivolt", 1e-3, VOLTS, None), ("uV microvolt", 1e-6, VOLTS, None),
    ("T tesla", 1.0, TESLAS, None), ("mT millitesla", 1e-3, TESLAS, None), ("G gauss", 1e-4, TESLAS, None),
    ("rpm", 1.0, RPM, None), ("rev revolution", 60.0, [0., 0., 1., RPM[3]], None),
    ("Hz hertz", 1.0, FREQUENCY, None), ("kHz kilohertz", 1e3, FREQUENCY, None), ("MHz megahertz", 1e6, FREQUENCY, None),
];
