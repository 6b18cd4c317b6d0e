//! Picks and combines the methods for one order, from its shape.

use super::clock::{Deadline, Effort};
use super::greedy;
use super::incumbent::Incumbent;
use super::layout::Layout;
use super::order::Order;
use super::pricing::Breadth;
use super::relaxation::{Columns, Relaxed, Rounding, round_residuals};
use super::search::{Goal, Schedule, Window};
use super::tune;
use crate::job::Family;

/// The linear program is too slow beyond these.
const MOST_ITEMS: usize = 250;
const MOST_SHEETS: usize = 24;

/// The paper's method alone.
pub fn follow_paper(best: &mut Incumbent, alpha: f64, effort: &mut Effort, deadline: Deadline) {
    let (order, clock) = (best.order, &mut effort.clock);
    let work = clock.work_until(deadline) / 100.0;
    let breadth = Breadth { family: order.family.min(Family::TwoSegment), least_work: 2e6, most_work: work, width: 48, patterns: 8 };
    let mut columns = Columns::new(order, &best.layout, breadth);
    let proof_end = clock.part_way(deadline, 0.3);
    columns.prove(&mut best.bound, clock, proof_end);
    let mut layout = Layout::empty(order.everything());
    let rounding = Rounding { alpha, whole_sheets_first: false, hopeless_above: f64::INFINITY };
    round_residuals(&mut layout, &mut columns, rounding, |layout| layout.weight(order), clock, deadline);
    greedy::complete(order, &mut layout, order.first_axes[0], clock);
    best.offer(layout, clock);
}

/// Works on the cost until it meets the bound or the time is up.
pub fn lower_cost(best: &mut Incumbent, lane: usize, effort: &mut Effort, deadline: Deadline) {
    let order = best.order;
    let pieces = order.everything().pieces();
    let mode = tune(30, 0.0) as u32;
    if mode == 1 {
        let cycles = tune(31, 4.0);
        let work = effort.clock.work_until(deadline) / cycles;
        while !best.is_optimal() && !effort.clock.has_passed(deadline) {
            search(best, tune(33, 1000.0) as u64, Schedule { work, heat: tune(32, 0.1), deadline }, effort);
        }
        return;
    }
    if pieces < 500 && !best.is_optimal() {
        let work = effort.clock.work_until(deadline) * 0.03;
        search(best, pieces, Schedule { work: work.min(3e7), heat: tune(32, 0.1), deadline }, effort);
    }
    if best.is_optimal() {
        return;
    }
    let breadth = Breadth { family: order.family, least_work: tune(34, 1.5e6), most_work: 1e9, width: tune(35, 8.0) as usize, patterns: tune(36, 12.0) as usize };
    let mut columns = Columns::new(order, &best.layout, breadth);
    let proof_end = effort.clock.part_way(deadline, tune(37, 0.45));
    let root = columns.prove(&mut best.bound, &mut effort.clock, proof_end).unwrap_or_default();
    if tune(99, 0.0) > 0.0 { eprintln!("root {:.3} bound {:?} steps {}", root.value, best.bound, effort.clock.steps()); }
    let mut layout = Layout::empty(order.everything());
    root.select(&mut layout, |frequency| frequency);
    greedy::complete(order, &mut layout, order.first_axes[0], &mut effort.clock);
    best.offer(layout, &mut effort.clock);
    let mut round = 0;
    while !best.is_optimal() && !effort.clock.has_passed(deadline) {
        let before = effort.clock.work();
        let mut dive_columns = columns.clone();
        dive_columns.breadth.most_work = tune(38, 1.5e6) * effort.log_uniform(0.5, 2.0);
        dive_columns.breadth.least_work = dive_columns.breadth.most_work;
        let mut layout = Layout::empty(order.everything());
        let hold = if round + lane == 0 { 0.0 } else { effort.random.f64() * tune(39, 0.5) };
        root.select(&mut layout, |frequency| frequency - f64::from(effort.random.f64() < hold));
        let rounding = Rounding { alpha: tune(40, 0.85), whole_sheets_first: true, hopeless_above: f64::INFINITY };
        let dive_end = effort.clock.part_way(deadline, 0.7);
        round_residuals(&mut layout, &mut dive_columns, rounding, |layout| layout.weight(order), &mut effort.clock, dive_end);
        greedy::complete(order, &mut layout, order.first_axes[0], &mut effort.clock);
        if tune(99, 0.0) > 0.0 { eprintln!("dive {} {:.3} steps {}", layout.sheets(), layout.fill(order, layout.emptiest(order).unwrap()), effort.clock.steps()); }
        best.offer(layout, &mut effort.clock);
        let until = effort.clock.work() + ((effort.clock.work() - before) as f64 * tune(41, 1.0)) as u64;
        while effort.clock.work() < until && !best.is_optimal() && !effort.clock.has_passed(deadline) {
            let pieces = effort.log_uniform(tune(42, 30.0), tune(43, 200.0));
            let heat = effort.log_uniform(tune(44, 0.01), tune(45, 0.1));
            search(best, pieces as u64, Schedule { work: pieces * tune(46, 2e5), heat, deadline }, effort);
        }
        if tune(99, 0.0) > 0.0 { eprintln!("search {} {:.3} steps {}", best.layout.sheets(), best.layout.fill(order, best.layout.emptiest(order).unwrap()), effort.clock.steps()); }
        round += 1;
    }
}

fn search(best: &mut Incumbent, pieces: u64, schedule: Schedule, effort: &mut Effort) {
    let window = Window::new(best.order, &best.layout).gather(pieces, effort).with_missing(&best.layout, pieces / 3 + 10, effort);
    let goal = Goal::Cheaper { least_weight: (best.least_weight() - window.outside_weight()).max(0.0) };
    for layout in window.search(goal, schedule, effort) {
        best.offer(layout, &mut effort.clock);
    }
}
