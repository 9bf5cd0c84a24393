//! What the search for a fitting can offer.

use crate::forms::search::Query;
use crate::physics::fittings::{Coefficient, FITTINGS, Family, Fitting};

#[derive(Clone, Copy)]
pub enum Offer {
    Listed(&'static Fitting),
    /// A change of section, which only a pipeline can hold.
    Transition,
    OwnK,
    OwnLengthRatio,
}

impl Offer {
    pub fn title(self) -> String {
        match self {
            Offer::Listed(fitting) => fitting.title(),
            Offer::Transition => "Contraction or expansion".into(),
            Offer::OwnK => "A loss coefficient of your own, K".into(),
            Offer::OwnLengthRatio => "An equivalent length of your own, Le/D".into(),
        }
    }

    /// The text in which it is sought.
    fn text(self, is_in_line: bool) -> String {
        let more = match self {
            Offer::Listed(fitting) => {
                let opening = match fitting.coefficient {
                    Coefficient::ByOpening(_) => "fully wide half partly quarter closed",
                    _ if fitting.variant == "half open" => "closed",
                    _ if matches!(fitting.family, Family::Valve | Family::CheckValve) => {
                        "fully wide"
                    }
                    _ => "",
                };
                return format!("{} {} {opening}", fitting.title(), fitting.key);
            }
            Offer::Transition => "transition",
            Offer::OwnK if is_in_line => "my custom other minor",
            Offer::OwnK => "my custom other minor transition",
            Offer::OwnLengthRatio => "my custom diameters",
        };
        format!("{} {more}", self.title())
    }
}

/// The offers that have the most of the words that were typed, for a line or else for one pipe.
pub fn search(typed: &str, is_in_line: bool) -> Vec<Offer> {
    let query = Query::new(typed);
    let mut offers = Vec::from_iter(FITTINGS.iter().map(Offer::Listed));
    offers.extend(is_in_line.then_some(Offer::Transition));
    offers.extend([Offer::OwnK, Offer::OwnLengthRatio]);

    let mut best = Vec::new();
    let mut fewest = query.word_count().saturating_sub(1);
    for offer in offers {
        let misses = query.misses(&offer.text(is_in_line));
        if misses < fewest {
            fewest = misses;
            best.clear();
        }
        if misses == fewest {
            best.push(offer);
        }
    }
    best
}
