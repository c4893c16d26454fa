//! The values that all JSON rivals build.

mod borrowed;
mod owned;
mod probes;
mod unescape;

pub use self::borrowed::Borrowed;
pub use self::owned::Owned;
pub use self::probes::PROBES;
pub use self::unescape::unescape;

/// Lets one parser for each tool serve the borrowed, owned and validating workloads.
pub trait Json<'a>: Sized {
    type String;

    /// `raw` is what stands between the quotes, with its escapes already checked.
    fn decode(raw: &'a str) -> Self::String;

    fn null() -> Self;
    fn boolean(value: bool) -> Self;
    /// `text` has been checked to be a JSON number.
    fn number(text: &str) -> Self;
    fn string(string: Self::String) -> Self;
    fn array(items: Vec<Self>) -> Self;
    fn object(members: Vec<(Self::String, Self)>) -> Self;
}

/// Turns a parser into a recogniser: a `Vec` of zero-sized items never allocates.
impl Json<'_> for () {
    type String = ();

    fn decode(_: &str) {}
    fn null() {}
    fn boolean(_: bool) {}
    fn number(_: &str) {}
    fn string((): ()) {}
    fn array(_: Vec<()>) {}
    fn object(_: Vec<((), ())>) {}
}

/// Strips the quotes from a string token.
#[inline]
pub fn unquote(token: &str) -> &str {
    &token[1..token.len() - 1]
}

#[inline]
fn parse_number(text: &str) -> f64 {
    text.parse().expect("every JSON number is a Rust float")
}
