//! Reads diameters that were typed in the wrong unit in the one that was meant.

use super::types::Mend;
use super::units::relabel;
use crate::network::Network;
use crate::network::slips::{NARROWEST, Pipes, Slip};
use crate::problem::Problem;
use crate::problem::edit::Edit;
use crate::units::{Dim, INCH, System};

/// A diameter within this factor of the typical one has slipped with it.
const ALIKE: f64 = 15.0;

/// A mend for each unit that would account for the slip.
pub fn mends_for_slip(problem: &Problem, network: &Network, slip: &Slip) -> Vec<Mend> {
    let mend = |meant: &Meant| meant.mend(problem, network, slip);
    Meant::candidates(slip).iter().map(mend).collect()
}

/// A unit that diameters may have been meant in.
struct Meant {
    name: &'static str,
    unit: &'static str,
}

const METRES: Meant = Meant {
    name: "metres",
    unit: "m",
};
const CENTIMETRES: Meant = Meant {
    name: "centimetres",
    unit: "cm",
};
const MILLIMETRES: Meant = Meant {
    name: "millimetres",
    unit: "mm",
};
const FEET: Meant = Meant {
    name: "feet",
    unit: "ft",
};
const INCHES: Meant = Meant {
    name: "inches",
    unit: "in",
};

impl Meant {
    fn candidates(slip: &Slip) -> &'static [Meant] {
        match slip {
            Slip::AllNarrow(pipes) | Slip::SomeNarrow(pipes) => Meant::larger(pipes),
            Slip::AllWide(_) => &[MILLIMETRES],
            Slip::AbsurdHead(_) => &[],
        }
    }

    fn larger(pipes: &Pipes) -> &'static [Meant] {
        match pipes.typed_in {
            System::Si if pipes.diameter < NARROWEST => &[METRES],
            System::Si => &[INCHES, CENTIMETRES],
            System::Us if pipes.diameter < 0.4 * INCH => &[METRES, FEET],
            System::Us => &[FEET],
        }
    }

    /// Gives this unit to the diameters that slipped, of valves too, and keeps their numbers.
    fn mend(&self, problem: &Problem, network: &Network, slip: &Slip) -> Mend {
        let has_slipped = |link: usize, diameter: f64| match slip {
            Slip::AllNarrow(typical) | Slip::AllWide(typical) => {
                (1.0 / ALIKE..ALIKE).contains(&(diameter / typical.diameter))
            }
            Slip::SomeNarrow(pipes) => pipes.ids.iter().any(|id| id == network.link_id(link)),
            Slip::AbsurdHead(_) => false,
        };
        let mut edits: Vec<Edit> = Vec::new();
        for (index, link) in network.links.iter().enumerate() {
            if link
                .diameter()
                .is_some_and(|diameter| has_slipped(index, diameter))
            {
                let owner = if link.is_pipe() { "" } else { "/valve" };
                let path = format!("/links/{index}{owner}/diameter");
                edits.extend(relabel(problem, path, Dim::Diameter, self.unit));
            }
        }
        Mend {
            label: format!("Read diameters as {}", self.name),
            edits,
        }
    }
}
