//! Sets of roots, each stored once however many nodes have it.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

pub(crate) type SetId = u32;

pub(super) const EMPTY: SetId = 0;

/// Bit sets without their leading and trailing zero words. Maps that share content tend to be neighbours by name, so
/// most sets stay short when a project has thousands of maps.
#[derive(Clone, Debug)]
pub(super) struct RootSets {
    words: Vec<u64>,
    spans: Vec<Span>,
}

#[derive(Clone, Debug, Default)]
struct Span {
    skipped_words: usize,
    stored: Range<usize>,
}

impl RootSets {
    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    pub(super) fn size(&self, set: SetId) -> usize {
        self.bits(set).1.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn contains(&self, set: SetId, root: usize) -> bool {
        let (skipped, words) = self.bits(set);
        (root / 64)
            .checked_sub(skipped)
            .and_then(|index| words.get(index))
            .is_some_and(|word| word >> (root % 64) & 1 == 1)
    }

    pub(super) fn roots(&self, set: SetId) -> impl Iterator<Item = usize> {
        let (skipped, words) = self.bits(set);
        words.iter().enumerate().flat_map(move |(index, &word)| {
            let remaining = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
            remaining
                .take_while(|&word| word != 0)
                .map(move |word| (skipped + index) * 64 + word.trailing_zeros() as usize)
        })
    }

    fn bits(&self, set: SetId) -> (usize, &[u64]) {
        let span = &self.spans[set as usize];
        (span.skipped_words, &self.words[span.stored.clone()])
    }
}

pub(super) struct RootSetsBuilder {
    sets: RootSets,
    by_content: HashTable<(u64, SetId)>,
    scratch: Vec<u64>,
}

impl RootSetsBuilder {
    pub(super) fn new(roots: usize) -> Self {
        let sets = RootSets { words: Vec::new(), spans: vec![Span::default()] };
        Self { sets, by_content: HashTable::new(), scratch: vec![0; roots.div_ceil(64)] }
    }

    pub(super) fn single(&mut self, root: usize) -> SetId {
        self.scratch[root / 64] = 1 << (root % 64);
        self.store(root / 64..root / 64 + 1)
    }

    /// `parts` are distinct and not empty.
    pub(super) fn union(&mut self, parts: &[SetId]) -> SetId {
        if parts.len() < 2 {
            return parts.first().copied().unwrap_or(EMPTY);
        }
        let (mut first, mut end) = (usize::MAX, 0);
        for &part in parts {
            let (skipped, words) = self.sets.bits(part);
            self.scratch[skipped..].iter_mut().zip(words).for_each(|(sum, word)| *sum |= word);
            (first, end) = (first.min(skipped), end.max(skipped + words.len()));
        }
        self.store(first..end)
    }

    pub(super) fn finish(self) -> RootSets {
        self.sets
    }

    /// Moves these words out of the scratch set, which leaves it empty.
    fn store(&mut self, used: Range<usize>) -> SetId {
        let bits = (used.start, &self.scratch[used.clone()]);
        let hash = FxBuildHasher.hash_one(bits);
        let sets = &mut self.sets;
        let is_same = |&(known_hash, set): &(u64, SetId)| known_hash == hash && sets.bits(set) == bits;
        let entry = self.by_content.entry(hash, is_same, |&(hash, _)| hash).or_insert_with(|| {
            let start = sets.words.len();
            sets.words.extend_from_slice(bits.1);
            sets.spans.push(Span { skipped_words: bits.0, stored: start..sets.words.len() });
            (hash, sets.spans.len() as SetId - 1)
        });
        let (_, set) = *entry.get();
        self.scratch[used].fill(0);
        set
    }
}
