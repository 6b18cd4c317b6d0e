//! Turns the rows of a table into parts and sheets, once the columns' meanings are known.

use super::header::Header;
use super::numbers::{self, Numeric, sides, unit_word};
use super::table::Row;
use super::words::{self, flag, fold, is_in, tokens};
use crate::formats::{Meaning, unguard};
use crate::job::{Axis, DecimalMark, Length, Part, Side, Size, Stock, Unit, limits, read_count, read_price};
use crate::message::{Message, message};

/// The name of a band that a list only ticks.
const UNNAMED_BAND: &str = "Band";

/// A row with the header that it stands under.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub row: &'a Row,
    pub header: &'a Header,
}

/// What a row says besides its part or sheet.
#[derive(Default)]
pub struct Extras {
    pub thickness: Option<Length>,
    /// The grain-matched group, its direction, and the part's places in it.
    pub group: Option<(String, Axis, Vec<usize>)>,
    pub notes: Vec<Message>,
}

impl<'a> Record<'a> {
    fn column(self, meaning: Meaning) -> Option<usize> {
        self.header.meanings.iter().position(|&known| known == meaning)
    }

    fn cell(self, meaning: Meaning) -> &'a str {
        self.column(meaning).map_or("", |column| self.row.cell(column))
    }

    /// A name, less the `'` that keeps a spreadsheet from running it.
    fn text(self, meaning: Meaning) -> String {
        let whole = self.column(meaning).and_then(|column| self.row.cells.get(column));
        let guarded = whole.and_then(|cell| unguard(cell));
        guarded.unwrap_or(self.cell(meaning)).chars().take(limits::NAME_CHARACTERS - 20).collect()
    }

    fn unit(self, meaning: Meaning) -> Option<&'static str> {
        let of_row = unit_word(&fold(self.cell(Meaning::Unit))).filter(|_| meaning != Meaning::Thickness);
        self.column(meaning).and_then(|column| self.header.units.get(column).copied().flatten()).or(of_row)
    }

    /// The cells whose value could depend on the decimal mark.
    pub fn numerics(self) -> impl Iterator<Item = Numeric<'a>> {
        [Meaning::Length, Meaning::Width, Meaning::Size, Meaning::Quantity].into_iter().flat_map(move |meaning| {
            let texts = sides(self.cell(meaning)).into_iter().filter(|text| !text.is_empty());
            texts.map(move |text| Numeric {
                row: self.row,
                text,
                is_size: meaning != Meaning::Quantity,
                unit: self.unit(meaning),
            })
        })
    }

    pub fn is_labelled_total(self) -> bool {
        self.row.filled().take(1).any(|cell| tokens(cell).iter().take(2).any(|token| is_in(words::TOTAL, token)))
    }

    /// Why this row is no part at all, whatever its sizes.
    pub fn exclusion(self) -> Option<Message> {
        let kind = self.cell(Meaning::Kind);
        if !kind.is_empty() && !tokens(kind).iter().any(|token| is_in(words::SHEET_KINDS, token)) {
            Some(message!("import.not-sheet-goods", kind = kind))
        } else if flag(self.cell(Meaning::Enabled)) == Some(false) {
            Some(message!("import.disabled"))
        } else if [Meaning::Length, Meaning::Width, Meaning::Size]
            .into_iter()
            .all(|meaning| self.cell(meaning).is_empty())
        {
            Some(if self.is_labelled_total() { message!("import.total") } else { message!("import.no-size") })
        } else {
            None
        }
    }
}

/// Reads the values of records.
pub struct Values {
    pub unit: Unit,
    pub mark: DecimalMark,
}

fn in_column(cause: Message, meaning: Meaning) -> Message {
    cause.at(meaning.label())
}

impl Values {
    pub fn length(&self, text: &str, named: Option<&str>, notes: &mut Vec<Message>) -> Result<Length, Message> {
        let reading = numbers::length(text, named, self.unit, self.mark).map_err(|error| error.message(text))?;
        if reading.length > limits::LENGTH {
            return Err(message!("job.too-long", most = limits::LENGTH.0 / Length::mm(1000).0));
        }
        if reading.exact {
            return Ok(reading.length);
        }
        let step = if self.unit == Unit::In { Unit::In.one().0 / 10_000 } else { Unit::Mm.one().0 / 1_000 };
        let rounded = Length((reading.length.0 + step / 2) / step * step);
        notes.push(message!("import.rounded", text = text, value = rounded.lossless(self.unit)));
        Ok(rounded)
    }

    fn size(&self, record: Record, extras: &mut Extras) -> Result<Size, Message> {
        let mut side = |text: &str, meaning: Meaning| match self.length(text, record.unit(meaning), &mut extras.notes) {
            Ok(Length::ZERO) => Err(in_column(message!("job.zero"), meaning)),
            read => read.map_err(|cause| in_column(cause, meaning)),
        };
        let mut lengths = match record.column(Meaning::Size) {
            Some(_) => sides(record.cell(Meaning::Size))
                .iter()
                .map(|text| side(text, Meaning::Size))
                .collect::<Result<Vec<_>, _>>()?,
            None => vec![
                side(record.cell(Meaning::Length), Meaning::Length)?,
                side(record.cell(Meaning::Width), Meaning::Width)?,
            ],
        };
        if let [first, second, third] = lengths[..] {
            extras.thickness = Some(lengths.remove(if first < second.min(third) { 0 } else { 2 }));
        }
        let thickness = record.cell(Meaning::Thickness);
        if !thickness.is_empty() && flag(thickness) != Some(false) {
            // No sheet is a metre thick, so three digits after a mark are decimals here.
            let decimals =
                Values { mark: if thickness.contains(',') { DecimalMark::Comma } else { DecimalMark::Point }, ..*self };
            let read = decimals.length(thickness, record.unit(Meaning::Thickness), &mut Vec::new());
            extras.thickness = Some(read.map_err(|cause| in_column(cause, Meaning::Thickness))?);
        }
        match lengths[..] {
            [length, width] => Ok(Size::new(length, width)),
            _ => Err(in_column(message!("import.not-a-size", text = record.cell(Meaning::Size)), Meaning::Size)),
        }
    }

