//! Works out what each column holds in a list that has no header.

use super::header::Header;
use super::numbers::{is_size_like, sides};
use super::table::Row;
use super::words::flag;
use crate::formats::list::Meaning::{self, *};
use crate::job::{DecimalMark, Unit, read_count, read_length};
use crate::message::message;
use std::collections::BTreeSet;

/// CutList Optimizer's columns.
const USUAL_ORDER: [Meaning; 11] =
    [Length, Width, Quantity, Material, Name, Enabled, Grain, BandTop, BandLeft, BandBottom, BandRight];

/// The guess always comes with a note, or with a question if the numbers could be read in several ways.
pub fn guess(rows: &[Row]) -> Header {
    let rows: Vec<&Row> = rows.iter().filter(|row| row.numbers() > 0).take(500).collect();
    let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let columns: Vec<Vec<&str>> = (0..width)
        .map(|column| rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect())
        .collect();
    let mostly = |column: usize, test: &dyn Fn(&str) -> bool| {
        2 * columns[column].iter().filter(|cell| test(cell)).count() >= columns[column].len().max(1)
    };
    let (mut numeric, texts): (Vec<usize>, Vec<usize>) =
        (0..width).filter(|&column| !columns[column].is_empty()).partition(|&column| mostly(column, &is_size_like));
    let mut header = Header { meanings: vec![Ignore; width], units: vec![None; width], ..Header::default() };
    let mut assign = |columns: &[usize], meanings: &[Meaning]| {
        columns.iter().zip(meanings).for_each(|(&column, &meaning)| header.meanings[column] = meaning)
    };

    let size =
        numeric.iter().position(|&column| mostly(column, &|cell| sides(cell).len() > 1)).map(|at| numeric.remove(at));
    let counts_rows = |column: usize| {
        rows.len() > 1 && columns[column].iter().enumerate().all(|(index, cell)| *cell == (index + 1).to_string())
    };
    if numeric.len() > if size.is_some() { 1 } else { 3 } && counts_rows(numeric[0]) {
        numeric.remove(0);
    }
    let is_usual_order =
        numeric.starts_with(&[0, 1, 2]) && width > 5 && mostly(5, &|cell| flag(cell).is_some() && cell.len() > 1);
    let mut is_clear = true;
    match (size, &numeric[..]) {
        _ if is_usual_order => assign(&(0..width).collect::<Vec<_>>(), &USUAL_ORDER),
        (Some(size), [] | [_]) => assign(&[&[size], &numeric[..]].concat(), &[Size, Quantity]),
        (None, [_, _]) => assign(&numeric, &[Length, Width]),
        (None, &[first, second, third])
            if leads_with_quantity([first, second, third].map(|column| &columns[column][..])) =>
        {
            assign(&numeric, &[Quantity, Length, Width]);
        }
        _ => {
            assign(&numeric, &[Length, Width, Quantity]);
            is_clear = size.is_none() && numeric.len() == 3;
        }
    }
    let variety = |column: usize| columns[column].iter().collect::<BTreeSet<_>>().len();
    match texts[..] {
        _ if is_usual_order => {}
        // Materials repeat more than names do. After the sizes, the usual order has the material first.
        [first, second, ..] if variety(first) < variety(second) || variety(first) == variety(second) && first == 3 => {
            assign(&texts, &[Material, Name])
        }
        _ => assign(&texts, &[Name, Material]),
    }
    let names: Vec<&str> = header.meanings.iter().map(|meaning| meaning.name()).collect();
    header.notes.extend(is_clear.then(|| message!("import.no-header", columns = names.join(", "))));
    header.question = (!is_clear).then(|| message!("import.which-columns"));
    header
}

/// Whether the first of three columns holds whole numbers, and the last does not or holds far larger ones.
fn leads_with_quantity([first, second, third]: [&[&str]; 3]) -> bool {
    let is_whole = |cells: &[&str]| cells.iter().all(|cell| read_count(cell, DecimalMark::Point).is_ok());
    let median = |cells: &[&str]| {
        let mut values: Vec<i64> = cells
            .iter()
            .filter_map(|cell| read_length(cell, Unit::Mm, DecimalMark::Point).ok())
            .map(|reading| reading.length.0)
            .collect();
        values.sort_unstable();
        values.get(values.len() / 2).copied().unwrap_or(0)
    };
    let mostly_fractional = 2 * third.iter().filter(|cell| !is_whole(&[cell])).count() > third.len();
    is_whole(first) && (mostly_fractional || median(first).saturating_mul(3) < median(second).min(median(third)))
}
