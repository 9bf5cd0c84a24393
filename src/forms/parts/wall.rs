//! A pipe's wall, from which its wave speed follows.

use crate::forms::action::Button;
use crate::forms::builder::RowBuilder;
use crate::forms::row::Row;
use crate::physics::materials::{WALLS, WallMaterial};
use crate::problem::surge::{MODULUS, RESTRAINT, THICKNESS};
use serde_json::json;

/// A wave speed comes from one of these.
pub const KEYS: &[&str] = &["wave_speed", "wall"];
const TYPICAL_WALL: &str =
    "Unchecked: a typical stiffness. For design, choose Another and give the maker's.";

/// Gives `owner` a wall in place of a wave speed.
pub fn option(owner: &RowBuilder) -> Button {
    owner.option("The pipe's wall", KEYS, |snapshot| {
        let thickness = snapshot.either("8 mm", "0.3 in");
        vec![(
            "wall",
            json!({ "material": "steel", "thickness": thickness }),
        )]
    })
}

/// In a network none of its quantities can be the unknown.
pub fn rows(wall: &RowBuilder) -> Vec<Row> {
    let quantity = |field, empty| {
        if wall.may_omit() {
            wall.optional(field, empty)
        } else {
            wall.setting(field, empty)
        }
    };
    let mut options = Vec::new();
    for WallMaterial { key, name, .. } in WALLS {
        options.push(wall.option(name, &["modulus"], move |_| vec![("material", key.into())]));
    }
    let listed = WALLS
        .iter()
        .position(|listed| wall.is("material", listed.key));
    let modulus = WALLS[listed.unwrap_or(0)].modulus;
    options.push(wall.option("Another", &["material"], move |snapshot| {
        vec![("modulus", snapshot.typed(modulus, MODULUS.dim))]
    }));
    let selected = listed.unwrap_or(WALLS.len());
    let stiffness = match listed {
        Some(_) => Row::Note(TYPICAL_WALL),
        None => quantity(MODULUS, ""),
    };
    vec![
        wall.choice("material", "Wall material", Some(selected), options),
        stiffness,
        quantity(THICKNESS, ""),
        quantity(RESTRAINT, "1"),
    ]
}
