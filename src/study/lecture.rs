//! The screens of a presentation, as data: the problem, its working, and then its answer.

use super::what_if::name_without_place;
use crate::explain::network::tables;
use crate::network;
use crate::solve::Solution;
use crate::units::Units;
use crate::units::print::figures;
use crate::working::{Block, Equation, Reading, Sheet, Step, Table};

const MOST_HARDY_CROSS_STEPS: usize = 60;
const MOST_TABLE_ROWS: usize = 15;
const MOST_RESULT_ROWS: usize = 40;
/// About how many lines of large type a screen holds.
const LINES: usize = 12;
/// A value within this share of the answer gives it away.
const NEAR: f64 = 0.005;

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    /// The picture that can be dragged, with its sliders.
    Live,
    Step(Step),
    /// The loops and first guesses, beside the network.
    SetOut(Step),
    /// A table with the network, as it stands before a step of Hardy Cross.
    HardyCross {
        step: Step,
        before: usize,
        /// The loop that is being corrected, unless the table has them all.
        active: Option<usize>,
    },
    /// One of the figures that go under the chief one.
    Figure(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Screen {
    pub content: Content,
    /// What is on show at first, and after each press. Empty if all is shown at once.
    pub builds: Vec<Build>,
    /// This screen, or an earlier one, states the answer.
    pub needs_answer: bool,
}

/// How much of a step with a table is on show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Build {
    pub columns: usize,
    /// The blocks under the table are on show too.
    pub has_conclusion: bool,
}

impl Screen {
    pub fn live() -> Screen {
        Screen::of(Content::Live, false)
    }

    fn of(content: Content, needs_answer: bool) -> Screen {
        Screen {
            content,
            builds: Vec::new(),
            needs_answer,
        }
    }
}

/// All the screens. `figures` is how many lesser figures there are.
pub fn screens(solution: &Solution, units: Units, figures: usize) -> Vec<Screen> {
    let mut screens = vec![Screen::live()];
    match solution.network() {
        Some(solved) => screens.extend(network_screens(solved, units)),
        None => screens.extend(working_screens(solution, units)),
    }
    screens.extend((0..figures).map(|index| Screen::of(Content::Figure(index), true)));
    screens.push(Screen::of(Content::Live, true));
    screens
}

/// The name of what is sought, in words that do not hint at its value.
pub fn sought(solution: &Solution) -> String {
    if let Some(unknown) = solution.unknowns().next() {
        return unknown.input.field.name.into();
    }
    let readings = solution.chief_readings();
    readings.first().map(name_without_place).unwrap_or_default()
}

fn working_screens(solution: &Solution, units: Units) -> Vec<Screen> {
    let answer = solution.chief_readings().into_iter().next();
    let mut screens = Vec::new();
    let mut needs_answer = false;
    for step in solution.working(units).into_iter().flat_map(split) {
        needs_answer |= step.folded;
        if let Some(answer) = &answer {
            needs_answer |= step.blocks.iter().any(|block| states(block, answer, units));
        }
        screens.push(Screen::of(Content::Step(step), needs_answer));
    }
    screens
}

/// Whether a block gives the answer, or all but does.
fn states(block: &Block, answer: &Reading, units: Units) -> bool {
    let is_near = |value: f64, to: f64| (value.abs() - to.abs()).abs() <= NEAR * to.abs();
    let scales = [
        units.headline(answer.dim, answer.value),
        units.scale(answer.dim, answer.value),
    ];
    let shown = scales.map(|scale| scale.unit.express(answer.value));
    let is_in = |text: &str| shown.iter().any(|one| text.contains(&figures(one.abs())));
    let is_result = |equation: &Equation| {
        equation.results.iter().any(|result| is_in(result))
            || equation
                .value
                .is_some_and(|value| is_near(value, answer.value))
    };
    match block {
        Block::Text(text) => is_in(text),
        Block::Equation(equation) => is_result(equation),
        Block::Givens(_) => false,
        Block::Table(table) => {
            let cells = table.columns.iter().flat_map(|column| &column.cells);
            let mut values = cells.filter_map(|cell| cell.value);
            values.any(|value| shown.iter().any(|one| is_near(value, *one)))
        }
    }
}

fn network_screens(solved: &network::Solution, units: Units) -> Vec<Screen> {
    let mut screens = hardy_cross(solved, units);
    let first = |count: usize| Vec::from_iter(0..count.min(MOST_RESULT_ROWS));
    let links = tables::links(solved, &first(solved.network.links.len()), units);
    let nodes = tables::nodes(solved, &first(solved.network.nodes.len()), units);
    let mut sheet = Sheet::new(units);
    sheet.step("Results").table(links).table(nodes);
    let results = sheet.steps.into_iter().flat_map(split);
    screens.extend(results.map(|step| Screen::of(Content::Step(step), true)));
    screens
}

