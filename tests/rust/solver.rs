use crate::geometry::assert_can_be_cut;
use crate::support::*;
use serde_json::{Value, json};
use sheetwise::job::{Axis, Job, Length, Price};
use sheetwise::plan::{Plan, Reason, Shortfall};
use sheetwise::solver::{Method, Options, share_of_steps, solve};

#[test]
fn reported_jobs_get_their_right_answers() {
    for line in String::from_utf8(fixture("reports.jsonl")).unwrap().lines() {
        let report: Value = serde_json::from_str(line).unwrap();
        let job = job(report["job"].clone());
        let plan = solved(&job);
        let unplaced: u64 = plan.unplaced.iter().map(|left| left.quantity).sum();
        assert_eq!(
            json!({"unplaced": unplaced, "stock_used": sheets_used(&job, &plan)}),
            report["expect"],
            "{}",
            job.name
        );
        assert_can_be_cut(&job, &plan);
    }
}

#[test]
fn a_factory_order_meets_its_bound_and_stops() {
    let job = example("factory");
    let outcome = solve(&job, Options::default(), |steps| share_of_steps(steps, 100_000_000), |_| {});
    assert!(outcome.plan.is_optimal(&job) && outcome.steps < 5_000_000, "{} steps", outcome.steps);
    assert_can_be_cut(&job, &outcome.plan);
}

#[test]
fn the_papers_method_alone_comes_within_two_sheets_for_every_alpha() {
    let job = example("factory");
    for alpha in [0.0, 0.65, 0.75, 0.85, 0.95, 1.0] {
        let mut options = Options::default();
        options.method = Method::Paper { alpha };
        let plan = solve_with(&job, options, 2_000_000);
        assert!(
            plan.sheets() <= plan.lower_bound() + 2,
            "α = {alpha}: {} against {}",
            plan.sheets(),
            plan.lower_bound()
        );
        assert_can_be_cut(&job, &plan);
    }
}

#[test]
fn the_first_plan_comes_at_once_and_later_ones_are_no_worse() {
    let (job, steps) = (example("factory"), std::cell::Cell::new(0));
    let mut reports = Vec::new();
    let share_used = |done| {
        steps.set(done);
        share_of_steps(done, 500_000)
    };
    solve(&job, Options::default(), share_used, |plan| reports.push((steps.get(), plan.sheets(), plan.lower_bound())));
    assert!(reports.len() > 1 && reports[0].0 == 0);
    assert!(reports.windows(2).all(|pair| pair[1].1 <= pair[0].1 && pair[1].2 >= pair[0].2), "{reports:?}");
}

#[test]
fn a_limit_on_steps_holds_and_repeats_exactly() {
    let job = example("kitchen");
    let run = || solve(&job, Options::default(), |steps| share_of_steps(steps, 40_000), |_| {});
    assert_eq!(run(), run());
    assert!(run().steps < 44_000);
}

#[test]
fn names_why_a_part_fits_no_sheet_and_plans_the_rest() {
    let job = job(json!({"trim": 10, "stock": [{"length": 1000, "width": 500}], "parts": [
        {"length": 1200, "width": 100}, {"length": 100, "width": 900, "can_rotate": false}, {"length": 990, "width": 100},
        {"length": 100, "width": 100, "material": "Oak"}, {"length": 600, "width": 100, "quantity": 2}, {"length": 100, "width": 100},
    ], "groups": [{"parts": [4, 4], "along": "length"}]}));
    let plan = solved(&job);
    let mut reasons: Vec<_> = plan.unplaced.iter().map(|left| (left.part, left.quantity, left.reason)).collect();
    reasons.sort_by_key(|reason| reason.0);
    assert_eq!(
        reasons,
        [
            (0, 1, Reason::TooLong),
            (1, 1, Reason::Grain),
            (2, 1, Reason::Trim),
            (3, 1, Reason::NoStock),
            (4, 2, Reason::GroupTooLarge)
        ]
    );
    assert_eq!(plan.sheets(), 1);
}

#[test]
fn takes_the_cheapest_stock_whatever_its_order() {
    let stock = [
        json!({"length": 2000, "width": 1000, "cost": 50}),
        json!({"length": 1000, "width": 1000, "cost": 30}),
        json!({"length": 3000, "width": 1000, "cost": 60, "quantity": 2}),
    ];
    for order in [[0, 1, 2], [2, 1, 0], [1, 2, 0]] {
        let job = job(
            json!({"stock": order.map(|row| stock[row].clone()), "parts": [{"length": 1000, "width": 500, "quantity": 17}]}),
        );
        let plan = solved(&job);
        assert_eq!((plan.totals(&job).price, plan.is_optimal(&job)), (Some(200.0), true));
    }
}

