//! The economic diameter of one pipe, which unfolds when it is asked for.

use super::sizes;
use crate::forms::action::{Button, fixed};
use crate::forms::builder::RowBuilder;
use crate::forms::row::{Group, Row};
use crate::problem::economics::*;
use crate::problem::edit::Edit;
use crate::problem::machine::EFFICIENCY;
use serde_json::json;

pub fn starter() -> Row {
    let terms = json!({ "price": 0.15, "sizes": sizes::usual() });
    Row::Buttons(vec![Button::new(
        "Find the economic diameter",
        fixed(Edit::set("/economics", terms)),
    )])
}

pub fn group(root: &RowBuilder) -> Group {
    let terms = root.child("economics");
    let rows = vec![
        terms.setting(ENERGY_PRICE, ""),
        terms.setting(HOURS, "8760"),
        terms.setting(EFFICIENCY, "75 %"),
        terms.setting(YEARS, "30"),
        terms.setting(INTEREST, "5 %"),
        sizes::row(&terms),
    ];
    let mut group = Group::new("economics", "Economic diameter", rows);
    group.tools.push(Button::icon(
        "close",
        "Remove the economic diameter",
        fixed(Edit::remove("/economics")),
    ));
    group
}
