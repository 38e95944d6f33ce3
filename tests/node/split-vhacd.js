// Usage: split-vhacd.js IN.stl PIECES OUT.stl. The hulls go into one file, where they may overlap.

import { MeshoptSimplifier } from "meshoptimizer";
import { ConvexMeshDecomposition } from "vhacd-js/lib/vhacd.js";
import { readCorners, writeStl } from "./stl.js";

const [input, pieces, output] = process.argv.slice(2);
await MeshoptSimplifier.ready;
const corners = readCorners(input);
const mesh = {
  positions: Float64Array.from(corners),
  indices: MeshoptSimplifier.generatePositionRemap(corners, 3),
};
const decomposer = await ConvexMeshDecomposition.create();
const positions = [];
const indices = [];
for (const hull of decomposer.computeConvexHulls(mesh, { maxHulls: Number(pieces) })) {
  indices.push(...hull.indices.map((vertex) => vertex + positions.length / 3));
  positions.push(...hull.positions);
}
writeStl(output, positions, indices);
