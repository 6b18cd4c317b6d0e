mod race;
pub fn run() -> std::process::ExitCode {
    let start = std::time::Instant::now();
    let a: Vec<String> = std::env::args().collect();
    let get = |k: &str| a.iter().position(|x| x == k).map(|i| a[i + 1].parse::<f64>().unwrap());
    let job = std::sync::Arc::new(crate::formats::read_job(&std::fs::read_to_string(&a[2]).unwrap()).unwrap().job);
    let limit = match get("--steps") { Some(s) => race::Limit::Steps(s as u64), None => race::Limit::Time { start, allowed: std::time::Duration::from_secs_f64(get("--time").unwrap_or(5.0)) } };
    let options = crate::solver::Options { seed: get("--seed").unwrap_or(0.0) as u64, method: get("--alpha").map_or(crate::solver::Method::Auto, |alpha| crate::solver::Method::Paper { alpha }), lane: 0 };
    let plan = race::race(&job, options, get("--threads").unwrap_or(2.0) as usize, limit, |_| {}).unwrap();
    print!("{}", crate::formats::write_plan(&job, &plan));
    std::process::ExitCode::SUCCESS
}
