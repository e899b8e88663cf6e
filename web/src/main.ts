// Starts the engine, and then the page.

import { App } from "./app.js";
import { part } from "./dom.js";
import { Engine } from "./engine/engine.js";
import { fromBase64 } from "./link.js";
import { ProgressBox, attempt, say } from "./notice.js";

Engine.start(fromBase64(part("engine").textContent.trim()), new ProgressBox()).then(
  (engine) =>
    attempt(async () => {
      await new App(engine).start().finally(() => (document.body.dataset.ready = ""));
    }),
  () =>
    say({
      heading: "This browser cannot run the page",
      text: "It needs WebAssembly with vector instructions. Try a newer browser.",
      tone: "bad",
    }),
);
