// Links. The part after # holds all that is needed to show a thing again, and never leaves the browser.
//
// docs/browser.md specifies version 1. Every later release must open it, so change it only by adding a version.

import type { Size } from "#viewer/route.js";

import type { Bytes } from "./engine/calls.js";

const VERSION = 1;

/** The most bytes of content that a link carries, so that it stays well within what every browser takes. */
export const MOST_BYTES = 30_000;

export type Fields = Record<string, string | number | boolean | undefined>;

/** A link that cannot be opened. Its message is for the person. */
export class BadLink extends Error {
  constructor(message = "Part of it is missing or changed. Ask for it again, and copy the whole of it.") {
    super(message);
  }
}

export const toBase64 = (bytes: Bytes) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");

export function fromBase64(text: string): Bytes {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** The 32-bit FNV-1a hash of the fields as they would be written, whatever a mail program has done to their escapes. */
function checksum(fields: URLSearchParams): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(fields.toString())) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

export const sizeField = ({ width, height }: Size) => `${width}x${height}`;

/** The fragment for these fields. Those that are unset, false or empty are left out. */
export function writeLink(fields: Fields): string {
  const written = new URLSearchParams({ v: String(VERSION) });
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined && value !== false && value !== "") written.set(name, value === true ? "1" : String(value));
  }
  written.set("sum", checksum(written));
  return written.toString();
}

/** A fragment that has passed its checksum. Each method fails with `BadLink` if its field is not as it must be. */
export class Link {
  #fields: URLSearchParams;

  constructor(fragment: string) {
    this.#fields = new URLSearchParams(fragment);
    const sum = this.optional("sum");
    if (Number(this.optional("v")) > VERSION) {
      throw new BadLink("It was made by a newer version of this page. Open it there.");
    }
    this.#fields.delete("sum");
    if (this.optional("v") !== String(VERSION) || sum !== checksum(this.#fields)) throw new BadLink();
  }

  optional(name: string): string | undefined {
    return this.#fields.get(name) ?? undefined;
  }

  has(name: string): boolean {
    return this.#fields.has(name);
  }

  text(name: string, pattern = /^/): string {
    const text = this.optional(name);
    if (text === undefined || !pattern.test(text)) throw new BadLink();
    return text;
  }

  size(longestSide = Infinity): Size {
    const [width, height] = this.text("size", /^[1-9]\d{0,8}x[1-9]\d{0,8}$/)
      .split("x")
      .map(Number);
    if (Math.max(width, height) > longestSide) throw new BadLink("Its board is larger than this page can take.");
    return { width, height };
  }

  /** Whole numbers below `bound`, parted by dots. */
  numbers(name: string, bound: number): number[] {
    const numbers = this.has(name)
      ? this.text(name, /^\d+(\.\d+)*$/)
          .split(".")
          .map(Number)
      : [];
    if (numbers.some((number) => number >= bound)) throw new BadLink();
    return numbers;
  }

  bytes(name: string): Bytes {
    const text = this.text(name, /^[\w-]+$/);
    if (text.length % 4 === 1) throw new BadLink();
    return fromBase64(text);
  }
}
