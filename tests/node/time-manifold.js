// Times manifold-3d on a model that the benchmark wrote. Prints the volume, the seconds for the
// full part, the seconds for every level, and 1 if that last run was cut short.
// Starting Node and loading the tools are not timed.

import { readFileSync } from "node:fs";
import Module from "manifold-3d";

const patienceInSeconds = 20;

const wasm = await Module();
wasm.setup();
const { Manifold, Mesh } = wasm;
const { tree, order } = JSON.parse(readFileSync(process.argv[2], "utf8"));

function loadTools(step) {
  if (step.steps) return step.steps.forEach(loadTools);
  step.tool = Manifold.union(
    step.meshes.map(({ points, triangles }) => {
      const vertProperties = new Float32Array(points);
      return new Manifold(new Mesh({ numProp: 3, vertProperties, triVerts: new Uint32Array(triangles) }));
    }),
  );
  step.tool.volume();
}

// Manifold builds a lazy tree and reorders it as it sees fit, so this is its own best way.
function solidOf(step, active, made) {
  if (!step.steps) return active.has(step.feature) ? step.tool : null;
  let solid = null;
  for (const member of step.steps) {
    const operand = solidOf(member, active, made);
    if (!operand || (!solid && member.op !== "add")) continue;
    if (solid) made.push((solid = solid[member.op](operand)));
    else solid = operand;
  }
  return solid;
}

function evaluate(levelCount) {
  const start = performance.now();
  const made = [];
  const solid = solidOf(tree, new Set(order.slice(0, levelCount)), made);
  // Manifold only flattens the nodes that nothing else holds.
  made.filter((node) => node !== solid).forEach((node) => node.delete());
  const volume = solid?.volume() ?? 0;
  const seconds = (performance.now() - start) / 1000;
  if (made.includes(solid)) solid.delete();
  return { volume, seconds };
}

loadTools(tree);
const runs = [1, 2, 3].map(() => evaluate(order.length));
let everyLevel = 0;
let level = order.length;
while (level > 0 && everyLevel < patienceInSeconds) everyLevel += evaluate(level--).seconds;
console.log(runs[0].volume, Math.min(...runs.map((run) => run.seconds)), everyLevel, level > 0 ? 1 : 0);
