//! Disjoint sets.

/// Union-find over `0..len`.
#[derive(Default)]
pub(crate) struct Sets {
    /// A member's parent, or for a root the negated size of its set.
    parent: Vec<i32>,
    count: usize,
    largest: u32,
}

impl Sets {
    pub fn new(len: usize) -> Self {
        Self { parent: vec![-1; len], count: len, largest: 0 }
    }

    /// The number of sets.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The root of a set with the most members.
    pub fn largest(&self) -> u32 {
        self.largest
    }

    /// As [`find`](Self::find), but without shortening the way for next time.
    #[inline]
    pub fn root(&self, mut member: u32) -> u32 {
        while let Ok(parent) = u32::try_from(self.parent[member as usize]) {
            member = parent;
        }
        member
    }

    #[inline]
    pub fn find(&mut self, member: u32) -> u32 {
        let mut at = member as usize;
        while let Ok(parent) = usize::try_from(self.parent[at]) {
            if self.parent[parent] < 0 {
                return parent as u32;
            }
            self.parent[at] = self.parent[parent];
            at = self.parent[at] as usize;
        }
        at as u32
    }

    /// Merges the sets of `a` and `b`, and says whether they were apart.
    #[inline]
    pub fn merge(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a) as usize, self.find(b) as usize);
        if a == b {
            return false;
        }
        let (big, small) = if self.parent[a] <= self.parent[b] { (a, b) } else { (b, a) };
        self.parent[big] += self.parent[small];
        self.parent[small] = big as i32;
        self.count -= 1;
        if self.parent[big] < self.parent[self.largest as usize] {
            self.largest = big as u32;
        }
        true
    }
}
