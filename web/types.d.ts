/** What is asked of the WebAssembly; see `crates/apery-web/src/request.rs`. */
interface Question {
  line?: string;
  words?: string[];
  subject?: string[];
  format?: string;
  files?: Map<string, ArrayBuffer>;
}

/** The command as it was understood. */
interface Understood {
  kind: "command";
  line: string;
  name: string;
  /** The words of it that give its semigroup. */
  source: string[];
  usesSubject: boolean;
  format: string;
  offered: string[];
  file: string | null;
}

interface Section {
  kind: "section";
  html: string;
  captions: Record<string, string>;
  command: string[];
}

/** What a command tells while it runs. Only `html` is markup, in which the report has escaped all text. */
type Message =
  | Understood
  | Section
  | { kind: "heading"; html: string }
  | { kind: "found" | "warning" | "aside" | "progress"; text: string }
  | { kind: "prepared"; format: string; text: string }
  | { kind: "output"; bytes: Uint8Array<ArrayBuffer> };

/** The end of a run, with the exit status that the command would have. */
interface Done {
  kind: "done";
  status: number;
  error?: string;
}
