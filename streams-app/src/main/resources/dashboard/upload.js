// Uploads files. Each is first read without effect, so that the user sees what was understood.

import { sendFile } from "./api.js";
import { columnMenus } from "./column-menus.js";
import { h } from "./dom.js";
import { firstRows } from "./first-rows.js";
import { capitalised, count, day, number } from "./format.js";
import { button, card, nothing } from "./parts.js";
import { question } from "./reader-questions.js";
import { redraw } from "./route.js";

const FAULTS_SHOWN = 5;

let uploads = [];
let lastKey = 0;

/** Whether a file chosen at this place still needs the user, or has rejections to show. */
export const uploadsInHand = (place) =>
  uploads.some((upload) => upload.place === place && (upload.stage !== "done" || upload.receipt.rejected > 0));

/** Reads the file with these answers. With none, the first reading takes those remembered for its header. */
async function read(upload, answers) {
  const turn = (upload.turn = {});
  Object.assign(upload, { stage: "reading", answers, error: null });
  redraw();
  const pairs = [...answers, ["afresh", Boolean(upload.preview)]];
  const found = await sendFile(upload.file, pairs, "/files/preview").catch((error) => ({ error }));
  if (turn !== upload.turn) return;
  if (found.error) {
    Object.assign(upload, { stage: "failed", error: found.error });
  } else {
    const { preview, receipt, remembered, options } = found;
    Object.assign(upload, { stage: receipt ? "ready" : "asking", preview, receipt, remembered });
    upload.answers = options.map((option) => option.match(/^([^=]*)=(.*)$/s).slice(1));
    upload.header ??= preview.fingerprint;
  }
  redraw();
}

async function submit(upload) {
  upload.stage = "sending";
  redraw();
  try {
    upload.receipt = await sendFile(upload.file, [...upload.answers, ["remember", upload.header]]);
    upload.stage = "done";
  } catch (error) {
    Object.assign(upload, { stage: "failed", error });
  }
  redraw();
}

async function add(files, place) {
  const added = [...files].map((file) => ({ key: ++lastKey, file, place, answers: [], stage: "reading" }));
  uploads.push(...added);
  for (const upload of added) await read(upload, []);
}

export function uploader(fleet, place) {
  if (!fleet.mayWrite)
    return card({ title: "Load data" }, nothing("You are signed in to read only, so you cannot upload files."));
  const ondrop = (event) => {
    event.preventDefault();
    add(event.dataTransfer.files, place);
  };
  const onchange = ({ target }) => {
    add(target.files, place);
    target.value = "";
  };
  return card(
    {
      title: "Load data",
      hint: "You see what was understood before anything is saved. Loading a file twice does no harm.",
    },
    h(
      "label.drop",
      { ondrop, ondragover: (event) => event.preventDefault() },
      h("input.unseen", { type: "file", multiple: true, onchange }),
      h("span.button.primary", "Choose files"),
      h("span.hint", "or drop them here: CSV, a spreadsheet or JSON"),
    ),
    h("ul.rows", { "aria-live": "polite" }, uploads.map(row)),
  );
}

function row(upload) {
  const { stage, receipt } = upload;
  const busy = stage === "reading" || stage === "sending";
  const remove = () => {
    uploads = uploads.filter((other) => other !== upload);
    redraw();
  };
  return h(
    "li.upload",
    { key: upload.key },
    h(
      "div.spread",
      h("strong", upload.file.name),
      h(
        "div.actions",
        stage === "ready" && receipt.accepted > 0 && button("Import", () => submit(upload), "primary"),
        stage === "done" && h("span.badge.KEEP", "Imported"),
        !busy && button(stage === "done" ? "Dismiss" : "Remove", remove),
      ),
    ),
    // The menus stay in place while the file is read again, so that they keep the focus.
    stage === "sending" || (busy && !upload.preview)
      ? h("p.hint", stage === "reading" ? "Reading…" : "Importing…")
      : stage === "done"
        ? understood(receipt)
        : review(upload),
  );
}

function review(upload) {
  const { preview, receipt, answers, error } = upload;
  const reread = (changed) => read(upload, changed);
  const asked = preview?.question?.replace(`${upload.file.name}: `, "");
  return h(
    "div.upload-parts",
    { "aria-busy": String(upload.stage === "reading") },
    error
      ? h(
          "div.notice.bad",
          h("p", error.message),
          h("div.actions", error.passing && button("Try again", () => reread(answers))),
        )
      : asked
        ? question(asked, (answer) => reread([...answers, answer]))
        : h("div.upload-parts", understood(receipt, preview.columns)),
    preview?.columns.length > 0 && [h("h3", "What each column means"), columnMenus(preview, answers, reread)],
    answers.length > 0 &&
      h(
        "div.spread",
        h(
          "p.hint",
          upload.remembered
            ? "Read as the last file with these columns was."
            : "Once you import it, your answers are kept for the next file with these columns.",
        ),
        button("Start afresh", () => reread([])),
      ),
    preview && !error && firstRows(preview),
  );
}

function understood({ summary, rejected, errors }, menus = []) {
  const unused = Object.entries(summary.ignored).filter(([header]) => !menus.some((each) => each.header === header));
  const dates = summary.firstDate ? `, from ${day(summary.firstDate)} to ${day(summary.lastDate)}` : "";
  return [
    h(
      "p",
      `${capitalised(summary.content)}: ${count(summary.rowsTaken, "row")}${dates}, totalling ${number(summary.total, 2)}.`,
    ),
    h(
      "p.hint",
      [
        ...summary.conventions.map((each) => `${capitalised(each)}.`),
        ...unused.map(([header, why]) => `“${header}” is not used: ${why}.`),
        ...summary.notes,
      ]
        .filter(Boolean)
        .join(" "),
    ),
    rejected > 0 &&
      h(
        "div.notice",
        `${count(rejected, "row")} cannot be used:`,
        h(
          "ul",
          errors.slice(0, FAULTS_SHOWN).map(({ line, reason }) => h("li", `Line ${line}: ${reason}`)),
        ),
      ),
  ];
}
