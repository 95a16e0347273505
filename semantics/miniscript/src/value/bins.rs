//! The order in which the real implementation keeps a map's entries: by bin, and newest first in
//! each bin.

/// The bin of a key: its hash in the real implementation, modulo their number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bin(u8);

impl Bin {
    const COUNT: u32 = 251;

    pub(super) fn of(hash: u32) -> Self {
        Self((hash % Self::COUNT) as u8)
    }
}

/// Where the entries of one table lie. An entry is known by its index in that table.
#[derive(Debug, Default)]
pub(super) struct Bins {
    /// The bins that are in use, in order, each with its entries from the oldest on.
    chains: Vec<(Bin, Vec<u32>)>,
    bin_of_entry: Vec<Bin>,
}

impl Bins {
    /// Files the entry that the table has just appended.
    pub(super) fn push(&mut self, bin: Bin) {
        let entry = self.bin_of_entry.len() as u32;
        match self.chain(bin) {
            Ok(chain) => self.chains[chain].1.push(entry),
            Err(gap) => self.chains.insert(gap, (bin, vec![entry])),
        }
        self.bin_of_entry.push(bin);
    }

    /// Follows the table, which has removed `entry` and moved its last one into the gap.
    pub(super) fn swap_remove(&mut self, entry: usize) {
        let Some((chain, link)) = self.link(entry) else { return };
        self.chains[chain].1.remove(link);
        if self.chains[chain].1.is_empty() {
            self.chains.remove(chain);
        }
        if let Some((chain, link)) = self.link(self.bin_of_entry.len() - 1) {
            self.chains[chain].1[link] = entry as u32;
        }
        self.bin_of_entry.swap_remove(entry);
    }

    /// Makes it as if the entries had come in the opposite order.
    pub(super) fn reverse(&mut self) {
        self.chains.iter_mut().for_each(|(_, entries)| entries.reverse());
    }

    /// The entry at a position. It passes each bin at most once, whatever the size of the table.
    pub(super) fn at(&self, mut position: usize) -> Option<usize> {
        for (_, entries) in &self.chains {
            match position.checked_sub(entries.len()) {
                Some(further) => position = further,
                None => return Some(entries[entries.len() - 1 - position] as usize),
            }
        }
        None
    }

    fn chain(&self, bin: Bin) -> Result<usize, usize> {
        self.chains.binary_search_by_key(&bin, |(it, _)| *it)
    }

    fn link(&self, entry: usize) -> Option<(usize, usize)> {
        let chain = self.chain(*self.bin_of_entry.get(entry)?).ok()?;
        Some((chain, self.chains[chain].1.iter().rposition(|it| *it as usize == entry)?))
    }
}

impl FromIterator<Bin> for Bins {
    fn from_iter<I: IntoIterator<Item = Bin>>(all: I) -> Self {
        let mut bins = Self::default();
        all.into_iter().for_each(|bin| bins.push(bin));
        bins
    }
}
