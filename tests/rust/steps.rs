//! Follows the cut steps on a blank sheet, as a person at the saw would.

use crate::support::*;
use sheetwise::job::{Job, Length, Side};
use sheetwise::plan::{Action, Outcome, Pattern, Placement, Rect, steps};
use sheetwise::solver::Options;
use std::collections::BTreeMap;

#[derive(Default)]
struct Workshop {
    bench: BTreeMap<usize, Vec<Rect>>,
    parts: Vec<Placement>,
    cuts: u64,
}

impl Workshop {
    fn put(&mut self, job: &Job, outcome: Outcome, rect: Rect) {
        match outcome {
            Outcome::Part { part, rotated } => {
                assert_eq!(rect.size, job.saw_size(part).turned_if(rotated));
                self.parts.push(Placement { part, rotated, rect });
            }
            Outcome::Piece { number, size } => {
                assert_eq!(rect.size, size);
                self.bench.entry(number).or_default().push(rect);
            }
            Outcome::Leftover(size) => assert_eq!(rect.size, size),
        }
    }

    /// Returns what stays on the bench of one piece.
    fn saw(&mut self, job: &Job, action: Action, mut piece: Rect) -> Option<Rect> {
        match action {
            Action::Trim { side, fence } => {
                let axis = side.along().other();
                let lost = piece.size.along(axis) - fence;
                self.cuts += 1;
                Some(
                    piece
                        .moved(axis, if matches!(side, Side::Top | Side::Left) { lost } else { Length::ZERO })
                        .with_extent(axis, fence),
                )
            }
            Action::Cut { axis, fence, times, outcome, remainder } => {
                assert!(times > 0);
                for _ in 0..times {
                    assert!(piece.size.along(axis) > fence, "the cut misses the piece");
                    self.put(job, outcome, piece.with_extent(axis, fence));
                    piece = piece
                        .moved(axis, fence + job.kerf)
                        .with_extent(axis, piece.size.along(axis) - fence - job.kerf);
                    self.cuts += 1;
                }
                remainder.into_iter().for_each(|remainder| self.put(job, remainder, piece));
                Some(piece).filter(|piece| remainder.is_none() && piece.size.area() > 0)
            }
        }
    }
}

fn replay(job: &Job, pattern: &Pattern) {
    let mut shop = Workshop::default();
    shop.bench.insert(0, vec![Rect { size: job.stock[pattern.stock].size, ..Rect::default() }]);
    for step in steps(job, pattern) {
        let pieces = shop.bench.remove(&step.piece).expect("the piece has been made");
        assert!(pieces.len() as u64 == step.pieces && pieces.iter().all(|piece| piece.size == step.rect.size));
        let rests: Vec<Rect> = pieces.into_iter().filter_map(|piece| shop.saw(job, step.action, piece)).collect();
        shop.bench.extend((!rests.is_empty()).then_some((step.piece, rests)));
    }
    let mut expected = pattern.placements(job);
    // A part as large as the trimmed sheet needs no further cut.
    if let (Some(sheet), [only]) = (shop.bench.remove(&0), &expected[..]) {
        shop.put(job, Outcome::Part { part: only.part, rotated: only.rotated }, sheet[0]);
    }
    expected.sort();
    shop.parts.sort();
    assert_eq!((shop.parts, shop.cuts, shop.bench.len()), (expected, pattern.measures(job).cuts, 0));
}

#[test]
fn the_steps_give_exactly_the_plans_parts() {
    for seed in seeds(200) {
        let job = random_job(&mut fastrand::Rng::with_seed(seed));
        solve_with(&job, Options::default(), 3_000).patterns.iter().take(20).for_each(|pattern| replay(&job, pattern));
    }
}

#[test]
fn one_fence_setting_serves_every_piece_that_needs_it() {
    let file = serde_json::json!({
        "stock": [{"length": 2000, "width": 1000}],
        "parts": [{"length": 500, "width": 300, "quantity": 3}, {"length": 500, "width": 200, "quantity": 3}],
        "plan": {"patterns": [{"stock": 0, "count": 1, "tree": "y(x(3*0),x(3*1))"}]},
    });
    let file = sheetwise::formats::read_job(file.to_string()).unwrap();
    let fences: Vec<Length> =
        steps(&file.job, &file.plan.unwrap().patterns[0]).iter().map(|step| step.fence()).collect();
    assert_eq!(fences, [300, 200, 500, 500].map(Length::mm));
}
