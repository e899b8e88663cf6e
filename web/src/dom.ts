// Reaching the page's elements.

export function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`the page has no #${id}`);
}

export const part = (id: string) => element(id, HTMLElement);
export const input = (id: string) => element(id, HTMLInputElement);
export const menu = (id: string) => element(id, HTMLSelectElement);
export const button = (id: string) => element(id, HTMLButtonElement);

/** Greys a button out. Unlike `disabled`, it leaves the keyboard's focus where it is. */
export function enable(id: string, isEnabled: boolean) {
  button(id).setAttribute("aria-disabled", String(!isEnabled));
}

/** The whole number in a field. It fails, with a message for the person, unless that is within the field's range. */
export function numberIn(id: string, name: string): number {
  const { valueAsNumber: value, min, max } = input(id);
  if (Number.isSafeInteger(value) && value >= Number(min) && (!max || value <= Number(max))) return value;
  throw new RangeError(`${name} must be a whole number${max ? ` from ${min} to ${max}` : `, ${min} or more`}`);
}

/** Chooses a menu's option, if it has one with this value. */
export function choose(id: string, value: string) {
  if ([...menu(id).options].some((option) => option.value === value)) menu(id).value = value;
}

export function download(name: string, bytes: BlobPart, type: string) {
  const href = URL.createObjectURL(new Blob([bytes], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
