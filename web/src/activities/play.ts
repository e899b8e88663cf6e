// The Play tab: the person moves the knight.

import type { Spot } from "#viewer/board.js";
import { END, moveBetween, nameOf, routeOfPath } from "#viewer/route.js";
import type { Mark } from "#viewer/scene.js";

import type { Activity, Context, View } from "../activity.js";
import { enable, input, numberIn } from "../dom.js";
import type { Calls, Cover, Position } from "../engine/calls.js";
import { Refusal, isRefusal } from "../engine/engine.js";
import { BadLink, type Link, sizeField } from "../link.js";
import { type Notice, attempt, onChange, onClick } from "../notice.js";
import { colours } from "../theme.js";
import { plural, sentence } from "../words.js";

/** How long to look, after each move, for a proof that the game is lost. */
const LOOKING_SECONDS = 5;

export class Play implements Activity {
  readonly kind = "game";
  readonly isRemembered = true;

  #position: Position = { width: 8, height: 8, closed: false, path: [] };
  #state: Calls["moves"][1] = { moves: [], won: false };
  /** How many of the moves are the person's own, if the engine made the rest. */
  #own?: number;
  /** The length of a path that is proved lost, and the proof. */
  #lost?: { length: number; reason: string };
  #hint?: number;
  #objection?: string;
  #tour?: Cover;

