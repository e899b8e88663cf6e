// The tabs, and keeping the board, the notice, the address and the stored games in step with the open one.

import type { Activity, Context } from "./activity.js";
import { Check } from "./activities/check.js";
import { Draw } from "./activities/draw.js";
import { Make } from "./activities/make.js";
import { Play } from "./activities/play.js";
import { Puzzles } from "./activities/puzzles.js";
import { Watch } from "./activities/watch.js";
import { currentFragment, firstFragment, holdAddress, setAddress } from "./address.js";
import { button, input, part } from "./dom.js";
import { Cancelled, type Engine } from "./engine/engine.js";
import { Keep, fragmentOf, title } from "./keep.js";
import { BadLink, Link } from "./link.js";
import { attempt, explain, onClick, say } from "./notice.js";
import { Stage } from "./stage.js";
import { recall, remember } from "./storage.js";
import { followTheme } from "./theme.js";

const TABS = ["make", "draw", "play", "puzzle", "check", "watch", "keep"] as const;
type Tab = (typeof TABS)[number];
type ActivityTab = Exclude<Tab, "keep">;

export class App {
  #stage = new Stage();
  #keep: Keep;
  #activities;
  #open: ActivityTab = "make";

  /** A link must stay in the address until it is open. */
  #isOpeningLink = true;

  constructor(private engine: Engine) {
    const context: Context = { engine, stage: this.#stage, update: () => this.#update() };
    this.#keep = new Keep(engine);
    this.#activities = {
      make: new Make(context),
      draw: new Draw(context),
      play: new Play(context),
      puzzle: new Puzzles(context),
      check: new Check(context),
      watch: new Watch(context),
    } satisfies Record<ActivityTab, Activity>;
    for (const tab of TABS) onClick(`${tab}-tab`, () => this.#choose(tab));
    onClick("cancel", () => this.#cancel());
    input("title").oninput = () => this.#update();
    addEventListener("keydown", (event) => event.key === "Escape" && !part("busy").hidden && this.#cancel());
    addEventListener("hashchange", () => attempt(() => this.#follow(currentFragment())));
    addEventListener("submit", (event) => event.preventDefault());
    this.#takeDrops();
  }

  async start() {
    for (const activity of Object.values<Activity>(this.#activities)) {
      try {
        if (recall(activity.kind)) await activity.restore(new Link(recall(activity.kind)));
      } catch {
        // What was stored is damaged, or from a newer page, so the activity starts afresh.
      }
    }
    followTheme(() => this.#update());
    await this.#follow(firstFragment());
  }

  get #activity(): Activity {
    return this.#activities[this.#open];
  }

  #update() {
    const [activity, view] = [this.#activity, this.#activity.view()];
    const fragment = fragmentOf(activity.kind, view);
    this.#stage.show(activity, view);
    this.#keep.show(view, fragment);
    say(view.notice);
    part("caption").textContent = title() ?? "";
    document.title = title() ?? "Knight’s tours";
    if (activity.isRemembered && fragment) remember(activity.kind, fragment);
    const isWelcome = this.#open === "make" && this.#activities.make.isWelcome && !title();
    if (!this.#isOpeningLink) setAddress(isWelcome ? "" : fragment || this.#open);
  }

  /** Keep is about what is on the board, so it leaves the activity open. */
  async #choose(tab: Tab) {
    for (const other of TABS) {
      part(`${other}-panel`).hidden = other !== tab;
      button(`${other}-tab`).setAttribute("aria-current", other === tab ? "page" : "false");
    }
    if (tab === "keep") return part("keep-panel").scrollIntoView({ block: "nearest" });
    this.engine.cancel();
    this.#activity.leave?.();
    if (tab !== this.#open) scrollTo(0, 0);
    this.#open = tab;
    this.#update();
    await this.#activity.enter?.();
  }

  /** Opens a link, or a tab by its name. */
  async #follow(fragment: string) {
    let tab: Tab | undefined = fragment ? TABS.find((name) => name === fragment && name !== "keep") : "make";
    let refusal;
    holdAddress();
    this.#isOpeningLink = true;
    try {
      tab ??= await this.#restore(new Link(fragment));
    } catch (error) {
      if (error instanceof Cancelled) return;
      refusal = explain(error);
    } finally {
      this.#isOpeningLink = false;
    }
    await this.#choose(tab ?? this.#open);
    if (refusal) say(refusal);
  }

  async #restore(link: Link): Promise<Tab> {
    const tab = TABS.find((tab) => tab !== "keep" && this.#activities[tab].kind === link.text("kind"));
    if (!tab || tab === "keep") throw new BadLink();
    const activity: Activity = this.#activities[tab];
    await activity.restore(link);
    input("title").value = link.optional("title") ?? "";
    return tab;
  }

  #cancel() {
    this.engine.cancel();
    say({ heading: "Stopped", text: "The work was cancelled, and the board is as it was." });
  }

  /** A picture that is dropped anywhere becomes a shape, and any other file or text is checked. */
  #takeDrops() {
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files.item(0);
      if (!file && event.target instanceof Element && event.target.matches("input, textarea")) return;
      event.preventDefault();
      const dropped = file ?? new File([event.dataTransfer?.getData("text/plain") ?? ""], "");
      const tab = dropped.type.startsWith("image/") ? "draw" : "check";
      if (!file && !dropped.size) return;
      attempt(async () => {
        attempt(() => this.#choose(tab));
        await this.#activities[tab].take(dropped);
      });
    });
  }
}
