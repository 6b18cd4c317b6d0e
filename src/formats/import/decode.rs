//! Finds a text file's encoding.

use super::table::Table;
use crate::message::{Message, message};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

/// Enough of a file to tell its encoding by.
const SAMPLE_BYTES: usize = 20_000;

pub fn read_text_table(bytes: &[u8], label: Option<&str>) -> Result<Table, Message> {
    let (encoding, is_guess) = match label {
        Some(label) => (
            Encoding::for_label(label.as_bytes()).ok_or_else(|| message!("import.unknown-encoding", name = label))?,
            false,
        ),
        None => {
            certain_encoding(bytes).map_or_else(|| (likeliest_code_page(bytes), true), |encoding| (encoding, false))
        }
    };
    let (text, encoding, has_errors) = encoding.decode(bytes);
    // DOS programs end a file with Ctrl-Z, and some writers pad it with zeros.
    let text = text.trim_end_matches(['\u{1a}', '\0']).trim_start_matches('\u{feff}');
    if text.chars().any(|c| c < '\t') {
        return Err(message!("import.not-text"));
    }
    let mut table = Table::from_text(text)?;
    table.notes.extend(is_guess.then(|| message!("import.encoding-guessed", name = encoding.name())));
    table.notes.extend(has_errors.then(|| message!("import.encoding-errors", name = encoding.name())));
    Ok(table)
}

fn certain_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    // A list is mostly digits, so in UTF-16 every other byte is mostly zero.
    let zeros =
        |offset: usize| bytes.iter().take(SAMPLE_BYTES).skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let many = bytes.len().min(SAMPLE_BYTES) / 8;
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => Some(encoding),
        None if zeros(1) > many && zeros(1) > 4 * zeros(0) => Some(UTF_16LE),
        None if zeros(0) > many && zeros(0) > 4 * zeros(1) => Some(UTF_16BE),
        None => {
            // A stray byte does not unmake a file that is UTF-8 everywhere else.
            let valid: usize =
                bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
            (valid >= 4 * bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()).then_some(UTF_8)
        }
    }
}

/// Statistics can fail on a short list, so a code page that makes more headers readable wins over them.
fn likeliest_code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(50 * SAMPLE_BYTES)], false);
    let known_headers = |encoding: &&'static Encoding| {
        let (text, ..) = encoding.decode(&bytes[..bytes.len().min(SAMPLE_BYTES)]);
        Table::from_text(&text).map_or(0, |table| table.merit().0)
    };
    // A few bytes cannot tell the East Asian code pages apart, and of those GBK is the one that our users have.
    let guess = Some(detector.guess(None, Utf8Detection::Deny)).filter(|guess| guess.is_single_byte());
    let guess = guess.unwrap_or_else(|| detector.guess(Some(b"cn"), Utf8Detection::Deny));
    [UTF_8, BIG5, GBK, WINDOWS_1251, WINDOWS_1250, WINDOWS_1252, guess]
        .into_iter()
        .max_by_key(known_headers)
        .unwrap_or(guess)
}
