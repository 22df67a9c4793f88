// The two lines, the files and the address.

/** The pause in typing after which the report starts. */
const PAUSE_MILLISECONDS = 150;
/** Each question copies the files to its worker. */
const MAX_FILE_BYTES = 256 << 20;
/** The name under which several typed lines are read. */
const TYPED_LINES = "input";

const semigroupLine = byId("semigroup", HTMLTextAreaElement);
const commandLine = byId("command", HTMLInputElement);
const sectionTime = byId("section-time", HTMLSelectElement);
const picker = byId("picker", HTMLInputElement);
const paneOf = (/** @type {HTMLElement} */ line, /** @type {string} */ name) =>
  new Pane(line, byId(`${name}-status`, HTMLElement), byId(name, HTMLElement), name === "answer");
const reportPane = paneOf(semigroupLine, "report");
const answerPane = paneOf(commandLine, "answer");

/** @type {Map<string, ArrayBuffer>} */
let files = new Map();
/** The file that stands for the first line, until something is typed there. */
let chosenFile = "";
/** The second line as it was last run. */
let command = "";
let pause = 0;

/** The words that give the first line to a command, and the files that it may read. */
function context() {
  if (chosenFile) return { subject: [`--file=${chosenFile}`], files };
  const text = semigroupLine.value.trim();
  // In a file the ends of lines tell the rows of a matrix. Among words they are mere spaces.
  if (text.includes("\n")) {
    const typed = new TextEncoder().encode(semigroupLine.value).buffer;
    return { subject: [`--file=${TYPED_LINES}`], files: new Map([...files, [TYPED_LINES, typed]]) };
  }
  // With a space before it, a minus sign starts no option.
  return { subject: text ? [text.startsWith("-") ? ` ${text}` : text] : [], files };
}

function typedText() {
  return semigroupLine.value.trim() ? semigroupLine.value : "";
}

function keepAddress() {
  const address = addressOf(typedText(), command);
  for (const example of /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll(".examples a"))) {
    example.href = addressOf(example.dataset.semigroup ?? typedText(), example.dataset.command ?? "");
  }
  if (address === (location.hash || "#")) return;
  try {
    history.replaceState(null, "", address);
  } catch {
    // The address is too long for this browser, and an old one must not stand for the new input.
    history.replaceState(null, "", "#");
  }
}

function runCommand() {
  if (command) answerPane.run({ line: command, ...context() });
  else answerPane.clear();
}

function runReport() {
  const { subject, files } = context();
  if (subject.length > 0) reportPane.run({ words: ["report", `--timeout=${sectionTime.value}`, ...subject], files });
  else reportPane.clear();
}

function showSubject() {
  semigroupLine.rows = Math.min(semigroupLine.value.split("\n").length, 8);
  semigroupLine.placeholder = chosenFile ? `the file ${chosenFile}` : "type its generators";
  const names = [...files.keys()].join(", ");
  byId("files", HTMLElement).textContent = names ? `Files: ${names}. A link does not hold them.` : "";
}

function takeSubject() {
  clearTimeout(pause);
  showSubject();
  keepAddress();
  runReport();
  // A command that was not understood may have lacked only its semigroup.
  if (answerPane.display?.command?.usesSubject ?? true) runCommand();
}

function takeCommand() {
  command = commandLine.value.trim();
  keepAddress();
  runCommand();
}

function takeAddress() {
  const address = readAddress();
  chosenFile = "";
  semigroupLine.value = address.semigroup;
  commandLine.value = address.command;
  command = address.command.trim();
  answerPane.clear();
  takeSubject();
}

async function takeFiles(/** @type {File[]} */ dropped) {
  if (dropped.length === 0) return;
  // They replace the earlier ones, which could else pass for parts of the same 4ti2 project.
  const read = new Map();
  for (const file of dropped) {
    try {
      if (file.size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES >> 20} MiB`);
      read.set(file.name, await file.arrayBuffer());
    } catch (error) {
      reportPane.refuse(`cannot read ${file.name}: ${/** @type {Error} */ (error).message}`);
      return;
    }
  }
  files = read;
  chosenFile = (dropped.find((file) => /\.(mat|lat)$/i.test(file.name)) ?? dropped[0]).name;
  semigroupLine.value = "";
  answerPane.clear();
  takeSubject();
}

semigroupLine.addEventListener("input", () => {
  chosenFile = "";
  clearTimeout(pause);
  pause = setTimeout(takeSubject, PAUSE_MILLISECONDS);
});
semigroupLine.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  takeSubject();
});
byId("command-form", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  takeCommand();
});
commandLine.addEventListener("input", () => {
  if (!commandLine.value.trim()) takeCommand();
});
sectionTime.addEventListener("change", runReport);
byId("open", HTMLButtonElement).addEventListener("click", () => picker.click());
picker.addEventListener("change", async () => {
  await takeFiles([...(picker.files ?? [])]);
  picker.value = "";
});
for (const name of /** @type {const} */ (["dragover", "drop"])) {
  addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (name === "drop") takeFiles([...event.dataTransfer.files]);
  });
}
addEventListener("hashchange", takeAddress);
takeAddress();