#[test]
fn offcuts_go_first_and_no_more_of_them_than_needed() {
    let offcut = |length: u32| json!({"length": length, "width": 500, "quantity": 1, "offcut": true, "cost": 999});
    let stock = json!([{"length": 2440, "width": 1220, "cost": 1}, offcut(2000), offcut(900), offcut(300)]);
    let small = job(json!({"stock": stock, "parts": [{"length": 400, "width": 400, "quantity": 2}]}));
    assert_eq!(sheets_used(&small, &solved(&small)), [0, 0, 1, 0]);
    let mixed = job(
        json!({"stock": stock, "parts": [{"length": 1000, "width": 1000}, {"length": 400, "width": 400, "quantity": 2}]}),
    );
    assert_eq!(sheets_used(&mixed, &solved(&mixed)), [1, 0, 1, 0]);
}

#[test]
fn short_stock_places_the_most_and_says_what_would_finish_the_job() {
    let job = job(
        json!({"stock": [{"length": 1000, "width": 1000, "quantity": 2}], "parts": [{"length": 600, "width": 600, "quantity": 2}, {"length": 500, "width": 500, "quantity": 12}]}),
    );
    let plan = solved(&job);
    assert_eq!(plan.totals(&job).yield_share, 1.0);
    assert!(plan.unplaced.iter().all(|left| left.reason == Reason::OutOfStock) && !plan.is_optimal(&job));
    assert_eq!(plan.shortfall, [Shortfall { stock: 0, sheets: 3 }]);
}

#[test]
fn the_sheets_that_would_finish_a_job_are_searched_for_too() {
    let job = job(
        json!({"stock": [{"length": 120, "width": 114, "quantity": 1}], "parts": [{"length": 24, "width": 18, "quantity": 310}]}),
    );
    assert_eq!(solved(&job).shortfall, [Shortfall { stock: 0, sheets: 9 }]);
}

#[test]
fn the_waste_is_gathered_into_one_offcut() {
    let job = job(
        json!({"stock": [{"length": 2400, "width": 1200}], "parts": [{"length": 600, "width": 400, "quantity": 2}, {"length": 600, "width": 200, "quantity": 2}]}),
    );
    let offcuts = solved(&job).totals(&job).offcuts;
    assert_eq!(
        offcuts.iter().map(|(_, size, count)| (size.area(), *count)).collect::<Vec<_>>(),
        [(mm(1800, 1200).area(), 1)]
    );
}

#[test]
fn a_cost_for_set_ups_gives_fewer_patterns() {
    let job = example("factory");
    let mut spec = (*job).clone();
    spec.setup_sheets = Price(5 * Price::ONE.0);
    let [usual, few] = [job, Job::new(spec).unwrap()].map(|job| solve_with(&job, Options::default(), 1_500_000));
    let with_setups = |plan: &Plan| plan.sheets() + 5 * plan.patterns.len() as u64;
    assert!(
        few.patterns.len() + 3 <= usual.patterns.len() && with_setups(&few) < with_setups(&usual),
        "{} and {}",
        few.patterns.len(),
        usual.patterns.len()
    );
}

#[test]
fn a_group_lies_side_by_side_in_its_order() {
    let job = example("kitchen");
    let plan = solved(&job);
    let mut blocks = 0;
    for pattern in &plan.patterns {
        let placements = pattern.placements(&job);
        for first in placements.iter().filter(|placed| placed.part == job.groups[0].parts[0]) {
            let mut rect = first.rect;
            for &part in &job.groups[0].parts[1..] {
                let start = (rect.end(Axis::X) + job.kerf, rect.y);
                rect = placements
                    .iter()
                    .find(|next| next.part == part && (next.rect.x, next.rect.y) == start)
                    .expect("the next front")
                    .rect;
            }
            blocks += pattern.count;
        }
    }
    assert_eq!(blocks, 2);
}

#[test]
fn banding_comes_off_the_saw_size_and_is_totalled() {
    let job = job(
        json!({"deduct_banding": true, "copies": 5, "bands": [{"name": "ABS", "thickness": 2, "overlength": 30}], "stock": [{"length": 2440, "width": 1220}],
        "parts": [{"length": 600, "width": 400, "quantity": 2, "banding": {"top": "ABS", "left": "ABS", "right": "ABS"}}]}),
    );
    assert_eq!(job.saw_size(0), mm(596, 398));
    let band = &solved(&job).totals(&job).banding[0];
    assert_eq!((band.edges, band.length), (30, Length::mm(10 * (600 + 400 + 400) + 30 * 30)));
}

#[test]
fn totals_count_trim_cuts_too() {
    let job = job(
        json!({"kerf": 10, "trim": 20, "stock": [{"length": 1050, "width": 540}], "parts": [{"length": 500, "width": 500, "quantity": 2}]}),
    );
    let totals = solved(&job).totals(&job);
    assert_eq!((totals.cuts, totals.cut_length), (5, Length::mm(2 * 1050 + 2 * 500 + 500)));
}
