// Compiles each kernel in packages/kernels/assembly to WebAssembly, as Base64 in a module that the bundles take in.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const FOLDER = "packages/kernels";
const FLAGS = ["--optimizeLevel", "3", "--runtime", "stub", "--enable", "simd", "--noAssert", "--use", "abort="];

export async function buildKernels() {
  mkdirSync(`${FOLDER}/built`, { recursive: true });
  for (const name of ["text", "singles", "mercator", "shifts"]) {
    let binary;
    const { error, stderr } = await asc.main([`${FOLDER}/assembly/${name}.ts`, "--outFile", "kernel.wasm", ...FLAGS], {
      writeFile(_name, contents) {
        binary = contents;
      },
    });
    if (error) throw new Error(`${name}: ${error.message}\n${stderr}`);
    writeFileSync(
      `${FOLDER}/built/${name}.ts`,
      `export const BASE64: string = "${Buffer.from(binary).toString("base64")}";\n`,
    );
  }
}
