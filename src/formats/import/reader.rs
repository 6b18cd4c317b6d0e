//! Reads a whole list: finds its header, settles its units and marks, and gathers its rows.

use super::gathered::Gathered;
use super::header::{Header, has_sizes};
use super::numbers::{self, Numeric, decimal_mark, unit_word};
use super::opticutter::{self, Key};
use super::rows::{Record, Values};
use super::table::{Row, Table};
use super::{decode, headless, words, workbook};
use crate::formats::list::{Column, Import, ImportOptions, Meaning};
use crate::job::{DecimalMark, Unit, limits};
use crate::message::{Message, message};

const SAMPLES: usize = 4;
/// A list with more sections than this is read under the last header found.
const MOST_SECTIONS: usize = 500;

/// Reads CSV, TSV, XLSX or pasted text. An error is a file that is no list at all; a doubt is [`Import::question`].
pub fn import(bytes: &[u8], options: &ImportOptions) -> Result<Import, Message> {
    crate::formats::check_file_size(bytes.len())?;
    let table = match bytes {
        [b'P', b'K', 3, 4, ..] => workbook::read_workbook(bytes, options.sheet.as_deref())?,
        [0xd0, 0xcf, 0x11, 0xe0, ..] => return Err(message!("import.old-workbook")),
        _ => decode::read_text_table(bytes, options.encoding.as_deref())?,
    };
    if table.rows.is_empty() {
        return Err(message!("import.empty"));
    }
    let is_keyed = opticutter::matches(&table);
    let (header_row, mut header) = if is_keyed { (None, keyed_header()) } else { choose_header(&table) };
    if let Some(meanings) = &options.columns {
        (header.meanings, header.notes, header.question) = (meanings.clone(), Vec::new(), None);
    }
    let mut body = header_row.map_or(0, |row| row + 1);
    body += usize::from(adopt_units(&table, body, &mut header));
    let mut import = Import {
        columns: columns(&table, header_row, body, &header),
        sheets: table.sheets.clone(),
        ..Import::default()
    };
    import.notes = [&table.notes[..], &header.notes].concat();
    let above = table.rows[..header_row.unwrap_or(0)].iter();
    import.skipped.extend(above.map(|row| message!("import.above-header").at(row.place())));
    import.question = header.question.clone().or_else(|| doubt_about(&header.meanings));
    if import.question.is_none() {
        let limit = header_row.map(|row| table.rows[row].cells.len()).filter(|_| table.separator.is_some());
        let list = List { table: &table, body, is_keyed, limit, options };
        import.question = list.gather(header, &mut import).err();
    }
    Ok(import)
}

fn keyed_header() -> Header {
    Header { meanings: opticutter::COLUMNS.to_vec(), ..Header::default() }
}

/// A row of words right above the numbers is a header too, though none of its words may be known.
fn choose_header(table: &Table) -> (Option<usize>, Header) {
    if let Some((row, header)) = table.find_header() {
        return (Some(row), header);
    }
    let first = table.rows.iter().position(|row| row.numbers() > 0).unwrap_or(0);
    let mut header = headless::guess(&table.rows);
    let unknown = first
        .checked_sub(1)
        .filter(|&above| table.rows[above].filled().count() >= table.rows[first].filled().count().max(2));
    if unknown.is_some() {
        (header.notes, header.question) = (Vec::new(), Some(message!("import.which-columns")));
    }
    (unknown, header)
}

fn doubt_about(meanings: &[Meaning]) -> Option<Message> {
    let twice = meanings
        .iter()
        .enumerate()
        .find(|&(index, meaning)| *meaning != Meaning::Ignore && meanings[..index].contains(meaning));
    match twice {
        Some((_, meaning)) => Some(message!("import.column-twice", meaning = meaning.label())),
        None => (!has_sizes(meanings)).then(|| message!("import.which-columns")),
    }
}

