use crate::geometry::assert_can_be_cut;
use crate::support::{random_job, seeds, solve_with};
use sheetwise::plan::check;
use sheetwise::solver::{Method, Options};

#[test]
fn random_jobs_get_valid_plans_and_bounds() {
    for seed in seeds(500) {
        let random = &mut fastrand::Rng::with_seed(seed);
        let job = random_job(random);
        let mut options = Options::default();
        (options.seed, options.lane) = (seed, random.usize(..2));
        options.method = if random.u8(..8) == 0 { Method::Paper { alpha: random.f64() } } else { Method::Auto };
        let steps = random.choice([0, 1_000, 3_000, 3_000, 10_000, 30_000]).unwrap();
        let outcome = std::panic::catch_unwind(|| {
            let plan = solve_with(&job, options, steps);
            assert_can_be_cut(&job, &plan);
            // One run's bound must hold for another run's plan too.
            let merged = plan.merged_with(&solve_with(&job, Options::default(), 0), &job);
            assert_eq!(check(&job, &merged), Ok(()));
        });
        assert!(outcome.is_ok(), "seed {seed}");
    }
}
