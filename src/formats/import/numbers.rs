//! How a list writes its numbers: the decimal mark, the units, and sizes in one cell.

use super::table::Row;
use super::words::fold;
use crate::job::DecimalMark::{self, Comma, Either, Point};
use crate::job::{Length, LengthError, Reading, Unit, read_count, read_length};
use crate::message::{Message, message};

/// A part or a sheet has sides within this range, nearly always.
const PLAUSIBLE: std::ops::RangeInclusive<Length> = Length::mm(5)..=Length::mm(20_000);

/// The short form of a folded word for a unit.
pub fn unit_word(word: &str) -> Option<&'static str> {
    let one = read_length(&format!("1 {word}"), Unit::Mm, Point)
        .ok()
        .filter(|one| one.has_unit && !word.contains(char::is_numeric))?;
    ["mm", "cm", "m", "in", "ft"].into_iter().find(|unit| read_length(&format!("1 {unit}"), Unit::Mm, Point) == Ok(one))
}

/// The sides in `716 x 396` or `600×400×18 mm`, each with the unit that only the last one names.
pub fn sides(cell: &str) -> Vec<String> {
    let folded = fold(cell);
    let mut sides: Vec<String> = folded.split(['x', '×', '*', 'х']).map(|side| side.trim().to_owned()).collect();
    let last = sides.last().cloned().unwrap_or_default();
    let unit = &last[last.trim_end_matches(|c: char| !c.is_numeric()).len()..];
    sides.iter_mut().filter(|side| side.ends_with(char::is_numeric)).for_each(|side| *side += unit);
    sides
}

/// Whether a cell is a number, a length, or sides joined by a times sign.
pub fn is_size_like(cell: &str) -> bool {
    let is_number =
        |text: &str| !matches!(read_length(text, Unit::Mm, Either), Err(LengthError::NotANumber | LengthError::Empty));
    cell.len() < 80 && cell.contains(char::is_numeric) && sides(cell).iter().all(|side| is_number(side))
}

/// Reads a length. A bare number is in `named` if the list names a unit for it, and else in `unit`.
pub fn length(text: &str, named: Option<&str>, unit: Unit, mark: DecimalMark) -> Result<Reading, LengthError> {
    let reading = read_length(text, unit, mark)?;
    match named.filter(|_| !reading.has_unit) {
        Some(named) => read_length(&format!("{text} {named}"), unit, mark),
        None => Ok(reading),
    }
}

/// A cell that holds a size, or else a quantity, with the unit that the list names for it.
pub struct Numeric<'a> {
    pub row: &'a Row,
    pub text: String,
    pub is_size: bool,
    pub unit: Option<&'static str>,
}

/// The decimal mark, with a note if it rests on a guess. An error asks the user.
pub fn decimal_mark(
    cells: &[Numeric],
    unit: Unit,
    separator: Option<u8>,
) -> Result<(DecimalMark, Option<Message>), Message> {
    let value = |cell: &Numeric, mark| match cell.is_size {
        true => length(&cell.text, cell.unit, unit, mark).ok().map(|reading| reading.length),
        false => read_count(&cell.text, mark).ok().map(|count| Length(count as i64)),
    };
    let (doubtful, clear): (Vec<_>, Vec<_>) = cells.iter().partition(|cell| value(cell, Point) != value(cell, Comma));
    let Some(first) = doubtful.first() else { return Ok((Point, None)) };
    let only = |test: &dyn Fn(DecimalMark) -> bool| match (test(Point), test(Comma)) {
        (true, false) => Some(Point),
        (false, true) => Some(Comma),
        _ => None,
    };
    let is_shown = |mark| clear.iter().any(|cell| shows_mark(&cell.text, mark) && value(cell, mark).is_some());
    let is_plausible = |mark| {
        doubtful.iter().all(|cell| value(cell, mark).is_some_and(|size| !cell.is_size || PLAUSIBLE.contains(&size)))
    };
    let by_separator = (separator == Some(b',') && is_plausible(Point)).then_some(Point);
    let (shown, plausible) = (only(&is_shown), only(&is_plausible));
    let ambiguous = || message!("import.decimal-mark", text = &first.text).at(first.row.place());
    let mark = match (shown, plausible) {
        (Some(shown), Some(plausible)) if shown != plausible && separator != Some(b',') => return Err(ambiguous()),
        _ => shown.or(plausible).or(by_separator).ok_or_else(ambiguous)?,
    };
    let other = if mark == Point { Comma } else { Point };
    let thousands = doubtful.iter().find(|cell| shows_mark(&cell.text, other)).filter(|_| shown.is_none());
    let doubted = doubtful.iter().find(|_| shown.is_some() && plausible.is_some() && shown != plausible);
    let note = thousands.map(|cell| message!("import.thousands", text = &cell.text).at(cell.row.place()));
    Ok((mark, note.or(doubted.map(|cell| message!("import.decimals", text = &cell.text).at(cell.row.place())))))
}

/// Whether the last point or comma in a number is this mark, and stands only once.
fn shows_mark(text: &str, mark: DecimalMark) -> bool {
    let (number, sign) = (text.trim_end_matches(|c: char| !c.is_ascii_digit()), if mark == Point { '.' } else { ',' });
    number.matches(sign).count() == 1 && number.rfind(sign) == number.rfind(['.', ','])
}
