//! What a list's rows say together: its totals, materials and groups.

use super::rows::Extras;
use super::words;
use crate::formats::list::Import;
use crate::job::{Axis, Group, Length, Material, Part, Size, Unit};
use crate::message::{Message, message};
use std::collections::{BTreeMap, BTreeSet};

/// What is settled only once all rows are read.
#[derive(Default)]
pub struct Gathered {
    part_thicknesses: Vec<Option<Length>>,
    pub sheet_thicknesses: Vec<Option<Length>>,
    /// For each group's name and direction, its places and the part at each.
    groups: Vec<((String, Axis), BTreeMap<usize, usize>)>,
    sum_of_sizes: Size,
    sum_of_counts: u64,
}

impl Gathered {
    pub fn add(&mut self, part: usize, size: Size, quantity: u64, extras: Extras) -> Vec<Message> {
        self.part_thicknesses.push(extras.thickness);
        self.sum_of_sizes = Size::new(self.sum_of_sizes.length + size.length, self.sum_of_sizes.width + size.width);
        self.sum_of_counts += quantity;
        if let Some((name, along, places)) = extras.group {
            let key = (name, along);
            let index = self.groups.iter().position(|(known, _)| *known == key).unwrap_or(self.groups.len());
            self.groups.extend((index == self.groups.len()).then(|| (key, BTreeMap::new())));
            self.groups[index].1.extend(places.into_iter().map(|place| (place, part)));
        }
        extras.notes
    }

    /// Whether a row adds up those above it. With a label it may be larger, since some of them may have been skipped.
    pub fn is_total(&self, part: &Part, is_labelled: bool) -> bool {
        let rows = self.part_thicknesses.len();
        let is_exact = (part.size, part.quantity) == (self.sum_of_sizes, self.sum_of_counts);
        match is_labelled {
            true => rows > 0 && is_exact || rows > 1 && self.sum_of_sizes.fits_in(part.size),
            false => rows > 2 && is_exact && part.name.is_empty(),
        }
    }

    /// A material is a name and a thickness. Where a name comes in several, each gets its thickness added.
    pub fn finish(self, import: &mut Import, unit: Unit) {
        let parts = import.parts.iter_mut().map(|part| &mut part.material).zip(self.part_thicknesses);
        let mut rows: Vec<_> =
            parts.chain(import.stock.iter_mut().map(|stock| &mut stock.material).zip(self.sheet_thicknesses)).collect();
        let mut spellings: BTreeMap<String, String> = BTreeMap::new();
        for (name, _) in &mut rows {
            let first =
                spellings.entry(words::fold(name).trim_end_matches('.').to_owned()).or_insert_with(|| (*name).clone());
            let note = (first != *name).then(|| message!("import.same-material", name = &**name, first = &*first));
            import.notes.extend(note.filter(|note| !import.notes.contains(note)));
            name.clone_from(first);
        }
        let mut thicknesses: BTreeMap<String, BTreeSet<Option<Length>>> = BTreeMap::new();
        for (name, thickness) in &rows {
            thicknesses.entry((*name).clone()).or_default().insert(*thickness);
        }
        let mut listed = BTreeSet::new();
        for (name, thickness) in &mut rows {
            if let Some(thickness) = thickness.filter(|_| thicknesses[name.as_str()].len() > 1) {
                let exact = thickness
                    .decimal(unit)
                    .map_or_else(|| thickness.lossless(unit), |number| format!("{number} {}", unit.name()));
                **name = format!("{name} {exact}").trim().to_owned();
            }
            if thickness.is_some() && listed.insert((*name).clone()) {
                import.materials.push(Material { name: (*name).clone(), thickness: *thickness, grain: false });
            }
        }
        let group = |((name, along), places): ((String, Axis), BTreeMap<usize, usize>)| Group {
            name,
            along,
            parts: places.into_values().collect(),
        };
        import.groups = self.groups.into_iter().map(group).collect();
    }
}
