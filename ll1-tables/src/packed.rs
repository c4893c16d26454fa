//! Arrays viewed through byte strings.

/// An array of `u32`.
#[derive(Clone, Copy, Debug)]
pub struct Words(pub &'static [[u8; 4]]);

impl Words {
    /// The word at `index`.
    #[inline]
    pub fn get(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }

    /// Every word, in order.
    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone {
        self.0.iter().map(|&word| u32::from_le_bytes(word))
    }
}

/// An array of arrays of `u32`.
#[derive(Clone, Copy, Debug)]
pub struct Lists {
    /// Where each list starts in `items`, and where the last one ends.
    pub bounds: Words,
    /// All the lists, end to end.
    pub items: Words,
}

impl Lists {
    /// The list at `index`.
    #[inline]
    pub fn get(self, index: usize) -> Words {
        Words(&self.items.0[self.bounds.get(index) as usize..self.bounds.get(index + 1) as usize])
    }
}

/// A matrix of bits.
#[derive(Clone, Copy, Debug)]
pub struct BitRows {
    /// Bytes in a row.
    pub stride: usize,
    /// All the rows, lowest bit first.
    pub bytes: &'static [u8],
}

impl BitRows {
    /// Whether the bit is set.
    pub fn contains(self, row: usize, column: usize) -> bool {
        self.bytes[row * self.stride + column / 8] >> (column % 8) & 1 == 1
    }
}
