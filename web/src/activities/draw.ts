// The Draw tab: a shape from a brush, a word or a picture, and the tour that is fitted to it.

import type { Spot } from "#viewer/board.js";
import { HOLE, type Size, routeOfPath } from "#viewer/route.js";
import type { Mark } from "#viewer/scene.js";

import { type Activity, type Context, type View, newSeed, sceneOf, unpack } from "../activity.js";
import { enable, input, menu, numberIn } from "../dom.js";
import type { Board, Bytes, Calls } from "../engine/calls.js";
import { Refusal } from "../engine/engine.js";
import { BadLink, type Link, sizeField, toBase64 } from "../link.js";
import { type Notice, attempt, onChange, onClick } from "../notice.js";
import { colours } from "../theme.js";
import { plural } from "../words.js";

const MOST_PICTURE_BYTES = 100e6;
const MOST_UNDOS = 100;

/** A byte for each square, which is 1 if it is painted. */
interface Shape extends Size {
  painted: Uint8Array;
}

function shapeOf({ width, height }: Size, isPainted: (at: number, x: number, y: number) => unknown): Shape {
  const painted = new Uint8Array(width * height).map((_, at) =>
    isPainted(at, at % width, Math.floor(at / width)) ? 1 : 0,
  );
  return { width, height, painted };
}

const heart = (side: number) =>
  shapeOf({ width: side, height: side }, (_, column, row) => {
    const [x, y] = [((column + 0.5) / side - 0.5) * 2.45, (0.55 - (row + 0.5) / side) * 2.45];
    return (x * x + y * y - 1) ** 3 < x * x * y ** 3;
  });

const boardOf = ({ width, height, painted }: Shape): Board => ({
  width,
  height,
  holes: [...painted.keys()].filter((at) => !painted[at]),
});

export class Draw implements Activity {
  readonly kind = "shape";

  #shape = heart(Number(input("shape-side").value));
  #fitted?: Calls["fit"][1];
  /** Where the shape came from, if not from the brush, so that it can be made again at another size. */
  #source?: { text: string } | { picture: Bytes } | "heart" = "heart";
  #lastSpot?: Spot;
  /** The shape before each stroke, for Undo. */
  #earlier: Shape[] = [];

