// The Make tab: a tour to order, or the reason that there is none and a way round it.

import type { Spot } from "#viewer/board.js";
import { type Route, nameOf, routeOfPath } from "#viewer/route.js";
import type { Mark, Scene } from "#viewer/scene.js";

import { type Activity, type Context, type View, newSeed, sceneOf, unpack } from "../activity.js";
import { button, input, part } from "../dom.js";
import type { Cover, Recipe } from "../engine/calls.js";
import { Refusal } from "../engine/engine.js";
import { BadLink, type Link, MOST_BYTES, sizeField, toBase64 } from "../link.js";
import { type Notice, attempt, explain, onChange, onClick, say } from "../notice.js";
import { colours } from "../theme.js";
import { describe } from "../words.js";
import { type Ends, fillForm, nearby, readForm, recipeFields, recipeOf } from "./recipe.js";

const WELCOME: Notice = {
  heading: "This is a knight’s tour",
  text: "A chess knight, jumping two squares one way and one square to the side, visits every square of the board exactly once.",
};
/** On a larger board single moves are hard to make out. */
const FINE_SIDE = 60;
const ENDS = ["start", "end"] as const;

export class Make implements Activity {
  readonly kind = "tour";
  /** Whether it still shows the tour that the page opens on. */
  isWelcome = true;

  #recipe: Recipe = { width: 8, height: 8, open: false, generator: "random", obfuscate: false, seed: "1" };
  #cover?: Cover;
  /** The board to show when there is no tour. */
  #empty: Route = routeOfPath(this.#recipe, []);
  /** Why there is no tour, or a warning about the one that there is. */
  #note?: Notice;
  #pointing?: keyof Ends;

  constructor(private context: Context) {
    fillForm(this.#recipe);
    onChange("make-panel", () => this.#make(this.#wanted()));
    onClick("another", () => this.#make({ ...this.#wanted(), seed: newSeed() }));
    for (const preset of part("presets").querySelectorAll("button")) {
      preset.onclick = () => {
        input("width").value = input("height").value = preset.value;
        attempt(() => this.#make(this.#wanted()));
      };
    }
    for (const end of ENDS) {
      onClick(`choose-${end}`, () => this.#startPointing(end));
      onClick(`free-${end}`, () => {
        button(`choose-${end}`).focus();
        return this.#make({ ...this.#wanted(), [end]: undefined });
      });
    }
  }

  async enter() {
    if (this.#cover ?? this.#note) return;
    this.#cover = (await this.context.engine.run("make", this.#recipe)).cover;
    this.context.update();
  }

  leave() {
    this.#pointing = undefined;
  }

  view(): View {
    const [recipe, cover] = [this.#recipe, this.#cover];
    const marks: Mark[] = [];
    for (const end of ENDS) {
      const at = recipe[end];
      part(`${end}-name`).textContent = at === undefined ? "anywhere" : nameOf(recipe, at);
      button(`choose-${end}`).setAttribute("aria-pressed", String(this.#pointing === end));
      button(`free-${end}`).hidden = at === undefined;
      if (at === undefined) continue;
      const colour = end === "start" ? colours().good : colours().bad;
      marks.push(cover ? { kind: "tint", at, colour } : { kind: "flag", at, colour, text: end[0].toUpperCase() });
    }
    const scene: Scene = cover ? sceneOf(cover) : { route: this.#empty, step: 0 };
    return {
      scene: { ...scene, marks },
      notice: this.#notice(),
      isPlayable: Boolean(cover),
      cover,
      link: this.#link(),
    };
  }

  pick({ at }: Spot) {
    const end = this.#pointing;
    if (!end) return;
    const recipe = { ...this.#recipe, [end]: at };
    // A tour that ends where it starts is a closed one.
    if (recipe.start === recipe.end) return this.#make({ ...recipe, end: undefined, open: false });
    return this.#make({ ...recipe, open: recipe.open || end === "end" });
  }

  press(key: string) {
    if (key !== "Escape" || !this.#pointing) return false;
    this.#startPointing(this.#pointing);
    return true;
  }

  async restore(link: Link) {
    const { engine } = this.context;
    const [recipe, release] = [recipeOf(link), engine.now("version", null)];
    const madeBy = link.has("tour") ? release : link.text("release", /^[\w.+-]{1,40}$/);
    const cover = link.has("tour")
      ? await unpack(engine, link.bytes("tour"))
      : (await engine.run("make", recipe, { doing: "Making the tour" })).cover;
    if (sizeField(cover.route) !== sizeField(recipe)) throw new BadLink();
    const warning: Notice = {
      heading: "This may not be the tour that was shared",
      text: `The link holds only the way to make a tour, and it comes from version ${madeBy}. This page is version ${release}, where the same choices may give another tour.`,
      tone: "bad",
    };
    this.#take(recipe, cover, madeBy === release ? undefined : warning);
    fillForm(recipe);
  }

  #notice(): Notice {
    if (this.#pointing) {
      const text = "Tap a square, or move there with the arrow keys and press Enter.";
      return { heading: `Where should the knight ${this.#pointing}?`, text };
    }
    if (this.#note) return this.#note;
    if (this.isWelcome || !this.#cover) return WELCOME;
    const { heading, text } = describe(this.#cover);
    const isFine = Math.max(this.#recipe.width, this.#recipe.height) > FINE_SIDE;
    return {
      heading,
      text: isFine ? `${text} The colour runs from violet to yellow along its way. Zoom in to see the moves.` : text,
    };
  }

  #link(): View["link"] {
    if (!this.#cover) return "There is no tour to link to.";
    const [{ packed }, fields] = [this.#cover, recipeFields(this.#recipe)];
    if (packed.length <= MOST_BYTES) return { ...fields, tour: toBase64(packed) };
    return { ...fields, release: this.context.engine.now("version", null) };
  }

  /** The form's recipe, with those ends that still make sense. */
  #wanted(): Recipe {
    const { start, end, width, height } = this.#recipe;
    const recipe = readForm({ start, end: input("open").checked ? end : undefined });
    return recipe.width === width && recipe.height === height ? recipe : readForm({});
  }

  #startPointing(end: keyof Ends) {
    this.#pointing = this.#pointing === end ? undefined : end;
    this.context.update();
    if (this.#pointing) part("board").focus();
  }

  #take(recipe: Recipe, cover?: Cover, note?: Notice) {
    [this.#recipe, this.#cover, this.#note, this.#pointing, this.isWelcome] = [recipe, cover, note, undefined, false];
    this.#empty = routeOfPath(cover ? { width: 1, height: 1 } : recipe, []);
  }

  async #make(recipe: Recipe) {
    const { engine, update } = this.context;
    fillForm(recipe);
    try {
      const { cover } = await engine.run("make", recipe, { doing: "Making the tour" });
      this.#take(recipe, cover);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const refusal = { ...explain(error), offers: await this.#remedies(recipe) };
      if (error.kind !== "noTour") return say(refusal);
      this.#take(recipe, undefined, refusal);
    }
    update();
  }

  /** The nearest request that is known to work. */
  async #remedies(recipe: Recipe): Promise<Notice["offers"]> {
    for (const [label, other] of nearby(recipe)) {
      if (await this.context.engine.run("canMake", other, { seconds: 0.5 })) return [[label, () => this.#make(other)]];
    }
    return [];
  }
}
