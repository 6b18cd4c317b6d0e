//! Reads a sheet of an XLSX workbook as a table.

use super::table::{Row, Table, too_large};
use crate::job::limits;
use crate::message::{Message, message};
use calamine::{DataRef, Reader, SheetVisible, Xlsx};
use std::collections::BTreeMap;
use std::io::{Cursor, Read};

const MOST_SHEETS: usize = 50;
/// Cells of all sheets together, with the empty ones before a row's last, and bytes of text in them.
const MOST_CELLS: usize = 2_000_000;

/// The named sheet, or else the one that looks most like a list.
pub fn read_workbook(bytes: &[u8], wanted: Option<&str>) -> Result<Table, Message> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|_| message!("import.not-workbook"))?;
    let visible = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == calamine::SheetType::WorkSheet);
    let names: Vec<String> = visible.map(|sheet| sheet.name.clone()).take(MOST_SHEETS).collect();
    let mut budget = (MOST_CELLS, limits::FILE_BYTES);
    let mut tables = Vec::new();
    for name in names {
        let table = read_sheet(&mut workbook, &name, &mut budget)?;
        tables.extend((!table.rows.is_empty()).then_some((name, table)));
    }
    let chosen = match wanted {
        Some(wanted) => tables
            .iter()
            .position(|(name, _)| name == wanted)
            .ok_or_else(|| message!("import.no-such-sheet", name = wanted))?,
        None => {
            let looks = |index: &usize| Some(tables[*index].1.merit()).map(|(headers, rows)| (headers > 0, rows > 0));
            (0..tables.len()).rev().max_by_key(looks).ok_or_else(|| message!("import.empty"))?
        }
    };
    let (name, mut table) = tables.remove(chosen);
    let others: Vec<String> = tables.into_iter().map(|(name, _)| name).collect();
    table.notes.extend(
        (!others.is_empty()).then(|| message!("import.other-sheets", name = &name, others = others.join(", "))),
    );
    table.sheets = [vec![name], others].concat();
    Ok(table)
}

/// Unpacks everything once, because the sizes that an archive states may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Message> {
    let damaged = || message!("import.not-workbook");
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let mut left = limits::UNPACKED_WORKBOOK_BYTES;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|_| damaged())?;
        let size = std::io::copy(&mut entry.take(left + 1), &mut std::io::sink()).map_err(|_| damaged())?;
        let refusal = || message!("import.workbook-too-large", megabytes = limits::UNPACKED_WORKBOOK_BYTES / 1_000_000);
        left = left.checked_sub(size).ok_or_else(refusal)?;
    }
    Ok(())
}

/// Cell by cell, since one stray cell far out would make a whole range huge.
fn read_sheet(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    (cells_left, bytes_left): &mut (usize, usize),
) -> Result<Table, Message> {
    let damaged = |_| message!("import.not-workbook");
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let mut rows: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let (text, (row, column)) = (cell_text(cell.get_value()), cell.get_position());
        let (row, column) = (row as usize, column as usize);
        if text.trim().is_empty() {
            continue;
        }
        if row >= limits::TABLE_ROWS || column >= limits::TABLE_COLUMNS {
            return Err(too_large());
        }
        let cells = rows.entry(row).or_default();
        *cells_left = cells_left.checked_sub((column + 1).saturating_sub(cells.len())).ok_or_else(too_large)?;
        *bytes_left = bytes_left.checked_sub(text.len()).ok_or_else(too_large)?;
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text;
    }
    Ok(Table { rows: rows.into_iter().map(|(row, cells)| Row { line: row + 1, cells }).collect(), ..Table::default() })
}

fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => crate::formats::unambiguous(crate::formats::float_text(*number)),
        DataRef::String(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(value) => value.to_string(),
        // A spreadsheet turns a typed 3/4 into a date. Its serial number must not pass for a size.
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => "#DATE".to_owned(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
