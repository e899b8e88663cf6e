//! The colours of a film, of which a GIF has at most 256.

use rustc_hash::FxHashMap;

pub(super) type Rgb = [u8; 3];

/// One more index means that a pixel is as it was.
const MOST_COLOURS: usize = 255;

pub(super) struct Palette {
    colours: Vec<Rgb>,
    nearest: FxHashMap<Rgb, u8>,
}

fn distance(a: Rgb, b: Rgb) -> u64 {
    a.iter().zip(b).map(|(&a, b)| u64::from(a.abs_diff(b)).pow(2)).sum()
}

impl Palette {
    /// Takes the commonest colour, and then each time the one that is worst served, by its distance from those taken
    /// and by how common it is. So flat colours stay exact, and a rare one that stands out is not lost.
    pub fn new(pixels: impl Iterator<Item = Rgb>) -> Self {
        let mut counts = FxHashMap::<Rgb, u64>::default();
        pixels.for_each(|pixel| *counts.entry(pixel).or_default() += 1);
        let far = distance([0; 3], [255; 3]);
        let mut others: Vec<(Rgb, u64, u64)> = counts.into_iter().map(|(colour, count)| (colour, count, far)).collect();
        let mut colours = Vec::new();
        while colours.len() < MOST_COLOURS {
            let worst = others.iter().map(|&(colour, count, distance)| (distance * count, colour)).max();
            let Some((1.., taken)) = worst else { break };
            colours.push(taken);
            others.iter_mut().for_each(|(colour, _, nearest)| *nearest = distance(*colour, taken).min(*nearest));
        }
        Self { colours, nearest: FxHashMap::default() }
    }

    /// The index that leaves a pixel as it was.
    pub fn unchanged(&self) -> u8 {
        self.colours.len() as u8
    }

    /// Red, green and blue for each index.
    pub fn bytes(&self) -> Vec<u8> {
        [self.colours.as_flattened(), &[0; 3]].concat()
    }

    pub fn index(&mut self, colour: Rgb) -> u8 {
        let search = || (0..self.colours.len()).min_by_key(|&at| distance(self.colours[at], colour)).unwrap_or(0) as u8;
        *self.nearest.entry(colour).or_insert_with(search)
    }
}
