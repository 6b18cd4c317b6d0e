//! Works out what each column holds from its header.

use super::numbers::unit_word;
use super::table::Row;
use super::words::{self, is_in, tokens};
use crate::formats::list::Meaning;
use crate::job::Side;
use crate::message::{Message, message};

/// The meanings of a table's columns.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    pub meanings: Vec<Meaning>,
    /// The unit that each header names.
    pub units: Vec<Option<&'static str>>,
    pub notes: Vec<Message>,
    pub question: Option<Message>,
}

/// What a header says, before the columns are weighed against one another.
#[derive(Clone, Copy, PartialEq)]
enum Claim {
    Is(Meaning),
    Height,
    Depth,
    /// A band by the side of the drawing, which depends on whether the length stands upright.
    BandAt(Side),
}

/// A header with words that we do not know has this strength. Sizes and quantities that weak are noted.
const WEAK: i32 = 1;
const PLAIN: i32 = 4;

impl Header {
    /// `body` is the rows below, which settle a few doubtful headers.
    pub fn read(row: &Row, body: &[Row]) -> Header {
        let cells = &row.cells;
        let claims: Vec<Vec<(Claim, i32)>> =
            cells.iter().enumerate().map(|(column, cell)| claims(cell, column, body)).collect();
        let mut header = Header { units: cells.iter().map(|cell| unit_in(cell)).collect(), ..Header::default() };
        header.meanings = vec![Meaning::Ignore; cells.len()];
        let mut take = |claim: Claim, meaning: Meaning| header.take(cells, body, &claims, (claim, meaning));
        let mut faces = [Meaning::Length, Meaning::Width].map(|meaning| take(Claim::Is(meaning), meaning));
        let has_thickness = take(Claim::Is(Meaning::Thickness), Meaning::Thickness).is_some();
        let mut upright = None;
        for claim in [Claim::Height, Claim::Depth] {
            if let Some(free) = faces.iter().position(Option::is_none) {
                faces[free] = take(claim, [Meaning::Length, Meaning::Width][free]);
                upright = upright.or(faces[free].filter(|_| claim == Claim::Height && free == 0));
            } else if !has_thickness && upright.is_none() && take(claim, Meaning::Thickness).is_some() {
                break;
            }
        }
        if faces.contains(&None) {
            take(Claim::Is(Meaning::Size), Meaning::Size);
        }
        for meaning in Meaning::ALL.into_iter().skip(Meaning::Quantity as usize).chain([Meaning::Name]) {
            if meaning != Meaning::Thickness {
                take(Claim::Is(meaning), meaning);
            }
        }
        if let (Some(height), [_, Some(width)]) = (upright, faces) {
            upright = header.settle_height(cells, height, width).then_some(height);
        }
        for side in Side::ALL {
            header.take(cells, body, &claims, (Claim::BandAt(side), Meaning::band(side.turned_if(upright.is_some()))));
        }
        header
    }

    /// Gives a meaning to the free column with the strongest claim to it.
    fn take(
        &mut self,
        cells: &[String],
        body: &[Row],
        claims: &[Vec<(Claim, i32)>],
        (claim, meaning): (Claim, Meaning),
    ) -> Option<usize> {
        let strength =
            |column: usize| claims[column].iter().find(|(made, _)| *made == claim).map(|(_, strength)| *strength);
        let free = (0..cells.len())
            .filter(|&column| self.meanings[column] == Meaning::Ignore && !self.meanings.contains(&meaning));
        let strongest = free.clone().filter_map(strength).max()?;
        let rivals: Vec<usize> = free.filter(|&column| strength(column) == Some(strongest)).collect();
        if matches!(meaning, Meaning::Length | Meaning::Width | Meaning::Quantity) {
            let differs = |&other: &usize| {
                self.units[other] == self.units[rivals[0]]
                    && body.iter().any(|row| row.cell(other) != row.cell(rivals[0]))
            };
            let label = meaning.label();
            if let Some(&other) = rivals.iter().find(|other| differs(other)) {
                self.question = Some(message!(
                    "import.two-columns",
                    meaning = label,
                    first = &cells[rivals[0]],
                    second = &cells[other]
                ));
            } else if strongest == WEAK {
                self.notes.push(message!("import.column-taken", header = &cells[rivals[0]], meaning = label));
            }
        }
        self.meanings[rivals[0]] = meaning;
        Some(rivals[0])
    }

