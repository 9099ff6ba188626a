// Uploads files. Each is first read without effect, so that the user sees what was understood.

import { sendFile } from "./api.js";
import { h } from "./dom.js";
import { questionIn } from "./file-questions.js";
import { capitalised, count, day, number } from "./format.js";
import { button, card, field, nothing, submitting } from "./parts.js";
import { redraw } from "./route.js";

const FAULTS_SHOWN = 5;

let uploads = [];
let lastKey = 0;

/** Whether a file chosen at this place still needs the user, or has rejections to show. */
export const uploadsInHand = (place) =>
  uploads.some((upload) => upload.place === place && (upload.stage !== "done" || upload.receipt.rejected > 0));

async function submit(upload, dryRun) {
  Object.assign(upload, { stage: dryRun ? "reading" : "sending", error: null });
  redraw();
  try {
    upload.receipt = await sendFile(upload.file, [...upload.answers, ["dry-run", dryRun]]);
    upload.stage = dryRun ? "ready" : "done";
  } catch (error) {
    Object.assign(upload, { stage: "failed", error });
  }
  redraw();
}

async function add(files, place) {
  const added = [...files].map((file) => ({ key: ++lastKey, file, place, answers: [], stage: "reading" }));
  uploads.push(...added);
  for (const upload of added) await submit(upload, true);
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
      h("span.hint", "or drop them here: CSV, Excel (.xlsx) or JSON"),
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
    "li",
    { key: upload.key },
    h(
      "div.spread",
      h("strong", upload.file.name),
      h(
        "div.actions",
        stage === "ready" && receipt.accepted > 0 && button("Import", () => submit(upload, false), "primary"),
        stage === "done" && h("span.badge.KEEP", "Imported"),
        !busy && button(stage === "done" ? "Dismiss" : "Remove", remove),
      ),
    ),
    busy
      ? h("p.hint", stage === "reading" ? "Reading…" : "Importing…")
      : stage === "failed"
        ? failure(upload)
        : understood(receipt),
  );
}

function understood({ summary, rejected, errors }) {
  const dates = summary.firstDate ? `, from ${day(summary.firstDate)} to ${day(summary.lastDate)}` : "";
  const columns = Object.entries(summary.columns).map(([name, header]) =>
    name === header ? name : `${name} from “${header}”`,
  );
  return [
    h(
      "p",
      `${capitalised(summary.content)}: ${count(summary.rowsTaken, "row")}${dates}, totalling ${number(summary.total, 2)}.`,
    ),
    h(
      "p.hint",
      [
        columns.length && `Columns: ${columns.join(", ")}.`,
        ...summary.conventions.map((each) => `${capitalised(each)}.`),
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

function failure(upload) {
  const question = upload.error.status === 400 && questionIn(upload.error.message.replace(`${upload.file.name}: `, ""));
  if (!question) {
    return [
      h("p.notice.bad", upload.error.message),
      upload.error.passing && button("Try again", () => submit(upload, true)),
    ];
  }
  const answer = (pair) => {
    upload.answers.push(pair);
    submit(upload, true);
  };
  return h(
    "div.notice",
    h("p", question.text),
    h(
      "div.actions",
      question.choices.map(({ label, pair }) => button(label, () => answer(pair))),
    ),
    question.blanks.map(({ label, pairOf }) =>
      h(
        "form.inline",
        { onsubmit: submitting(({ text }) => answer(pairOf(text))) },
        field(label, { name: "text", required: true }),
        h("button", "Use this"),
      ),
    ),
  );
}
