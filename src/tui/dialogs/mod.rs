//! Exchanges with the user that several screens share: saving a file ([`saving`]), restricting the
//! classes ([`restricting`]), and quitting ([`leaving`]).
//!
//! Begin with [`reply`]. Each step of an exchange returns a [`reply::Reply`], which tells the
//! application what to do next.

pub mod leaving;
pub mod reply;
pub mod restricting;
pub mod saving;
