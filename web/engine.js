// Questions go to a worker, so that the page stays alive and any run can be stopped.

/** The exit status of a run that was stopped, as after Ctrl-C. */
const STOPPED = 130;

const embedded = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? "";

async function compileModule() {
  const text = atob(embedded("module"));
  const packed = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) packed[place] = text.charCodeAt(place);
  const unpacked = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const compiled = compileModule();
const workerAddress = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));

/** Runs one question at a time. */
class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((done: Done) => void) | undefined} */
  #finish;

  /**
   * Stops the question before, if that still runs.
   * @param {Question} question
   * @param {(message: Message) => void} hear
   * @returns {Promise<Done>}
   */
  ask(question, hear) {
    this.stop();
    return new Promise((finish) => {
      this.#finish = finish;
      this.#start(question, hear).catch((error) => {
        this.#end({ kind: "done", status: 3, error: `this browser cannot run apery (${error})` }, true);
      });
    });
  }

  stop() {
    if (this.#finish) this.#end({ kind: "done", status: STOPPED }, true);
  }

  /** Starts a worker before it is needed. A browser compiles each function when it first runs, so it gets a question. */
  prepare() {
    if (!this.#worker) this.ask({ words: ["frobenius", "3", "5"] }, () => {});
  }

  /** Ends a worker that is idle. The next question starts another. */
  release() {
    if (!this.#finish) this.#end({ kind: "done", status: STOPPED }, true);
  }

  async #start(/** @type {Question} */ question, /** @type {(message: Message) => void} */ hear) {
    const own = this.#finish;
    this.#worker ??= new Worker(workerAddress);
    const worker = this.#worker;
    const failed = (/** @type {string} */ cause) => {
      if (this.#finish === own) this.#end({ kind: "done", status: 3, error: `the worker failed (${cause})` }, true);
    };
    worker.onerror = (event) => failed(event.message ?? "it did not start");
    worker.onmessage = ({ data }) => {
      if (this.#finish !== own) return;
      if (data.kind === "done") this.#end(data, data.isSpent);
      else hear(data);
    };
    const module = await compiled;
    if (this.#finish === own) worker.postMessage({ module, question });
  }

  #end(/** @type {Done} */ done, /** @type {boolean} */ endsWorker) {
    if (endsWorker) {
      this.#worker?.terminate();
      this.#worker = undefined;
    }
    this.#finish?.(done);
    this.#finish = undefined;
  }
}
