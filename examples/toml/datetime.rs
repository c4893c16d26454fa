//! Dates and times as RFC 3339 has them. The tokens' regexes have checked the form, which leaves the calendar.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug)]
pub enum Datetime {
    /// The offset is in minutes east of UTC.
    Offset(Date, Time, i16),
    Local(Date, Time),
    Date(Date),
    Time(Time),
}

#[derive(Clone, Copy, Debug)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Clone, Copy, Debug)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

/// `1979-05-27`, perhaps with a time, perhaps with an offset.
pub fn date_time(text: &str) -> Result<Datetime, String> {
    let date = date(text)?;
    let Some(rest) = text.get("1979-05-27T".len()..) else { return Ok(Datetime::Date(date)) };
    Ok(match rest.find(['Z', 'z', '+', '-']) {
        Some(end) => Datetime::Offset(date, time(&rest[..end])?, offset(&rest[end..])?),
        None => Datetime::Local(date, time(rest)?),
    })
}

/// `07:32:00`, perhaps with a fraction.
pub fn local_time(text: &str) -> Result<Datetime, String> {
    time(text).map(Datetime::Time)
}

fn date(text: &str) -> Result<Date, String> {
    let year = text.bytes().take(4).fold(0, |year, digit| year * 10 + u16::from(digit - b'0'));
    let month = field("month", &text[5..7], 1..=12)?;
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Ok(Date { year, month, day: field("day", &text[8..10], 1..=days)? })
}

fn time(text: &str) -> Result<Time, String> {
    // TOML says to cut off digits that do not fit, not to round them.
    let fraction = text.bytes().skip("07:32:00.".len()).chain(std::iter::repeat(b'0')).take(9);
    Ok(Time {
        hour: field("hour", &text[0..2], 0..=23)?,
        minute: field("minute", &text[3..5], 0..=59)?,
        // The 60th is a leap second.
        second: field("second", &text[6..8], 0..=60)?,
        nanosecond: fraction.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0')),
    })
}

fn offset(text: &str) -> Result<i16, String> {
    if text.eq_ignore_ascii_case("Z") {
        return Ok(0);
    }
    let hours = field("offset's hour", &text[1..3], 0..=23)?;
    let minutes = i16::from(hours) * 60 + i16::from(field("offset's minute", &text[4..6], 0..=59)?);
    Ok(if text.starts_with('-') { -minutes } else { minutes })
}

fn field(name: &str, digits: &str, range: RangeInclusive<u8>) -> Result<u8, String> {
    let number = digits.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("the {name} has to be from {} to {}, not {digits}", range.start(), range.end()))
}

impl Display for Datetime {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match *self {
            Self::Offset(date, time, 0) => write!(out, "{date}T{time}Z"),
            Self::Offset(date, time, minutes) => {
                let sign = if minutes < 0 { '-' } else { '+' };
                write!(out, "{date}T{time}{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60)
            }
            Self::Local(date, time) => write!(out, "{date}T{time}"),
            Self::Date(date) => date.fmt(out),
            Self::Time(time) => time.fmt(out),
        }
    }
}

impl Display for Date {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl Display for Time {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)?;
        match self.nanosecond {
            0 => Ok(()),
            fraction if fraction % 1_000_000 == 0 => write!(out, ".{:03}", fraction / 1_000_000),
            fraction if fraction % 1_000 == 0 => write!(out, ".{:06}", fraction / 1_000),
            fraction => write!(out, ".{fraction:09}"),
        }
    }
}
