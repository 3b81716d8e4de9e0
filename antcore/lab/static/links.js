// A figure's state outside the figure: in a link, and in the tab's storage so that it survives a reload.
//
// A link ends in `#v1/<figure>?<control>=<JSON value>&…`, for the controls that differ from the opening state.

const LINK_VERSION = "v1";

function changedValues({ figure, values }) {
  const changed = figure.controls.filter(
    ({ name, kind, initial }) => kind !== "upload" && JSON.stringify(values[name]) !== JSON.stringify(initial));
  return Object.fromEntries(changed.map(({ name }) => [name, values[name]]));
}

function linkTo(stage) {
  const query = new URLSearchParams(Object.entries(changedValues(stage)).map(([name, value]) => [name, JSON.stringify(value)]));
  const page = new URL(location.href);
  page.searchParams.delete("token");
  page.hash = `${LINK_VERSION}/${encodeURIComponent(stage.figure.name)}?${query}`;
  return page.href;
}

/** The values in the address bar's link, if it names this figure. The kernel checks each of them. */
function linkedValues(name) {
  const [, version, target, query] = location.hash.match(/^#(v\d+)\/([^?]*)\??(.*)/) ?? [];
  if (version !== LINK_VERSION || target !== encodeURIComponent(name)) return null;
  return Object.fromEntries([...new URLSearchParams(query)].map(([control, text]) => {
    try {
      return [control, JSON.parse(text)];
    } catch {
      return [control, text];
    }
  }));
}

const storageKey = (name) => `antcore/figure/${location.pathname}/${name}`;

function remember(stage) {
  try {
    sessionStorage.setItem(storageKey(stage.figure.name), JSON.stringify({ link: stage.link, values: changedValues(stage) }));
  } catch {
    // Storage may be switched off; the figure works without it.
  }
}

/** Where the reader left this figure; but a link that they have not yet followed comes first. */
function recall(stage) {
  const linked = linkedValues(stage.figure.name);
  stage.link = linked && location.hash;
  let stored = null;
  try {
    stored = JSON.parse(sessionStorage.getItem(storageKey(stage.figure.name)));
  } catch {
    // As above.
  }
  if (linked && stored?.link !== stage.link) return { values: linked, followed: true };
  return { values: stored?.values ?? {}, followed: false };
}
