// The worker: it is sent the compiled engine, and then one request at a time.

import type { Cover, Progress, Reply, Request } from "./calls.js";
import { Instance } from "./instance.js";

const MILLISECONDS_BETWEEN_REPORTS = 50;

let instance: Promise<Instance>;
let reported = 0;

function report(progress: Progress) {
  if (performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
  reported = performance.now();
  postMessage({ progress });
}

/** A large route is handed over, since a copy would hold up the page. */
function buffersOf(reply: Reply): Transferable[] {
  if (!("output" in reply && reply.output instanceof Object && "cover" in reply.output)) return [];
  const { moves, edges, place, cycleOf, walk } = (reply.output.cover as Cover).route;
  return [moves, edges, place, cycleOf, walk].map((list) => list.buffer);
}

onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  if ("call" in data) {
    const reply = (await instance).answer(data);
    postMessage(reply, { transfer: buffersOf(reply) });
  } else {
    instance = Instance.start(data, report);
  }
};
addEventListener("unhandledrejection", (event) => reportError(event.reason));
