// The Watch tab: the ideas of Parberry's paper, one switch at a time.

import type { Spot } from "#viewer/board.js";
import { nameOf, routeOfPath } from "#viewer/route.js";

import { type Activity, type Context, type View, newSeed, unpack } from "../activity.js";
import { button, enable, input, menu } from "../dom.js";
import type { Cover, Rail } from "../engine/calls.js";
import { BadLink, type Link, toBase64 } from "../link.js";
import { attempt, onChange, onClick } from "../notice.js";
import { colours } from "../theme.js";
import { describe, plural } from "../words.js";
import { inheritColours, markRail, railNear, railsOf } from "./loops.js";

/** Switches are made on the page's own thread, which a large board would hold up. */
const MOST_SQUARES = 100 * 100;
/** A whole join takes about this long, however many switches it has. */
const JOIN_MILLISECONDS = 8000;

export class Watch implements Activity {
  readonly kind = "watch";

  #cover?: Cover;
  #colours: number[] = [];
  #rails: Rail[] = [];
  /** The rail that is pointed at, and the one that the last switch left. */
  #pointed?: Rail;
  #switched?: Rail;
  /** What the last step did, in words. */
  #story = "";
  #timer = 0;

  constructor(private context: Context) {
    onChange("tourney-choices", () => this.#begin());
    onClick("new-tourney", () => this.#begin());
    onChange("show-rails", context.update);
    onClick("next-rail", () => this.#pointAtNextRail());
    onClick("switch-rail", () => this.#pointed && this.#switchByHand(this.#pointed));
    onClick("join-one", () => {
      this.leave();
      return this.#joinOne();
    });
    onClick("join-all", () => this.#toggleJoining());
    onClick("shatter", () => this.#rework("shatter"));
    onClick("hide", () => this.#rework("obfuscate"));
  }

  async enter() {
    if (!this.#cover) await this.#begin();
  }

  leave() {
    clearInterval(this.#timer);
    this.#timer = 0;
  }

  async restore(link: Link) {
    const cover = await unpack(this.context.engine, link.bytes("tour"));
    if (cover.route.moves.length > MOST_SQUARES || cover.verdict === "open") throw new BadLink();
    this.#cover = undefined;
    this.#take(cover, "");
    input("show-rails").checked = link.has("rails");
  }

  view(): View {
    const [cover, rails] = [this.#cover, input("show-rails").checked];
    for (const id of ["join-one", "join-all"]) enable(id, cover?.verdict === "tourney");
    enable("switch-rail", Boolean(this.#pointed));
    button("join-all").textContent = this.#timer ? "Pause" : "Join all";
    if (!cover) {
      const scene = { route: routeOfPath({ width: 12, height: 12 }, []), step: 0 };
      return { scene, notice: { heading: "A tourney", text: "" }, link: "There is nothing to link to yet." };
    }
    const { route } = cover;
    const { heading, text } = describe(cover);
    return {
      scene: { route, step: route.length, byCycle: true, cycleColours: this.#colours, rails, marks: this.#marks() },
      notice: { heading, text: this.#story || text, tone: cover.verdict === "closed" ? "good" : undefined },
      cover,
      link: { tour: toBase64(cover.packed), rails },
    };
  }

  point({ x, y }: Spot) {
    // Leaving the board for a button keeps the rail, so that the button can switch it.
    if (!this.#cover || Number.isNaN(x)) return "";
    this.#pointed = railNear(this.#cover.route, this.#rails, x, y);
    this.context.stage.board.scene.marks = this.#marks();
    enable("switch-rail", Boolean(this.#pointed));
    return this.#pointed ? `near the rail ${this.#name(this.#pointed)}` : "";
  }

  pick(spot: Spot) {
    this.point(spot);
    if (this.#pointed) this.#switchByHand(this.#pointed);
  }

  #marks() {
    const rail = this.#pointed ?? this.#switched;
    return rail ? markRail(rail, colours().ink) : [];
  }

  #name(rail: Rail) {
    const [a, b, c, d] = rail.map((at) => (this.#cover ? nameOf(this.#cover.route, at) : ""));
    return `${a}–${b} and ${d}–${c}`;
  }

  #take(cover: Cover, story: string, switched?: Rail) {
    const [before, { route }] = [this.#cover?.route, cover];
    const { length } = colours().palette;
    this.#colours = before ? inheritColours(before, this.#colours, route, length) : [...route.cycleStarts.keys()];
    [this.#cover, this.#story, this.#switched, this.#pointed] = [cover, story, switched, undefined];
    this.#rails = railsOf(route);
    if (cover.verdict !== "tourney") this.leave();
  }

  async #begin() {
    const [side, generator] = [Number(menu("tourney-side").value), menu("pattern").value];
    const recipe = { width: side, height: side, open: false, generator, obfuscate: false, seed: newSeed() };
    this.leave();
    const { cover } = await this.context.engine.run(
      "make",
      { ...recipe, kind: "tourney" },
      { doing: "Making the tourney" },
    );
    this.#cover = undefined;
    this.#take(cover, "");
    this.context.update();
  }

  #pointAtNextRail() {
    const rails = this.#rails;
    this.#pointed = rails.at(((this.#pointed ? rails.indexOf(this.#pointed) : -1) + 1) % (rails.length || 1));
    this.#story = this.#pointed
      ? `The moves ${this.#name(this.#pointed)} make a rail. A switch puts the two dashed moves in their place.`
      : "There is no rail on this board.";
    this.context.update();
  }

  #switchByHand(rail: Rail) {
    this.leave();
    this.context.engine.cancel();
    this.#switch(rail);
  }

  #switch(rail: Rail) {
    if (!this.#cover) return;
    const { cover } = this.context.engine.now("switch", rail, this.#cover.packed);
    const gained = cover.route.cycleStarts.length - this.#cover.route.cycleStarts.length;
    const effect = ["joined two loops into one", "changed the order of one loop", "split one loop into two"][
      gained + 1
    ];
    const [a, b, c, d] = rail;
    this.#take(
      cover,
      `Switching the rail ${this.#name(rail)} ${effect}. The new moves are bold, and the old ones dashed.`,
      [a, d, c, b],
    );
    this.context.update();
  }

  async #joinOne() {
    const rail = this.context.engine.now("joiningRail", null, this.#cover?.packed);
    if (rail) this.#switch(rail);
    else await this.#rework("join");
  }

  #toggleJoining() {
    const [wasJoining, loops] = [this.#timer !== 0, this.#cover?.route.cycleStarts.length ?? 1];
    this.leave();
    if (wasJoining) return this.context.update();
    this.#timer = window.setInterval(() => attempt(() => this.#joinOne()), Math.min(900, JOIN_MILLISECONDS / loops));
    return this.#joinOne();
  }

  async #rework(action: "join" | "shatter" | "obfuscate") {
    if (!this.#cover) return;
    const [before, method] = [this.#cover, menu("method").value];
    this.leave();
    const order = { action, method, seed: newSeed() };
    const { cover } = await this.context.engine.run("rework", order, { data: before.packed, doing: "Switching" });
    // Each move is counted at its upper square, where its bit is one of the high four.
    let kept = 0;
    cover.route.edges.forEach((edges, at) => {
      for (let shared = (edges & before.route.edges[at]) >> 4; shared; shared >>= 1) kept += shared & 1;
    });
    const changed = `${plural(cover.route.length - kept, "move")} of ${cover.route.length} changed.`;
    const stories = {
      join: `No rail ran between two loops, so longer switches finished the join. ${changed}`,
      shatter: `Many rails were switched at once. ${changed}`,
      obfuscate: `The moves were mixed again and again, and then joined into one tour. ${changed}`,
    };
    this.#take(cover, stories[action]);
    this.context.update();
  }
}