    fn quantity(&self, record: Record) -> Result<Option<u64>, Message> {
        let cell = record.cell(Meaning::Quantity);
        // `2 pcs`, `2x` and `x2`.
        let folded = fold(cell);
        let number = folded
            .trim_matches(|c: char| c.is_alphabetic() || c == '×' || c == ' ')
            .trim_end_matches('.')
            .trim_end_matches(char::is_alphabetic);
        let is_word = |token: &String| {
            is_in(words::QUANTITY, token)
                || is_in("x pc piece st ea off 件 个 块 片 张", token)
                || !token.contains(char::is_alphabetic)
        };
        let number = if tokens(cell).iter().all(is_word) { number } else { cell };
        match read_count(number, self.mark) {
            _ if cell.is_empty() => Ok(None),
            Ok(0) => Err(message!("import.none-wanted")),
            Ok(count) if count > limits::PIECES => {
                Err(in_column(message!("job.too-many", most = limits::PIECES), Meaning::Quantity))
            }
            read => read.map(Some).map_err(|error| in_column(error.message(cell), Meaning::Quantity)),
        }
    }

    pub fn part(&self, record: Record) -> Result<(Part, Extras), Message> {
        let mut extras = Extras::default();
        let size = self.size(record, &mut extras)?;
        let quantity = self.quantity(record)?;
        if quantity.is_none() && record.column(Meaning::Quantity).is_some() {
            extras.notes.push(message!("import.quantity-assumed"));
        }
        let mut part = Part::new(size, quantity.unwrap_or(1));
        (part.name, part.material) = (record.text(Meaning::Name), record.text(Meaning::Material));
        part.enabled = flag(record.cell(Meaning::SwitchedOff)) != Some(true);
        for side in Side::ALL {
            part.banding[side] = match record.text(Meaning::band(side)) {
                ticked if is_in("1 x yes true ja oui si да 是 ✓ ✔ √", &fold(&ticked)) => {
                    UNNAMED_BAND.to_owned()
                }
                blank if is_in("0 - no none false nein non нет 否 无", &fold(&blank)) => String::new(),
                name => name,
            };
        }
        read_rotation(record, &mut part, &mut extras.notes);
        extras.group = read_group(&record.text(Meaning::Group));
        Ok((part, extras))
    }

    pub fn stock(&self, record: Record) -> Result<(Stock, Extras), Message> {
        let mut extras = Extras::default();
        let mut stock = Stock::new(self.size(record, &mut extras)?);
        (stock.name, stock.material) = (record.text(Meaning::Name), record.text(Meaning::Material));
        stock.offcut = flag(record.cell(Meaning::Offcut)) == Some(true);
        let is_unlimited = is_in("∞ unlimited any -", &fold(record.cell(Meaning::Quantity)));
        stock.quantity = if is_unlimited { None } else { self.quantity(record)?.or(stock.offcut.then_some(1)) };
        let cost = Some(record.cell(Meaning::Cost)).filter(|cost| !cost.is_empty());
        let price = |cost: &str| {
            read_price(cost, DecimalMark::Either).map_err(|error| in_column(error.message(cost), Meaning::Cost))
        };
        stock.cost = cost.map(price).transpose()?;
        Ok((stock, extras))
    }
}

/// A value that is not understood keeps the part from turning, which can cost material but never a part.
fn read_rotation(record: Record, part: &mut Part, notes: &mut Vec<Message>) {
    let (rotate, grain) = (record.cell(Meaning::CanRotate), record.cell(Meaning::Grain));
    let mut unknown = |text: &str, meaning: Meaning| {
        notes.push(in_column(message!("import.rotation-unknown", text = text), meaning));
        Some(false)
    };
    // MaxCut's 2 is "same as the material".
    if !matches!(rotate, "" | "2" | "2.0") {
        part.can_rotate = flag(rotate).or_else(|| unknown(rotate, Meaning::CanRotate));
    }
    let says = |list: &str| tokens(grain).iter().any(|token| is_in(list, token) && token != "along");
    if says(words::ALONG_WIDTH) {
        // Here the length always runs along the grain.
        let bands = part.banding.clone();
        Side::ALL.into_iter().for_each(|side| part.banding[side.turned_if(true)].clone_from(&bands[side]));
        (part.size, part.can_rotate) = (part.size.turned_if(true), Some(false));
        notes.push(message!("import.grain-across"));
    } else if says(words::ALONG_LENGTH) || flag(grain) == Some(true) {
        part.can_rotate = Some(false);
    } else if flag(grain) == Some(false) || says("any either") {
        part.can_rotate = part.can_rotate.or(Some(true));
    } else if !grain.is_empty() {
        part.can_rotate = unknown(grain, Meaning::Grain);
    }
}

/// `Fronts / width / 1 3`, as the parts CSV writes it.
fn read_group(cell: &str) -> Option<(String, Axis, Vec<usize>)> {
    let mut fields = cell.rsplitn(3, " / ");
    let places = fields.next()?.split(' ').map(|place| place.parse().ok()).collect::<Option<_>>()?;
    let along = if fields.next()? == "length" { Axis::X } else { Axis::Y };
    Some((fields.next()?.to_owned(), along, places))
}
