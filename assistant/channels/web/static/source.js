// A citation, opened: the passage, or the whole table with the cited rows marked.

import { config, read } from "./api.js";
import { byId, el, table } from "./dom.js";

export function placeOf(citation, label) {
  const ends = [...new Set(citation.lines)];
  const lines = ends.length && `${ends.length > 1 ? label.lines : label.line} ${ends.join("–")}`;
  const position = citation.page ? `${label.page} ${citation.page}` : lines;
  const title = config.documents[citation.document] ?? citation.document;
  return [title, citation.section, position].filter(Boolean).join(", ");
}

export async function openSource(citation, label) {
  // A user's document may have been removed since; the citation still holds what was read.
  const source = await read(`passages/${encodeURIComponent(citation.id)}`).catch(() => null);
  const content = [
    el("p.small", {}, placeOf(citation, label)),
    source?.kind === "table" ? sourceTable(source, citation, label) : el("p", {}, source?.text ?? citation.text),
    ...(source?.errata ?? []).filter((erratum) => concerns(erratum, citation)).map(describeErratum),
    citation.quote && el("pre", {}, citation.quote),
  ];
  byId("source-title").textContent = source?.title ?? citation.section;
  byId("source-body").replaceChildren(...content.filter(Boolean));
  byId("source").showModal();
  byId("source").querySelector("[aria-current]")?.scrollIntoView({ block: "center" });
}

function sourceTable(source, citation, label) {
  const rows = source.rows.map((row) =>
    el(
      "tr",
      { "aria-current": citation.rows.includes(row.line) ? "true" : undefined },
      el("td", {}, String(row.line)),
      row.cells.map((cell, index) => el("td", {}, misprint(row.printed[index], cell), cell)),
    ),
  );
  return table([label.line, ...source.columns.map((column) => column.replaceAll("_", " "))], rows);
}

const misprint = (printed, used) => printed && printed !== used && [el("del", {}, printed), " "];

const concerns = (erratum, { rows }) => !rows.length || erratum.lines.some((line) => rows.includes(line));

function describeErratum({ subject, printed, reading, evidence }) {
  return el("p", {}, el("strong", {}, `${subject}: `), `${printed} → ${reading} (${evidence})`);
}
