// What a manager can do about an asset. Each action is one event.

import { assetPath, get, send } from "./api.js";
import { ask, toast } from "./dialog.js";
import { h } from "./dom.js";
import { addDays } from "./format.js";
import { amountInput, button, field } from "./parts.js";
import { removeButton } from "./remove-asset.js";

const USUAL_SNOOZE_DAYS = 30;
const LONG_AGO = "2000-01-01";

const noteField = () => field("Note (optional)", { name: "note", maxlength: 500, autocomplete: "off" });
const text = (value) => value?.trim() || null;
const amount = (value) => (value === "" ? null : Number(value));

export function actions(asset, newestAlert, today) {
  if (asset.status === "RETIRED") return [button("Put back in service", () => reinstate(asset)), removeButton(asset)];
  const due = asset.status.startsWith("REPLACE");
  const snoozed = asset.snoozedUntil > today;
  return [
    asset.missing.length > 0 && button("Add missing details", () => complete(asset, today), "primary"),
    due &&
      !asset.acknowledged &&
      newestAlert &&
      button("Acknowledge", () => acknowledge(asset, newestAlert), "primary"),
    (due || snoozed) && button(snoozed ? "End snooze" : "Snooze", () => (snoozed ? wake(asset) : snooze(asset, today))),
    button("Record sale", () => retire(asset, today)),
    removeButton(asset),
  ];
}

function acknowledge({ asset }, alert) {
  ask({
    title: `Acknowledge the alert for ${asset}`,
    text: "This tells others that it is in hand. It stays on the worklist until it is sold.",
    fields: noteField(),
    confirm: "Acknowledge",
    submit: ({ note }) => send({ type: "acknowledge", asset, alert: alert.id, note: text(note) }),
    done: "The alert is acknowledged.",
  });
}

function snooze({ asset }, today) {
  ask({
    title: `Snooze ${asset}`,
    text: "It leaves the worklist until that day. It still counts in the totals and the plan.",
    fields: [
      field("Until", {
        name: "until",
        type: "date",
        required: true,
        min: addDays(today, 1),
        value: addDays(today, USUAL_SNOOZE_DAYS),
      }),
      noteField(),
    ],
    confirm: "Snooze",
    submit: ({ until, note }) => send({ type: "snooze", asset, until, note: text(note) }),
    done: "The asset is snoozed.",
  });
}

function wake({ asset }) {
  ask({
    title: `End the snooze of ${asset}`,
    text: "It returns to the worklist.",
    confirm: "End snooze",
    submit: () => send({ type: "snooze", asset, until: LONG_AGO }),
    done: "The snooze has ended.",
  });
}

function retire({ asset, inService, currency }, today) {
  ask({
    title: `Record the sale of ${asset}`,
    text: "It stops ageing, its alert is cleared, and its history goes on teaching its class.",
    fields: [
      field("Sold or scrapped on", {
        name: "date",
        type: "date",
        required: true,
        min: inService,
        max: today,
        value: today,
      }),
      field(`Sale price${currency ? ` in ${currency}` : ""} (optional)`, amountInput("price")),
    ],
    confirm: "Record sale",
    submit: ({ date, price }) => send({ type: "retired", asset, date, amount: amount(price) }),
    done: "The sale is recorded.",
  });
}

function reinstate({ asset }) {
  ask({
    title: `Put ${asset} back in service`,
    text: "Use this when its sale was recorded by mistake.",
    confirm: "Put back in service",
    submit: () => send({ type: "reinstated", asset }),
    done: "The asset is back in service.",
  });
}

export async function complete(known, today) {
  const { asset, name, currency, meterUnit, line } = known;
  // Saving replaces the whole registration, so the form begins with all of it.
  const detail = await get(`${assetPath(asset)}/detail`).catch((error) => toast(error.message));
  if (!detail) return;
  const { registration } = detail;
  ask({
    title: `Add the details of ${asset}`,
    text: "With a price and a start date, its costs can give a decision.",
    fields: [
      field(
        `Purchase price${currency ? ` in ${currency}` : ""}`,
        amountInput("price", { required: known.missing.includes("price"), value: known.price || null }),
      ),
      field("In service since", {
        name: "inService",
        type: "date",
        required: true,
        max: today,
        value: known.inService,
      }),
      field(
        "Class",
        { name: "group", required: true, value: known.class },
        "Assets of one class learn from each other.",
      ),
      h(
        "details",
        h("summary", "Bought used, or records began later?"),
        field("Meter when it entered service", amountInput("startMeter", { value: registration.startMeter })),
        field("Age when bought, in years", amountInput("age", { max: 100, value: registration.ageAtPurchaseYears })),
        field("Costs recorded from", {
          name: "recordsBegin",
          type: "date",
          max: today,
          value: registration.recordsBegin,
        }),
      ),
    ],
    confirm: "Save",
    submit: (form) =>
      send({
        type: "asset",
        asset,
        name,
        currency,
        meterUnit,
        line,
        class: text(form.group),
        inService: form.inService,
        price: amount(form.price),
        startMeter: amount(form.startMeter),
        ageAtPurchaseYears: amount(form.age),
        recordsBegin: text(form.recordsBegin),
      }),
    done: "The details are saved.",
  });
}
