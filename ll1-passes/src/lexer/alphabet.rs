//! Classes of characters that no pattern tells apart: the patterns' sets of characters go in, and a partition of all
//! characters comes out.
//!
//! ```text
//! [a-z]  [0-9a-f]       four classes:  0-9   a-f   g-z   all the rest
//! ```
//!
//! The automaton then needs a column for each class, not for each character. The method is partition refinement.

use super::nfa::SetId;
use crate::support::{CollectVec, Id, IdVec, id, sort_by_rank, sort_ids};

id! {
    /// A class of characters. Those with ASCII members come first.
    ClassId
}

const END: u32 = char::MAX as u32 + 1;

/// A partition of all characters.
pub struct Alphabet {
    /// The first code point of each range and its class, ascending. One range starts at 128.
    pub ranges: Vec<(u32, ClassId)>,
    classes: usize,
}

impl Default for Alphabet {
    fn default() -> Self {
        Self::new(&IdVec::default()).0
    }
}

impl Alphabet {
    /// Also returns the classes that make up each set.
    pub(super) fn new(sets: &IdVec<SetId, Vec<(u32, u32)>>) -> (Self, IdVec<SetId, Vec<ClassId>>) {
        let edges = sets.iter().flatten().flat_map(|&(low, high)| [low, high + 1]);
        let mut starts = edges.chain([0, 128]).filter(|&start| start < END).collect_vec();
        sort_by_rank(&mut starts, &|&start| start.into());
        starts.dedup();
        let index = |point: u32| starts.partition_point(|&start| start < point);
        let pieces: IdVec<SetId, Vec<usize>> =
            sets.map(|set| set.iter().flat_map(|&(low, high)| index(low)..index(high + 1)).collect_vec());

        // A piece is a range between two neighbouring edges, and pieces of one colour are one class so far. Each set
        // gives its pieces new colours, one for each colour that they had.
        let (mut colours, mut split_into) = (vec![0; starts.len()], vec![0]);
        for set in pieces.iter() {
            let fresh = split_into.len();
            for &piece in set {
                if split_into[colours[piece]] < fresh {
                    split_into[colours[piece]] = split_into.len();
                    split_into.push(0);
                }
                colours[piece] = split_into[colours[piece]];
            }
        }

        let (mut class_of_colour, mut classes) = (vec![None; split_into.len()], 0);
        let mut number = |colour: usize| {
            *class_of_colour[colour].get_or_insert_with(|| {
                classes += 1;
                ClassId::new(classes - 1)
            })
        };
        let mut ranges = starts.iter().zip(colours).map(|(&start, colour)| (start, number(colour))).collect_vec();
        let members = pieces.map(|set| {
            let mut classes = set.iter().map(|&piece| ranges[piece].1).collect_vec();
            sort_ids(&mut classes);
            classes
        });
        ranges.dedup_by(|next, previous| next.1 == previous.1 && next.0 != 128);
        (Self { ranges, classes }, members)
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.classes
    }

    /// The class of a character.
    pub fn class(&self, character: char) -> ClassId {
        self.ranges[self.ranges.partition_point(|&(start, _)| start <= character.into()) - 1].1
    }

    /// The class of each ASCII character.
    pub fn ascii(&self) -> Vec<ClassId> {
        (0..128_u8).map(|byte| self.class(byte.into())).collect_vec()
    }

    /// The ranges beyond ASCII.
    pub fn wide(&self) -> &[(u32, ClassId)] {
        &self.ranges[self.ranges.partition_point(|&(start, _)| start < 128)..]
    }
}
