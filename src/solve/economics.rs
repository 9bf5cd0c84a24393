//! The economic diameter of a pumping main: the size whose pipe and energy cost least in a year.

use crate::physics::loss::Pipe;
use crate::physics::section::Shape;
use crate::problem::economics::Economics;
use crate::problem::one_pipe::OnePipe;
use crate::problem::sizes::Size;
use serde_json::{Value, json};

/// One size's year.
#[derive(Clone, Copy)]
pub struct Yearly {
    pub size: Size,
    pub velocity: f64,
    pub loss: f64,
    /// At the pump's shaft.
    pub power: f64,
    pub pipe: f64,
    pub energy: f64,
}

impl Yearly {
    pub fn total(&self) -> f64 {
        self.pipe + self.energy
    }
}

/// The sizes on each side of the cheapest that are worth showing.
const NEIGHBOURS: usize = 3;

pub struct Comparison<'a> {
    pub main: &'a OnePipe,
    pub terms: &'a Economics,
    /// From the narrowest up, and the place of the cheapest.
    pub all: Vec<Yearly>,
    pub cheapest: usize,
}

impl<'a> Comparison<'a> {
    pub fn of(main: &'a OnePipe) -> Option<Self> {
        let terms = main.economics.as_ref()?;
        let mut comparison = Comparison {
            main,
            terms,
            all: Vec::new(),
            cheapest: 0,
        };
        let all = Vec::from_iter(terms.sizes.iter().map(|size| comparison.yearly(*size)));
        let by_total = |a: &usize, b: &usize| all[*a].total().total_cmp(&all[*b].total());
        comparison.cheapest = (0..all.len()).min_by(by_total)?;
        comparison.all = all;
        Some(comparison)
    }

    pub fn best(&self) -> Yearly {
        self.all[self.cheapest]
    }

    /// The cheapest and its neighbours.
    pub fn near(&self) -> &[Yearly] {
        let end = self.all.len().min(self.cheapest + NEIGHBOURS + 1);
        &self.all[self.cheapest.saturating_sub(NEIGHBOURS)..end]
    }

    /// The share of a sum that, paid each year, repays it with interest.
    pub fn recovery(&self) -> f64 {
        let Economics {
            interest, years, ..
        } = *self.terms;
        if interest < 1e-9 {
            1.0 / years
        } else {
            interest / (1.0 - (1.0 + interest).powf(-years))
        }
    }

    pub fn yearly(&self, size: Size) -> Yearly {
        let (main, terms) = (self.main, self.terms);
        let pipe = Pipe {
            shape: Shape::Circle {
                diameter: size.diameter,
            },
            ..main.described.pipe
        };
        let flow = main.flow.abs();
        let loss = pipe.law(&main.setting.medium()).loss(flow);
        let power = main.setting.weight() * flow * (main.rise + loss).max(0.0) / terms.efficiency;
        Yearly {
            size,
            velocity: flow / pipe.shape.area(),
            loss,
            power,
            pipe: size.cost * pipe.length * self.recovery(),
            energy: power / 1e3 * terms.hours * terms.price,
        }
    }

    pub fn results(&self) -> Value {
        let entry = |one: &Yearly| json!({ "diameter": one.size.diameter, "pipe": one.pipe, "energy": one.energy });
        let best = self.best();
        json!({ "diameter": best.size.diameter, "yearly_cost": best.total(), "sizes": Value::from_iter(self.all.iter().map(entry)) })
    }
}
