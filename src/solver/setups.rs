//! Fewer distinct patterns: takes back the rarest ones, and cuts their items with patterns that repeat more often.
//!
//! Each pattern is the most repeatable one whose waste the rest can afford, as in Haessler's sequential heuristic.

use super::clock::{Deadline, Effort};
use super::cutting::Cutting;
use super::greedy;
use super::incumbent::Incumbent;
use super::layout::Layout;
use super::order::{Order, Remaining, area};
use super::pricing::{Breadth, Pricer};
use crate::sorting::Ordered;
use std::rc::Rc;

/// The most work for each pattern of the plan, where set-ups cost nothing and where they do.
const WORK_FOR_A_TIE: u64 = 2_000_000;
const WORK_FOR_A_SETUP: u64 = 100_000_000;
const MOST_ITEMS: usize = 100;
const MOST_SHEETS: usize = 4;

pub fn reduce(best: &mut Incumbent, effort: &mut Effort, deadline: Deadline) {
    let order = best.order;
    let allowed = if order.setup_weight > 0.0 {
        WORK_FOR_A_SETUP * best.layout.entries.len() as u64
    } else {
        WORK_FOR_A_TIE * 20
    };
    let until = effort.clock.work() + allowed;
    let can_repeat = order.items.iter().filter(|item| item.demand > 1).count() * 2 > order.items.len();
    while can_repeat
        && best.layout.entries.len() > 1
        && effort.clock.work() < until
        && !effort.clock.has_passed(deadline)
    {
        let mut layout = best.layout.clone();
        let mut entries: Vec<_> = (0..layout.entries.len())
            .map(|entry| (layout.entries[entry].1 as f64 * effort.log_uniform(1.0, 30.0), entry))
            .collect();
        entries.order_by(|a, b| a.0.total_cmp(&b.0));
        entries.truncate(effort.log_uniform(2.0, entries.len().min(40) as f64 + 1.0) as usize);
        let mut room = 0.0;
        for &(_, entry) in &entries {
            let (sheet, count) = (layout.entries[entry].0.sheet, layout.entries[entry].1);
            room += area(order.sheets[sheet].size) * count as f64;
            layout.release(entry, count);
        }
        // Part of what the set-ups cost may go into more sheets.
        room += (order.setup_weight * entries.len() as f64 * effort.random.f64() * 0.6).floor() * order.sheet_area;
        effort.clock.spend(100_000);
        if layout.remaining.wanted_items().count() <= MOST_ITEMS
            && refill(order, &mut layout, room, entries.len(), effort, deadline).is_some()
        {
            greedy::complete(order, &mut layout, order.first_axes[0], &mut effort.clock);
            best.offer_finish(layout, &mut effort.clock);
        }
    }
}

/// Cuts what remains from about `room` of sheet area. Nothing, unless fewer than `patterns` are enough.
fn refill(
    order: &Order,
    layout: &mut Layout,
    mut room: f64,
    patterns: usize,
    effort: &mut Effort,
    deadline: Deadline,
) -> Option<()> {
    let boldness = effort.log_uniform(1.0, 5.0);
    for _ in 1..patterns {
        let wanted = order.area_of(&layout.remaining.items);
        let waste_allowed = Some(room - wanted).filter(|&waste| waste >= 0.0)?;
        let mut repeats = (room / order.sheet_area).ceil() as u64;
        let (cutting, count) = loop {
            let limits: Vec<u64> = layout.remaining.items.iter().map(|wanted| wanted / repeats).collect();
            let affordable =
                waste_allowed * (boldness * repeats as f64 * order.sheet_area / room).min(1.0) / repeats as f64;
            let may_fill = order.area_of(&limits) + affordable
                >= order.sheets.iter().map(|sheet| area(sheet.size)).fold(f64::MAX, f64::min);
            let found = if may_fill || repeats == 1 {
                fullest(order, limits, &layout.remaining, effort, deadline)
            } else {
                None
            };
            match found {
                Some(cutting)
                    if repeats == 1 || area(order.sheets[cutting.sheet].size) - cutting.item_area <= affordable =>
                {
                    break (cutting.clone(), cutting.most_repeats(&layout.remaining));
                }
                _ => {
                    repeats =
                        Some((repeats as f64 * (0.7 + 0.2 * effort.random.f64())) as u64).filter(|&fewer| fewer > 0)?
                }
            }
        };
        room -= area(order.sheets[cutting.sheet].size) * count as f64;
        layout.add(cutting, count);
        if layout.remaining.pieces() == 0 {
            return Some(());
        }
    }
    None
}

/// The best filled sheet within `limits`, leaning towards large items, which are hard to place late.
fn fullest(
    order: &Order,
    limits: Vec<u64>,
    remaining: &Remaining,
    effort: &mut Effort,
    deadline: Deadline,
) -> Option<Rc<Cutting>> {
    let mut allowed = Remaining { items: limits, sheets: vec![0; order.sheets.len()] };
    remaining.available_sheets().take(MOST_SHEETS).for_each(|sheet| allowed.sheets[sheet] = 1);
    let breadth = Breadth { family: order.family, least_work: 2e5, most_work: 2e5, width: 6, patterns: 2 };
    let prices: Vec<f64> = (0..order.items.len())
        .map(|item| libm::pow(order.item_area(item), 1.03) * (1.0 + 0.02 * effort.random.f64()))
        .collect();
    let priced = Pricer::new(order, &allowed, breadth, &mut effort.clock)?.price(
        &prices,
        Some(&allowed.items),
        &mut effort.clock,
        deadline,
    )?;
    let fill = |cutting: &Cutting| cutting.worth(&prices) / area(order.sheets[cutting.sheet].size);
    priced.cuttings.into_iter().max_by(|a, b| fill(a).total_cmp(&fill(b)))
}
