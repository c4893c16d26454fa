//! A grammar that needs a `Vec`, where there is none.

#![no_std]

ll1::grammar! {
    pub mod lists {
        token NAME = "[a-z]+";
        pub rule uncollected = NAME* % ",";
        pub rule longest -> usize = "[" names:NAME* % "," "]" => { names.iter().map(|name| name.len()).max().unwrap_or(0) };
        pub rule count -> usize = dots:"."+ => { dots.len() };
    }
}
