// The worker: it runs the WebAssembly on each question, and posts what that tells. `worker.rs` is the other side.

/** A module never gives memory back, so a worker that has grown past this is replaced. */
const MAX_KEPT_BYTES = 256 << 20;
const OUT_OF_MEMORY = "the memory of this page ran out; ask for less, or use the installed command";

/** @type {{memory: WebAssembly.Memory, answer: () => void}} */
let exported;
/** @type {Uint8Array[]} */
let inputs = [];
/** @type {Done | undefined} */
let outcome;

const bytesAt = (/** @type {number} */ start, /** @type {number} */ length) =>
  // An address past 2 GiB arrives as a negative number.
  new Uint8Array(exported.memory.buffer, start >>> 0, length >>> 0);

const imports = {
  milliseconds: () => performance.now(),
  input_length: (/** @type {number} */ input) => inputs[input].length,
  copy_input(/** @type {number} */ input, /** @type {number} */ start) {
    bytesAt(start, inputs[input].length).set(inputs[input]);
  },
  post_message(/** @type {number} */ start, /** @type {number} */ length) {
    const message = JSON.parse(new TextDecoder().decode(bytesAt(start, length)));
    if (message.kind === "done") outcome = message;
    else if (message.kind === "fault") outcome = fault(message.text);
    else postMessage(message);
  },
  post_output(/** @type {number} */ start, /** @type {number} */ length) {
    postMessage({ kind: "output", bytes: bytesAt(start, length).slice() });
  },
  out_of_memory() {
    outcome = { kind: "done", status: 3, error: OUT_OF_MEMORY };
    throw new Error(OUT_OF_MEMORY);
  },
};

/** @returns {Done} */
function fault(/** @type {unknown} */ cause) {
  const error = `this page could not go on (${cause}); the installed command may answer`;
  return { kind: "done", status: 3, error };
}

self.onmessage = async (/** @type {MessageEvent<{module: WebAssembly.Module, question: Question}>} */ { data }) => {
  const files = data.question.files ?? new Map();
  const request = new TextEncoder().encode(JSON.stringify({ ...data.question, files: [...files.keys()] }));
  inputs = [request, ...[...files.values()].map((contents) => new Uint8Array(contents))];
  outcome = undefined;
  try {
    exported ??= /** @type {typeof exported} */ (
      (await WebAssembly.instantiate(data.module, { worker: imports })).exports
    );
    exported.answer();
    postMessage(Object.assign({ isSpent: exported.memory.buffer.byteLength > MAX_KEPT_BYTES }, outcome));
  } catch (error) {
    postMessage(Object.assign({ isSpent: true }, outcome ?? fault(error)));
  }
};
