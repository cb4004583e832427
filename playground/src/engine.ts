// The page's side of the worker. WebAssembly cannot be interrupted, so to stop it is to start another worker.

import type { Answers, Questions, Reply, Topic } from "./protocol";

/** A new worker must compile the grammar again, so a question that nobody waits for may still take this long. */
const PATIENCE_MS = 700;
const DEADLINE_MS = 30_000;

/** The text has changed since the question was asked. */
export class Outdated extends Error {}

/** The engine has no answer. The message says why, in words for the user. */
export class Unanswered extends Error {}

export class Engine {
  private module?: WebAssembly.Module;
  private worker?: Worker;

  /** Only one question may be open at a time. */
  async ask<T extends Topic>(topic: T, question: Questions[T], isWanted: () => boolean): Promise<Answers[T]> {
    const reply = await this.exchange<Answers[T]>(await this.running(), { topic, ...question }, isWanted);
    if ("crash" in reply) {
      this.stop();
    }
    if (!isWanted()) {
      throw new Outdated();
    }
    if ("answer" in reply) {
      return reply.answer;
    }
    throw new Unanswered("crash" in reply ? `Mímico has stopped: ${reply.crash}.` : reply.refusal);
  }

  private exchange<T>(worker: Worker, question: object, isWanted: () => boolean): Promise<Reply<T>> {
    const start = performance.now();
    return new Promise((resolve) => {
      const finish = (reply: Reply<T>): void => {
        clearInterval(watch);
        resolve(reply);
      };
      const watch = setInterval(() => {
        if (performance.now() - start > (isWanted() ? DEADLINE_MS : PATIENCE_MS)) {
          finish({ crash: `this takes more than ${DEADLINE_MS / 1000} seconds` });
        }
      }, 100);
      worker.onmessage = ({ data }: MessageEvent<Reply<T>>) => finish(data);
      worker.onerror = () => finish({ crash: "its worker could not start" });
      worker.postMessage(question);
    });
  }

  private async running(): Promise<Worker> {
    this.module ??= await load();
    if (!this.worker) {
      this.worker = new Worker("worker.js", { type: "module" });
      this.worker.postMessage(this.module);
    }
    return this.worker;
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}

async function load(): Promise<WebAssembly.Module> {
  try {
    // `compileStreaming` would depend on the type that a host gives the file.
    return await WebAssembly.compile(await (await fetch("engine.wasm")).arrayBuffer());
  } catch (error) {
    throw new Unanswered(`Mímico could not be loaded: ${error}`);
  }
}
