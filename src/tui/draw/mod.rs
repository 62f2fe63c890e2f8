//! The tools that every screen draws with: the canvas, the colour theme and some shared widgets.

pub mod canvas;
pub mod theme;
pub mod widgets;
