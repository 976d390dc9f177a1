/** What every kernel exports beside its functions. Its constants come as globals. */
export interface Exports {
  memory: WebAssembly.Memory;
}

/** A new instance of a kernel. Undefined where WebAssembly, or its vector instructions, are missing or forbidden. */
export function startKernel<Own>(base64: string): (Exports & Own) | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports & Own;
  } catch {
    return undefined;
  }
}
