// Loads the wasm module that the worker's name asks for. A failure reaches the page as the worker's error event.

const moduleName = self.name === "files" ? "files" : "solver";
importScripts(`${moduleName}.js`);
wasm_bindgen({ module_or_path: `${moduleName}_bg.wasm` }).catch(reportError);
