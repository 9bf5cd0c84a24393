//! What surrounds every view: the header, the notices and the dialog.

mod header;
mod listeners;
mod notices;

use super::dialogs::DialogHost;
use super::gallery::Gallery;
use super::homework::HomeworkPage;
use super::practice::Practice;
use super::workspace::Workspace;
use crate::late::late;
use crate::ui::components::{Keyed, PageActions, TableRoom};
use crate::ui::state::route::Route;
use crate::ui::state::{App, Dialog};
use header::Header;
use leptos::prelude::*;
use notices::Notices;

/// The whole page.
#[component]
pub fn Page() -> impl IntoView {
    let app = App::provide();
    provide_context(PageActions {
        show_topic: Callback::new(move |key: &str| app.notices.open(Dialog::Topic(key.into()))),
        copy_table: Callback::new(move |text: String| {
            let done = "Copied. Paste it into a spreadsheet.";
            app.notices.copy(&text, done);
        }),
    });
    provide_context(TableRoom(
        Memo::new(move |_| app.screen.digits_across()).into(),
    ));
    listeners::listen(app);
    let screen = move |route| match route {
        Route::View(kind) => view! { <Workspace doc=app.doc(kind) /> }.into_any(),
        Route::Examples => late(|| view! { <Gallery /> }.into_any()),
        Route::Practice(query) => late(|| view! { <Practice query /> }.into_any()),
        Route::Homework(query) => late(|| view! { <HomeworkPage query /> }.into_any()),
    };
    view! {
        <Header />
        <main tabindex="-1">
            <Keyed value=app.route.into() children=screen />
        </main>
        <Notices />
        <DialogHost />
    }
}