    /// With a width and a height, the first is the length, unless the tool is known. Returns whether that is the height.
    fn settle_height(&mut self, cells: &[String], height: usize, width: usize) -> bool {
        let has = |list: &str| cells.iter().any(|cell| is_in(list, &tokens(cell).concat()));
        // opcut and PackingSolver lay the width along the sheet, and KD Max lists a front by its height.
        let is_height = !has("canrotate copies oriented") && (height < width || has("wysokosc"));
        if !is_height {
            self.meanings.swap(height, width);
        }
        let header = &cells[if is_height { height } else { width }];
        self.notes.push(message!("import.column-taken", header = header, meaning = Meaning::Length.label()));
        is_height
    }

    pub fn has_sizes(&self) -> bool {
        has_sizes(&self.meanings)
    }

    pub fn known_columns(&self) -> usize {
        self.meanings.iter().filter(|&&meaning| meaning != Meaning::Ignore).count()
    }
}

pub fn has_sizes(meanings: &[Meaning]) -> bool {
    meanings.contains(&Meaning::Size) || meanings.contains(&Meaning::Length) && meanings.contains(&Meaning::Width)
}

/// The unit in `Length (mm)`, `width_in` or `Length"`.
fn unit_in(header: &str) -> Option<&'static str> {
    let named = tokens(header).iter().skip(1).rev().find_map(|token| unit_word(token));
    named.or_else(|| header.trim_end_matches([')', ']', ' ']).ends_with(['"', '″']).then_some("in"))
}

fn claims(header: &str, column: usize, body: &[Row]) -> Vec<(Claim, i32)> {
    // What stands in brackets is a unit or an explanation, unless it says raw or finished.
    let (head, aside) = header.split_once(['(', '（', '[']).unwrap_or((header, ""));
    let mut all = tokens(head);
    all.extend(tokens(aside).into_iter().filter(|token| is_in(words::RAW, token) || is_in(words::FINISHED, token)));
    let has = |list: &str| all.iter().any(|token| is_in(list, token));
    match all.concat().as_str() {
        "" => return Vec::new(),
        "switchedoff" => return vec![(Claim::Is(Meaning::SwitchedOff), PLAIN)],
        "grainmatch" => return vec![(Claim::Is(Meaning::Group), PLAIN)],
        "lxw" | "lxb" | "lw" | "lengthxwidth" | "长宽" | "长x宽" => return vec![(Claim::Is(Meaning::Size), PLAIN)],
        "norotate" | "norotation" | "lockrotation" | "rotationlocked" | "fixed" => {
            return vec![(Claim::Is(Meaning::Grain), PLAIN)];
        }
        _ if has(words::ELSEWHERE) => return Vec::new(),
        _ => {}
    }
    if let Some(band) = band_claim(&all) {
        return band.map(|claim| (claim, PLAIN)).into_iter().collect();
    }
    let cells = || body.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    // An empty column gives way to a filled one of the same kind.
    let strength =
        |list: &str| strength(&all, list).map(|strength| if cells().next().is_some() { strength } else { WEAK + 1 });
    let mut claims = Vec::new();
    let mut claim = |claim: Claim, strength: Option<i32>| claims.extend(strength.map(|strength| (claim, strength)));
    let is_about_material = has(words::MATERIAL) || has("materialtyp materiaaltype materiaalsoort");
    if !has(words::TOTAL) && !all.iter().any(|token| token.starts_with(|c: char| c.is_ascii_digit())) {
        claim(Claim::Is(Meaning::Length), strength(words::LENGTH));
        claim(Claim::Is(Meaning::Width), strength(words::WIDTH));
        claim(Claim::Height, strength(words::HEIGHT));
        claim(Claim::Depth, strength(words::DEPTH));
        claim(Claim::Is(Meaning::Thickness), strength(words::THICKNESS));
        claim(Claim::Is(Meaning::Size), strength(words::SIZE));
        claim(Claim::Is(Meaning::Cost), strength(words::COST));
    }
    let counts_rows = cells().count() > 1 && cells().enumerate().all(|(index, cell)| cell == (index + 1).to_string());
    let holds_counts =
        cells().next().is_some_and(|cell| cell.bytes().all(|digit| digit.is_ascii_digit())) && !counts_rows;
    let maybe_quantity = (all.len() == 1 && has(words::MAYBE_QUANTITY) && holds_counts).then_some(WEAK);
    claim(Claim::Is(Meaning::Quantity), strength(words::QUANTITY).or(maybe_quantity));
    let names_kinds =
        cells().flat_map(tokens).any(|token| is_in(words::SHEET_KINDS, &token) || is_in(words::OTHER_KINDS, &token));
    if has(words::KIND) && is_about_material && names_kinds {
        claim(Claim::Is(Meaning::Kind), Some(PLAIN));
    } else if is_about_material {
        claim(
            Claim::Is(Meaning::Material),
            Some(if all.len() == 1 || has(words::NAME) && !has("description") { PLAIN + 1 } else { PLAIN }),
        );
    } else {
        claim(Claim::Is(Meaning::Material), (all.len() == 1 && has(words::MAYBE_MATERIAL)).then_some(WEAK));
        let maybe_name =
            has(words::MAYBE_NAME).then(|| if has("id ref reference") || all.len() > 1 { 0 } else { WEAK + 1 });
        claim(Claim::Is(Meaning::Name), strength(words::NAME).or(maybe_name));
    }
    claim(Claim::Is(Meaning::CanRotate), has(words::ROTATE).then_some(PLAIN));
    claim(Claim::Is(Meaning::Grain), has(words::GRAIN).then_some(PLAIN));
    claim(
        Claim::Is(Meaning::Enabled),
        (all.len() == 1 && has(words::ENABLED) && cells().any(|cell| words::flag(cell).is_some())).then_some(PLAIN),
    );
    claim(Claim::Is(Meaning::Offcut), (all.len() == 1 && has(words::OFFCUT)).then_some(PLAIN));
    claim(
        Claim::Is(Meaning::Unit),
        (has(words::UNIT) && cells().any(|cell| unit_word(&words::fold(cell)).is_some())).then_some(PLAIN),
    );
    claims
}

