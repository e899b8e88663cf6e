// The Check tab: a verdict on a tour that is pasted or dropped, with its first fault on the board.

import { moveBetween, nameOf, routeOfPath } from "#viewer/route.js";
import type { Mark, Scene } from "#viewer/scene.js";

import { type Activity, type Context, type View, sceneOf } from "../activity.js";
import { element, enable, input, part } from "../dom.js";
import type { Attempt, Bytes, Question, Verdict } from "../engine/calls.js";
import { Refusal } from "../engine/engine.js";
import { type Link, MOST_BYTES, toBase64 } from "../link.js";
import { type Notice, attempt, explain, onChange, onClick } from "../notice.js";
import { colours } from "../theme.js";
import { describe, sentence } from "../words.js";

const EXAMPLE = ` 1 14  9 20  3
24 19  2 15 10
13  8 25  4 21
18 23  6 16 11
 7 12 17 22  5`;

const MOST_FILE_BYTES = 200e6;
const TYPING_MILLISECONDS = 400;

const INVITATION: Notice = {
  heading: "Check a tour",
  text: "Paste a grid of numbers or a list of squares, or drop a file on the page. The first mistake is marked on the board.",
};

function sceneOfAttempt({ board, visits, fault }: Attempt): Scene {
  const { accent, bad, ink } = colours();
  const marks: Mark[] = fault.map((at) => ({ kind: "tint", at, colour: bad }));
  visits.slice(1).forEach(([number, to], before) => {
    const [earlier, at] = visits[before];
    if (number === earlier + 1 && moveBetween(board, at, to) >= 0) marks.push({ kind: "line", at, to, colour: accent });
  });

  for (const [number, at] of visits) {
    if (!fault.includes(at)) marks.push({ kind: "text", at, colour: ink, text: String(number) });
  }
  if (fault.length === 2) marks.push({ kind: "dashes", at: fault[0], to: fault[1], colour: bad });
  for (const at of fault) {
    const number = visits.findLast(([, square]) => square === at)?.[0];
    if (number) marks.push({ kind: "badge", at, colour: bad, text: String(number) });
    marks.push({ kind: "ring", at, colour: bad });
  }
  return { route: routeOfPath(board, []), step: 0, marks };
}

export class Check implements Activity {
  readonly kind = "check";

  #text = element("pasted", HTMLTextAreaElement);
  #question?: Question;
  #verdict?: Verdict;
  #refusal?: Notice;
  #timer = 0;

  constructor(private context: Context) {
    this.#text.oninput = () => {
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => attempt(() => this.#checkText()), TYPING_MILLISECONDS);
    };
    onClick("example", () => {
      this.#text.value = EXAMPLE;
      return this.#checkText();
    });
    onClick("open-file", () => input("file").click());
    onChange("file", async () => {
      const file = input("file").files?.item(0);
      if (file) await this.take(file).finally(() => (input("file").value = ""));
    });
    onChange("check-size", () => this.#question && this.#check(this.#question.data));
    for (const [id, by] of Object.entries({ "previous-entry": -1, "next-entry": 1 })) {
      onClick(id, () => this.#question && this.#check(this.#question.data, this.#question.index + by));
    }
  }

  leave() {
    clearTimeout(this.#timer);
  }

  async take(file: File) {
    if (file.size > MOST_FILE_BYTES) {
      throw new Refusal({
        kind: "limit",
        message: "the file is too large for a browser. The tourneys program can check it",
      });
    }
    const data = new Uint8Array(await file.arrayBuffer());
    this.#showText(data);
    await this.#check(data);
  }

  async restore(link: Link) {
    const question = {
      data: link.bytes("file"),
      index: link.numbers("index", 1e6).at(0) ?? 0,
      size: link.optional("size"),
    };
    await this.#judge(question);
    this.#showText(question.data);
    input("check-size").value = question.size ?? "";
  }

  view(): View {
    const [verdict, index] = [this.#verdict, this.#question?.index ?? 0];
    const count = verdict?.count ?? 0;
    part("entry").textContent = `Tour ${index + 1} of ${count}`;
    part("entries").hidden = count < 2;
    enable("previous-entry", index > 0);
    enable("next-entry", index + 1 < count);
    const blank = { route: routeOfPath({ width: 8, height: 8 }, []), step: 0 };
    if (!verdict) return { scene: blank, notice: this.#refusal ?? INVITATION, link: this.#link() };

    const unread = verdict.unread ? ` ${sentence("The rest could not be read", verdict.unread)}` : "";
    const reading = `It was read as ${verdict.reading}.${unread}`;
    if ("cover" in verdict) {
      const { cover } = verdict;
      const { heading, text } = describe(cover);
      const notice: Notice =
        cover.verdict === "tourney"
          ? { heading: "Not one tour, but several loops", text: `${text} ${reading}` }
          : { heading: `Correct: ${heading.replace("A", "a")}`, text: `${text} ${reading}`, tone: "good" };
      return { scene: sceneOf(cover), notice, isPlayable: true, cover, link: this.#link() };
    }
    const { attempt, fault } = verdict;
    const marked = attempt?.fault.map((at) => nameOf(attempt.board, at)).join(" and ");
    const text = `${sentence("The first fault", fault)} ${marked ? `See ${marked} on the board. ` : ""}${reading}`;
    const notice: Notice = { heading: "This is not a knight’s tour", text, tone: "bad" };
    return {
      scene: attempt ? sceneOfAttempt(attempt) : blank,
      notice,
      faulty: attempt ? this.#question : undefined,
      link: this.#link(),
    };
  }

  point({ at }: { at: number }) {
    const visits = this.#verdict && "attempt" in this.#verdict ? this.#verdict.attempt?.visits : undefined;
    const number = visits?.find(([, square]) => square === at)?.[0];
    return number === undefined ? "" : `number ${number}`;
  }

  #link(): View["link"] {
    if (!this.#question) return "There is nothing to link to yet.";
    const { data, index, size } = this.#question;
    if (data.length > MOST_BYTES) return "This file is too large to fit in a link. Share the file itself.";
    return { file: toBase64(data), index: index || undefined, size };
  }

  /** Puts a file in the box, if it is short and is text in UTF-8. */
  #showText(data: Bytes) {
    const text = data.length <= MOST_BYTES ? new TextDecoder().decode(data) : "";
    this.#text.value = text.includes("\ufffd") || text.includes("\0") ? "" : text;
  }

  #checkText() {
    if (this.#text.value.trim()) return this.#check(new TextEncoder().encode(this.#text.value));
    this.context.engine.cancel();
    this.#question = this.#verdict = this.#refusal = undefined;
    return this.context.update();
  }

  /** With no `index` it shows the first tour that is wrong, so that a file of several never seems right by its first. */
  async #check(data: Bytes, index?: number) {
    const size = input("check-size").value.trim() || undefined;
    await this.#judge({ data, index: index ?? 0, size });
    const wrong = this.#verdict?.firstWrong;
    if (index === undefined && wrong) await this.#judge({ data, index: wrong, size });
    this.context.update();
  }

  async #judge(question: Question) {
    const { data, ...which } = question;
    try {
      this.#verdict = await this.context.engine.run("check", which, { data, doing: "Checking" });
      this.#refusal = undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      [this.#verdict, this.#refusal] = [undefined, explain(error)];
    }
    this.#question = data.length ? question : undefined;
  }
}
