// The venue words a refusal for any caller. At the desk it names the form's own field, and gives no programmer's advice.
import type { Refusal } from "../parts";

/** Routes, flags, headers and the columns of files are nothing that a trader can mend. */
const FOR_PROGRAMMERS = /\/v1\/|openapi|(^|\s)--[a-z]|\bheader\b|\bcolumn\b|\.csv\b|\bJSON\b|\bquotes\b/;

/** `label` is that of the field at fault, where the form has it. */
export function inTradersWords(refusal: Refusal, label?: string): Refusal {
  const [field, reason] = [refusal.field ?? "", refusal.reason];
  const mend = (refusal.mend ?? "")
    .replace(", with the same key", ", unchanged")
    .split("; ")
    .filter((advice) => !FOR_PROGRAMMERS.test(advice))
    .join("; ");
  const fault = reason.startsWith(`${field} `) ? reason.slice(field.length + 1) : "";
  if (!label || !/^(cannot be|is missing|is over)/.test(fault)) return { ...refusal, mend };
  if (/^(is missing|cannot be '\s*')$/.test(fault))
    return { ...refusal, reason: `“${label}” is empty`, mend: "fill it in" };
  return { ...refusal, reason: `“${label}” ${fault}`, mend };
}
