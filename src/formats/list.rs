//! What an import is asked and what it answers. The page knows these types without loading the readers.

use crate::job::{DecimalMark, Group, JobSpec, Length, Material, Part, Side, Stock, Unit};
use crate::message::{Message, message};
use serde::{Deserialize, Serialize};

/// What a column of a list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Meaning {
    Ignore,
    Name,
    Length,
    Width,
    /// Length and width in one cell.
    Size,
    Quantity,
    Material,
    Thickness,
    CanRotate,
    Grain,
    BandTop,
    BandBottom,
    BandLeft,
    BandRight,
    /// Rows that say no are left out.
    Enabled,
    /// Rows that say yes are kept, but switched off.
    SwitchedOff,
    /// Sheet goods, or hardware and the like.
    Kind,
    Unit,
    Cost,
    Offcut,
    Group,
}

impl Meaning {
    pub const ALL: [Meaning; 21] = {
        use Meaning::*;
        [
            Ignore,
            Name,
            Length,
            Width,
            Size,
            Quantity,
            Material,
            Thickness,
            CanRotate,
            Grain,
            BandTop,
            BandBottom,
            BandLeft,
            BandRight,
            Enabled,
            SwitchedOff,
            Kind,
            Unit,
            Cost,
            Offcut,
            Group,
        ]
    };

    pub fn name(self) -> &'static str {
        [
            "ignore",
            "name",
            "length",
            "width",
            "size",
            "quantity",
            "material",
            "thickness",
            "rotate",
            "grain",
            "band-top",
            "band-bottom",
            "band-left",
            "band-right",
            "enabled",
            "off",
            "kind",
            "unit",
            "cost",
            "offcut",
            "group",
        ][self as usize]
    }

    /// What the column is called in messages.
    pub fn label(self) -> Message {
        message!(format!("column.{}", self.name()))
    }

    pub fn band(side: Side) -> Meaning {
        [Meaning::BandTop, Meaning::BandBottom, Meaning::BandLeft, Meaning::BandRight][side as usize]
    }
}

/// What the user says about a list. Whatever is absent is worked out from the list itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The rows are sheets, not parts.
    pub is_stock: bool,
    /// The unit of numbers for which the list names none.
    pub unit: Option<Unit>,
    pub columns: Option<Vec<Meaning>>,
    pub decimal_mark: Option<DecimalMark>,
    /// A label such as `gbk` or `windows-1250`.
    pub encoding: Option<String>,
    /// The name of a workbook's sheet.
    pub sheet: Option<String>,
}

/// What was understood of a list.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Import {
    pub columns: Vec<Column>,
    /// The unit that the list itself uses, if it says.
    pub unit: Option<Unit>,
    pub kerf: Option<Length>,
    pub parts: Vec<Part>,
    pub stock: Vec<Stock>,
    pub materials: Vec<Material>,
    pub groups: Vec<Group>,
    /// Each row that was left out, with its place and the reason.
    pub skipped: Vec<Message>,
    /// What was assumed.
    pub notes: Vec<Message>,
    /// What the user must settle before anything is imported.
    pub question: Option<Message>,
    /// A workbook's sheets that hold anything, with the one that was read first.
    pub sheets: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub header: String,
    pub meaning: Meaning,
    /// Its first few cells.
    pub samples: Vec<String>,
}

impl Import {
    /// Appends the rows to a job.
    pub fn add_to(self, job: &mut JobSpec) {
        let first = job.parts.len();
        let moved = |group: Group| Group { parts: group.parts.iter().map(|part| first + part).collect(), ..group };
        job.groups.extend(self.groups.into_iter().map(moved));
        job.parts.extend(self.parts);
        job.stock.extend(self.stock);
        job.kerf = self.kerf.unwrap_or(job.kerf);
        for material in self.materials {
            if job.materials.iter().all(|known| known.name != material.name) {
                job.materials.push(material);
            }
        }
    }
}
