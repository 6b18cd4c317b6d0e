fn main() {
    #[cfg(target_arch = "wasm32")]
    sheetwise::web::shell::start();
}
