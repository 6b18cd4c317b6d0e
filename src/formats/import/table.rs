//! Rows of text cells, and how delimited text falls into them.

use super::header::Header;
use super::numbers::is_size_like;
use crate::job::limits;
use crate::message::{Message, message};

/// A header may stand this far down, below titles and notes.
const HEADER_SEARCH_ROWS: usize = 40;
/// How many rows below a header help to read it.
const SAMPLE_ROWS: usize = 200;
const SEPARATORS: [u8; 4] = *b"\t;,|";

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Without those that are blank.
    pub rows: Vec<Row>,
    pub separator: Option<u8>,
    pub notes: Vec<Message>,
    pub sheets: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Where it starts in the file, from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    /// Trimmed, and empty past the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}'))
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        (0..self.cells.len()).map(|column| self.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// The number of cells up to the last one that holds anything.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    pub fn numbers(&self) -> usize {
        self.filled().filter(|cell| is_size_like(cell)).count()
    }

    pub fn place(&self) -> Message {
        let text = self.filled().collect::<Vec<_>>().join(" | ").replace(char::is_control, " ");
        let short: String = text.chars().take(48).chain((text.chars().count() > 48).then_some('…')).collect();
        message!("import.row", line = self.line, text = short)
    }
}

impl Table {
    /// The row with the most known headers above the first row of numbers, and its meanings.
    pub fn find_header(&self) -> Option<(usize, Header)> {
        let mut best: Option<(usize, Header)> = None;
        for (index, row) in self.rows.iter().enumerate().take(HEADER_SEARCH_ROWS) {
            if row.numbers() > 0 && best.as_ref().is_some_and(|(_, header)| header.has_sizes()) {
                break;
            }
            let header = (row.numbers() == 0)
                .then(|| self.header_at(index))
                .filter(|header| header.has_sizes() || header.known_columns() > 1);
            let merit = |header: &Header| (header.has_sizes(), header.known_columns());
            if let Some(header) =
                header.filter(|header| best.as_ref().is_none_or(|(_, best)| merit(header) > merit(best)))
            {
                best = Some((index, header));
            }
        }
        best
    }

    pub fn header_at(&self, index: usize) -> Header {
        Header::read(&self.rows[index], &self.rows[index + 1..self.rows.len().min(index + SAMPLE_ROWS)])
    }

    /// How much of a part list this looks like, to choose between separators, encodings and sheets.
    pub fn merit(&self) -> (usize, usize) {
        let known =
            self.find_header().filter(|(_, header)| header.has_sizes()).map_or(0, |(_, header)| header.known_columns());
        (
            known,
            self.rows
                .iter()
                .take(SAMPLE_ROWS)
                .filter(|row| row.numbers() > 1 || row.numbers() == 1 && row.width() > 1)
                .count(),
        )
    }

    /// Splits text at the separator that a `sep=` line names, or else the one that makes the most sense of it.
    pub fn from_text(text: &str) -> Result<Table, Message> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let first_line = text.lines().next().unwrap_or_default();
        if let [b's', b'e', b'p', b'=', separator, rest @ ..] =
            first_line.trim_start_matches('"').to_ascii_lowercase().as_bytes()
            && separator.is_ascii()
            && rest.iter().all(|byte| b"\" ".contains(byte) || SEPARATORS.contains(byte))
        {
            // A spreadsheet that saves such a file again may keep the line and change the separator.
            return Table::split_best(&text[first_line.len()..], &[&[*separator][..], &SEPARATORS].concat());
        }
        Table::split_best(&text, &SEPARATORS)
    }

    fn split_best(text: &str, separators: &[u8]) -> Result<Table, Message> {
        let merit =
            |text: &str, separator: u8| split(text, separator, SAMPLE_ROWS).map_or((0, 0), |table| table.merit());
        let best = separators
            .iter()
            .rev()
            .map(|&separator| (merit(text, separator), separator))
            .max_by_key(|(merit, _)| *merit);
        match best {
            Some((merit, separator)) if merit > (0, 0) => split(text, separator, usize::MAX),
            _ => split(&columns_by_spaces(text), b'\t', usize::MAX),
        }
    }
}

/// Text typed without separators: columns are two or more spaces apart, or else one, with `600 x 400` kept whole.
fn columns_by_spaces(text: &str) -> String {
    let gap = if text.lines().any(|line| line.trim().contains("  ")) { "  " } else { " " };
    let line = |line: &str| {
        let line = line.replace(" x ", "x").replace(" X ", "x").replace(" × ", "x");
        line.split(gap).map(str::trim).filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join("\t")
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

fn split(text: &str, separator: u8, most_rows: usize) -> Result<Table, Message> {
    let text = without_spaces_before_quotes(text, char::from(separator), most_rows);
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let mut table = Table { separator: Some(separator), ..Table::default() };
    let mut record = csv::StringRecord::new();
    while table.rows.len() < most_rows && reader.read_record(&mut record).map_err(|_| message!("import.not-text"))? {
        // The reader counts a record from the blank lines before it.
        let (line, byte) =
            record.position().map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
        let line = line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        if record.iter().skip(limits::TABLE_COLUMNS).any(|cell| !cell.is_empty()) || line > limits::TABLE_ROWS {
            return Err(too_large());
        }
        let row = Row { line, cells: record.iter().take(limits::TABLE_COLUMNS).map(str::to_owned).collect() };
        let holds_rows = |cell: &str| {
            cell.lines()
                .skip(1)
                .any(|line| line.split(char::from(separator)).filter(|cell| is_size_like(cell)).count() > 1)
        };
        if most_rows == usize::MAX && row.cells.iter().any(|cell| holds_rows(cell)) {
            return Err(message!("import.open-quote").at(row.place()));
        }
        table.rows.extend(Some(row).filter(|row| row.width() > 0));
    }
    Ok(table)
}

/// People type `a, "b, c"`, but a quote counts only at the very start of a cell.
fn without_spaces_before_quotes(text: &str, separator: char, most_lines: usize) -> String {
    let (mut cleaned, mut is_quoted, mut cell_start, mut lines) = (String::new(), false, 0, 0);
    for c in text.chars() {
        let so_far = &cleaned[cell_start..];
        if c == '"' && !is_quoted && so_far.len() < 40 && so_far.bytes().all(|byte| byte == b' ') {
            cleaned.truncate(cell_start);
            is_quoted = true;
        } else if c == '"' && so_far.starts_with('"') {
            is_quoted = !is_quoted;
        }
        cleaned.push(c);
        if !is_quoted && (c == separator || c == '\n') {
            cell_start = cleaned.len();
            lines += usize::from(c == '\n');
        }
        if lines / 4 > most_lines {
            break;
        }
    }
    cleaned
}

pub fn too_large() -> Message {
    message!("import.too-large", rows = limits::TABLE_ROWS, columns = limits::TABLE_COLUMNS)
}