/// Takes units from a title such as "all sizes in cm", or from a row of units. Returns whether `body` is such a row.
fn adopt_units(table: &Table, body: usize, header: &mut Header) -> bool {
    header.units.resize(header.meanings.len(), None);
    let unit_of = |cell: &str| unit_word(words::fold(cell).trim_matches(['(', ')', '[', ']']));
    let unit_row = table
        .rows
        .get(body)
        .filter(|row| body > 0 && row.numbers() == 0 && row.filled().any(|cell| unit_of(cell).is_some()));
    let in_title = table
        .rows
        .iter()
        .take_while(|row| row.numbers() == 0)
        .take(body.saturating_sub(1).max(usize::from(body == 0) * 3))
        .find_map(|row| {
            let all = words::tokens(&row.filled().collect::<Vec<_>>().join(" "));
            let follows_cue =
                |pair: &[String]| words::is_in(words::UNIT, &pair[0]) || words::is_in("in en em w в", &pair[0]);
            all.windows(2).filter(|pair| follows_cue(pair) && pair[1] != "in").find_map(|pair| unit_word(&pair[1]))
        });
    let is_size = |column: usize| matches!(header.meanings[column], Meaning::Length | Meaning::Width);
    let of_other_side =
        (0..header.units.len()).filter(|&column| is_size(column)).find_map(|column| header.units[column]);
    for column in 0..header.units.len() {
        let in_row = unit_row.and_then(|row| unit_of(row.cell(column)));
        header.units[column] =
            header.units[column].or(in_row).or(of_other_side.filter(|_| is_size(column))).or(in_title);
    }
    unit_row.is_some()
}

fn columns(table: &Table, header_row: Option<usize>, body: usize, header: &Header) -> Vec<Column> {
    let samples: Vec<&Row> = table.rows[body..].iter().filter(|row| row.numbers() > 1).take(SAMPLES).collect();
    let samples = if samples.is_empty() { table.rows[body..].iter().take(SAMPLES).collect() } else { samples };
    let title = header_row.map(|row| &table.rows[row]);
    let width = samples.iter().copied().chain(title).map(Row::width).max().unwrap_or(0);
    let short = |cell: &str| cell.chars().take(60).collect::<String>();
    let column = |index: usize| Column {
        header: title.map_or_else(String::new, |row| short(row.cell(index))),
        meaning: header.meanings.get(index).copied().unwrap_or(Meaning::Ignore),
        samples: samples.iter().map(|row| short(row.cell(index))).collect(),
    };
    (0..width.max(header.meanings.iter().rposition(|&meaning| meaning != Meaning::Ignore).map_or(0, |last| last + 1)))
        .map(column)
        .collect()
}

struct List<'a> {
    table: &'a Table,
    /// The first row below the header.
    body: usize,
    is_keyed: bool,
    /// A row of delimited text with more cells than its header has a stray separator, which shifts the others.
    limit: Option<usize>,
    options: &'a ImportOptions,
}

