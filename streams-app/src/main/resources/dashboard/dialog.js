// One modal form at a time, drawn apart from the page so that live updates cannot disturb it.

import { h, render } from "./dom.js";
import { button, submitting } from "./parts.js";

const TOAST_MILLIS = 5_000;
const dialog = document.getElementById("dialog");
let toastTimer;

export function toast(message) {
  const element = document.getElementById("toast");
  element.textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.textContent = ""), TOAST_MILLIS);
}

/** Stays open, with the reason shown, until `submit` succeeds. */
export function ask({ title, text, fields, confirm, submit, done }) {
  let busy = false;
  const onsubmit = submitting(async (values) => {
    if (busy) return;
    busy = true;
    draw();
    try {
      await submit(values);
      dialog.close();
      toast(done);
    } catch (error) {
      busy = false;
      draw(error.message);
    }
  });
  const draw = (error) =>
    render(
      dialog,
      h(
        "form",
        { onsubmit },
        h("h2", { id: "dialog-title" }, title),
        h("p.hint", text),
        fields,
        error && h("p.notice.bad", { role: "alert" }, error),
        h(
          "div.actions",
          button("Cancel", () => dialog.close()),
          h("button.primary", busy ? "Saving…" : confirm),
        ),
      ),
    );
  render(dialog, null);
  draw();
  dialog.showModal();
}

addEventListener("hashchange", () => dialog.close());
