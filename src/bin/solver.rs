fn main() {
    #[cfg(target_arch = "wasm32")]
    sheetwise::web::workers::solver::start();
}

/// Lets the tests and benchmarks compare the shipped vector kernel with the scalar one.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn exercise_kernel(is_scalar: bool, rounds: u32) -> i32 {
    sheetwise::solver::kernel::exercise(is_scalar, rounds)
}
