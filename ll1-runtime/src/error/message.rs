//! Owned text that needs no allocator.

use core::fmt::{self, Debug, Display, Write};

/// The text of an error. Without an allocator, it is cut after 62 bytes.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Message(Buffer);

#[cfg(feature = "alloc")]
type Buffer = alloc::string::String;
#[cfg(not(feature = "alloc"))]
use fixed::Buffer;

impl Message {
    pub(crate) fn of(value: &dyn Display) -> Self {
        let mut message = Self::default();
        // What was written before the buffer filled up, or before `value` failed, is the best text there is.
        write!(message.0, "{value}").ok();
        message
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.as_str(), f)
    }
}

#[cfg(not(feature = "alloc"))]
mod fixed {
    use core::fmt;

    const CAPACITY: usize = 62;

    #[derive(Clone, PartialEq, Eq)]
    pub struct Buffer {
        bytes: [u8; CAPACITY],
        len: u8,
    }

    impl Default for Buffer {
        fn default() -> Self {
            Self { bytes: [0; CAPACITY], len: 0 }
        }
    }

    impl Buffer {
        pub fn as_str(&self) -> &str {
            core::str::from_utf8(&self.bytes[..usize::from(self.len)]).unwrap_or_default()
        }
    }

    impl fmt::Write for Buffer {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for character in text.chars() {
                let slot = self.bytes[usize::from(self.len)..].get_mut(..character.len_utf8()).ok_or(fmt::Error)?;
                self.len += character.encode_utf8(slot).len() as u8;
            }
            Ok(())
        }
    }
}
