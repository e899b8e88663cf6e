// One running copy of the engine. The other side of its imports is web/engine/src/host.rs.

import { END, HOLE, traceRoute } from "#viewer/route.js";

import type { Bytes, Cover, Progress, Reply, Request } from "./calls.js";

interface Exports {
  memory: WebAssembly.Memory;
  answer(jsonLength: number, dataLength: number): void;
}

interface CoverHeader {
  width: number;
  height: number;
  verdict: Cover["verdict"];
  start: number;
  packedLength: number;
}

const CRASH = "the work stopped short, most likely because the browser ran out of memory. Try a smaller board";

export class Instance {
  #exports!: Exports;
  // These hold the request on the way in, and the reply on the way out.
  #json: Bytes = new Uint8Array();
  #data: Bytes = new Uint8Array();

  static async start(module: WebAssembly.Module, onProgress?: (progress: Progress) => void): Promise<Instance> {
    const self = new Instance();
    // Addresses arrive as signed numbers, and the memory's buffer is replaced whenever it grows.
    const view = (at: number, length: number) => new Uint8Array(self.#exports.memory.buffer, at >>> 0, length >>> 0);
    const page = {
      now: () => performance.timeOrigin + performance.now(),
      request(json: number, data: number) {
        view(json, self.#json.length).set(self.#json);
        view(data, self.#data.length).set(self.#data);
      },
      reply(json: number, jsonLength: number, data: number, dataLength: number) {
        self.#json = view(json, jsonLength).slice();
        self.#data = view(data, dataLength).slice();
      },
      progress(stage: number, length: number, share: number, samples: number) {
        onProgress?.({ stage: new TextDecoder().decode(view(stage, length)), share, samples });
      },
    };
    self.#exports = (await WebAssembly.instantiate(module, { page })).exports as unknown as Exports;
    return self;
  }

  answer({ data, ...request }: Request): Reply {
    this.#json = new TextEncoder().encode(JSON.stringify(request));
    this.#data = data ?? new Uint8Array();
    try {
      this.#exports.answer(this.#json.length, this.#data.length);
      const reply = JSON.parse(new TextDecoder().decode(this.#json)) as Reply;
      return "output" in reply ? { output: withData(reply.output, this.#data) } : reply;
    } catch {
      return { fault: { kind: "crash", message: CRASH } };
    }
  }
}

/** The bytes of a reply are its cover if it has one, and otherwise a file. */
function withData(output: unknown, data: Bytes): unknown {
  if (!data.length) return output;
  if (!(output instanceof Object && "cover" in output)) return data;
  const header = output.cover as CoverHeader;
  const { width, height, packedLength } = header;
  const moves = new Uint8Array(width * height);
  const [zero, dot, hash] = new TextEncoder().encode("0.#");
  for (let y = 0, from = packedLength, to = 0; y < height; y++, from++) {
    for (let x = 0; x < width; x++) {
      const symbol = data[from++];
      moves[to++] = symbol === hash ? HOLE : symbol === dot ? END : symbol - zero;
    }
  }
  const route = traceRoute(header, moves, header.start);
  return Object.assign(output, {
    cover: { verdict: header.verdict, packed: data.slice(0, packedLength), route } satisfies Cover,
  });
}
