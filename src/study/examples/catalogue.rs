//! The list of examples. To add one, put `ID.json` in `www/examples` and a line under its topic
//! here, saying what it teaches.

use super::example::Example;

macro_rules! examples {
    ($($topic:literal { $($id:literal => $teaches:literal,)* })*) => {
        /// The first of each kind is what its view opens on.
        pub const EXAMPLES: &[Example] = &[$($(
            Example {
                id: $id,
                topic: $topic,
                teaches: $teaches,
                text: include_str!(concat!("../../../www/examples/", $id, ".json")),
            },
        )*)*];
    };
}

examples! {
    "Friction" {
        "moody-point" => "Two numbers fix the friction factor.",
        "moody-material" => "The same wall is smoother, relatively, in a larger pipe.",
        "moody-backward" => "The chart reads backward as well as forward.",
        "moody-haaland" => "An explicit formula errs far less than the chart itself.",
        "moody-critical" => "Between Re 2300 and 4000 only bounds can be trusted.",
    }

    "One pipe" {
        "pipe-flow" => "Guess f, find V, and repeat.",
        "pipe-loss" => "With the flow known, no iteration is needed.",
        "pipe-size" => "Loss goes as the fifth power of diameter, so sizing converges fast.",
        "pipe-laminar" => "In laminar flow roughness is irrelevant, and the climb is paid first.",
        "pipe-capillary" => "Laminar loss is proportional to viscosity.",
        "pipe-ageing" => "Decades of scale can multiply roughness tenfold.",
        "pipe-duct" => "The hydraulic diameter lets any shape use the Moody chart.",
        "pipe-square" => "Two fields can share one unknown.",
        "pipe-annulus" => "Each shape has its own laminar constant.",
        "pipe-hazen" => "An empirical law is a friction factor in disguise.",
        "pipe-manning" => "In a short pipe, entrance and exit outweigh friction.",
        "pipe-chezy" => "With C fixed, loss is simply proportional to length.",
        "pipe-fanning" => "Fanning's f is a quarter of Darcy's, so it goes with 4fL/D.",
        "pipe-profile" => "Shear is linear in the radius, whatever the velocity does.",
        "pipe-sewer" => "With a free surface, the fall of the pipe pays for friction.",
    }

    "Pipelines" {
        "line-summit" => "Where the pipe is above the HGL, its pressure is negative.",
        "line-siphon" => "The fall drives the flow; the summit only limits it.",
        "line-boils" => "Below vapour pressure the answer no longer holds.",
        "line-tap" => "In plumbing, minor losses are not minor.",
        "line-series" => "The HGL can rise where the pipe widens.",
        "line-diffuser" => "Pressure can rise even while energy is lost.",
        "line-valve" => "A valve burns whatever head the pipe does not need.",
        "line-weir" => "Two laws in series share one flow.",
        "line-best-nozzle" => "The jet is most powerful when friction takes a third of the head.",
        "line-direction" => "Flow runs down the total head, not down the pressure.",
        "line-draw-off" => "As flow is given off, the grade line flattens.",
        "line-bend" => "Pressure, far more than momentum, pushes on a bend.",
        "line-nozzle" => "A nozzle turns pressure into speed, and is pulled forward.",
        "line-orifice" => "The jet is narrower than the hole, and a little slower than ideal.",
        "line-draining" => "The flow falls with the level, so the last metre takes longest.",
        "line-levelling" => "The smaller tank's level moves faster.",
        "line-starting" => "A long column takes time to get going.",
        "line-equivalent" => "The narrowest pipe counts for most.",
    }

    "Pumps and turbines" {
        "pump-point" => "A pump runs where its curve meets the system curve.",
        "pump-power" => "The pump pays for the lift and for every loss.",
        "pump-pair" => "A second pump gives much less than twice the flow.",
        "pump-suction" => "Suction lift, suction losses and heat all eat the margin.",
        "pump-formula" => "With both curves as parabolas, the duty point needs no graph.",
        "pump-drooping" => "Of two crossings, the pump settles on the falling one.",
        "pump-scaled" => "Half the speed takes an eighth of the power.",
        "pump-inlet" => "NPSH depends on the suction side alone.",
        "turbine-output" => "The turbine gets what friction leaves.",
        "turbine-two" => "Much head and little flow, or the reverse, give the same power.",
        "machine-which" => "A negative pump head means a turbine.",
    }

    "Parallel and branching" {
        "parallel-split" => "One loss; the flows add.",
        "parallel-loss" => "With the loss known, each pipe is a problem of its own.",
        "parallel-loop" => "The new pipe only has to carry the shortfall.",
        "parallel-equivalent" => "Pipes in parallel reduce to one, which can then go in a series.",
        "junction-three" => "The middle reservoir may fill or drain.",
        "junction-upper" => "A known flow gives the junction head at once.",
        "junction-middle" => "The other two branches must differ by the known flow.",
        "junction-town" => "A demand pulls the junction head down.",
        "junction-pump" => "The pump's head adds to the level of its branch.",
    }

    "Networks" {
        "network-two-loops" => "Correct each loop in turn until the losses round it cancel.",
        "network-own-guess" => "A shared pipe takes both corrections, with opposite signs.",
        "network-resistances" => "The method in its barest form.",
        "network-two-sources" => "A pseudo-loop carries the difference in level.",
        "network-pump" => "A pump's head enters the table as a negative loss.",
        "network-valves" => "A valve may be active, open or shut, and only the answer tells which.",
        "network-diameter" => "A head that must be met settles the size of one pipe.",
        "network-grid" => "Hardy Cross slows as loops multiply; the gradient method does not.",
    }

    "Networks over time" {
        "time-tank" => "Storage makes up the difference between a steady supply and a varying demand.",
        "time-tariff" => "A tank lets the pump run when energy is cheap.",
        "time-age" => "A wide pipe with little demand holds its water for a day.",
        "time-chlorine" => "The longer the journey and the narrower the pipe, the less is left.",
    }

    "Design and fitting" {
        "design-sizes" => "A loop is cheapest when it is nearly a tree.",
        "design-fire" => "It is often a high consumer, and not the hydrant, that sets the limit.",
        "design-closures" => "A loop keeps the supply on, but not always the pressure.",
        "design-fit" => "Pressures tell of roughness only where there is a loss to measure.",
        "pipe-economic" => "The least cost is shallow: one size larger costs little more.",
        "friction-laboratory" => "Slow flows have wide error bars, and say little about roughness.",
    }

    "Water hammer" {
        "surge-steel" => "A closure quicker than 2L/a gives the full Joukowsky rise.",
        "surge-slow" => "The returning wave relieves a slow closure.",
        "surge-boils" => "The downsurge can be more dangerous than the upsurge.",
        "surge-stroke" => "It is the last part of the stroke that stops the flow.",
        "surge-opening" => "Opening a valve sends a wave of low pressure, and its echo overshoots.",
        "surge-partial" => "Only the change of velocity and the wave speed set the rise.",
        "surge-shaft" => "The column and the shaft swing like a pendulum.",
        "surge-tank" => "A tank trades a sharp blow for a slow swing.",
        "transient-reflection" => "A wider pipe passes on part of a wave, and returns the rest inverted.",
        "transient-trip" => "The summit boils first, and the blow comes when its cavity closes.",
        "transient-vessel" => "A cushion of air turns the blow into a slow swing.",
    }

    "Measuring flow" {
        "meter-orifice" => "The coefficient depends a little on the flow it measures.",
        "meter-sizing" => "A bigger signal costs a bigger permanent loss.",
        "meter-nozzle" => "A rounded inlet has almost no vena contracta.",
        "meter-venturi" => "A diffuser gives nearly all of the pressure back.",
        "meter-gas" => "A gas expands in the throat, so less passes than Bernoulli says.",
        "meter-pitot" => "Stagnation turns velocity head into pressure.",
        "meter-weir" => "Flow goes as head to the power 1.5.",
        "meter-notch" => "A notch keeps a readable head at small flows.",
        "meter-stream" => "Discharge is the sum of strips.",
        "meter-magnetic" => "The signal is linear in flow.",
        "meter-doppler" => "Only motion along the beam shifts the echo.",
        "meter-transit" => "The whole signal is a fraction of a microsecond.",
    }
}
