//! Entries on water hammer.

use crate::study::reference::tables;
use crate::study::reference::topic::{COURSE, Topic};

pub const TOPICS: &[Topic] = &[
    Topic {
        key: "wave_speed",
        title: "Wave speed",
        about: "A pressure wave travels at the speed of sound in the liquid, slowed by the \
                stretch of the wall.",
        equations: &["a = sqrt((K/ρ)/(1 + (c*K*D)/(E*t)))"],
        range: "Thin-walled elastic pipe with no free air.",
        source: "Korteweg (1878). The walls' stiffnesses are typical, and unchecked.",
        fields: &["bulk_modulus", "thickness", "modulus", "restraint_factor"],
        table: Some(tables::walls),
    },
    Topic {
        key: "water_hammer",
        title: "Water hammer",
        about: "Stopping a flow turns its momentum into pressure. A valve that shuts before \
                the wave returns, in under 2L/a, gives the full Joukowsky rise.",
        equations: &["ΔH = (a*V)/g", "T_c = (2*L)/a"],
        range: "Until the pressure falls to vapour pressure.",
        source: "Joukowsky (1898); Allievi (1902); Michaud (1878).",
        fields: &[],
        table: None,
    },
    Topic {
        key: "valve_opening",
        title: "Opening a valve",
        about: "Starting a flow takes pressure, so an opening valve sends a wave of low head \
                up the pipe. Joukowsky's relation and the valve's law give the head from rest, \
                with τ the opening reached when the wave returns.",
        equations: &[
            "H = H_v*(sqrt(b^2 + H_0/H_v) - b)^2",
            "b = (τ*a*V)/(2*g*H_v)",
        ],
        range: "Up to 2L/a after the valve starts to move, and with little friction.",
        source: COURSE,
        fields: &[],
        table: None,
    },
    Topic {
        key: "characteristics",
        title: "The method of characteristics",
        about: "Head and flow are followed along waves running each way, on a grid whose time \
                step is one reach's crossing. The grid is doubled until the extreme heads \
                settle.",
        equations: &["Q = Q_0*τ*sqrt(H/H_v)", "τ = (1 - t/t_c)^m"],
        range: "Steady friction. The column parts only if cavities are followed.",
        source: COURSE,
        fields: &["closure_time", "closure_exponent"],
        table: None,
    },
    Topic {
        key: "surge_tank",
        title: "Surge tanks",
        about: "An open tank near the valve lets the water column stop slowly, by rising in \
                the tank.",
        equations: &[
            "z_max = V*sqrt((L*A)/(g*A_s))",
            "T = 2*π*sqrt((L*A_s)/(g*A))",
        ],
        range: "A rigid column and a sudden stop. Friction lowers the upsurge.",
        source: COURSE,
        fields: &[],
        table: None,
    },
];
