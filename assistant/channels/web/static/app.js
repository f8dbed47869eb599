// The chat. The server keeps the history, and the address after "#" names the open conversation.

import { answerView, inWords, turnView } from "./answer.js";
import { ask, config, conversationPath, read, request } from "./api.js";
import { byId, el, guarded, showProblem } from "./dom.js";

const box = byId("question");
let open = null; // {id, shown, lastQuestion}, replaced whenever another conversation is opened
let attached = null;

async function openConversation() {
  open = { id: decodeURIComponent(location.hash.slice(1)), shown: 0, lastQuestion: "" };
  byId("turns").replaceChildren();
  byId("menu").setAttribute("aria-expanded", false);
  showProblem("");
  showWelcome(!open.id);
  box.focus();
  await Promise.all([showHistory(), open.id && showNewTurns(open)]);
}

function showWelcome(isShown) {
  byId("welcome").hidden = !isShown;
  box.placeholder = isShown ? "Ask about a gearbox" : "Ask a follow-up";
}

// Read back from the server, so that turns are numbered right even if another tab has added some.
async function showNewTurns(conversation) {
  const after = conversation.shown;
  const turns = await read(`${conversationPath(conversation.id)}?after=${after}`);
  if (conversation !== open) return;
  if (!turns.length) return openConversation(); // it was deleted elsewhere, and has begun again
  for (const { question, answer } of turns.slice(conversation.shown - after)) {
    conversation.lastQuestion = question;
    byId("turns").append(turnView(question, answerView(answer, ++conversation.shown)));
  }
  byId("turns").querySelector(".turn:has(.progress)")?.remove();
  byId("turns").lastElementChild?.scrollIntoView();
}

async function showHistory() {
  const items = (await read("conversations")).map(({ id, first_question: title }) => {
    const link = { href: `#${encodeURIComponent(id)}`, title, "aria-current": id === open.id ? "page" : undefined };
    const remove = { type: "button", "aria-label": `Delete: ${title}`, click: guarded(() => forget(id, title)) };
    return el("li", {}, el("a", link, el("span", {}, title)), el("button.quiet", remove, "×"));
  });
  byId("conversations").replaceChildren(...items);
}

async function forget(id, title) {
  if (!confirm(`Delete this conversation?\n\n${title}`)) return;
  await request(conversationPath(id), { method: "DELETE" });
  await (id === open.id ? startAfresh() : showHistory());
}

function startAfresh() {
  history.pushState(null, "", location.pathname);
  return openConversation();
}

async function send(question) {
  if (!question.trim() || byId("send").disabled) return;
  const conversation = open;
  const progress = el("p.progress", { role: "status" }, "Reading the question…");
  const waiting = byId("turns").appendChild(turnView(question, progress));
  showProblem("");
  showWelcome(false);
  waiting.scrollIntoView();
  box.value = "";
  box.focus();
  byId("send").disabled = true;
  try {
    const onTool = (name) => (progress.textContent = `Running ${inWords(name)}…`);
    const answer = await ask(question, conversation.id, attached, onTool);
    conversation.id = answer.conversation;
    attach(null);
    if (conversation === open) history.replaceState(null, "", `#${encodeURIComponent(conversation.id)}`);
    await Promise.all([open.id === conversation.id && showNewTurns(open), showHistory()]);
    byId("announcer").textContent = answer.headline;
  } catch (error) {
    box.value ||= question;
    showWelcome(!open.id);
    throw error;
  } finally {
    waiting.remove();
    byId("send").disabled = false;
  }
}

function attach(file) {
  byId("file").value = "";
  if (file?.size > config.upload.bytes) return showProblem(config.upload.rule);
  attached = file;
  byId("attachment").textContent = file?.name ?? "";
  byId("attachment").hidden = !file;
  box.focus();
}

function onQuestionKey(event) {
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    byId("composer").requestSubmit();
  } else if (event.key === "ArrowUp" && !box.value) {
    event.preventDefault();
    box.value = open.lastQuestion;
  }
}

function onPageKey(event) {
  if (event.key === "/" && !event.target.matches("textarea, input")) {
    event.preventDefault();
    box.focus();
  }
}

function onDrag(event) {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.querySelector("main").classList.toggle("dropping", event.type === "dragover");
  if (event.type === "drop") attach(event.dataTransfer.files[0]);
}

function exampleView([topic, question]) {
  const click = guarded(() => send(question));
  return el("li", {}, el("button", { type: "button", click }, el("span.caption", {}, topic), question));
}

byId("examples").append(...Object.entries(config.examples).map(exampleView));
byId("catalogues").textContent = Object.values(config.documents).join(" · ");
byId("version").textContent = `Gearwise ${config.version}`;

byId("composer").onsubmit = guarded((event) => {
  event.preventDefault();
  return send(box.value);
});
byId("new").onclick = guarded(startAfresh);
byId("menu").onclick = ({ target }) => target.setAttribute("aria-expanded", target.ariaExpanded !== "true");
byId("attach").onclick = () => byId("file").click();
byId("file").onchange = ({ target }) => attach(target.files[0]);
byId("attachment").onclick = () => attach(null);
byId("source").onclick = ({ target }) => target === byId("source") && target.close();
box.onkeydown = onQuestionKey;
document.onkeydown = onPageKey;
document.ondragover = document.ondragleave = document.ondrop = onDrag;
window.onhashchange = guarded(openConversation);
await guarded(openConversation)();
