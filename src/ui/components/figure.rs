//! Figures. `plot` draws each as SVG text, in which it has escaped the user's words.

use super::lists::ForIndex;
use crate::plot::Figure;
use crate::plot::svg::Point;
use crate::ui::browser;
use leptos::html;
use leptos::prelude::*;
use send_wrapper::SendWrapper;

/// A figure that is drawn once for each change, however many things read it.
#[derive(Clone, Copy)]
pub struct LiveFigure(Memo<Option<SendWrapper<Figure>>>);

impl LiveFigure {
    pub fn new(draw: impl Fn() -> Option<Figure> + Send + Sync + 'static) -> LiveFigure {
        let always_changed = |_: Option<&_>, _: Option<&_>| true;
        let drawn = move |_: Option<&_>| draw().map(SendWrapper::new);
        LiveFigure(Memo::new_with_compare(drawn, always_changed))
    }

    /// Reads the figure, or gives a default while there is none.
    pub fn with<T: Default>(self, read: impl FnOnce(&Figure) -> T) -> T {
        let found = self.0.try_with(|figure| figure.as_deref().map(read));
        found.flatten().unwrap_or_default()
    }

    pub fn title(self) -> Signal<String> {
        Memo::new(move |_| self.with(|figure| figure.title.clone())).into()
    }
}

/// The picture itself.
#[component]
pub fn Picture(figure: LiveFigure) -> impl IntoView {
    let drawn = Memo::new(move |_| figure.with(|figure| Still::from(figure)));
    let is_drawn = Memo::new(move |_| !drawn.read().pieces.is_empty());
    view! {
        <div class="base">
            <Show when=move || is_drawn.get()>
                <Plot figure=drawn />
            </Show>
        </div>
    }
}

/// The `<svg>` stays, and only the pieces of it that change are parsed, laid out and painted again.
#[component]
fn Plot(#[prop(into)] figure: Signal<Still>) -> impl IntoView {
    let size = Memo::new(move |_| figure.read().size);
    let pieces = Signal::derive(move || figure.read().pieces.clone());
    view! {
        <svg
            class="plot"
            width=move || format!("{:.0}", size.get().0)
            viewBox=move || view_box(size.get())
            role="img"
            aria-label=move || figure.read().label.clone()
        >
            <ForIndex each=pieces let:piece>
                <g inner_html=move || piece.get() />
            </ForIndex>
        </svg>
    }
}

fn view_box((width, height): Point) -> String {
    format!("0 0 {width:.0} {height:.0}")
}

/// Marks over a picture, which can change without its being drawn again. They repeat what is said
/// elsewhere, so they are hidden from screen readers.
#[component]
pub fn Layer(
    over: LiveFigure,
    class: &'static str,
    /// SVG elements, in the picture's pixels.
    marks: Signal<Option<String>>,
) -> impl IntoView {
    let size = Memo::new(move |_| over.with(|figure| figure.size));
    view! {
        <div class=format!("layer {class}") aria-hidden="true">
            <svg
                class="plot"
                viewBox=move || view_box(size.get())
                inner_html=move || marks.get().unwrap_or_default()
            />
        </div>
    }
}

/// A picture over its caption, which has buttons to save it.
#[component]
pub fn Captioned(title: Signal<String>, children: Children) -> impl IntoView {
    let node = NodeRef::<html::Figure>::new();
    let save_button = move |format: &'static str| {
        let save = move |_| {
            if let Some(figure) = node.get() {
                let name = browser::file_name(&title.get(), "figure");
                browser::save_figure(&figure, &name, format == "PNG");
            }
        };
        let label = move || format!("{format}: save {}", title.get());
        view! {
            <button type="button" aria-label=label on:click=save>
                {format}
            </button>
        }
    };
    view! {
        <figure node_ref=node>
            {children()}
            <figcaption>
                <Show when=move || !title.read().is_empty()>
                    <span>{move || title.get()}</span>
                    <span class="tools">{save_button("SVG")}{save_button("PNG")}</span>
                </Show>
            </figcaption>
        </figure>
    }
}

/// A figure that is only looked at.
#[derive(Clone, Default, PartialEq)]
pub struct Still {
    title: String,
    label: String,
    size: Point,
    pieces: Vec<String>,
}

impl From<&Figure> for Still {
    fn from(figure: &Figure) -> Still {
        Still {
            title: figure.title.clone(),
            label: figure.label(),
            size: figure.size,
            pieces: figure.pieces().into_iter().map(String::from).collect(),
        }
    }
}

impl From<Figure> for Still {
    fn from(figure: Figure) -> Still {
        Still::from(&figure)
    }
}

/// A still figure, as wide as it was drawn.
#[component]
pub fn StillFigure(#[prop(into)] figure: Signal<Still>) -> impl IntoView {
    let title = Signal::derive(move || figure.read().title.clone());
    view! {
        <Captioned title>
            <Plot figure />
        </Captioned>
    }
}

/// One still figure after another.
#[component]
pub fn StillFigures(#[prop(into)] figures: Signal<Vec<Still>>) -> impl IntoView {
    view! {
        <ForIndex each=figures let:figure>
            <StillFigure figure />
        </ForIndex>
    }
}
