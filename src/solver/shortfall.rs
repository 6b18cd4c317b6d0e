//! The further sheets that would finish a job whose stock ran out.

use super::bounds::area_bound;
use super::clock::{Clock, Deadline, Effort};
use super::incumbent::Incumbent;
use super::layout::Layout;
use super::order::Order;
use super::{greedy, strategy};
use crate::plan::Shortfall;
use std::collections::BTreeMap;

/// Plans the parts that `layout` leaves out on unlimited sheets: greedily, or with a search if it is given time.
pub fn shortfall(order: &Order, layout: &Layout, search: Option<(&mut Effort, Deadline)>) -> Vec<Shortfall> {
    if layout.remaining.pieces() == 0 {
        return Vec::new();
    }
    let mut order = order.clone();
    order.items.iter_mut().zip(&layout.remaining.items).for_each(|(item, &missing)| item.demand = missing);
    order.sheets.iter_mut().for_each(|sheet| sheet.supply = if sheet.is_offcut { 0 } else { u64::MAX });
    let complete =
        |rest: &mut Layout| greedy::complete(&order, rest, order.first_axes[0], &mut Clock::new(&mut |_| 0.0));
    let (mut rest, mut ignore) = (Layout::empty(order.everything()), |_: &Layout, _| {});
    complete(&mut rest);
    if let Some((effort, deadline)) = search.filter(|_| rest.remaining.pieces() == 0) {
        let mut best = Incumbent::new(&order, rest, area_bound(&order), &mut ignore);
        strategy::lower_cost(&mut best, 0, effort, deadline);
        rest = best.layout;
    }
    // An offcut counts only for parts that no other sheet holds.
    rest.remaining.sheets.fill(u64::MAX);
    complete(&mut rest);
    let mut sheets = BTreeMap::new();
    rest.entries
        .iter()
        .for_each(|(cutting, count)| *sheets.entry(order.sheets[cutting.sheet].stock).or_insert(0) += count);
    sheets.into_iter().map(|(stock, sheets)| Shortfall { stock, sheets }).collect()
}
