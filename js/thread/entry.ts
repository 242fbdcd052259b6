// The script of a worker thread: it holds one instance and runs the tasks that it is sent.

import { SituError } from "../error.js";
import { Instance } from "../instance.js";
import type { Task } from "../runner.js";
import type { Progress } from "../types.js";
import { type Order, type Report, START_UP } from "./messages.js";

const nodePort = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort;
const port = (nodePort ?? globalThis) as unknown as MessagePort;
const report = (message: Report) => port.postMessage(message);

const tasks = new Map<number, Task>();
let instance: Instance;

port.onmessage = ({ data }: MessageEvent<Order>) => {
  obey(data).catch((thrown: unknown) => {
    const error = thrown instanceof SituError ? thrown : new SituError("internal", String(thrown));
    report({ type: "ended", error: { code: error.code, message: error.message, text: error.text } });
  });
};

async function obey(order: Order): Promise<void> {
  switch (order.type) {
    case "instantiate":
      instance = await Instance.create(order.module);
      return report({ type: "reply", task: START_UP, reply: { kind: "done", text: "null" } });
    case "start":
      tasks.set(order.task, instance.start(order.operation, order.fields));
      return;
    case "advance":
      return advance(order.task, order.input, order.progress);
    case "cancel":
      tasks.get(order.task)?.cancel();
      tasks.delete(order.task);
  }
}

async function advance(task: number, input: Uint8Array | undefined, withProgress: boolean): Promise<void> {
  const onProgress = (progress: Progress) => report({ type: "progress", task, progress });
  const reply = await tasks.get(task)?.advance(input, withProgress ? onProgress : undefined);
  if (reply?.kind === "done" || reply?.kind === "failed") tasks.delete(task);
  if (reply) report({ type: "reply", task, reply });
}
