// A page whose kernel has gone says so, and reloads once it can have another. Figures and answers are
// kept in the browser's storage, so they come back as they were.

const site = (antcore.site ??= {});
const NOTICES = {
  full: "The server is full. You can read on, and the figures will come alive as soon as there is room.",
  failed: "The live figures could not be started. The server’s log says why.",
  stalled: "This device was too busy to start the live figures.",
  away: "The server is not answering. This page will come back as you left it.",
  gone: "The live figures have stopped. Bringing them back as you left them…",
};

function notify(trouble) {
  const before = document.querySelector(".notice");
  if (before?.dataset.trouble === trouble) return;
  before?.remove();
  document.body.classList.toggle("stopped", Boolean(trouble));
  if (!trouble) return;
  const button = antcore.h("button", { type: "button", onclick: () => location.reload() }, "Try now");
  document.body.append(antcore.h("p.notice", { role: "alert", "data-trouble": trouble }, NOTICES[trouble], button));
}

async function ask(address) {
  try {
    const reply = await fetch(address, { headers: { Accept: "application/json" }, signal: AbortSignal.timeout(15000) });
    if (reply.ok) return await reply.json();
    if (reply.status === 403 || reply.status === 424) return { kernel: "gone", room: true }; // log in, or start, again
  } catch {
    // No answer is an answer.
  }
  return null;
}

/** `state` is how the server left us: "starting", "full" or "failed". */
site.watch = async (address, state) => {
  if (state !== "starting") notify(state);
  let [troubled, unconnected, wake] = [false, 0, () => {}];
  addEventListener("unhandledrejection", ({ reason }) => {
    // anywidget gives a widget two seconds to load, and does not try again.
    if (/Failed to initialize model/.test(reason)) notify((state = "stalled"));
  });
  for (const type of ["online", "visibilitychange", "pageshow"]) addEventListener(type, () => wake(), true);
  while (state === "starting" || state === "full") {
    const seconds = troubled ? 1.5 : state === "full" ? 3 + 4 * Math.random() : 4;
    await new Promise((resolve) => setTimeout((wake = resolve), 1000 * seconds));
    const live = Boolean(document.querySelector(".ac-live, .jupyter-widgets"));
    if (document.hidden && (live || state === "full")) continue;
    const status = await ask(address);
    if (state === "stalled") return;
    unconnected = live && status?.kernel === "waiting" ? unconnected + 1 : 0;
    const lost = status?.kernel === "gone" || unconnected > 2;
    const trouble = !status ? "away" : lost ? (status.room ? "gone" : "full") : unconnected ? "away" : undefined;
    notify(trouble);
    if (trouble === "gone") return location.reload();
    if (troubled && !trouble) dispatchEvent(new Event("antcore:reconnected"));
    troubled = Boolean(trouble) && trouble !== "full";
  }
};
