// Starts the wasm module that the worker's name asks for. The page sends it, compiled, as the first message.
// A failure reaches the page as the worker's error event.

importScripts(self.name === "files" ? "files.js" : "solver.js");
addEventListener("message", ({ data: module }) => wasm_bindgen.initSync({ module }), { once: true });
