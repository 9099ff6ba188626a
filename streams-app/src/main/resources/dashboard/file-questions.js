// The file reader's refusals name the flag that settles them. This turns one into a plain question.

const MEANINGS = {
  "date-order dmy": "Day first (31/12/2024)",
  "date-order mdy": "Month first (12/31/2024)",
  "date-order ymd": "Year first (24/12/31)",
  "decimal-mark point": "Decimal point (1,234.56)",
  "decimal-mark comma": "Decimal comma (1.234,56)",
  "encoding windows-1250": "Central European",
};

/** Null if the message offers no way on. A choice is a ready answer; a blank takes typed text. */
export function questionIn(message) {
  const [, problem, advice] = message.match(/^(.*); ([^;]*--[a-z][^;]*)$/s) ?? [];
  if (!advice) return null;
  const names = [...new Set([...problem.matchAll(/"([^"]+)"/g)].map((match) => match[1]))];
  const choices = Object.entries(MEANINGS)
    .filter(([flag]) => advice.includes(`--${flag}`))
    .map(([flag, label]) => ({ label, pair: flag.split(" ") }));
  const blanks = [];
  const offer = (labelOf, pairOf) =>
    choices.push(...names.map((name) => ({ label: labelOf(name), pair: pairOf(name) })));

  for (const [, field] of advice.matchAll(/--map (\w+)=COLUMN/g)) {
    const words = field.replace("_", " ");
    const pairOf = (name) => ["map", `${field}=${name}`];
    offer((name) => `“${name}” is the ${words}`, pairOf);
    blanks.push({ label: `Or type the heading of the ${words} column`, pairOf });
  }
  if (advice.includes("--map amount= "))
    choices.push({ label: "It holds only meter readings", pair: ["map", "amount="] });
  if (advice.includes("--sheet"))
    offer(
      (name) => `Read “${name}”`,
      (name) => ["sheet", name],
    );
  if (advice.includes("--asset ID"))
    blanks.push({ label: "Or, if the file is about one asset, its id", pairOf: (id) => ["asset", id] });
  if (advice.includes("--encoding"))
    blanks.push({ label: "Or name the encoding", pairOf: (name) => ["encoding", name] });
  return choices.length + blanks.length > 0 ? { text: `${problem}. Which is right?`, choices, blanks } : null;
}
