/** The binary, as a bundler for workerd imports it. */
declare const wasm: WebAssembly.Module;
export default wasm;
