//! The action of S₄ on six lengths, by renumbering the vertices.

use super::Edges;

/// A permutation of the four vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Perm {
    images: [u8; 4],
    /// For each edge of the relabelled graph, the edge whose length it takes.
    sources: [u8; 6],
}

impl Perm {
    /// All 24 permutations in lexicographic order, so the identity is first.
    pub const ALL: [Self; 24] = {
        let mut all = [Self {
            images: [0; 4],
            sources: [0; 6],
        }; 24];
        let (mut code, mut found) = (0_u32, 0);
        while found < 24 {
            let c = code as u8;
            if let Some(perm) = Self::new([c >> 6, c >> 4 & 3, c >> 2 & 3, c & 3]) {
                all[found] = perm;
                found += 1;
            }
            code += 1;
        }
        all
    };

    /// The permutation that sends vertex i to `images[i]`, numbering from 0, if that is one.
    pub const fn new(images: [u8; 4]) -> Option<Self> {
        let [p, q, r, s] = images;
        if p | q | r | s > 3 || 1 << p | 1 << q | 1 << r | 1 << s != 15 {
            return None;
        }
        let mut sources = [0; 6];
        let mut pair = 0;
        while pair < 36 {
            let ([i, j], [k, l]) = (Edges::ENDS[pair / 6], Edges::ENDS[pair % 6]);
            if 1 << images[i] | 1 << images[j] == 1 << k | 1 << l {
                sources[pair % 6] = (pair / 6) as u8;
            }
            pair += 1;
        }
        Some(Self { images, sources })
    }

    /// Where each vertex goes, numbering from 0.
    pub fn images(self) -> [u8; 4] {
        self.images
    }
}

impl Edges {
    /// σ·G: the edge σ(i)σ(j) gets the length that ij had.
    pub fn relabel(self, sigma: Perm) -> Self {
        Self(std::array::from_fn(|edge| {
            self.0[usize::from(sigma.sources[edge])]
        }))
    }

    /// The lex-greatest of the 24 relabellings, which stands for the orbit.
    pub fn representative(self) -> Self {
        let diameter = self.diameter();
        Perm::ALL
            .iter()
            .filter(|sigma| self.0[usize::from(sigma.sources[0])] == diameter)
            .map(|&sigma| self.relabel(sigma))
            .fold(self, Self::max)
    }

    /// Whether no relabelling is lex-greater.
    pub fn is_representative(self) -> bool {
        Perm::ALL.iter().all(|&sigma| self.relabel(sigma) <= self)
    }
}
