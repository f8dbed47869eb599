// A stored turn as a card, labelled in the answer's language.

import { config, conversationPath, request } from "./api.js";
import { el, guarded, table } from "./dom.js";
import { openSource, placeOf } from "./source.js";

export const inWords = (toolName) => toolName.replaceAll("_", " ");

export function turnView(question, ...content) {
  return el("article.turn", {}, el("h2.question", {}, question), content);
}

export function answerView(answer, number) {
  const label = config.labels[answer.language] ?? config.labels.en;
  const path = `${conversationPath(answer.conversation)}/turns/${number}`;
  const tone = answer.verdict ?? answer.status;
  const cite = (n, words = "") => {
    const citation = answer.citations[n - 1];
    const open = guarded(() => openSource(citation, label));
    return el("button.cite", { type: "button", title: placeOf(citation, label), click: open }, `[${n}]${words}`);
  };
  let plotCount = 0; // the API numbers plots through all the parts
  const draw = (plot) => plotView(plot, `${path}/plots/${++plotCount}`);
  const sources = answer.citations.map((citation, i) => cite(i + 1, ` ${placeOf(citation, label)}`));
  return el(
    "div.answer",
    { "data-tone": tone, lang: answer.language },
    el("header.result", {}, label[tone] && el("p.verdict", {}, label[tone]), el("p.headline", {}, answer.headline)),
    row(label.warnings, list("ul.lines", answer.warnings), ".warnings"),
    answer.parts.map((part) => partView(part, answer, label, cite, draw)),
    row(label.explanation, answer.explanation && el("p", {}, answer.explanation)),
    row(label.assumptions, list("ul.tags", answer.assumptions)),
    row(label.sources, list("ol.sources", sources)),
    answer.status === "answered" && footer(answer, label, path),
  );
}

function partView(part, answer, label, cite, draw) {
  const isInHeadline = answer.headline.toLowerCase().includes(part.headline.toLowerCase());
  const checks = part.checks.map((check) => checkView(check, label));
  const steps = part.steps.map((step) => [
    el(step.text.includes(" = ") ? "span.formula" : "span", {}, step.text),
    step.sources.map((n) => cite(n)),
  ]);
  return [
    !isInHeadline && el("p.part-headline", {}, part.headline),
    row(label.inputs, list("ul.tags", part.inputs)),
    row(label.checks, checks.length && el("ul.checks", {}, checks)),
    row(label.would_pass, list("ul.lines", part.would_pass)),
    row(label.not_checked, list("ul.tags", part.not_checked)),
    part.plots.length && el("div.plots", {}, part.plots.map(draw)),
    part.listings.map((listing) => row(listing.title, listingView(listing), ".full")),
    row(label.working, list("ol.lines.steps", steps)),
  ];
}

const row = (title, body, classes = "") => body && el(`section.row${classes}`, {}, el("h3.caption", {}, title), body);

const list = (selector, items) => items.length && el(selector, {}, items.map((item) => el("li", {}, item)));

function checkView(check, label) {
  const meter = { role: "meter", "aria-label": check.name, "aria-valuetext": check.share };
  const bar = el("span.bar", { ...meter, "aria-valuenow": Math.min(100, 100 * check.utilisation) }, el("span"));
  bar.style.setProperty("--utilisation", check.utilisation);
  return el(
    check.governs ? "li.check.governs" : "li.check",
    { "data-tone": check.verdict },
    el("span.name", {}, check.name, check.governs && el("span.small", {}, ` ${label.governs}`)),
    el("span.figures", { title: `${label.demand} / ${label.limit}` }, `${check.demand} / ${check.limit}`),
    bar,
    el("span.share", {}, check.share),
    el("span.verdict", {}, label[check.verdict]),
  );
}

function listingView({ columns, rows }) {
  const cellView = (cell) => el(cell.length < 26 ? "td.short" : "td.long", {}, cell);
  return table(columns, rows.map((cells) => el("tr", {}, cells.map(cellView))));
}

// Plots and sheets are fetched, not linked, because a link cannot carry the API key.
const objectUrl = async (path) => URL.createObjectURL(await (await request(path)).blob());

function plotView(plot, path) {
  const image = el("img", { alt: plot.title, load: () => URL.revokeObjectURL(image.src) });
  guarded(async () => (image.src = await objectUrl(path)))();
  return image;
}

function footer(answer, label, path) {
  const tools = [...new Set(answer.parts.map((part) => inWords(part.tool)))];
  const download = (format) => {
    const save = guarded(async () => {
      const href = await objectUrl(`${path}/report?format=${format}`);
      el("a", { href, download: `gearwise-sheet.${format}` }).click();
    });
    return el("button.chip", { type: "button", click: save }, `${label.sheet} (${format.toUpperCase()})`);
  };
  return el("footer", {}, el("span.small", {}, [answer.planner, ...tools].join(" · ")), ["pdf", "html"].map(download));
}