  constructor(private context: Context) {
    onClick("new-game", () => this.#begin());
    onChange("game-size", () => this.#begin());
    onChange("game-closed", () => {
      this.#lost = undefined;
      return this.#go({ ...this.#position, closed: input("game-closed").checked }, this.#own);
    });
    onChange("counts", context.update);
    onClick("undo", () => this.#undo());
    onClick("hint", () => this.#giveHint());
    onClick("finish", () => this.#finish());
  }

  enter() {
    attempt(() => this.#look());
  }

  view(): View {
    const [position, { won }] = [this.#position, this.#state];
    const { path, closed } = position;
    const route = routeOfPath(position, path);
    const closing = won && path.length > 3 ? moveBetween(position, path[path.length - 1], path[0]) : -1;
    if (closing >= 0 && route.moves[path[path.length - 1]] === END) route.moves[path[path.length - 1]] = closing;
    enable("undo", path.length > 0);
    for (const id of ["hint", "finish"]) enable(id, !won);
    return {
      scene: { route, step: path.length, knight: true, numbers: true, marks: this.#marks() },
      notice: this.#notice(),
      cover: this.#tour,
      link: { size: sizeField(position), closed, path: path.join("."), own: this.#own },
    };
  }

  pick({ at }: Spot) {
    const { path } = this.#position;
    if (path.length > 1 && at === path[path.length - 2] && this.#own === undefined) return this.#undo();
    if (this.#state.won) return;
    try {
      return this.#go({ ...this.#position, path: [...path, at] });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#objection = sentence("That is against the rules", error.message);
      return this.context.update();
    }
  }

  point({ at }: Spot) {
    const onward = this.#state.moves.find(([to]) => to === at)?.[1];
    if (onward === undefined) return at === this.#position.path.at(-1) ? "the knight" : "";
    return input("counts").checked ? `a legal move, with ${plural(onward, "move")} onward` : "a legal move";
  }

  press(key: string) {
    const keys: Partial<Record<string, () => unknown>> = {
      u: () => this.#undo(),
      Backspace: () => this.#undo(),
      h: () => this.#giveHint(),
    };
    if (keys[key]) attempt(keys[key]);
    return Boolean(keys[key]);
  }

  restore(link: Link) {
    const size = link.size(Number(input("game-width").max));
    const path = link.numbers("path", size.width * size.height);
    try {
      this.#take({ ...size, closed: link.has("closed"), path }, link.numbers("own", path.length + 1).at(0));
    } catch {
      throw new BadLink();
    }
    this.#lost = undefined;
    input("game-width").valueAsNumber = size.width;
    input("game-height").valueAsNumber = size.height;
    input("game-closed").checked = this.#position.closed;
  }

  #marks(): Mark[] {
    const { accent, good } = colours();
    const marks = this.#state.moves.flatMap(([at, onward]): Mark[] => {
      const colour = at === this.#hint ? good : accent;
      const sign: Mark = input("counts").checked
        ? { kind: "badge", at, colour, text: String(onward) }
        : { kind: "dot", at, colour };
      return [{ kind: "tint", at, colour }, sign];
    });
    return this.#hint === undefined ? marks : [...marks, { kind: "ring", at: this.#hint, colour: good }];
  }

  #notice(): Notice {
    const [position, { won, moves }] = [this.#position, this.#state];
    const { path, width, height } = position;
    const name = (at: number) => nameOf(position, at);
    const heading = `${path.length} of ${plural(width * height, "square")}`;
    if (won) {
      const offers: Notice["offers"] = [["Play again", () => this.#begin()]];
      if (this.#own === undefined) {
        return {
          heading: "You found a knight’s tour!",
          text: `That is all ${plural(path.length, "square")}.`,
          tone: "good",
          offers,
        };
      }
      return {
        heading: "Here is one way to finish",
        text: "Undo takes you back to your own moves.",
        tone: "good",
        offers,
      };
    }
    if (this.#lost) {
      const offers: Notice["offers"] = path.length ? [["Go back to where it went wrong", () => this.#goBack()]] : [];
      const heading = path.length ? "This cannot become a tour" : "This board has no such tour";
      return { heading, text: this.#lost.reason, tone: "bad", offers };
    }
    if (this.#hint !== undefined) {
      return { heading: `Try ${name(this.#hint)}`, text: "A whole tour can still be made from there.", tone: "good" };
    }
    if (!path.length) {
      return {
        heading: "Put the knight on any square",
        text: "Then move it so that it visits every square exactly once.",
      };
    }
    const choices = moves.map(([at]) => name(at)).sort();
    const list = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(choices);
    const next = choices.length ? `From ${name(path[path.length - 1])} the knight can move to ${list}.` : "";
    return { heading, text: this.#objection ? `${this.#objection} ${next}` : next };
  }

  /** It fails, and changes nothing, if the position breaks the rules. */
  #take(position: Position, own?: number) {
    this.#state = this.context.engine.now("moves", position);
    [this.#position, this.#own, this.#hint, this.#objection, this.#tour] = [
      position,
      own,
      undefined,
      undefined,
      undefined,
    ];
    if (this.#lost && position.path.length < this.#lost.length) this.#lost = undefined;
  }

  #go(position: Position, own?: number): Promise<void> {
    this.#take(position, own);
    this.context.update();
    if (position.path.length) this.context.stage.follow(position.path[position.path.length - 1]);
    return this.#look();
  }

  #begin() {
    const size = { width: numberIn("game-width", "the width"), height: numberIn("game-height", "the height") };
    this.#lost = undefined;
    return this.#go({ ...size, closed: input("game-closed").checked, path: [] });
  }

  #undo() {
    const { path } = this.#position;
    return this.#go({ ...this.#position, path: path.slice(0, this.#own ?? -1) });
  }

  /** Runs a search. If that proves the game lost, it says so and gives nothing. */
  async #unlessLost<T>(search: Promise<T>): Promise<T | undefined> {
    try {
      return await search;
    } catch (error) {
      if (!isRefusal(error, "noTour")) throw error;
      const length = Math.min(this.#lost?.length ?? Infinity, this.#position.path.length);
      this.#lost = { length, reason: sentence("The reason", error.message) };
      this.context.update();
      return undefined;
    }
  }

  /** Looks in the background for a proof that the game is lost, and gets a won game's tour for the Keep tab. */
  async #look() {
    const search = this.context.engine.run("finish", this.#position, { seconds: LOOKING_SECONDS });
    try {
      const found = await this.#unlessLost(search);
      if (!found || !this.#state.won) return;
      this.#tour = found.cover;
      this.context.update();
    } catch (error) {
      if (!isRefusal(error, "gaveUp")) throw error;
    }
  }

  async #goBack() {
    const { path } = this.#position;
    for (let length = (this.#lost?.length ?? path.length) - 1; ; length--) {
      const earlier = { ...this.#position, path: path.slice(0, Math.max(0, length)) };
      const job = { doing: "Looking back", seconds: LOOKING_SECONDS };
      try {
        if (length > 0) await this.context.engine.run("finish", earlier, job);
      } catch (error) {
        if (isRefusal(error, "noTour")) continue;
        if (!isRefusal(error, "gaveUp")) throw error;
      }
      return this.#go(earlier);
    }
  }

  async #giveHint() {
    const at = await this.#unlessLost(this.context.engine.run("hint", this.#position, { doing: "Thinking" }));
    this.#hint = at ?? undefined;
    if (this.#hint !== undefined) this.context.stage.follow(this.#hint);
    this.context.update();
  }

  async #finish() {
    const { engine, stage, update } = this.context;
    const found = await this.#unlessLost(engine.run("finish", this.#position, { doing: "Finishing the tour" }));
    if (!found) return;
    const [own, { route }] = [this.#position.path.length, found.cover];
    this.#take({ ...this.#position, path: [...route.walk.subarray(1, route.length + 1)] }, own);
    this.#tour = found.cover;
    update();
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    stage.player.speed = 4;
    stage.player.playFrom(own);
  }
}
