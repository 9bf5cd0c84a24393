//! The screens and panels, which join the state to the components.

mod dialogs;
mod distinct;
mod encoding;
mod form;
mod frame;
mod gallery;
mod homework;
mod input_slider;
mod moody;
mod network;
mod practice;
mod room;
mod sketch;
mod staging;
mod summary;
mod surge;
mod workspace;

pub use frame::Page;
