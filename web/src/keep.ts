// The Keep tab: files and a link for whatever is on the board.

import type { View } from "./activity.js";
import { addressOf } from "./address.js";
import { download, input, menu, part } from "./dom.js";
import type { Engine } from "./engine/engine.js";
import { sizeField, writeLink } from "./link.js";
import { attempt, onClick } from "./notice.js";

const TEXT = "text/plain";

/** For each format, the end of its file's name and its media type. */
const FILES: Record<string, [string, string]> = {
  svg: [".svg", "image/svg+xml"],
  png: [".png", "image/png"],
  pdf: [".pdf", "application/pdf"],
  html: [".html", "text/html"],
  grid: [".txt", TEXT],
  csv: [".csv", "text/csv"],
  algebraic: ["-squares.txt", TEXT],
  coords: ["-coords.txt", TEXT],
  moves: ["-moves.txt", TEXT],
  json: [".json", "application/json"],
  packed: [".tour", "application/octet-stream"],
};
const PICTURE_FORMATS = ["svg", "png", "pdf"];
const PUZZLE_FORMATS = [...PICTURE_FORMATS, "grid", "csv", "json"];
const ONE_LIST_FORMATS = ["grid", "csv", "algebraic", "coords"];

export const title = () => input("title").value.trim() || undefined;

/** The fragment of a link to a view, or nothing if it can have none. */
export const fragmentOf = (kind: string, { link }: View) =>
  typeof link === "string" ? "" : writeLink({ kind, ...link, title: title() });

export class Keep {
  #view?: View;
  #buttons = [...part("keep-panel").querySelectorAll<HTMLButtonElement>("[data-format]")];

  constructor(private engine: Engine) {
    for (const button of this.#buttons) button.onclick = () => attempt(() => this.#save(button.dataset.format ?? ""));
    input("link").onfocus = () => input("link").select();
    onClick("copy", () => this.#copy());
  }

  show(view: View, fragment: string) {
    const { cover, puzzle, faulty, link } = view;
    this.#view = view;
    for (const button of this.#buttons) {
      const format = button.dataset.format ?? "";
      const fitsCover = cover && !(cover.verdict === "tourney" && ONE_LIST_FORMATS.includes(format));
      button.disabled = !(puzzle
        ? PUZZLE_FORMATS.includes(format)
        : faulty
          ? PICTURE_FORMATS.includes(format)
          : fitsCover);
    }
    part("nothing-to-save").hidden = Boolean(cover ?? puzzle ?? faulty);
    part("link-row").hidden = !fragment;
    input("link").value = addressOf(fragment);
    part("link-note").textContent =
      typeof link === "string"
        ? link
        : link.release
          ? "This tour is too large to fit in a link, so the link holds the way to make it. Another version of this page may make a different tour, and will say so."
          : "The link holds all that is on the board. Nothing is sent to a server.";
    part("file-note").hidden = !fragment || location.protocol !== "file:";
    part("kept").textContent = "";
  }

  async #save(format: string) {
    const { cover, puzzle, faulty } = this.#view ?? {};
    const [doing, [ending, type]] = ["Making the file", FILES[format]];
    let name;
    if (puzzle) {
      const sheet = { ...puzzle, format, paper: menu("paper").value, title: title() };
      name = `puzzle-${sizeField(puzzle)}${ending}`;
      download(name, await this.engine.run("savePuzzle", sheet, { doing }), type);
    } else if (faulty) {
      const { data, ...which } = faulty;
      name = `attempt${ending}`;
      download(name, await this.engine.run("saveAttempt", { ...which, format, title: title() }, { doing, data }), type);
    } else if (cover) {
      name = `${cover.verdict === "tourney" ? "tourney" : "tour"}-${sizeField(cover.route)}${ending}`;
      download(name, await this.engine.run("save", { format, title: title() }, { doing, data: cover.packed }), type);
    }
    part("kept").textContent = name ? `Your browser is saving ${name}.` : "";
  }

  async #copy() {
    input("link").select();
    try {
      await navigator.clipboard.writeText(input("link").value);
      part("kept").textContent = "The link is copied.";
    } catch {
      input("link").focus();
      part("kept").textContent = "The browser would not copy the link. It is selected, so that you can copy it.";
    }
  }
}
