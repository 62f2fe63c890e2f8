//! Exchanges with the user that several screens share: saving a file, restricting the classes, and
//! quitting. Each step of an exchange returns a [`reply::Reply`], which says what happens next.

pub mod leaving;
pub mod reply;
pub mod restricting;
pub mod saving;
