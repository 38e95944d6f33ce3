// Usage: node validate-glb.js FILE. Fails on any error or warning from Khronos's validator.
import { readFileSync } from "node:fs";
import validator from "gltf-validator";

const { issues } = await validator.validateBytes(new Uint8Array(readFileSync(process.argv[2])));
console.log(JSON.stringify(issues, null, 2));
process.exit(issues.numErrors + issues.numWarnings === 0 ? 0 : 1);
