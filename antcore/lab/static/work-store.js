// A student's work, kept in the browser as it is typed.
//
// Each problem has its own entry, changed only by reading it afresh, so two tabs never undo each other:
// `antcore/work/<student>/<assignment>/<problem>[/practice]` holds {revision, variant, parts, marks, earned, hints}.
// `parts` are the answers. The rest only brings the page back as it was, and is never handed in.
// `antcore/version` holds the version of this layout. Work kept by a later release is neither read nor changed.

const Work = {
  version: 1,
  unsaved: new Map(), // what the browser refused to store
  changes: new EventTarget(),

  get tooNew() {
    try {
      return Number(localStorage.getItem("antcore/version")) > this.version;
    } catch {
      return false;
    }
  },

  get(key) {
    try {
      return JSON.parse(this.unsaved.get(key) ?? (this.tooNew ? null : localStorage.getItem(key)));
    } catch {
      return null;
    }
  },

  set(key, value) {
    try {
      if (this.tooNew) throw new RangeError("the stored work has a later version");
      localStorage.setItem("antcore/version", this.version);
      if (value === null) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(value));
      this.unsaved.delete(key);
    } catch {
      this.unsaved.set(key, JSON.stringify(value));
    }
    this.changes.dispatchEvent(new Event("change"));
  },

  /** Call `listener` after any change, in this tab or another. Returns the function that stops it. */
  watch(listener) {
    const stopper = new AbortController();
    this.changes.addEventListener("change", listener, { signal: stopper.signal });
    for (const type of ["storage", "pageshow"]) addEventListener(type, listener, { signal: stopper.signal });
    return () => stopper.abort();
  },

  tidy: (id) => id.normalize("NFKC").replace(/\p{Cf}/gu, "").trim().replace(/\s+/g, " "),

  /** Who is working: the Hub's user, whoever last gave an id, or "" for a guest. */
  student(hubUser) {
    return hubUser || String(this.get("antcore/student") ?? "");
  },

  signIn(id) {
    this.set("antcore/student", id || null);
  },

  prefix(student) {
    return `antcore/work/${encodeURIComponent(this.tidy(student).toLowerCase())}/`;
  },

  key(student, assignment, problem = "", practice = false) {
    return `${this.prefix(student)}${encodeURIComponent(assignment)}/${problem}${practice ? "/practice" : ""}`;
  },

  record(key) {
    return { parts: {}, marks: {}, ...this.get(key) };
  },

  forget(student) {
    let keys = [...this.unsaved.keys()];
    try {
      keys = keys.concat(Object.keys(localStorage));
    } catch {
      // With storage switched off there is nothing more.
    }
    for (const key of keys) if (key.startsWith(this.prefix(student))) this.set(key, null);
  },

  /** "blank", "begun" or "right", for a problem of an assignment. */
  standing(student, assignment, problem) {
    const { parts, earned } = this.record(this.key(student, assignment, problem));
    return earned > 0.999 ? "right" : Object.keys(parts).length ? "begun" : "blank";
  },

  /** The hand-in is made here, so that it can be had even when the server has gone. */
  handIn(student, { assignment, problems, file }) {
    const section = (practice) => Object.fromEntries(problems.flatMap(({ name }) => {
      const { revision, variant, parts } = this.record(this.key(student, assignment, name, practice));
      return Object.keys(parts).length ? [[name, practice ? { revision, variant, parts } : { revision, parts }]] : [];
    }));
    const { format, version } = file;
    const content = { format, version, student, assignment, saved: new Date().toISOString(), answers: section(false), practice: section(true) };
    const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return `${JSON.stringify(content, null, 1).replace(/[^\0-~]/g, escaped)}\n`;
  },

  /** Join a hand-in's answers to those already here. Returns the counts, and what would undo it. */
  merge(student, assignment, { answers, practice }) {
    const tally = { loaded: 0, replaced: 0, before: [] };
    for (const [works, practising] of [[answers, false], [practice, true]]) {
      for (const [name, { revision, variant, parts }] of Object.entries(works)) {
        const given = Object.entries(parts).filter(([, answer]) => answer !== null && answer !== "");
        if (!given.length) continue;
        const key = this.key(student, assignment, name, practising);
        let record = this.record(key);
        tally.before.push([key, this.get(key)]);
        if (record.revision !== revision || record.variant !== variant) {
          tally.replaced += Object.keys(record.parts).length;
          record = { revision, variant, parts: {}, marks: {} };
        }
        for (const [part, answer] of given) {
          if (part in record.parts && JSON.stringify(record.parts[part]) !== JSON.stringify(answer)) tally.replaced++;
          record.parts[part] = answer;
          record.marks[part] = "loaded";
          tally.loaded++;
        }
        this.set(key, record);
      }
    }
    return tally;
  },
};

const KERNEL_PATIENCE = 30000; // milliseconds

/** A function that puts a request to a widget's kernel, and gives the reply or throws its fault. */
function kernelOf(widget) {
  return (request, buffers) => new Promise((resolve, reject) => {
    const ticket = Math.random().toString(36).slice(2);
    const finish = (reply, [buffer] = []) => {
      if (reply.ticket !== ticket) return;
      clearTimeout(timer);
      widget.off("msg:custom", finish);
      if (reply.fault) reject(new Error(reply.fault));
      else resolve({ ...reply, buffer });
    };
    const silence = { ticket, fault: "The server does not answer. Your answers are safe in this browser; reload the page to go on." };
    const timer = setTimeout(() => finish(silence), KERNEL_PATIENCE);
    widget.on("msg:custom", finish);
    try {
      widget.send({ type: "ask", ticket, ...request }, undefined, buffers);
    } catch {
      finish(silence);
    }
  });
}

/** A small bar with a segment for each problem. */
function progressBar(standings) {
  const label = `${standings.filter((standing) => standing === "right").length} of ${standings.length} problems solved`;
  return h("span.ac-progress", { role: "img", "aria-label": label, title: label }, standings.map((standing) => h("i", { "data-standing": standing })));
}

const workButton = (selector, label, onclick) => h(`button.ac-button${selector}`, { type: "button", onclick }, label);
const counted = (count, noun) => `${formatted(count, 6)} ${noun}${count === 1 ? "" : "s"}`;

Object.assign(antcore, { work: Work, progressBar });
