/** Defined by the script that wasm-bindgen writes for a worker. */
declare const wasm_bindgen: { initSync(options: { module: WebAssembly.Module }): unknown };
