//! Lines and columns for many positions of one text, each in constant time.

use mimico_rt::internal::Location;

const STRIDE: usize = 32;

pub struct Locator<'a> {
    /// Without a byte-order mark, which takes no column.
    bytes: &'a [u8],
    skipped: usize,
    /// The location at every `STRIDE` bytes.
    milestones: Vec<Location>,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a str) -> Self {
        let bytes = text.strip_prefix('\u{FEFF}').unwrap_or(text).as_bytes();
        let mut milestones = vec![Location { line: 1, column: 1 }];
        for (index, stride) in bytes.chunks_exact(STRIDE).enumerate() {
            milestones.push(after(milestones[index], stride));
        }
        Self { bytes, skipped: text.len() - bytes.len(), milestones }
    }

    pub fn locate(&self, pos: usize) -> Location {
        let pos = pos.saturating_sub(self.skipped);
        after(self.milestones[pos / STRIDE], &self.bytes[pos - pos % STRIDE..pos])
    }
}

fn after(start: Location, bytes: &[u8]) -> Location {
    bytes.iter().fold(start, |Location { line, column }, byte| match byte {
        b'\n' => Location { line: line + 1, column: 1 },
        // The later bytes of a character.
        0x80..=0xBF => Location { line, column },
        _ => Location { line, column: column + 1 },
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_errors_at_every_position() {
        let text = format!("\u{FEFF}{}", "añ€😀 b\r\n\nlonger than one stride, with ü in it".repeat(7));
        let locator = Locator::new(&text);
        for pos in (0..=text.len()).filter(|&pos| text.is_char_boundary(pos)) {
            assert_eq!(locator.locate(pos).to_string(), Location::of(&text, pos).to_string(), "at {pos}");
        }
    }
}
