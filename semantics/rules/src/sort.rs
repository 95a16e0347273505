//! Sorts, as sets of terms.

/// What a term is at its top: one of the built-in kinds, or a constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Head(pub(crate) u16);

impl Head {
    pub(crate) const BOOL: Self = Self(0);
    pub(crate) const INT: Self = Self(1);
    pub(crate) const REAL: Self = Self(2);
    pub(crate) const TEXT: Self = Self(3);
    pub(crate) const ADDRESS: Self = Self(4);
    /// Tuples, lists and maps, which only their sorts tell apart.
    pub(crate) const COMPOUND: Self = Self(5);
    /// The names of those, in order. Constructors come after them.
    pub(crate) const BUILT_IN: [&str; 6] = ["bool", "int", "real", "text", "address", ""];
    pub(crate) const COUNT: usize = 1024;

    pub(crate) fn index(self) -> usize {
        self.0.into()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Heads([u64; Head::COUNT / 64]);

impl Heads {
    pub(crate) fn of(head: Head) -> Self {
        let mut heads = Self::default();
        heads.0[head.index() / 64] = 1 << (head.index() % 64);
        heads
    }

    #[inline]
    pub(crate) fn has(&self, head: Head) -> bool {
        self.0[head.index() / 64] >> (head.index() % 64) & 1 == 1
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).any(|(a, b)| a & b != 0)
    }

    pub(crate) fn len(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    /// That of the items of `ε`. It is within every other.
    Empty,
    Heads(Box<Heads>),
    List(Box<Sort>),
    Map(Box<[Sort; 2]>),
    Tuple(Vec<Sort>),
    /// `α` or `β`, in the signature of a primitive.
    Any(usize),
}

/// What `α` and `β` stand for in one call.
pub(crate) type Instance = [Sort; 2];

impl Sort {
    pub(crate) fn of(head: Head) -> Self {
        Self::Heads(Box::new(Heads::of(head)))
    }

    pub(crate) fn list(item: Self) -> Self {
        Self::List(Box::new(item))
    }

    pub(crate) fn is(&self, head: Head) -> bool {
        matches!(self, Self::Heads(heads) if **heads == Heads::of(head))
    }

    pub(crate) fn is_within(&self, other: &Self) -> bool {
        self.fits(other, &mut [Self::Empty, Self::Empty])
    }

    /// Whether it is within `other`, if that widens `instance` as it must.
    pub(crate) fn fits(&self, other: &Self, instance: &mut Instance) -> bool {
        match (self, other) {
            (Self::Empty, _) => true,
            (_, &Self::Any(which)) => {
                self.union(&instance[which]).map(|wider| instance[which] = wider).is_some()
            }
            (Self::Heads(a), Self::Heads(b)) => a.union(**b) == **b,
            _ => self.pairs(other).is_some_and(|mut pairs| pairs.all(|(a, b)| a.fits(b, instance))),
        }
    }

    /// Whether some term other than an empty collection could be in both.
    pub(crate) fn meets(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Empty, _) | (_, Self::Empty) => true,
            (Self::Heads(a), Self::Heads(b)) => a.meets(b),
            _ => self.pairs(other).is_some_and(|mut pairs| pairs.all(|(a, b)| a.meets(b))),
        }
    }

    /// The least sort that has the terms of both.
    pub(crate) fn union(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Empty, only) | (only, Self::Empty) => Some(only.clone()),
            (Self::Heads(a), Self::Heads(b)) => Some(Self::Heads(Box::new(a.union(**b)))),
            _ => {
                let parts = self.pairs(other)?.map(|(a, b)| a.union(b));
                Some(self.with_parts(parts.collect::<Option<_>>()?))
            }
        }
    }

    pub(crate) fn instantiated(&self, instance: &Instance) -> Self {
        match self {
            &Self::Any(which) => instance[which].clone(),
            _ => self.with_parts(self.parts().iter().map(|it| it.instantiated(instance)).collect()),
        }
    }

    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::List(item) => std::slice::from_ref(item),
            Self::Map(parts) => &parts[..],
            Self::Tuple(parts) => parts,
            _ => &[],
        }
    }

    /// How many sorts it is made of.
    pub(crate) fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    fn with_parts(&self, parts: Vec<Self>) -> Self {
        match (self, &parts[..]) {
            (Self::List(_), [item]) => Self::list(item.clone()),
            (Self::Map(_), [key, value]) => Self::Map(Box::new([key.clone(), value.clone()])),
            (Self::Tuple(_), _) => Self::Tuple(parts),
            _ => self.clone(),
        }
    }

    /// The parts of two sorts of the same shape.
    fn pairs<'s>(&'s self, other: &'s Self) -> Option<impl Iterator<Item = (&'s Self, &'s Self)>> {
        let is_alike = std::mem::discriminant(self) == std::mem::discriminant(other)
            && self.parts().len() == other.parts().len();
        is_alike.then(|| self.parts().iter().zip(other.parts()))
    }
}
