import { fork } from "node:child_process";

const PAGES_IN_MIB = 16;

/** A child process with a cap on its memory, which is killed if a case outlasts the cap on time. */
export class Cell {
  #child;

  constructor({ mebibytes, seconds }) {
    this.flags = [`--wasm-max-mem-pages=${mebibytes * PAGES_IN_MIB}`, `--max-old-space-size=${mebibytes}`];
    this.seconds = seconds;
  }

  /** The outcome is "result", the name of a limit, the code of another error, or "killed". */
  run(job) {
    this.#child ??= fork(new URL("child.js", import.meta.url), { execArgv: this.flags });
    const child = this.#child;
    return new Promise((resolve) => {
      const timer = setTimeout(() => child.kill("SIGKILL"), this.seconds * 1000);
      const end = (ending) => {
        clearTimeout(timer);
        child.off("message", end).off("exit", died);
        resolve(ending);
      };
      const died = (code, signal) => {
        this.#child = undefined;
        end({ outcome: "killed", message: `the process ended with ${signal ?? code}` });
      };
      child.on("message", end).on("exit", died).send(job);
    });
  }

  close() {
    this.#child?.kill();
  }
}
