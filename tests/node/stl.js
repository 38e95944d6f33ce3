// Binary STL files as indexed meshes, for the programs that the benchmark compares with.

import { readFileSync, writeFileSync } from "node:fs";

const header = 84;
const record = 50;

// The corners of every triangle, each with a vertex of its own.
export function readCorners(path) {
  const bytes = readFileSync(path);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const corners = new Float32Array(9 * view.getUint32(header - 4, true));
  for (let i = 0; i < corners.length; i++) {
    corners[i] = view.getFloat32(header + record * Math.floor(i / 9) + 12 + 4 * (i % 9), true);
  }
  return corners;
}

export function writeStl(path, positions, indices) {
  const view = new DataView(new ArrayBuffer(header + (record * indices.length) / 3));
  view.setUint32(header - 4, indices.length / 3, true);
  indices.forEach((vertex, i) => {
    const at = header + record * Math.floor(i / 3) + 12 + 12 * (i % 3);
    for (let axis = 0; axis < 3; axis++) view.setFloat32(at + 4 * axis, positions[3 * vertex + axis], true);
  });
  writeFileSync(path, view);
}
