//! OptiCutter's lists, in which each row begins with a key: `K` kerf, `S` stock, `P` part or `@` comment.

use super::numbers::is_size_like;
use super::table::{Row, Table};
use crate::formats::list::Meaning::{self, *};

pub const COLUMNS: [Meaning; 6] = [Ignore, Length, Width, Quantity, Name, CanRotate];

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Kerf,
    Stock,
    Part,
    Comment,
    Other,
}

pub fn key(row: &Row) -> Key {
    match row.cell(0) {
        "K" | "k" => Key::Kerf,
        "S" | "s" => Key::Stock,
        "P" | "p" => Key::Part,
        cell if cell.starts_with('@') => Key::Comment,
        _ => Key::Other,
    }
}

pub fn matches(table: &Table) -> bool {
    let keyed = table.rows.iter().filter(|row| key(row) != Key::Other).count();
    let has_sizes = |row: &Row| key(row) == Key::Part && is_size_like(row.cell(1)) && is_size_like(row.cell(2));
    2 * keyed > table.rows.len() && table.rows.iter().any(has_sizes)
}
