//! Runs of a set of bytes, sixteen at a time.

use super::Scanner;

impl Scanner<'_> {
    /// Takes bytes while they lie in `ranges`, which for text hold either all bytes above ASCII or none.
    #[inline(always)]
    pub fn run(&mut self, ranges: &[(u8, u8)]) {
        let bytes = self.input.as_bytes();
        let mut pos = self.pos;
        while let Some(chunk) = bytes.get(pos..).and_then(<[u8]>::first_chunk) {
            let strangers = strangers(chunk, ranges);
            if strangers != 0 {
                self.pos = pos + strangers.trailing_zeros() as usize;
                return;
            }
            pos += chunk.len();
        }
        while self.byte_at(pos).is_some_and(|byte| contains(ranges, byte)) {
            pos += 1;
        }
        self.pos = pos;
    }

    /// The same for a run that is most often empty or one byte long, as white space is.
    #[inline(always)]
    pub fn short_run(&mut self, ranges: &[(u8, u8)]) {
        for _ in 0..2 {
            // Most bytes lie above all white space, which one comparison shows.
            match self.byte_at(self.pos) {
                Some(byte) if ranges.last().is_some_and(|&(_, highest)| byte <= highest) && contains(ranges, byte) => {
                    self.pos += 1
                }
                _ => return,
            }
        }
        self.run(ranges);
    }
}

#[inline(always)]
fn contains(ranges: &[(u8, u8)], byte: u8) -> bool {
    let mut found = false;
    for &(low, high) in ranges {
        found |= byte.wrapping_sub(low) <= high - low;
    }
    found
}

/// A bit for each byte of `chunk` that lies outside `ranges`, which are sorted and apart.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
#[expect(unsafe_code)]
fn strangers(chunk: &[u8; 16], ranges: &[(u8, u8)]) -> u32 {
    use core::arch::x86_64::*;
    // SAFETY: the `cfg` above says that SSE2 is there, and the one load reads the 16 bytes of
    // `chunk`, with no alignment asked of them.
    unsafe {
        let bytes = _mm_loadu_si128(chunk.as_ptr().cast());
        let within = |low: u8, high: u8| {
            let offset = _mm_sub_epi8(bytes, _mm_set1_epi8(low as i8));
            _mm_cmpeq_epi8(_mm_min_epu8(offset, _mm_set1_epi8((high - low) as i8)), offset)
        };
        let mut found = _mm_setzero_si128();
        // A set such as a string's body is quicker to test by the few bytes that it lacks.
        if let [.., (_, u8::MAX)] = ranges {
            let mut gap = 0;
            for &(low, high) in ranges {
                if low > gap {
                    found = _mm_or_si128(found, within(gap, low - 1));
                }
                gap = high.wrapping_add(1);
            }
            return _mm_movemask_epi8(found) as u32;
        }
        for &(low, high) in ranges {
            found = _mm_or_si128(found, within(low, high));
        }
        _mm_movemask_epi8(found) as u32 ^ 0xFFFF
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable_strangers as strangers;

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn portable_strangers(chunk: &[u8; 16], ranges: &[(u8, u8)]) -> u32 {
    chunk.iter().enumerate().fold(0, |bits, (at, &byte)| bits | u32::from(!contains(ranges, byte)) << at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_scan_agrees_with_the_portable_one() {
        let sets: [&[(u8, u8)]; 4] = [
            &[(b'0', b'9')],
            &[(b'\t', b'\n'), (b' ', b' ')],
            &[(b' ', b'!'), (b'#', b'['), (b']', 0xFF)],
            &[(0, 0xFF)],
        ];
        for ranges in sets {
            for (place, byte) in (0..16).flat_map(|place| (0..=255).map(move |byte| (place, byte))) {
                let mut chunk = [ranges[0].1; 16];
                chunk[place] = byte;
                assert_eq!(strangers(&chunk, ranges), portable_strangers(&chunk, ranges));
            }
        }
    }

    #[test]
    fn a_run_ends_at_its_first_stranger_or_with_the_input() {
        for length in 0..40 {
            for ending in ["", "x", "é and sixteen bytes more"] {
                let input = "7".repeat(length) + ending;
                let (mut long, mut short) = (Scanner::new(&input), Scanner::new(&input));
                long.run(&[(b'0', b'9')]);
                short.short_run(&[(b'0', b'9')]);
                assert_eq!((long.pos, short.pos), (length, length));
            }
        }
    }
}
