//! Where the C VM puts the entries of a map, which is the order in which it walks them.

/// An open-addressed table of a map's slots. Nothing is looked up in it, so it needs no tombstones:
/// a new key takes the first position without an entry, whether or not that has had one.
#[derive(Debug, Default)]
pub(super) struct Table {
    positions: Vec<Option<Occupant>>,
    /// No entry lies before this position.
    first: usize,
}

#[derive(Clone, Copy, Debug)]
struct Occupant {
    hash: u32,
    slot: usize,
}

impl Table {
    const SMALLEST: usize = 16;

    pub(super) fn len(&self) -> usize {
        self.positions.len()
    }

    pub(super) fn slot_at(&self, position: usize) -> Option<usize> {
        Some((*self.positions.get(position)?)?.slot)
    }

    /// The first position from `start` on that holds an entry.
    pub(super) fn next(&self, start: usize) -> Option<usize> {
        (start.max(self.first)..self.len()).find(|it| self.positions[*it].is_some())
    }

    /// Comes before every update of a map with `count` entries, even that of a key which it has.
    pub(super) fn make_room(&mut self, count: usize) {
        if count >= self.len() * 3 / 4 {
            self.resize((self.len() * 2).max(Self::SMALLEST));
        }
    }

    pub(super) fn add(&mut self, hash: u32, slot: usize) {
        if let Some(position) = self.probe(hash, None) {
            self.positions[position] = Some(Occupant { hash, slot });
            self.first = self.first.min(position);
        }
    }

    /// Takes out a slot, which leaves `count` entries.
    pub(super) fn remove(&mut self, hash: u32, slot: usize, count: usize) {
        if let Some(position) = self.probe(hash, Some(slot)) {
            self.positions[position] = None;
            self.first = self.next(0).unwrap_or(self.len());
        }
        if count == 0 {
            *self = Self::default();
        } else if self.len() > Self::SMALLEST && count < self.len() * 3 / 8 {
            self.resize(self.len() / 2);
        }
    }

    pub(super) fn renumber(&mut self, new_slot: impl Fn(usize) -> usize) {
        self.positions.iter_mut().flatten().for_each(|it| it.slot = new_slot(it.slot));
    }

    pub(super) fn bytes(&self) -> usize {
        self.len() * size_of::<Option<Occupant>>()
    }

    /// The first position that holds `wanted`, going round from that of a hash.
    fn probe(&self, hash: u32, wanted: Option<usize>) -> Option<usize> {
        let home = (hash as usize).checked_rem(self.len())?;
        (home..self.len()).chain(0..home).find(|it| self.slot_at(*it) == wanted)
    }

    fn resize(&mut self, length: usize) {
        let old = std::mem::replace(self, Self { positions: vec![None; length], first: length });
        old.positions.into_iter().flatten().for_each(|it| self.add(it.hash, it.slot));
    }
}

/// Thomas Wang's hash of 64 bits, cut to 30.
pub(crate) fn hash_bits(bits: u64) -> u32 {
    let mut hash = (!bits).wrapping_add(bits << 18);
    hash = (hash ^ hash >> 31).wrapping_mul(21);
    hash = (hash ^ hash >> 11).wrapping_mul(65);
    (hash ^ hash >> 22) as u32 & 0x3fff_ffff
}

/// FNV-1a, of bytes that count as signed, as C's do on x86-64.
pub(crate) fn hash_bytes(bytes: &[u8]) -> u32 {
    let widened = bytes.iter().map(|it| i32::from(it.cast_signed()).cast_unsigned());
    widened.fold(2_166_136_261, |hash, byte| (hash ^ byte).wrapping_mul(16_777_619))
}
