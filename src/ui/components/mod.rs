//! Parts of the page that know nothing of its state: props in, events out.

mod actions;
mod buttons;
mod equation;
mod figure;
mod fold;
pub mod gesture;
mod icon;
mod lists;
mod own_form;
mod qr;
mod readings;
mod scroller;
mod select;
mod slider;
mod steps;
mod surface;
mod table;
mod text_box;

pub use actions::{PageActions, TableRoom};
pub use buttons::{Button, FileButton, IconButton, PlayButton, Segments, ZoomButtons};
pub use figure::{Captioned, Layer, LiveFigure, Picture, Still, StillFigure, StillFigures};
pub use fold::Fold;
pub use lists::{ForRange, Keyed};
pub use own_form::OwnForm;
pub use qr::Qr;
pub use readings::{Readings, ShownReading, Warnings};
pub use scroller::{RowWindow, Scroller};
pub use select::Select;
pub use slider::Slider;
pub use steps::{StepContent, Steps};
pub use surface::Surface;
pub use table::{DataTable, Subscripted, TableCaption, TableHead, TableRows, Tables, empty_table};
pub use text_box::TextBox;
