// What the page says: the notice beside the board, and the progress over it.

import { button, element, part } from "./dom.js";
import { Cancelled, Refusal, type Watcher } from "./engine/engine.js";
import { BadLink } from "./link.js";
import { sentence } from "./words.js";

export type Task = () => unknown;

export interface Notice {
  heading: string;
  text: string;
  tone?: "good" | "bad";
  /** Buttons, each with its label. */
  offers?: [string, Task][];
}

const HEADINGS = {
  noTour: "There is no such tour",
  limit: "That is too large",
  gaveUp: "No answer was found in time",
  usage: "That cannot be done",
  unreadable: "That cannot be read",
  crash: "Something went wrong",
};

/** Work that ends sooner than this shows no progress, which would only flash. */
const QUIET_MILLISECONDS = 250;

export function say({ heading, text, tone, offers = [] }: Notice) {
  const isNews = part("heading").textContent !== heading;
  part("notice").dataset.tone = tone ?? "";
  // A screen reader speaks whatever is set, even if it is the same as before.
  for (const [id, words] of Object.entries({ heading, text })) {
    if (part(id).textContent !== words) part(id).textContent = words;
  }
  if (part("offers").contains(document.activeElement)) part("board").focus({ preventScroll: true });
  const offer = ([textContent, task]: [string, Task]) =>
    Object.assign(document.createElement("button"), { textContent, className: "main", onclick: () => attempt(task) });
  part("offers").replaceChildren(...offers.map(offer));
  if (tone === "bad" && isNews) part("notice").scrollIntoView({ block: "nearest" });
}

export function explain(error: unknown): Notice {
  if (error instanceof BadLink) return { heading: "This link cannot be opened", text: error.message, tone: "bad" };
  const kind = error instanceof Refusal ? error.kind : error instanceof RangeError ? "usage" : "crash";
  if (kind === "crash") console.error(error);
  const message = error instanceof Error ? error.message : String(error);
  return { heading: HEADINGS[kind], text: sentence("The reason", message), tone: "bad" };
}

/** Does what the person asked for, and says why if it fails. */
export function attempt(task: Task) {
  const run = async () => await task();
  run().catch((error: unknown) => {
    if (!(error instanceof Cancelled)) say(explain(error));
  });
}

export function onClick(id: string, task: Task) {
  button(id).onclick = () => button(id).getAttribute("aria-disabled") === "true" || attempt(task);
}

export function onChange(id: string, task: Task) {
  part(id).onchange = () => attempt(task);
}

export class ProgressBox implements Watcher {
  #timer = 0;
  #bar = element("progress", HTMLProgressElement);

  started(doing: string) {
    part("stage").setAttribute("aria-busy", "true");
    this.advanced("", -1);
    this.#timer = window.setTimeout(() => {
      part("busy").hidden = false;
      part("doing").textContent = `${doing}…`;
    }, QUIET_MILLISECONDS);
  }

  advanced(stage: string, share: number) {
    part("phase").textContent = stage;
    if (share < 0) this.#bar.removeAttribute("value");
    else this.#bar.value = share;
  }

  ended() {
    clearTimeout(this.#timer);
    if (part("busy").contains(document.activeElement)) part("board").focus({ preventScroll: true });
    part("busy").hidden = true;
    part("stage").setAttribute("aria-busy", "false");
  }
}
