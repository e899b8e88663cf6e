"""Timing other people's programs, which are built elsewhere."""

from pathlib import Path

from program import run

# Runs a page's script with a stand-in for the browser, and prints the best of five times of its generator.
NODE_DRIVER = """
const [, path, side] = process.argv;
const anything = new Proxy(() => {}, {
  get: (_, name) => (name === Symbol.toPrimitive ? () => 1 : name === "offsetParent" ? null : anything),
  apply: () => anything,
});
const source = require("fs").readFileSync(path, "utf8");
const make = new Function("document", "setInterval", `${source}; return genTour;`)(anything, () => {});
console.log(Math.min(...[1, 2, 3, 4, 5].map(() => {
  const start = performance.now();
  const tour = make(+side, +side);
  if (tour.length != side || tour[0].length != side) throw new Error("the tour has the wrong size");
  return (performance.now() - start) / 1000;
})));
"""


def paper(program: Path, menu: str, side: int, samples: int) -> float:
    """The processor seconds for each sample of the paper's program, in its `measure` task, which writes no tour.

    `menu` is the keys for its algorithm, its kind and whether to obfuscate. It spins if its input ends without `q`,
    and it can leak without bound.
    """
    done = run([program], keys="\n".join(["m", *menu, str(side), str(samples), "q", ""]), memory=4_000_000 * 1024)
    (report,) = Path().glob("Stats*.txt")
    shares = report.read_text().splitlines()[1].split()[1:]
    report.unlink()
    if abs(sum(map(float, shares)) - 1) > 0.001:
        raise SystemExit(f"the paper's program left cells with no move: {shares}")
    return done.cpu_seconds / samples


def min_crossings(script: Path, side: int) -> float:
    """The seconds that MinCrossingsKnightsTour takes for a tour in memory, once Node.js has warmed up."""
    return float(run(["node", "--max-old-space-size=4096", "--eval", NODE_DRIVER, script, str(side)]).output)