/// The loops and first guesses, and then the tables as far as one would go by hand.
fn hardy_cross(solved: &network::Solution, units: Units) -> Vec<Screen> {
    let Some(method) = solved.hardy_cross().filter(|method| method.steps() > 0) else {
        return Vec::new();
    };
    let mut screens = Vec::new();
    let mut sheet = Sheet::new(units);
    tables::set_out(&mut sheet, solved, method);
    for step in sheet.steps.into_iter().flat_map(split) {
        screens.push(Screen::of(Content::SetOut(step), false));
    }
    let loops = method.loops.len();
    let last_iteration = method.hand_stop.unwrap_or(method.iterations().len());
    let count = method.steps().min((last_iteration + 1) * loops);
    // A table of all the loops that is too long to be read from the back is shown a loop at a time.
    let rows: usize = method.loops.iter().map(|found| found.legs.len() + 1).sum();
    let stride = if rows <= MOST_TABLE_ROWS {
        method.steps_per_table()
    } else {
        1
    };
    for before in (0..count.min(MOST_HARDY_CROSS_STEPS)).step_by(stride) {
        let mut sheet = Sheet::new(units);
        if stride == 1 {
            tables::step(&mut sheet, &solved.network, method, before);
        } else {
            tables::table_from(&mut sheet, &solved.network, method, before);
        }
        for step in sheet.steps {
            screens.push(Screen {
                builds: builds(&step),
                // By the last iteration the flows are the answer, as near as a hand can tell.
                needs_answer: before / loops + 1 >= last_iteration.max(2),
                content: Content::HardyCross {
                    step,
                    before,
                    active: (stride == 1).then_some(before % loops),
                },
            });
        }
    }
    screens
}

/// A table starts with what is known, up to its flows, and gains a column at each press. What is
/// worked out under it comes before the columns that use the correction.
fn builds(step: &Step) -> Vec<Build> {
    let Some(Block::Table(table)) = step.blocks.first() else {
        return Vec::new();
    };
    let all = table.columns.len();
    let first_with = |symbol: &str| {
        let mut heads = table.columns.iter().map(|column| &column.head);
        heads.position(|head| head.contains(symbol))
    };
    let known = first_with("Q").unwrap_or(0) + 1;
    let corrected = first_with("ΔQ").unwrap_or(all).max(known);
    let build = |columns, has_conclusion| Build {
        columns,
        has_conclusion,
    };
    let mut builds = Vec::from_iter((known..=corrected).map(|columns| build(columns, false)));
    if step.blocks.len() > 1 {
        builds.push(build(corrected, true));
    }
    builds.extend((corrected + 1..=all).map(|columns| build(columns, true)));
    builds
}

/// About how many lines of a screen a block takes.
fn lines(block: &Block) -> usize {
    match block {
        Block::Text(text) => text.chars().count().div_ceil(85),
        Block::Equation(_) => 3,
        Block::Givens(givens) => givens.len(),
        Block::Table(table) => table.rows() + 2,
    }
}

/// A step as several, if it is too long for one screen.
fn split(mut step: Step) -> Vec<Step> {
    let mut blocks = Vec::new();
    for block in std::mem::take(&mut step.blocks) {
        match block {
            Block::Table(table) => blocks.extend(pages(&table).into_iter().map(Block::Table)),
            other => blocks.push(other),
        }
    }
    let mut parts = Vec::new();
    let mut part = step.clone();
    let mut used = 0;
    for block in blocks {
        // A sentence stays with what it introduces.
        if used > LINES / 3 && used + lines(&block) > LINES + 2 {
            parts.push(std::mem::replace(&mut part, step.clone()));
            used = 0;
        }
        used += lines(&block);
        part.blocks.push(block);
    }
    parts.push(part);
    parts
}

/// A long table as several of about equal length.
fn pages(table: &Table) -> Vec<Table> {
    let rows = table.rows().max(1);
    let length = rows.div_ceil(rows.div_ceil(LINES));
    let page = |start: usize| {
        let mut page = table.clone();
        for column in &mut page.columns {
            column.cells.drain(..start.min(column.cells.len()));
            column.cells.truncate(length);
        }
        page.parts.drain(..start.min(page.parts.len()));
        page.parts.truncate(length);
        page.summed &= start + length >= rows;
        page
    };
    (0..rows).step_by(length).map(page).collect()
}

#[test]
fn a_long_table_is_paged_without_losing_a_row() {
    let table = Table::new("", Units::default()).count("Row", 25).summed();
    let pages = pages(&table);
    let cells = pages.iter().flat_map(|page| &page.columns[0].cells);
    assert!(cells.eq(&table.columns[0].cells));
    let shapes = pages.iter().map(|page| (page.rows(), page.summed));
    assert!(shapes.eq([(9, false), (9, false), (7, true)]));
}
