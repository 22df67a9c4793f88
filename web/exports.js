// The buttons that copy an answer or save a picture.

/** For each format, its name on a button and the extension of its files. @type {Record<string, [string, string]>} */
const FORMATS = {
  text: ["text", "txt"],
  json: ["JSON", "json"],
  csv: ["CSV", "csv"],
  tsv: ["TSV", "tsv"],
  latex: ["LaTeX", "tex"],
  gap: ["GAP", "g"],
  singular: ["Singular", "sing"],
  macaulay2: ["Macaulay2", "m2"],
  "4ti2": ["4ti2", "mat"],
  svg: ["SVG", "svg"],
  tikz: ["TikZ", "tikz"],
  dot: ["DOT", "dot"],
  html: ["HTML", "html"],
};
const ANSWER_FORMATS = ["latex", "gap", "json"];
const PICTURE_FORMATS = ["svg", "tikz"];

function save(/** @type {Blob} */ contents, /** @type {string} */ name) {
  const link = element("a", "");
  // With any other type a browser would add an extension of its own.
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A browser opens its clipboard only just after a click, and only to some pages. Otherwise the text is shown. */
async function copy(/** @type {Promise<Blob>} */ contents) {
  const plain = contents.then((blob) => new Blob([blob], { type: "text/plain" }));
  try {
    await Promise.all([plain, navigator.clipboard.write([new ClipboardItem({ "text/plain": plain })])]);
    return "Copied.";
  } catch {
    const text = byId("by-hand-text", HTMLTextAreaElement);
    text.value = await (await plain).text();
    byId("by-hand", HTMLDialogElement).showModal();
    text.select();
    return "";
  }
}

/** A row of buttons, which says what came of the last one. */
class Toolbar {
  #outcome = element("span", "outcome");
  node = element("div", "toolbar", this.#outcome);
  #engine = new Engine();
  #stop = button("Stop", () => this.stop());
  #subject;

  /** @param {string} subject what the buttons are about, for a screen reader */
  constructor(subject) {
    this.#subject = subject;
    this.#outcome.setAttribute("role", "status");
  }

  add(/** @type {string} */ label, /** @type {() => Promise<string>} */ act) {
    const made = button(label, async () => {
      this.#outcome.replaceChildren();
      this.#outcome.replaceChildren(await act().catch((error) => error.message));
    });
    made.setAttribute("aria-label", `${label}: ${this.#subject}`);
    this.#outcome.before(made);
  }

  addSave(/** @type {string} */ label, /** @type {string} */ name, /** @type {() => Promise<Blob>} */ contents) {
    this.add(label, async () => {
      save(await contents(), name);
      return `Saved as ${name}.`;
    });
  }

  /**
   * Adds a button for the answer to `question` in `format`.
   * @param {string} format
   * @param {Question} question
   * @param {string} stem of the name of a picture's file
   * @param {string} [prepared] that answer, if it is known
   */
  addFormat(format, question, stem, prepared) {
    const [name, extension] = FORMATS[format];
    const contents = async () => (prepared ? new Blob([prepared]) : this.#compute({ ...question, format }));
    if (PICTURE_FORMATS.includes(format)) this.addSave(`Save ${name}`, `${stem}.${extension}`, contents);
    else this.add(`Copy ${name}`, () => copy(contents()));
  }

  stop() {
    this.#engine.stop();
  }

  async #compute(/** @type {Question} */ question) {
    /** @type {BlobPart[]} */
    const parts = [];
    const slow = setTimeout(() => this.#outcome.replaceChildren("Working… ", this.#stop), 300);
    const done = await this.#engine.ask(question, (message) => {
      if (message.kind === "output") parts.push(message.bytes);
    });
    clearTimeout(slow);
    if (done.status === STOPPED) throw new Error("Stopped.");
    this.#engine.release();
    if (done.status !== 0) throw new Error(`error: ${done.error}`);
    return new Blob(parts);
  }
}
