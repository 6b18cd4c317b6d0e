//! Combines the plans of several searches, material by material.

use super::{Pattern, Plan, Reason};
use crate::job::{Job, Price};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Offcuts count as equally large within one such share of a sheet, so that a sliver does not outrank a neat layout.
pub(crate) const OFFCUT_STEPS: u32 = 200;

/// The goals in their order. Less is better.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    missing_area: u128,
    cost_with_setups: u128,
    area_from_new_sheets: u128,
    offcut_area_used: u128,
    largest_offcut: Reverse<u128>,
    patterns: usize,
    cuts_and_clutter: u64,
}

impl Plan {
    /// The better of two checked plans for each material, with the stronger proofs. A tie goes to `self`.
    pub fn merged_with(&self, other: &Plan, job: &Job) -> Plan {
        let (ours, mut theirs) = (self.by_material(job), other.by_material(job));
        let mut merged = Plan::default();
        for material in job.used_materials() {
            let (Some(ours), Some(theirs)) = (ours.get(material), theirs.remove(material)) else { continue };
            let is_better = theirs.patterns != ours.patterns && theirs.rank(job, material) < ours.rank(job, material);
            let mut best = if is_better { theirs } else { ours.clone() };
            merged.patterns.append(&mut best.patterns);
            merged.unplaced.append(&mut best.unplaced);
            merged.shortfall.append(&mut best.shortfall);
        }
        merged.proofs.clone_from(&self.proofs);
        merged.with_proofs_of(other)
    }

    /// Takes over what another plan of the same job has proven, and leaves the patterns as they are.
    pub fn with_proofs_of(mut self, other: &Plan) -> Plan {
        for proof in &other.proofs {
            match self.proofs.iter_mut().find(|known| known.material == proof.material) {
                Some(known) => {
                    (known.sheets, known.cost) = (known.sheets.max(proof.sheets), known.cost.max(proof.cost))
                }
                None => self.proofs.push(proof.clone()),
            }
        }
        self
    }

    fn by_material<'a>(&self, job: &'a Job) -> BTreeMap<&'a str, Plan> {
        let mut plans: BTreeMap<&str, Plan> = BTreeMap::new();
        for pattern in &self.patterns {
            plans.entry(&job.stock[pattern.stock].material).or_default().patterns.push(pattern.clone());
        }
        for left in &self.unplaced {
            plans.entry(&job.parts[left.part].material).or_default().unplaced.push(*left);
        }
        for more in &self.shortfall {
            plans.entry(&job.stock[more.stock].material).or_default().shortfall.push(*more);
        }
        plans
    }

    fn rank(&self, job: &Job, material: &str) -> Rank {
        let rows = || (0..job.stock.len()).filter(|&row| job.stock[row].enabled && job.stock[row].material == material);
        let dearest = rows().map(|row| job.sheet_cost(row)).max().unwrap_or(0);
        let setup = dearest / u128::from(Price::ONE.0) * u128::from(job.setup_sheets.0);
        let step = rows().map(|row| job.usable_size(row).area()).max().unwrap_or(0) / u128::from(OFFCUT_STEPS);
        let missing = self.unplaced.iter().filter(|left| left.reason == Reason::OutOfStock);
        let mut rank = Rank {
            missing_area: missing.map(|left| job.saw_size(left.part).area() * u128::from(left.quantity)).sum(),
            cost_with_setups: self.cost(job).saturating_add(setup.saturating_mul(self.patterns.len() as u128)),
            patterns: self.patterns.len(),
            ..Rank::default()
        };
        for pattern @ &Pattern { stock, count, .. } in &self.patterns {
            let measures = pattern.measures(job);
            if job.stock[stock].offcut {
                rank.offcut_area_used += job.stock[stock].size.area() * u128::from(count);
            } else {
                rank.area_from_new_sheets += measures.part_area * u128::from(count);
            }
            let largest = measures.offcuts.first().map_or(0, |(size, _)| size.area() / step.max(1));
            rank.largest_offcut = rank.largest_offcut.min(Reverse(largest));
            rank.cuts_and_clutter += (measures.cuts + pattern.tree.clutter()) * count;
        }
        rank
    }
}
