// A link carries the work after its `#`, which a browser sends to no server: JSON, deflated, in base64url.

import type { Work } from "./protocol";

/** A short link can inflate to a thousand times its length. */
const MOST_BYTES = 4 * 1024 * 1024;

export async function toFragment(work: Work): Promise<string> {
  const deflated = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Gives nothing for a link that is damaged, too large, or not ours. */
export async function fromFragment(fragment: string): Promise<Work | undefined> {
  try {
    const bytes = Uint8Array.from(atob(fragment.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const { notation, grammar, input, crlf } = await new Response(inflated.pipeThrough(bounded())).json();
    const isWork = ["mim", "abnf"].includes(notation) && typeof grammar === "string" && typeof input === "string";
    return isWork ? { notation, grammar, input, crlf: crlf === true } : undefined;
  } catch {
    return undefined;
  }
}

function bounded(): TransformStream<Uint8Array, Uint8Array> {
  let total = 0;
  return new TransformStream({
    transform(chunk, controller) {
      total += chunk.length;
      if (total > MOST_BYTES) {
        throw new RangeError("the link is too large");
      }
      controller.enqueue(chunk);
    },
  });
}