  constructor(private context: Context) {
    onClick("fit", () => this.#fit());
    onClick("unpaint", () => {
      this.#source = undefined;
      this.#change(this.#earlier.pop() ?? this.#shape);
    });
    onClick("clear", () => {
      const side = this.#side();
      this.#remember();
      this.#source = undefined;
      this.#change(shapeOf({ width: side, height: side }, () => false));
    });
    onClick("write", () => this.#write());
    input("word").onkeydown = ({ key }) => {
      if (key === "Enter") attempt(() => this.#write());
    };
    onClick("open-picture", () => input("picture").click());
    onChange("picture", async () => {
      const file = input("picture").files?.item(0);
      if (file) await this.take(file).finally(() => (input("picture").value = ""));
    });
    for (const id of ["shape-side", "invert"]) onChange(id, () => this.#trace(this.#source));
  }

  async enter() {
    if (this.#source === "heart" && !this.#fitted) await this.#fit();
  }

  async take(file: File) {
    if (file.size > MOST_PICTURE_BYTES)
      throw new Refusal({ kind: "limit", message: "the picture is too large; scale it down" });
    await this.#trace({ picture: new Uint8Array(await file.arrayBuffer()) });
  }

  async restore(link: Link) {
    const size = link.size(Number(input("shape-side").max));
    if (link.has("tour")) {
      const cover = await unpack(this.context.engine, link.bytes("tour"));
      if (sizeField(cover.route) !== sizeField(size)) throw new BadLink();
      this.#shape = shapeOf(size, (at) => cover.route.moves[at] !== HOLE);
      this.#fitted = { cover, added: [], removed: [] };
    } else {
      const bits = link.bytes("painted");
      if (bits.length !== Math.ceil((size.width * size.height) / 8)) throw new BadLink();
      this.#shape = shapeOf(size, (at) => (bits[at >> 3] >> (at & 7)) & 1);
      this.#fitted = undefined;
    }
    this.#source = undefined;
    input("shape-side").valueAsNumber = Math.max(size.width, size.height);
  }

  view(): View {
    const [shape, fitted, { accent, good, bad }] = [this.#shape, this.#fitted, colours()];
    const tints = (squares: number[], colour: string) => squares.map((at): Mark => ({ kind: "tint", at, colour }));
    const squares = [...shape.painted.keys()].filter((at) => shape.painted[at]);
    enable("fit", squares.length > 0);
    enable("unpaint", this.#earlier.length > 0);
    if (fitted) {
      const { cover, added, removed } = fitted;
      const marks = [...tints(added, good), ...tints(removed, bad)];
      const link = { size: sizeField(shape), tour: toBase64(cover.packed) };
      return { scene: { ...sceneOf(cover), marks }, notice: this.#report(fitted), isPlayable: true, cover, link };
    }
    const bits = new Uint8Array(Math.ceil(shape.painted.length / 8));
    for (const at of squares) bits[at >> 3] |= 1 << (at & 7);
    return {
      scene: { route: routeOfPath(shape, []), step: 0, marks: tints(squares, accent) },
      notice: {
        heading: "Paint a shape",
        text: "Drag over the board to paint, and then find the tour. Keep each part at least four squares thick, so that the knight has room to turn.",
      },
      link: { size: sizeField(shape), painted: toBase64(bits) },
    };
  }

  point({ at }: Spot) {
    return this.#fitted ? "" : this.#shape.painted[at] ? "painted" : "empty";
  }

  paint(spot: Spot, isFirst: boolean) {
    if (isFirst) this.#lastSpot = spot.at < 0 ? undefined : spot;
    const from = this.#lastSpot;
    if (!from) return;
    if (isFirst) this.#remember();
    const [{ width, height, painted }, size] = [this.#shape, Number(menu("brush").value)];
    const [reach, paint] = [(size - 1) / 2, input("eraser").checked ? 0 : 1];
    // A quick stroke skips squares, so the brush is put down all along the way.
    const steps = Math.ceil(2 * Math.hypot(spot.x - from.x, spot.y - from.y)) || 1;
    for (let step = 1; step <= steps; step++) {
      const between = (a: number, b: number) => Math.floor(a + ((b - a) * step) / steps);
      const [column, row] = [between(from.x, spot.x), between(from.y, spot.y)];
      for (let y = Math.max(0, row - reach); y <= Math.min(height - 1, row + reach); y++) {
        for (let x = Math.max(0, column - reach); x <= Math.min(width - 1, column + reach); x++) {
          if (Math.hypot(x - column, y - row) <= size / 2) painted[y * width + x] = paint;
        }
      }
    }
    [this.#lastSpot, this.#source] = [spot, undefined];
    this.#change(this.#shape);
  }

  #report({ cover, added, removed }: Calls["fit"][1]): Notice {
    const changes = [
      added.length ? `added ${plural(added.length, "square")} (green)` : "",
      removed.length ? `left out ${plural(removed.length, "square")} (red)` : "",
    ].filter(Boolean);
    const fitting = changes.length ? ` To make that possible, the page ${changes.join(" and ")}.` : "";
    const text = `The knight visits all ${plural(cover.route.squares, "square")} once each.${fitting} Drag over the board to change the shape.`;
    return { heading: "A tour of the shape", text };
  }

  #side = () => numberIn("shape-side", "the number of squares across");

  #remember() {
    this.#earlier = [...this.#earlier.slice(1 - MOST_UNDOS), { ...this.#shape, painted: this.#shape.painted.slice() }];
  }

  #change(shape: Shape) {
    this.context.engine.cancel();
    [this.#shape, this.#fitted] = [shape, undefined];
    this.context.update();
  }

  #write() {
    const text = input("word").value.trim();
    if (!text) throw new RangeError("type a word first");
    // Each letter needs some 30 squares for its strokes to be thick enough.
    const needed = Math.min(Number(input("shape-side").max), 16 + 28 * Array.from(text).length);
    input("shape-side").valueAsNumber = Math.max(this.#side(), needed);
    return this.#trace({ text });
  }

  /** Makes the shape again from its source, or else scales it, and fits a tour to it. */
  async #trace(source?: { text: string } | { picture: Bytes } | "heart") {
    const [{ engine }, side, old] = [this.context, this.#side(), this.#shape];
    let shape;
    if (source === "heart") {
      shape = heart(side);
    } else if (source) {
      const job = { doing: "Tracing the shape" };
      const board = await ("text" in source
        ? engine.run("letters", { text: source.text, side }, job)
        : engine.run("silhouette", { invert: input("invert").checked, side }, { ...job, data: source.picture }));
      const holes = new Set(board.holes);
      shape = shapeOf(board, (at) => !holes.has(at));
    } else {
      const scale = Math.max(old.width, old.height) / side;
      const [width, height] = [old.width, old.height].map((length) => Math.max(1, Math.round(length / scale)));
      const from = (place: number, length: number) => Math.min(length - 1, Math.floor((place + 0.5) * scale));
      shape = shapeOf(
        { width, height },
        (_, x, y) => old.painted[from(y, old.height) * old.width + from(x, old.width)],
      );
    }
    this.#source = source;
    this.#change(shape);
    if (shape.painted.includes(1)) await this.#fit();
  }

  async #fit() {
    const order = { ...boardOf(this.#shape), seed: newSeed() };
    this.#fitted = await this.context.engine.run("fit", order, { doing: "Fitting a tour to the shape" });
    this.context.update();
  }
}
