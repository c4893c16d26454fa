//! The program whose size the others are measured against.

fn main() {}
