//! Rice codes for signed integers, in a stream of bits that fills each byte from its low end.
//!
//! With parameter k, a number is folded to u = 0, 1, 2, 3, … for 0, −1, 1, −2, …, and written as
//! u >> k zero bits, a one, and the low k bits of u. That is near the entropy of a bell-shaped
//! error of size 2ᵏ. An outlier is written as [`ESCAPE`] zeros, a one, its width less one in six
//! bits, and then u itself.

const ESCAPE: u64 = 12;

/// Appends codes to a stream.
#[derive(Default)]
pub struct Writer {
    bytes: Vec<u8>,
    bits: usize,
}

impl Writer {
    /// Writes `value` with parameter `k`, which is below 64.
    pub fn put(&mut self, value: i64, k: u32) {
        let folded = ((value << 1) ^ (value >> 63)) as u64;
        let zeros = (folded >> k).min(ESCAPE);
        self.put_bits(1 << zeros, zeros as u32 + 1);
        if zeros < ESCAPE {
            self.put_bits(folded, k);
        } else {
            self.put_bits(folded.ilog2().into(), 6);
            self.put_bits(folded, folded.ilog2() + 1);
        }
    }

    /// The stream, padded with zeros to a whole byte.
    pub fn finish(self) -> Vec<u8> {
        self.bytes
    }

    fn put_bits(&mut self, value: u64, width: u32) {
        self.bytes
            .resize((self.bits + width as usize).div_ceil(8), 0);
        for i in 0..width {
            self.bytes[self.bits / 8] |= ((value >> i & 1) as u8) << (self.bits % 8);
            self.bits += 1;
        }
    }
}

/// Takes codes from a stream.
pub struct Reader<'a> {
    bytes: std::slice::Iter<'a, u8>,
    /// The next `buffered` bits of the stream, lowest first.
    buffer: u128,
    buffered: u32,
}

impl<'a> Reader<'a> {
    /// Starts at the beginning of `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes: bytes.iter(),
            buffer: 0,
            buffered: 0,
        }
    }

    /// Reads a value written with parameter `k`, or `None` if the stream holds no more.
    pub fn take(&mut self, k: u32) -> Option<i64> {
        // The longest code has ESCAPE + 1 + 6 + 64 bits.
        while self.buffered < 96
            && let Some(&byte) = self.bytes.next()
        {
            self.buffer |= u128::from(byte) << self.buffered;
            self.buffered += 8;
        }
        let zeros = u64::from(self.buffer.trailing_zeros()).min(ESCAPE);
        self.take_bits(zeros as u32 + 1)?;
        let folded = if zeros < ESCAPE {
            zeros << k | self.take_bits(k)?
        } else {
            let width = self.take_bits(6)? as u32 + 1;
            self.take_bits(width)?
        };
        Some((folded >> 1) as i64 ^ -((folded & 1) as i64))
    }

    fn take_bits(&mut self, width: u32) -> Option<u64> {
        self.buffered = self.buffered.checked_sub(width)?;
        let value = self.buffer & ((1 << width) - 1);
        self.buffer >>= width;
        Some(value as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_value_survives_any_parameter() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut cases = vec![(0, 0), (i64::MIN, 0), (i64::MAX, 63), (-1, 63)];
        cases.extend((0..5000).map(|_| (random.i64(..) >> random.u32(..64), random.u32(..64))));
        let mut writer = Writer::default();
        cases.iter().for_each(|&(value, k)| writer.put(value, k));
        let bytes = writer.finish();
        let mut reader = Reader::new(&bytes);
        for (value, k) in cases {
            assert_eq!(reader.take(k), Some(value));
        }
        assert_eq!(reader.take(0), None);
    }
}
