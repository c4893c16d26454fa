//! Syntax trees of JSON. Their shapes differ, so they are compared by their scalars: the texts of
//! all strings (keys too, with their quotes), numbers and keywords, in order.

pub mod lelwel;
pub mod pest;
