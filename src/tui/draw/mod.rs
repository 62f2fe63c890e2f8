//! The tools that every screen draws with. Begin with [`canvas`], through which all drawing goes.
//! [`theme`] chooses the colours, and [`widgets`] has the larger pieces that screens share.

pub mod canvas;
pub mod theme;
pub mod widgets;
