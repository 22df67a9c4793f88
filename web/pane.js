// What one of the two lines gives: a status with its stop button, notices, and the answer as it comes.

/** A longer answer is cut on the screen, and saved whole. */
const MAX_SHOWN_BYTES = 100_000;
const MAX_NOTICES = 20;
const STATUS_MILLISECONDS = 400;

/** One run, as it stands in the document. */
class Display {
  notices = element("div", "notices");
  body = element("div", "body");
  /** @type {Understood | undefined} */
  command;
  progress = "";
  #question;
  #echoes;
  #text = scrollable(element("pre", "output"), "Answer");
  #sections = element("div", "sections");
  /** @type {Record<string, string>} */
  #captions = Object.create(null);
  #linkMarks = linkElements(this.body, this.#captions);
  /** @type {Uint8Array<ArrayBuffer>[]} */
  #output = [];
  #length = 0;
  #decoder = new TextDecoder();
  /** @type {Map<string, string>} */
  #prepared = new Map();
  /** @type {Toolbar[]} */
  #toolbars = [];

  constructor(/** @type {Question} */ question, /** @type {boolean} */ echoes) {
    this.#question = question;
    this.#echoes = echoes;
  }

  hear(/** @type {Message} */ message) {
    switch (message.kind) {
      case "command":
        this.command = message;
        if (this.#echoes) this.body.append(element("p", "echo", element("code", "", `apery ${brief(message.line)}`)));
        break;
      case "heading":
        this.body.append(markup(`<h2 class="title">${message.html}</h2>`), this.#sections);
        break;
      case "section":
        this.#addSection(message);
        break;
      case "found":
        if (this.command?.format === "text") this.#addText(message.text);
        break;
      case "output":
        this.#addOutput(message.bytes);
        break;
      case "prepared":
        this.#prepared.set(message.format, message.text);
        break;
      case "progress":
        this.progress = message.text;
        break;
      case "warning":
        this.#addNotice(notice("warning", message.text));
        break;
      case "aside":
        this.#addNotice(element("p", "", message.text));
        break;
    }
  }

  finish(/** @type {Done} */ done) {
    if (done.error) this.notices.append(notice("error", done.error));
    if (this.#length === 0 || !this.command) return;
    const { name, format, offered, file } = this.command;
    const whole = new Blob(this.#output);
    if (format === "svg" && done.status === 0) this.#showPicture(whole);
    else if (format !== "html" && this.#length > MAX_SHOWN_BYTES) {
      this.body.append(element("p", "missing", `These are the first ${MAX_SHOWN_BYTES} of ${this.#length} bytes.`));
    }
    const toolbar = this.#toolbar(format === "html" ? "the whole report" : "the answer");
    this.body.append(toolbar.node);
    if (done.status === 0) {
      for (const other of offered) toolbar.addFormat(other, this.#question, name, this.#prepared.get(other));
    }
    if (file || !PICTURE_FORMATS.includes(format)) {
      const [label, extension] = FORMATS[format];
      const start = done.status === 0 ? "Save" : "Save what was written as";
      toolbar.addSave(`${start} ${file ?? label}`, file ?? `${name}.${extension}`, async () => whole);
    }
  }

  /** Stops what its buttons have started. */
  close() {
    for (const toolbar of this.#toolbars) toolbar.stop();
  }

  #toolbar(/** @type {string} */ subject) {
    const toolbar = new Toolbar(subject);
    this.#toolbars.push(toolbar);
    return toolbar;
  }

  #addNotice(/** @type {HTMLElement} */ made) {
    if (this.notices.childElementCount < MAX_NOTICES) this.notices.append(made);
    else if (this.notices.childElementCount === MAX_NOTICES) {
      this.notices.append(element("p", "", "Further warnings are not shown."));
    }
  }

  #addText(/** @type {string} */ text) {
    if (!this.#text.parentNode) this.body.append(this.#text);
    this.#text.append(text);
  }

  #addOutput(/** @type {Uint8Array<ArrayBuffer>} */ bytes) {
    // The answer repeats the lines that were found before it.
    if (this.#length === 0) this.#text.replaceChildren();
    const room = MAX_SHOWN_BYTES - this.#length;
    if (room > 0 && this.command?.format !== "html" && this.command?.format !== "svg") {
      this.#addText(this.#decoder.decode(bytes.subarray(0, room), { stream: true }));
    }
    this.#output.push(bytes);
    this.#length += bytes.length;
  }

  #showPicture(/** @type {Blob} */ svg) {
    const figure = scrollable(element("figure", ""), "Picture");
    this.body.append(element("section", "", figure));
    svg.text().then((text) => {
      figure.append(markup(text));
      this.#linkMarks();
    });
  }

  #addSection(/** @type {Section} */ { html, captions, command }) {
    const section = markup(html);
    const heading = section.querySelector("h2");
    const title = heading?.textContent ?? "";
    heading?.setAttribute("aria-level", "3");
    for (const figure of section.querySelectorAll("figure")) scrollable(figure, title);
    if (command.length > 0) {
      const toolbar = this.#toolbar(title);
      const question = { words: [...command, ...(this.command?.source ?? [])], files: this.#question.files };
      for (const format of command[0] === "draw" ? PICTURE_FORMATS : ANSWER_FORMATS) {
        toolbar.addFormat(format, question, command[1]);
      }
      section.append(toolbar.node);
    }
    Object.assign(this.#captions, captions);
    this.#sections.append(section);
    this.#linkMarks();
  }
}

/** The element that the WebAssembly has written. Nothing else is ever read as markup. */
function markup(/** @type {string} */ html) {
  const template = element("template", "");
  template.innerHTML = html;
  return /** @type {Element} */ (template.content.firstElementChild);
}

function brief(/** @type {string} */ text) {
  return text.length > 300 ? `${text.slice(0, 300)}…` : text;
}

/** The place below a line, which shows its latest run. */
class Pane {
  /** @type {Display | undefined} */
  display;
  #engine = new Engine();
  #state = element("span", "");
  #progress = element("span", "");
  #stop = button("Stop", () => this.#engine.stop());
  #notices = element("div", "");
  #input;
  #body;
  #echoes;

  /**
   * @param {HTMLElement} input the line
   * @param {HTMLElement} status for the progress and the notices
   * @param {HTMLElement} body for the answer
   * @param {boolean} echoes whether the command is shown above its answer
   */
  constructor(input, status, body, echoes) {
    this.#input = input;
    this.#body = body;
    this.#echoes = echoes;
    this.#stop.hidden = true;
    input.addEventListener("input", () => this.#engine.prepare());
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.#engine.stop();
    });
    // A screen reader is told how a run ends, and is spared each step of its progress.
    this.#state.setAttribute("role", "status");
    this.#notices.setAttribute("aria-live", "polite");
    status.append(element("p", "status", this.#stop, this.#state, this.#progress), this.#notices);
  }

  clear() {
    this.display?.close();
    if (this.#body.querySelector(".lit")) byId("caption", HTMLElement).replaceChildren();
    this.display = undefined;
    this.#engine.stop();
    this.#setBusy(false);
    this.#input.removeAttribute("aria-invalid");
    for (const part of [this.#state, this.#notices, this.#body]) part.replaceChildren();
  }

  refuse(/** @type {string} */ error) {
    this.clear();
    this.#notices.append(notice("error", error));
  }

  async run(/** @type {Question} */ question) {
    this.clear();
    const display = new Display(question, this.#echoes);
    this.display = display;
    this.#notices.append(display.notices);
    this.#body.append(display.body);
    this.#body.setAttribute("aria-busy", "true");
    const start = performance.now();
    const seconds = () => (performance.now() - start) / 1000;
    const ticker = setInterval(() => {
      this.#setBusy(true);
      this.#progress.textContent = `${Math.floor(seconds())} s${display.progress ? `: ${display.progress}` : ""}`;
    }, STATUS_MILLISECONDS);
    const done = await this.#engine.ask(question, (message) => display.hear(message));
    clearInterval(ticker);
    if (this.display !== display) return;
    this.#setBusy(false);
    display.finish(done);
    if (done.status === 2) this.#input.setAttribute("aria-invalid", "true");
    const ending = { 0: `Done in ${seconds().toFixed(2)} s.`, [STOPPED]: "Stopped." }[done.status];
    this.#state.textContent = ending ?? "";
  }

  #setBusy(/** @type {boolean} */ isBusy) {
    if (!isBusy && document.activeElement === this.#stop) this.#input.focus();
    if (isBusy && this.#stop.hidden) this.#state.textContent = "Working…";
    this.#stop.hidden = !isBusy;
    this.#body.setAttribute("aria-busy", String(isBusy));
    this.#progress.textContent = "";
  }
}
