//! The 256 colours of one GIF frame.
//!
//! Quantisers made for photographs tint a figure's flat fills, differently in each frame, and the
//! animation flickers. Here the commonest colours are kept exactly, and the rest, which are the
//! soft edges of lines and letters, go to the nearest of them.

use std::cmp::Reverse;

type Rgb = [u8; 3];

/// Colours that agree in their top five bits, with a running majority vote among them.
#[derive(Clone, Copy, Default)]
struct Bucket {
    pixels: u32,
    leader: Rgb,
    lead: u32,
}

fn bucket_of(&[r, g, b, _]: &[u8; 4]) -> usize {
    usize::from(r >> 3) << 10 | usize::from(g >> 3) << 5 | usize::from(b >> 3)
}

fn distance(a: Rgb, b: Rgb) -> u32 {
    (0..3).map(|i| u32::from(a[i].abs_diff(b[i])).pow(2)).sum()
}

/// Turns opaque RGBA pixels into a palette of RGB triples and an index for each pixel.
pub fn reduce(rgba: &[u8]) -> (Vec<u8>, Vec<u8>) {
    let (pixels, _) = rgba.as_chunks::<4>();
    let mut buckets = vec![Bucket::default(); 1 << 15];
    for run in pixels.chunk_by(PartialEq::eq) {
        let (bucket, length) = (&mut buckets[bucket_of(&run[0])], run.len() as u32);
        let colour = [run[0][0], run[0][1], run[0][2]];
        bucket.pixels += length;
        if bucket.leader == colour {
            bucket.lead += length;
        } else {
            if length > bucket.lead {
                bucket.leader = colour;
            }
            bucket.lead = bucket.lead.abs_diff(length);
        }
    }
    let mut used: Vec<_> = buckets.iter().filter(|bucket| bucket.pixels > 0).collect();
    used.sort_by_key(|bucket| Reverse(bucket.pixels));
    let palette: Vec<Rgb> = used.iter().take(256).map(|bucket| bucket.leader).collect();
    let nearest = |bucket: &Bucket| {
        let candidates = if bucket.pixels > 0 { palette.len() } else { 0 };
        (0..candidates)
            .min_by_key(|&i| distance(palette[i], bucket.leader))
            .unwrap_or(0) as u8
    };
    let indices: Vec<u8> = buckets.iter().map(nearest).collect();
    let indexed = pixels.iter().map(|pixel| indices[bucket_of(pixel)]);
    (palette.into_flattened(), indexed.collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn round_trip(pixels: &[Rgb]) -> Vec<Rgb> {
        let rgba: Vec<u8> = pixels
            .iter()
            .flat_map(|&[r, g, b]| [r, g, b, 255])
            .collect();
        let (palette, indices) = reduce(&rgba);
        let (palette, _) = palette.as_chunks::<3>();
        assert!(palette.len() <= 256);
        indices.iter().map(|&i| palette[usize::from(i)]).collect()
    }

    #[test]
    fn flat_fills_keep_their_colours_among_many_soft_edges() {
        let (ground, fill) = ([0x14, 0x17, 0x1c], [0xe0, 0x70, 0x1a]);
        let edges = (0..2000u32).map(|i| [i % 250, i * 7 % 256, i / 8].map(|c| c as u8));
        let pixels: Vec<Rgb> = edges.flat_map(|edge| [ground, edge, fill]).collect();
        for (shown, given) in round_trip(&pixels).chunks(3).zip(pixels.chunks(3)) {
            assert_eq!([shown[0], shown[2]], [given[0], given[2]]);
        }
    }

    #[test]
    fn a_ramp_stays_close() {
        let ramp: Vec<Rgb> = (0..=255).map(|c| [c, 255 - c, c / 2]).collect();
        let mut pairs = round_trip(&ramp).into_iter().zip(ramp);
        assert!(pairs.all(|(shown, given)| distance(shown, given) <= 3 * 7 * 7));
    }
}
