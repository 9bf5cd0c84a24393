//! Entries on networks.

use crate::study::reference::topic::Topic;

pub const TOPICS: &[Topic] = &[
    Topic {
        key: "hardy_cross",
        title: "Hardy Cross",
        about: "From flows that balance at each node, correct one loop at a time until the \
                losses round every loop sum to zero. A pseudo-loop runs between two fixed \
                heads.",
        equations: &["ΔQ = -Σh/{Σn|h/Q|}"],
        range: "n is 2 for Darcy–Weisbach and 1.852 for Hazen–Williams. It cannot handle an \
                active valve or a demand that depends on pressure.",
        source: "Cross (1936).",
        fields: &["resistance", "exponent", "initial_flow"],
        table: None,
    },
    Topic {
        key: "gradient",
        title: "The gradient method",
        about: "Newton's method on all heads and flows at once. It needs no loops, and \
                converges in a handful of steps. Solved means that each link's loss matches \
                its heads, flow balances at each junction, and each valve meets its own \
                conditions.",
        equations: &[],
        range: "Any network, at one instant.",
        source: "Todini and Pilati (1988), as in EPANET.",
        fields: &[],
        table: None,
    },
    Topic {
        key: "over_time",
        title: "A network over time",
        about: "The network is solved as steady at the start of each step, and its flows then \
                hold while the tanks fill or drain. A step ends early when a tank is full or \
                empty, or a control or a rule acts.",
        equations: &["y_1 = y_0 + (Q*Δt)/A"],
        range: "Changes over minutes and hours, with no inertia. A shorter step is more exact.",
        source: "Extended-period simulation, as in EPANET.",
        fields: &["hydraulic_step", "report_step", "rule_step", "priority"],
        table: None,
    },
    Topic {
        key: "sizing",
        title: "Least-cost sizes",
        about: "Each pipe is chosen from a list, so that the whole costs least and every junction \
                keeps its pressure. Without loops the least can be proved. With them the flows \
                shift with the sizes, and a search finds a good design.",
        equations: &["C = {Σ c L}"],
        range: "One set of demands. The cheapest design has little in reserve for a burst or a fire.",
        source: "Dynamic programming, and simulated annealing.",
        fields: &["cost", "max_velocity", "seed", "effort"],
        table: None,
    },
    Topic {
        key: "economic_diameter",
        title: "The economic diameter",
        about: "The cost of the pipe is spread over its life by the capital recovery factor, and \
                added to a year's energy. The economic size makes that sum least.",
        equations: &["R = i/(1 - 1/(1 + i)^n)", "P = (γ*Q*H)/η"],
        range: "One steady flow, and one price of energy. The pump's own cost is left out.",
        source: "The equivalent annual cost.",
        fields: &["hours", "years", "interest"],
        table: None,
    },
    Topic {
        key: "fire_flow",
        title: "Fire flow and closures",
        about: "The fire flow is the most that a hydrant can draw, on top of all the demands, \
                while it and every consumer keep a least pressure. Closing each pipe in turn \
                shows which the network cannot do without.",
        equations: &["Q_f = Q_t*(Δh/Δh_t)^0.54"],
        range: "The demands and levels of time zero. The hydrant's own loss is left out.",
        source: "The formula is that of a hydrant flow test, as in NFPA 291.",
        fields: &["min_pressure"],
        table: None,
    },
    Topic {
        key: "fitting_data",
        title: "Fitting to measurements",
        about: "The best values make the sum of the squared misfits least, each over its error. \
                A value is well known only if changing it would spoil the fit.",
        equations: &["S = {Σ (r/σ)²}"],
        range: "The errors are taken as independent, and the rest of the model as right.",
        source: "Weighted least squares.",
        fields: &["pressure_error", "flow_error", "head_error"],
        table: None,
    },
    Topic {
        key: "transients",
        title: "Water hammer in a network",
        about: "Along a path that moves with the wave, H + B Q changes only by friction; against \
                it, H − B Q does. Two such paths meet at each point. Where the head would fall \
                below that of the vapour it is held there, and a cavity grows until the flows refill it.",
        equations: &["B = a/(g*A)", "ΔH = (a*V_0)/g"],
        range: "Friction is that of steady flow, so waves die away too slowly. Peaks after a cavity closes are estimates.",
        source: "Wylie and Streeter (1993): characteristics, and the discrete vapour cavity.",
        fields: &[
            "inertia",
            "gas_volume",
            "throttle",
            "time_step",
            "max_pressure",
        ],
        table: None,
    },
    Topic {
        key: "pumping_cost",
        title: "The cost of pumping",
        about: "A pump draws the power that it gives the water, over its efficiency. Each step's \
                energy is priced at that time's tariff.",
        equations: &["P = (γ*Q*h_p)/η", "E = P*Δt"],
        range: "The efficiency is from wire to water.",
        source: "As in EPANET.",
        fields: &["price", "demand_charge"],
        table: None,
    },
    Topic {
        key: "water_quality",
        title: "Water quality",
        about: "Water moves along each pipe in parcels that do not mix, and mixes completely at \
                each junction. A chemical reacts in the water and at the wall, which it must \
                first reach by mass transfer.",
        equations: &[
            "C = {ΣQC}/{ΣQ}",
            "{dC/dt} = k_b*C^n + 4/D*(k_w*k_f)/(k_f + {|k_w|})*C",
        ],
        range: "There is no dispersion, so a dead end with laminar flow is only roughly right.",
        source: "Rossman, Clark and Grayman (1994), as in EPANET.",
        fields: &[
            "bulk_rate",
            "bulk_order",
            "wall_rate",
            "wall_flux",
            "diffusivity",
            "quality_step",
        ],
        table: None,
    },
];
