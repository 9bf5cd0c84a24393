//! Entries on slow change in a pipeline.

use crate::study::reference::topic::{COURSE, Topic};

pub const TOPICS: &[Topic] = &[
    Topic {
        key: "draining",
        title: "Draining and levelling tanks",
        about: "A level that moves slowly leaves the flow steady at each instant. With a loss of \
                r Q², the root of the head falls evenly with time. Two tanks act as one of a \
                smaller area.",
        equations: &[
            "t = 2*A_e*sqrt(r)*(sqrt(H_0) - sqrt(H))",
            "A_e = (A_A*A_B)/(A_A + A_B)",
        ],
        range: "Upright tanks much wider than the pipe, and a fixed friction factor.",
        source: COURSE,
        fields: &["until_level", "until_to_level", "until_time"],
        table: None,
    },
    Topic {
        key: "rigid_column",
        title: "Starting and stopping a column",
        about: "The head that the losses do not use accelerates all the liquid in the pipe as \
                one body. From rest, the flow approaches its steady value and never quite \
                reaches it.",
        equations: &[
            "L/(g*A)*dQ/dt = H - r*Q^2",
            "Q = Q_s*tanh((g*A*H*t)/(L*Q_s))",
        ],
        range: "Changes much slower than 2L/a, with the friction of steady flow.",
        source: COURSE,
        fields: &["initial_flow", "until_flow", "until_share"],
        table: None,
    },
];
