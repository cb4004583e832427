// Runs the engine away from the page's thread. The first message is the compiled module, and each other a question.

import type { Reply } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  buffer_length(): number;
  answer(): void;
}

let engine: Promise<Exports>;

onmessage = async ({ data }: MessageEvent<WebAssembly.Module | object>) => {
  if (data instanceof WebAssembly.Module) {
    engine = WebAssembly.instantiate(data).then((instance) => instance.exports as unknown as Exports);
  } else {
    postMessage(await engine.then((exports) => ask(exports, data)).catch((error) => ({ crash: String(error) })));
  }
};

function ask(exports: Exports, question: object): Reply<unknown> {
  // Half of a surrogate pair has no UTF-8. Its replacement has the same length.
  const json = JSON.stringify(question, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
  const bytes = new TextEncoder().encode(json);
  buffer(exports, bytes.length).set(bytes);
  const reply = (): string => new TextDecoder().decode(buffer(exports, exports.buffer_length()));
  try {
    exports.answer();
  } catch (error) {
    // A panic leaves its message. Otherwise the stack or the memory has run out.
    const isTrap = error instanceof WebAssembly.RuntimeError;
    return { crash: isTrap ? reply() || "it ran out of memory" : "the browser's stack is too small for this" };
  }
  return JSON.parse(reply());
}

function buffer(exports: Exports, length: number): Uint8Array {
  // An address past 2 GiB comes as a negative number, and the call may move the memory.
  const address = exports.buffer(length) >>> 0;
  return new Uint8Array(exports.memory.buffer, address, length);
}
