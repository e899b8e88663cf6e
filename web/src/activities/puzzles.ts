// The Puzzle tab: some numbers of a tour are given, and the person fills in the rest.

import type { Spot } from "#viewer/board.js";
import { moveBetween, nameOf, routeOfPath } from "#viewer/route.js";
import type { Mark } from "#viewer/scene.js";

import { type Activity, type Context, type View, newSeed } from "../activity.js";
import { choose, download, enable, input, menu, numberIn } from "../dom.js";
import type { Hint, Puzzle, PuzzleOrder } from "../engine/calls.js";
import { title } from "../keep.js";
import { BadLink, type Link, sizeField } from "../link.js";
import { type Notice, attempt, onChange, onClick } from "../notice.js";
import { colours } from "../theme.js";
import { plural, sizeOf } from "../words.js";
import { Numbers } from "./numbers.js";

const LONGEST_SIDE = 32;
/** Digits that are typed closer together than this make one number. */
const TYPING_MILLISECONDS = 1500;

export class Puzzles implements Activity {
  readonly kind = "puzzle";
  readonly isRemembered = true;

  #puzzle?: Puzzle;
  #grade = "";
  #numbers = new Numbers([]);
  /** The square that Erase would clear. */
  #chosen?: number;
  #hint?: Hint;
  #objection?: string;
  #typed = { digits: "", time: 0 };