impl List<'_> {
    /// Each header with the rows under it. A list may repeat its header, or change it, for each material or page.
    fn sections(&self, first: Header) -> Vec<(Header, Vec<&Row>)> {
        let mut sections = vec![(first, Vec::new())];
        let mut tries = 0..MOST_SECTIONS;
        for (index, row) in self.table.rows.iter().enumerate().skip(self.body) {
            let may_be_header = row.filled().count() > 1 && row.numbers() == 0 && tries.next().is_some();
            match may_be_header.then(|| self.table.header_at(index)).filter(Header::has_sizes) {
                Some(header)
                    if self.options.columns.is_none()
                        && (header.meanings != sections[0].0.meanings || header.units.iter().any(Option::is_some)) =>
                {
                    sections.push((header, Vec::new()));
                }
                Some(_) => sections.push((sections[0].0.clone(), Vec::new())),
                None => sections.last_mut().into_iter().for_each(|(_, rows)| rows.push(row)),
            }
        }
        sections
    }

    fn gather(&self, header: Header, import: &mut Import) -> Result<(), Message> {
        let has_quantities = header.meanings.contains(&Meaning::Quantity);
        import.notes.extend((!has_quantities && !self.options.is_stock).then(|| message!("import.no-quantities")));
        let sections = self.sections(header);
        let records = sections.iter().flat_map(|(header, rows)| rows.iter().map(move |row| Record { row, header }));
        let wanted = records.clone().filter(|record| record.exclusion().is_none());
        let most = if self.options.is_stock { limits::STOCK_ROWS } else { limits::PART_ROWS };
        if wanted.clone().count() > most {
            return Err(message!("job.too-many-rows", count = wanted.count(), most = most));
        }
        let values = self.values(&wanted.flat_map(Record::numerics).collect::<Vec<_>>(), import)?;
        let mut gathered = Gathered::default();
        for record in records {
            match self.read(record, &values, import, &mut gathered) {
                Ok(notes) => import.notes.extend(notes.into_iter().map(|note| note.at(record.row.place()))),
                Err(reason) => import.skipped.push(reason.at(record.row.place())),
            }
        }
        gathered.finish(import, values.unit);
        if import.parts.is_empty() && import.stock.is_empty() { Err(message!("import.no-rows")) } else { Ok(()) }
    }

    fn values(&self, cells: &[Numeric], import: &mut Import) -> Result<Values, Message> {
        let sizes = || cells.iter().filter(|cell| cell.is_size);
        let own_unit = |cell: &Numeric| {
            let word = cell.text.trim_start_matches(|c: char| !c.is_alphabetic() && !"\"'″′”’".contains(c));
            let marked =
                numbers::length(&cell.text, None, Unit::Mm, DecimalMark::Point).is_ok_and(|reading| reading.has_unit);
            match if marked { unit_word(word).or(Some("in")) } else { cell.unit }? {
                "cm" => Some(Unit::Cm),
                "in" | "ft" => Some(Unit::In),
                _ => Some(Unit::Mm),
            }
        };
        let is_fraction = |cell: &Numeric| {
            cell.text.contains(['/', '¼', '½', '¾', '⅛', '⅜', '⅝', '⅞']) && numbers::is_size_like(&cell.text)
        };
        import.unit = sizes().find_map(own_unit).or(sizes().any(is_fraction).then_some(Unit::In));
        let unit = self.options.unit.or(import.unit).unwrap_or_default();
        let bare = sizes().find(|cell| own_unit(cell).is_none() && numbers::is_size_like(&cell.text));
        if let Some(bare) = bare.filter(|_| import.unit.is_some_and(|own| own != unit) || self.options.unit.is_none()) {
            import.notes.push(message!("import.unit-assumed", text = &bare.text, unit = unit.name()));
        }
        let (mark, note) = match self.options.decimal_mark {
            Some(mark) => (mark, None),
            None => decimal_mark(cells, unit, self.table.separator)?,
        };
        import.notes.extend(note);
        Ok(Values { unit, mark })
    }

    /// Returns the notes on a row, or why it is skipped.
    fn read(
        &self,
        record: Record,
        values: &Values,
        import: &mut Import,
        gathered: &mut Gathered,
    ) -> Result<Vec<Message>, Message> {
        let key = match opticutter::key(record.row) {
            key if self.is_keyed => key,
            _ if self.options.is_stock => Key::Stock,
            _ => Key::Part,
        };
        let is_comment = record.row.cell(0).starts_with("# ") || record.row.cell(0).starts_with("//");
        match (key, record.exclusion()) {
            _ if key == Key::Comment || is_comment && record.row.numbers() < 2 => {
                return Err(message!("import.comment"));
            }
            (Key::Other, _) => return Err(message!("import.unknown-key")),
            (_, Some(reason)) => return Err(reason),
            _ if self.limit.is_some_and(|limit| record.row.width() > limit.max(record.header.meanings.len())) => {
                return Err(message!("import.extra-cells"));
            }
            _ => {}
        }
        let total_or = |cause: Message| if record.is_labelled_total() { message!("import.total") } else { cause };
        match key {
            Key::Kerf => import.kerf = Some(values.length(record.row.cell(1), None, &mut Vec::new())?),
            Key::Stock => {
                let (stock, extras) = values.stock(record).map_err(total_or)?;
                gathered.sheet_thicknesses.push(extras.thickness);
                import.stock.push(stock);
                return Ok(extras.notes);
            }
            _ => {
                let (mut part, extras) = values.part(record).map_err(total_or)?;
                if gathered.is_total(&part, record.is_labelled_total()) {
                    return Err(message!("import.total"));
                }
                part.can_rotate = part.can_rotate.or(self.is_keyed.then_some(false));
                let notes = gathered.add(import.parts.len(), part.size, part.quantity, extras);
                import.parts.push(part);
                return Ok(notes);
            }
        }
        Ok(Vec::new())
    }
}
