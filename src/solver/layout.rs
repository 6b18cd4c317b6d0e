//! A solution for one order: cuttings with counts.

use super::clock::{Clock, exponential};
use super::cutting::{Cutting, add_up};
use super::order::{Order, Remaining, area, fits};
use crate::plan::OFFCUT_STEPS;
use crate::sorting::Ordered;
use std::rc::Rc;

/// Cuttings with their counts, and what they leave of the demand and the stock.
#[derive(Clone, Debug)]
pub struct Layout {
    pub entries: Vec<(Rc<Cutting>, u64)>,
    pub remaining: Remaining,
}

/// What a layout lacks and costs. Less is better.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Score {
    pub missing_area: f64,
    pub cost: u128,
}

/// The goals after the missing area, in their order. Less is better.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Finish {
    weight_with_setups: f64,
    cost: u128,
    area_from_offcuts: f32,
    offcut_area_used: f32,
    largest_offcut: i64,
    patterns: usize,
    clutter: u64,
}

impl Layout {
    pub fn empty(remaining: Remaining) -> Layout {
        Layout { entries: Vec::new(), remaining }
    }

    pub fn add(&mut self, cutting: Rc<Cutting>, count: u64) {
        debug_assert!(count > 0 && count <= cutting.most_repeats(&self.remaining));
        cutting.counts.iter().for_each(|&(item, copies)| self.remaining.items[item] -= copies * count);
        self.remaining.sheets[cutting.sheet] -= count;
        self.entries.push((cutting, count));
    }

    /// Takes sheets of an entry back. The entry keeps its index until [`Layout::polish`].
    pub fn release(&mut self, entry: usize, count: u64) {
        let (cutting, held) = &mut self.entries[entry];
        *held -= count;
        cutting.counts.iter().for_each(|&(item, copies)| self.remaining.items[item] += copies * count);
        self.remaining.sheets[cutting.sheet] += count;
    }

    /// Drops empty entries, moves cuttings to cheaper sheets, and joins entries that yield the same from the same sheet.
    pub fn polish(&mut self, order: &Order, clock: &mut Clock) {
        clock.spend(2_000 + self.entries.len() * (500 + 10 * order.sheets.len()));
        self.downsize(order);
        self.entries.retain(|(_, count)| *count > 0);
        self.entries.order_by(|(a, _), (b, _)| (a.sheet, &a.counts).cmp(&(b.sheet, &b.counts)));
        add_up(&mut self.entries, |(a, _), (b, _)| a.sheet == b.sheet && a.counts == b.counts, |a, b| a.1 += b.1);
    }

    /// Moves each cutting to the cheapest and then the smallest sheet that holds it.
    fn downsize(&mut self, order: &Order) {
        for entry in (0..self.entries.len()).filter(|_| order.sheets.len() > 1) {
            let (cutting, count) = self.entries[entry].clone();
            let key = |&sheet: &usize| {
                (order.sheets[sheet].cost, !order.sheets[sheet].is_offcut, area(order.sheets[sheet].size) as u128)
            };
            let roomy = self.remaining.available_sheets().filter(|&sheet| fits(cutting.size, order.sheets[sheet].size));
            let better = roomy.min_by_key(key).filter(|sheet| count > 0 && key(sheet) < key(&cutting.sheet));
            if let Some(moved) = better.and_then(|sheet| Cutting::new(order, sheet, cutting.tree.clone())) {
                let count = count.min(self.remaining.sheets[moved.sheet]);
                self.release(entry, count);
                self.add(moved, count);
            }
        }
    }

    pub fn sheets(&self) -> u64 {
        self.entries.iter().map(|(_, count)| count).sum()
    }

    pub fn weight(&self, order: &Order) -> f64 {
        self.entries.iter().map(|(cutting, count)| order.sheets[cutting.sheet].weight * *count as f64).sum()
    }

    pub fn score(&self, order: &Order) -> Score {
        let cost = self.entries.iter().map(|(cutting, count)| order.sheets[cutting.sheet].cost * u128::from(*count));
        Score { missing_area: order.area_of(&self.remaining.items), cost: cost.sum() }
    }

    /// The layout must be polished.
    pub fn finish(&self, order: &Order) -> Finish {
        let over_offcuts = |measure: &dyn Fn(&Cutting) -> f64| {
            let offcuts = self.entries.iter().filter(|(cutting, _)| order.sheets[cutting.sheet].is_offcut);
            offcuts.map(|(cutting, count)| measure(cutting) * *count as f64).sum::<f64>() as f32
        };
        let largest = self.entries.iter().map(|(cutting, _)| cutting.best_offcut(order).1).fold(0.0, f64::max);
        let has_setups = order.setup_weight > 0.0;
        Finish {
            weight_with_setups: if has_setups {
                self.weight(order) + order.setup_weight * self.entries.len() as f64
            } else {
                0.0
            },
            cost: self.score(order).cost,
            area_from_offcuts: -over_offcuts(&|cutting| cutting.item_area),
            offcut_area_used: over_offcuts(&|cutting| area(order.sheets[cutting.sheet].size)),
            largest_offcut: -order.offcut_steps(largest),
            patterns: self.entries.len(),
            clutter: self.entries.iter().map(|(cutting, count)| cutting.tree.clutter() * count).sum(),
        }
    }

    /// The share of an entry's sheet that its items fill.
    pub fn fill(&self, order: &Order, entry: usize) -> f64 {
        let cutting = &self.entries[entry].0;
        cutting.item_area / area(order.sheets[cutting.sheet].size)
    }

    /// The entry with the least filled sheet that costs anything, or else the least filled of all.
    pub fn emptiest(&self, order: &Order) -> Option<usize> {
        let key =
            |&entry: &usize| self.fill(order, entry) + f64::from(order.sheets[self.entries[entry].0.sheet].cost == 0);
        (0..self.entries.len()).filter(|&entry| self.entries[entry].1 > 0).min_by(|a, b| key(a).total_cmp(&key(b)))
    }

    /// The entries in a random order, in which poorly filled sheets tend to come first.
    pub fn by_waste(&self, order: &Order, random: &mut fastrand::Rng) -> Vec<usize> {
        let mut entries: Vec<usize> = (0..self.entries.len()).collect();
        entries.order_by_key(|&entry| exponential(random) / (1.003 - self.fill(order, entry)));
        entries
    }

    /// Higher where the waste is gathered on few sheets, which is the way to a layout with one less.
    pub fn concentration(&self, order: &Order) -> f64 {
        let entries = self.entries.iter().enumerate();
        entries.map(|(entry, (cutting, count))| self.fill(order, entry) * cutting.item_area * *count as f64).sum()
    }
}

impl Order {
    pub fn offcut_steps(&self, offcut_area: f64) -> i64 {
        (offcut_area / self.sheet_area * f64::from(OFFCUT_STEPS)) as i64
    }
}
