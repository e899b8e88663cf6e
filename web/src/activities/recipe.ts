// The way to make a tour: in the Make tab's form, in a link, and changed a little so that it works.

import { nameOf } from "#viewer/route.js";

import { choose, input, menu, numberIn } from "../dom.js";
import type { Recipe } from "../engine/calls.js";
import { type Fields, type Link, sizeField } from "../link.js";
import { sizeOf } from "../words.js";

export type Ends = Pick<Recipe, "start" | "end">;

/** The form's recipe. The ends are not in the form, since they are chosen on the board. */
export function readForm(ends: Ends): Recipe {
  return {
    width: numberIn("width", "the width"),
    height: numberIn("height", "the height"),
    open: input("open").checked,
    ...ends,
    symmetry: menu("symmetry").value || undefined,
    generator: menu("generator").value,
    obfuscate: input("obfuscate").checked,
    seed: input("seed").value.trim(),
  };
}

export function fillForm(recipe: Recipe) {
  input("width").valueAsNumber = recipe.width;
  input("height").valueAsNumber = recipe.height;
  input(recipe.open ? "open" : "closed").checked = true;
  choose("symmetry", recipe.symmetry ?? "");
  choose("generator", recipe.generator);
  input("obfuscate").checked = recipe.obfuscate;
  input("seed").value = recipe.seed;
}

export function recipeFields({
  width,
  height,
  open,
  start,
  end,
  symmetry,
  generator,
  obfuscate,
  seed,
}: Recipe): Fields {
  return { size: sizeField({ width, height }), open, start, end, symmetry, generator, obfuscate, seed };
}

export function recipeOf(link: Link): Recipe {
  const size = link.size();
  const [start, end] = ["start", "end"].map((name) => link.numbers(name, size.width * size.height).at(0));
  return {
    ...size,
    open: link.has("open"),
    start,
    end,
    symmetry: link.optional("symmetry"),
    generator: link.text("generator"),
    obfuscate: link.has("obfuscate"),
    seed: link.text("seed"),
  };
}

/** Recipes near one that failed, the least changed first, each with the words for its button. */
export function nearby(recipe: Recipe): [string, Recipe][] {
  const { width, height, open, start, end, symmetry, generator } = recipe;
  const noEnds = { start: undefined, end: undefined };
  const plain = { ...noEnds, symmetry: undefined, generator: "random" };
  const corner = (height - 1) * width;
  const even = (side: number) => Math.min(2000, Math.max(6, side + (side % 2)));
  const larger = { width: even(width), height: even(height) };
  // A quarter turn needs a square whose side is 2 more than a multiple of 4.
  const side = larger.width + ((larger.width + 2) % 4);
  const turnable = { width: side, height: side };
  const changes: [boolean, string, Partial<Recipe>][] = [
    [generator !== "random", "Use the random generator", { generator: "random" }],
    [!open, "Make an open tour", { open: true }],
    [open && Boolean(symmetry), "Make a closed tour", { open: false, end: undefined }],
    [symmetry === "quarter", `Use a board of ${sizeOf(turnable)}`, { ...turnable, ...noEnds, open: false }],
    [Boolean(symmetry) && symmetry !== "half", "Use a half turn", { symmetry: "half" }],
    [Boolean(symmetry), "Do without symmetry", { symmetry: undefined }],
    [end !== undefined, "Let it end anywhere", { end: undefined }],
    [start !== undefined, `Start on ${nameOf(recipe, corner)}`, { start: corner, end: undefined }],
    [start !== undefined, "Let it start anywhere", noEnds],
    [!open, "Make a plain open tour", { ...plain, open: true }],
    [true, `Use a board of ${sizeOf(larger)}`, { ...larger, ...plain }],
  ];
  return changes.filter(([applies]) => applies).map(([, label, change]) => [label, { ...recipe, ...change }]);
}