  constructor(private context: Context) {
    onClick("new-puzzle", () => this.#begin());
    onChange("puzzle-choices", () => this.#begin());
    onClick("print", () => this.#print());
    onClick("puzzle-hint", () => this.#giveHint());
    onClick("erase", () => this.#erase(this.#chosen));
    onClick("restart-puzzle", () => {
      context.engine.cancel();
      if (this.#puzzle) this.#take(this.#puzzle, this.#grade);
      context.update();
    });
    onClick("lower", () => this.#setNext(this.#numbers.missingAfter(input("number").valueAsNumber, -1)));
    onClick("higher", () => this.#setNext(this.#numbers.missingAfter(input("number").valueAsNumber, 1)));
  }

  async enter() {
    if (!this.#puzzle) await this.#begin();
    else if (this.#numbers.isFull) await this.#giveHint();
  }

  restore(link: Link) {
    const size = link.size(LONGEST_SIDE);
    const area = size.width * size.height;
    const [clues, entries] = ["clues", "entries"].map((name) => link.numbers(name, area + 1));
    const all = [...clues, ...entries].filter(Boolean);
    const clashes = new Set(all).size < all.length || entries.some((number, at) => number && clues[at]);
    if (clues.length !== area || entries.length > area || clashes) throw new BadLink();
    const grade = link.text("grade", /^(easy|medium|hard)$/);
    this.#take({ ...size, closed: link.has("closed"), clues: Numbers.visits(clues) }, grade);
    entries.forEach((number, at) => number && this.#numbers.write(at, number));
    this.#setNext(this.#numbers.missingAfter(0, 1));
    choose("grade", grade);
    choose("puzzle-side", String(size.width));
  }

  view(): View {
    const [puzzle, numbers] = [this.#puzzle, this.#numbers];
    enable("erase", this.#chosen !== undefined && numbers.entries[this.#chosen] > 0);
    const scene = { route: routeOfPath(puzzle ?? { width: 6, height: 6 }, []), step: 0 };
    if (!puzzle)
      return {
        scene,
        notice: { heading: "A puzzle", text: "Choose New puzzle." },
        link: "There is no puzzle to link to yet.",
      };
    const entries = numbers.entries.some(Boolean) ? numbers.entries.join(".") : "";
    return {
      scene: { ...scene, marks: this.#marks(puzzle) },
      notice: this.#notice(puzzle),
      puzzle,
      link: {
        size: sizeField(puzzle),
        grade: this.#grade,
        closed: puzzle.closed,
        clues: numbers.clues.join("."),
        entries,
      },
    };
  }

  point({ at }: Spot) {
    const { clues, entries } = this.#numbers;
    return clues[at] ? `the clue ${clues[at]}` : entries[at] ? `your ${entries[at]}` : "empty";
  }

  /** A tap on a number chooses to go on from it, and a tap on an empty square writes the next number there. */
  pick({ at }: Spot) {
    const [numbers, wasTyped] = [this.#numbers, this.#typed.digits !== ""];
    this.#typed.digits = "";
    if (numbers.clues[at] || (numbers.entries[at] && !wasTyped)) {
      this.#setNext(numbers.goOnFrom(numbers.at(at), at === this.#chosen));
      [this.#chosen, this.#objection] = [at, undefined];
      return this.context.update();
    }
    return this.#puzzle && this.#write(at, numberIn("number", "the number to write"));
  }

  press(key: string) {
    const cursor = this.context.stage.cursor;
    if (/^\d$/.test(key)) {
      const goesOn = performance.now() - this.#typed.time < TYPING_MILLISECONDS;
      this.#typed = { digits: (goesOn ? this.#typed.digits : "") + key, time: performance.now() };
      this.#setNext(Number(this.#typed.digits));
    } else if (key === "Backspace" || key === "Delete") {
      this.#erase(cursor);
    } else if (key === "h") {
      attempt(() => this.#giveHint());
    } else {
      return false;
    }
    return true;
  }

  #marks(puzzle: Puzzle): Mark[] {
    const [numbers, hint, { accent, good, bad, ink, palette }] = [this.#numbers, this.#hint, colours()];
    const marks: Mark[] = [];
    const visits = numbers.all();
    visits.slice(1).forEach(([number, to], before) => {
      const [earlier, at] = visits[before];
      if (number !== earlier + 1) return;
      const colour = hint?.kind === "solved" ? good : accent;
      marks.push(
        moveBetween(puzzle, at, to) < 0 ? { kind: "dashes", at, to, colour: bad } : { kind: "line", at, to, colour },
      );
    });
    for (const [number, at] of visits) {
      const isClue = numbers.clues[at] > 0;
      marks.push({ kind: isClue ? "badge" : "text", at, colour: isClue ? ink : accent, text: String(number) });
    }
    if (hint && hint.kind !== "solved") {
      const [{ at }, colour] = [hint, hint.kind === "step" ? good : bad];
      marks.push({ kind: "tint", at, colour }, { kind: "ring", at, colour });
      if (hint.kind === "step")
        marks.push(...hint.because.map((at): Mark => ({ kind: "tint", at, colour: palette[3] })));
    } else if (!hint && this.#chosen !== undefined) {
      marks.push({ kind: "tint", at: this.#chosen, colour: accent });
    }
    return marks;
  }

  #notice(puzzle: Puzzle): Notice {
    const [hint, last] = [this.#hint, puzzle.width * puzzle.height];
    switch (hint?.kind) {
      case "solved":
        return {
          heading: "Solved!",
          text: "Your numbers make a knight’s tour.",
          tone: "good",
          offers: [["New puzzle", () => this.#begin()]],
        };
      case "step":
        return {
          heading: `${hint.number} goes on ${nameOf(puzzle, hint.at)}`,
          text: hint.text,
          tone: "good",
          offers: [["Write it in", () => this.#write(hint.at, hint.number)]],
        };
      case "mistake":
        return {
          heading: "There is a mistake",
          text: hint.text,
          tone: "bad",
          offers: [["Erase it", () => this.#erase(hint.at)]],
        };
      default: {
        const loop = puzzle.closed ? `, and ${last} from 1` : "";
        const rules = `Fill in 1 to ${last}, each a knight’s move from the one before${loop}. Tap a number to go on from it, and then tap the squares that follow.`;
        const left = plural(last - this.#numbers.all().length, "square");
        const name = `${this.#grade === "easy" ? "An" : "A"} ${this.#grade} puzzle of ${sizeOf(puzzle)}`;
        return {
          heading: this.#numbers.entries.some(Boolean) ? `${left} to go` : name,
          text: this.#objection ?? rules,
        };
      }
    }
  }

  #setNext(number?: number) {
    if (number !== undefined) input("number").valueAsNumber = number;
  }

  #take(puzzle: Puzzle, grade: string) {
    const clues = Array<number>(puzzle.width * puzzle.height).fill(0);
    for (const [number, at] of puzzle.clues) clues[at] = number;
    [this.#puzzle, this.#grade, this.#numbers] = [puzzle, grade, new Numbers(clues)];
    this.#chosen = this.#hint = this.#objection = undefined;
    input("number").max = String(clues.length);
    this.#setNext(this.#numbers.missingAfter(0, 1));
  }

  #changed(at: number) {
    this.context.engine.cancel();
    [this.#chosen, this.#hint, this.#objection] = [at, undefined, undefined];
    this.context.update();
  }

  async #write(at: number, number: number) {
    if (this.#numbers.clues.includes(number)) {
      [this.#hint, this.#objection] = [undefined, `${number} is already on the board, as a clue.`];
      return this.context.update();
    }
    this.#numbers.write(at, number);
    this.#setNext(this.#numbers.goOnFrom(number, false));
    this.#changed(at);
    if (this.#numbers.isFull) await this.#giveHint();
  }

  #erase(at?: number) {
    if (at === undefined || !this.#numbers.entries[at]) return;
    this.#setNext(this.#numbers.entries[at]);
    this.#numbers.entries[at] = 0;
    this.#changed(at);
  }

  #order(): PuzzleOrder {
    const side = Number(menu("puzzle-side").value);
    return { width: side, height: side, grade: menu("grade").value, closed: false, seed: newSeed() };
  }

  async #begin() {
    const order = this.#order();
    this.#take(await this.context.engine.run("puzzle", order, { doing: "Making a puzzle" }), order.grade);
    this.context.update();
  }

  async #giveHint() {
    if (!this.#puzzle) return;
    const state = { ...this.#puzzle, entries: Numbers.visits(this.#numbers.entries) };
    const hint = await this.context.engine.run("puzzleHint", state, { doing: "Thinking" });
    this.#hint = hint;
    if (hint.kind !== "solved") this.context.stage.follow(hint.at);
    if (hint.kind === "step") this.#setNext(hint.number);
    this.context.update();
  }

  async #print() {
    const count = Number(menu("sheet-count").value);
    const order = { ...this.#order(), count, format: "pdf", paper: menu("paper").value, title: title() };
    const sheet = await this.context.engine.run("worksheet", order, { doing: "Making the puzzles", samples: count });
    download(`${order.grade}-puzzles.pdf`, sheet, "application/pdf");
  }
}
