//! The screens that are only looked at: steps of the working, and figures.

use super::deck::{Deck, lesser_figures};
use super::fitted::Fitted;
use crate::plot::network::Diagram;
use crate::plot::{Canvas, Figure};
use crate::study::lecture::Content;
use crate::ui::browser::Viewport;
use crate::ui::components::{StepContent, Still, StillFigure, TableHead};
use crate::ui::state::{Doc, use_app, use_doc};
use crate::working::{Block, Step, Table};
use leptos::prelude::*;

/// The room for a figure that is shown this wide and high. It is drawn smaller, which gives big type
/// and heavy lines.
pub fn enlarged(doc: Doc, viewport: Viewport, width: f64, height: f64) -> Canvas {
    let magnification = (viewport.width / 900.0)
        .min(viewport.height / 500.0)
        .max(1.0);
    Canvas {
        width: (width / magnification).round().max(280.0),
        height: (height / magnification).round().max(200.0),
        units: doc.units(),
        held: None,
    }
}

/// The network with its flows as they are before a step of Hardy Cross.
fn diagram(doc: Doc, canvas: Canvas, before: usize, active: Option<usize>) -> Option<Figure> {
    let (solution, shape) = (doc.solving.debounced.get()?, doc.shape()?);
    let solved = solution.network()?;
    let method = solved.hardy_cross()?;
    let flows = method.flows_before(before.min(method.steps()));
    let diagram = Diagram {
        protected: &[],
        network: &solved.network,
        scene: &shape.scene,
        camera: shape.scene.fit((canvas.width, canvas.height)),
        units: canvas.units,
        solution: Some(solved),
        flows: Some(&flows),
        // With a loop active the final heads are left out. Past the last loop, none is lit.
        active: active.or(Some(method.loops.len())),
        colours: None,
        selected: None,
    };
    Some(diagram.figure())
}

fn figure_of(doc: Doc, viewport: Viewport, content: &Content) -> Option<Figure> {
    let (width, height) = (viewport.width - 48.0, viewport.height - 110.0);
    let column = if width > height { width * 0.52 } else { width };
    match *content {
        Content::Figure(index) => {
            let canvas = enlarged(doc, viewport, width, height);
            let solution = doc.solving.debounced.get()?;
            lesser_figures(&solution, canvas).into_iter().nth(index)
        }
        Content::SetOut(_) => {
            let canvas = enlarged(doc, viewport, column, height.min(column) * 0.9);
            diagram(doc, canvas, 0, None)
        }
        Content::HardyCross { before, active, .. } => {
            let canvas = enlarged(doc, viewport, column * 1.1, height.min(width) * 0.56);
            diagram(doc, canvas, before, active)
        }
        Content::Live | Content::Step(_) => None,
    }
}

#[component]
pub fn StillScreen(deck: Deck, content: Content) -> impl IntoView {
    let doc = use_doc();
    let screen = use_app().screen;
    let class = match content {
        Content::SetOut(_) => "slide beside",
        Content::HardyCross { .. } => "slide tabled",
        _ => "slide",
    };
    let words = match content.clone() {
        Content::Step(step) | Content::SetOut(step) | Content::HardyCross { step, .. } => {
            Some(view! { <BuiltStep deck step /> })
        }
        Content::Live | Content::Figure(_) => None,
    };
    let figure = move || {
        let figure = Still::from(figure_of(doc, screen.viewport.get(), &content)?);
        Some(view! { <StillFigure figure /> })
    };
    view! {
        <Fitted class follow=|| ()>
            {figure}
            {words}
        </Fitted>
    }
}

/// A step, as far as it has been built. What is still to come keeps its place, so nothing moves.
#[component]
fn BuiltStep(deck: Deck, mut step: Step) -> impl IntoView {
    let table = match step.blocks.first() {
        Some(Block::Table(table)) if deck.build().is_some() => table.clone(),
        _ => return view! { <div><StepContent step /></div> }.into_any(),
    };
    step.blocks.remove(0);
    let title = step.title.clone();
    let caption = table.caption.clone();
    let columns = Memo::new(move |_| deck.build().map_or(usize::MAX, |build| build.columns));
    let is_to_come = move || deck.build().is_some_and(|build| !build.has_conclusion);
    view! {
        <div class="built">
            <h3>{title} " " <small>{caption}</small></h3>
            <BuiltTable table columns />
            <div class="conclusion" class:to-come=is_to_come>
                <StepContent step />
            </div>
        </div>
    }
    .into_any()
}

/// A table of which only the first `columns` are filled in.
#[component]
fn BuiltTable(table: Table, columns: Memo<usize>) -> impl IntoView {
    let row_view = |row: usize| {
        let cell = |(index, text): (usize, &str)| {
            view! {
                <td
                    class:number=table.columns[index].numeric
                    class:newest=move || index + 1 == columns.get()
                    class:to-come=move || columns.get() <= index
                >
                    <span>{text.to_owned()}</span>
                </td>
            }
        };
        let is_sum = table.row(row).any(|text| text == "Σ");
        view! { <tr class:sum=is_sum>{table.row(row).enumerate().map(cell).collect_view()}</tr> }
    };
    let rows = (0..table.rows()).map(row_view).collect_view();
    view! {
        <table>
            <TableHead table />
            <tbody>{rows}</tbody>
        </table>
    }
}
