// Usage: thin-meshoptimizer.js IN.stl TRIANGLES OUT.stl

import { MeshoptSimplifier } from "meshoptimizer";
import { readCorners, writeStl } from "./stl.js";

const [input, triangles, output] = process.argv.slice(2);
await MeshoptSimplifier.ready;
const positions = readCorners(input);
const indices = MeshoptSimplifier.generatePositionRemap(positions, 3);
const [remap, count] = MeshoptSimplifier.compactMesh(indices);
const welded = new Float32Array(3 * count);
remap.forEach((to, from) => to < count && welded.set(positions.subarray(3 * from, 3 * from + 3), 3 * to));

const anyError = 1;
const [kept] = MeshoptSimplifier.simplifyWithUpdate(
  indices, welded, 3, new Float32Array(), 0, [], null, 3 * Number(triangles), anyError);
writeStl(output, welded, indices.subarray(0, kept));
