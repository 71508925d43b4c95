// Runs a WASI program under Node.
const { WASI } = require("node:wasi");
const { readFileSync } = require("node:fs");

// A garbage collection during one of V8's fast calls into WASI aborts Node.
require("node:v8").setFlagsFromString("--no-turbo-fast-api-calls");

const args = process.argv.slice(2);
const wasi = new WASI({ version: "preview1", args, env: process.env, returnOnExit: true });
const program = new WebAssembly.Module(readFileSync(args[0]));
process.exitCode = wasi.start(new WebAssembly.Instance(program, { wasi_snapshot_preview1: wasi.wasiImport }));
