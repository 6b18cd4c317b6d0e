//! The best layout and the best bound so far for one order.

use super::bounds::Bound;
use super::clock::Clock;
use super::layout::{Layout, Score};
use super::order::Order;

/// Reporting a layout may take about this share of the work.
const WORK_FOR_EACH_REPORTED_ITEM: u64 = 20_000;

pub struct Incumbent<'a> {
    pub order: &'a Order,
    pub layout: Layout,
    pub score: Score,
    pub bound: Bound,
    listener: &'a mut dyn FnMut(&Layout, Bound),
    /// The score and bound that the listener knows, and the work after which it may be told again.
    reported: (Score, Bound),
    quiet_until: u64,
}

impl<'a> Incumbent<'a> {
    pub fn new(order: &'a Order, layout: Layout, bound: Bound, listener: &'a mut dyn FnMut(&Layout, Bound)) -> Self {
        let score = layout.score(order);
        Incumbent { order, layout, score, bound, listener, reported: (score, bound), quiet_until: 0 }
    }

    /// Keeps a layout that is cheaper, or as cheap and nearer to saving a sheet. Returns whether it is cheaper.
    pub fn offer(&mut self, mut layout: Layout, clock: &mut Clock) -> bool {
        let order = self.order;
        layout.polish(order, clock);
        let score = layout.score(order);
        let is_cheaper = score < self.score;
        if is_cheaper || score == self.score && layout.concentration(order) > self.layout.concentration(order) {
            (self.layout, self.score) = (layout, score);
        }
        self.report(clock);
        is_cheaper
    }

    /// Keeps a layout that is better in the goals after cost.
    pub fn offer_finish(&mut self, mut layout: Layout, clock: &mut Clock) {
        layout.polish(self.order, clock);
        let score = layout.score(self.order);
        if (score.missing_area, layout.finish(self.order)) < (self.score.missing_area, self.layout.finish(self.order)) {
            (self.layout, self.score) = (layout, score);
        }
    }

    pub fn report(&mut self, clock: &mut Clock) {
        if self.reported != (self.score, self.bound) && clock.work() >= self.quiet_until {
            (self.listener)(&self.layout, self.bound);
            let size: usize = self.layout.entries.iter().map(|(cutting, _)| cutting.counts.len()).sum();
            clock.spend(size * 1_000);
            (self.reported, self.quiet_until) =
                ((self.score, self.bound), clock.work() + size as u64 * WORK_FOR_EACH_REPORTED_ITEM);
        }
    }

    pub fn is_optimal(&self) -> bool {
        self.score.missing_area == 0.0 && self.score.cost <= self.bound.cost
    }

    /// The bound on cost, as a weight.
    pub fn least_weight(&self) -> f64 {
        self.bound.cost as f64 / self.order.sheets.iter().map(|sheet| sheet.cost).fold(1, u128::max) as f64
    }
}
