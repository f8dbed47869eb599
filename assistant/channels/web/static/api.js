// The HTTP API, asking for a key when the server wants one.

import { byId } from "./dom.js";

export const config = await (await fetch("chat.json")).json();

let keyPrompt = null; // shared by all the requests that wait for it

export async function request(path, options = {}) {
  const key = sessionStorage.getItem("gearwise-key");
  const headers = { ...options.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(`v1/${path}`, { ...options, headers }).catch(() => {
    throw new Error("The server cannot be reached.");
  });
  if (response.ok) return response;
  if (response.status === 401 && (await (keyPrompt ??= askForKey(Boolean(key))))) return request(path, options);
  const { detail } = await response.json().catch(() => ({}));
  throw new Error(detail ?? `The server answered ${response.status}.`);
}

export const read = async (path) => (await request(path)).json();

export const conversationPath = (id) => `conversations/${encodeURIComponent(id)}`;

function askForKey(wasRefused) {
  const dialog = byId("key-prompt");
  byId("key-refused").hidden = !wasRefused;
  byId("key").value = dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      keyPrompt = null;
      if (dialog.returnValue) sessionStorage.setItem("gearwise-key", byId("key").value.trim());
      resolve(Boolean(dialog.returnValue));
    };
  });
}

/** The answer. `onTool` hears the name of each tool as it starts. */
export async function ask(question, conversation, file, onTool) {
  const fields = { question, ...(conversation && { conversation }) };
  const options = { method: "POST", headers: { Accept: "text/event-stream" } };
  if (file) {
    options.body = new FormData();
    for (const entry of Object.entries({ ...fields, file })) options.body.set(...entry);
  } else {
    options.body = JSON.stringify(fields);
    options.headers["Content-Type"] = "application/json";
  }
  for await (const [event, data] of events(await request(file ? "ask/upload" : "ask", options))) {
    if (event === "answer") return data;
    if (event === "error") throw new Error(data.detail);
    onTool(data.name);
  }
  throw new Error("The connection ended before the answer came.");
}

async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const blocks = (unread + chunk.value).split("\n\n");
    unread = blocks.pop();
    for (const block of blocks) {
      const [, event, data] = block.match(/^event: (\w+)\ndata: (.*)$/s);
      yield [event, JSON.parse(data)];
    }
  }
}
