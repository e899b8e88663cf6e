// The numbers on a puzzle's board, and which one a person is likely to want next.

import type { Visit } from "../engine/calls.js";

/** Each list has a number for each square, which is 0 if there is none. No number is on the board twice. */
export class Numbers {
  readonly entries: number[];
  /** 1 while the person counts up, and -1 while they count down. */
  #direction = 1;

  constructor(readonly clues: number[]) {
    this.entries = clues.map(() => 0);
  }

  /** The numbers of a list with their squares, in order. */
  static visits(list: number[]): Visit[] {
    return list.flatMap((number, at): Visit[] => (number ? [[number, at]] : [])).sort(([a], [b]) => a - b);
  }

  get isFull(): boolean {
    return this.all().length === this.clues.length;
  }

  at(square: number): number {
    return this.clues[square] || this.entries[square];
  }

  all(): Visit[] {
    return Numbers.visits(this.clues.map((_, square) => this.at(square)));
  }

  /** If the person had put the number elsewhere, it moves. */
  write(square: number, number: number) {
    if (this.entries.includes(number)) this.entries[this.entries.indexOf(number)] = 0;
    this.entries[square] = number;
  }

  /** The nearest missing number beyond this one, going round at the ends. */
  missingAfter(number: number, direction: number): number | undefined {
    const last = this.clues.length;
    for (let distance = 1; distance <= last; distance++) {
      const next = (((((number || 0) - 1 + direction * distance) % last) + last) % last) + 1;
      if (this.#isMissing(next)) return next;
    }
    return undefined;
  }

  /** The number to write after this one: a missing neighbour of it if there is one. `turns` prefers the other side. */
  goOnFrom(number: number, turns: boolean): number | undefined {
    const preferred = turns ? -this.#direction : this.#direction;
    this.#direction = [preferred, -preferred].find((way) => this.#isMissing(number + way)) ?? preferred;
    return this.missingAfter(number, this.#direction);
  }

  #isMissing(number: number): boolean {
    return number >= 1 && number <= this.clues.length && !this.clues.includes(number) && !this.entries.includes(number);
  }
}