/// How strongly a header says one of `list`. A raw size outranks a plain one, and that a finished one.
fn strength(all: &[String], list: &str) -> Option<i32> {
    let is_noise =
        |token: &String| is_in(words::FILLER, token) || unit_word(token).is_some() || is_in("no number во", token);
    // A single letter is a word only where it stands alone: `L`, but not `Door L`.
    let at = all.iter().position(|token| {
        is_in(list, token) && (token.len() > 1 || all.iter().filter(|other| *other != token).all(is_noise))
    })?;
    let others = || all.iter().enumerate().filter(|(_, token)| !is_in(list, token) && !is_noise(token));
    Some(match others().find(|(_, token)| is_in(words::RAW, token)) {
        // OpenCutList's Russian has both orders, and the one with the noun first is the raw size.
        Some((place, _)) => PLAIN + 1 + i32::from(place > at),
        None if others().next().is_none() => PLAIN,
        None if others().all(|(_, token)| is_in(words::FINISHED, token)) => PLAIN - 1,
        None => WEAK,
    })
}

/// Nothing for a header that is not about banding, and an inner nothing for one that names no side.
fn band_claim(all: &[String]) -> Option<Option<Claim>> {
    let has = |list: &str| all.iter().any(|token| is_in(list, token));
    let sides = [
        (words::TOP, Side::Top),
        (words::BOTTOM, Side::Bottom),
        (words::LEFT, Side::Left),
        (words::RIGHT, Side::Right),
    ];
    let named = sides.into_iter().find(|(list, _)| has(list)).map(|(_, side)| Claim::BandAt(side));
    let numbered = match (has(words::LENGTH) || has("длине"), has(words::WIDTH) || has("ширине"), has("1"), has("2"))
    {
        (true, false, true, false) => Some(Meaning::BandTop),
        (true, false, false, true) => Some(Meaning::BandBottom),
        (false, true, true, false) => Some(Meaning::BandLeft),
        (false, true, false, true) => Some(Meaning::BandRight),
        _ => None,
    };
    let is_short_form = all.len() == 1 && named.is_some() || all.len() == 2 && all[0].len() == 1 && numbered.is_some();
    (has(words::BAND) || is_short_form).then(|| numbered.map(Claim::Is).or(named).filter(|_| !has(words::THICKNESS)))
}
