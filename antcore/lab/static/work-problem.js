// A problem's card. All that it shows follows from the saved work, so a reload or a second tab shows the same.

class ProblemCard {
  constructor(widget) {
    this.about = widget.get("about");
    this.problem = this.about.problems.find(({ name }) => name === this.about.name);
    this.ask = kernelOf(widget);
    this.parts = [];
    this.modeKey = `antcore/practising/${this.about.assignment}/${this.about.name}`;
    try {
      this.practiser = sessionStorage.getItem(this.modeKey); // who chose to practise in this tab
    } catch {
      // The card opens on the assignment.
    }
    this.tabs = [workButton("", "Assignment", () => this.choose(false)), workButton("", "Practice", () => this.choose(true))];
    this.worth = h("span.ac-worth");
    this.body = h(".ac-question");
    this.fault = h("p.ac-fault", { role: "alert" });
    this.element = h(".ac-work.ac-problem", { "data-problem": this.about.name, "data-lm-suppress-shortcuts": "true" },
      h("header", {}, this.about.practice && h(".ac-tabs", {}, this.tabs), this.worth), this.body, this.fault);
  }

  choose(practice) {
    if (!practice && !this.student) return document.querySelector(".ac-student-id")?.focus();
    this.practiser = practice ? this.student : "";
    try {
      sessionStorage.setItem(this.modeKey, this.practiser);
    } catch {
      // The choice lasts for this page only.
    }
    this.refresh();
  }

  /** The saved work on these numbers. */
  get record() {
    const record = Work.record(this.key);
    const fresh = { revision: this.problem.revisions.at(-1), variant: this.practising ? record.variant ?? 1 : 0, parts: {}, marks: {} };
    return this.problem.revisions.includes(record.revision) ? { ...fresh, ...record } : fresh;
  }

  change(edit) {
    const { record } = this;
    const before = JSON.stringify(record);
    edit(record);
    record.earned = this.parts.reduce((sum, { part }) => sum + (record.marks[part.key] === "right") * part.share, 0);
    if (JSON.stringify(record) !== before) Work.set(this.key, record);
  }

  /** Run a task that needs the kernel. Its `ask` gives null if the card has since moved on to other numbers. */
  async attempt(task) {
    const { subject } = this;
    this.element.setAttribute("aria-busy", Boolean((this.pending = (this.pending ?? 0) + 1)));
    try {
      await task(async (request) => {
        const reply = await this.ask({ ...request, ...subject });
        this.fault.textContent = "";
        return subject === this.subject ? reply : null;
      });
    } catch (fault) {
      this.fault.textContent = fault.message;
    }
    this.element.setAttribute("aria-busy", Boolean(--this.pending));
  }

  refresh() {
    const { about } = this;
    this.student = Work.student(about.hubUser);
    this.practising = about.practice && (!this.student || this.practiser === this.student);
    this.key = Work.key(this.student, about.assignment, about.name, this.practising);
    const { record } = this;
    this.element.dataset.mode = this.practising ? "practice" : "assignment";
    this.tabs.forEach((tab, index) => tab.setAttribute("aria-pressed", Boolean(index) === this.practising));
    const { points } = this.problem;
    this.worth.dataset.standing = !this.practising && record.earned > 0.999 ? "right" : "";
    this.worth.textContent = this.practising ? "Other numbers, for no marks"
      : `${record.earned ? `${formatted(points * record.earned, 3)} of ` : ""}${counted(points, "point")}`;
    const subject = { student: this.student, variant: record.variant, revision: record.revision };
    if (JSON.stringify(subject) !== JSON.stringify(this.subject)) this.pose(subject);
    else if (this.parts.length) this.showWork(record);
  }

  clear() {
    for (const { input } of this.parts.splice(0)) input.remove?.();
  }

  pose(subject) {
    const changedHands = subject.student !== this.subject?.student;
    this.subject = subject;
    this.clear();
    this.body.inert = true;
    if (changedHands) this.body.replaceChildren(h("p.ac-aside", {}, subject.student || this.practising ? "Drawing your numbers…" : "Enter your student id above to get your numbers."));
    if (!subject.student && !this.practising) return;
    this.attempt(async (ask) => {
      const question = await ask({ what: "pose" });
      if (!question) return;
      this.build(question);
      this.showWork(this.record);
      if (question.fresh) this.check(this.codeKeys);
    });
  }

  build({ statement, parts, hints }) {
    Object.assign(this, { hints, reviewed: null, solved: false, hintList: h("div"), solution: h("div") });
    this.parts = parts.map((part) => new PartView(part, this, parts.length > 1));
    this.codeKeys = parts.filter(({ kind }) => kind === "code").map(({ key }) => key);
    this.hintButton = workButton(".ac-more", "Hint", () => this.change((record) => (record.hints = (record.hints ?? 0) + 1)));
    this.solutionButton = workButton(".ac-solve", "Solution", () => this.change((record) => (record.solved = !record.solved)));
    const renew = () => Work.set(this.key, { revision: this.problem.revisions.at(-1), variant: this.record.variant + 1 });
    this.body.replaceChildren(
      h(".ac-prose.ac-statement", { innerHTML: statement }),
      ...this.parts.map(({ element }) => element),
      h(".ac-actions", {},
        workButton(".ac-primary.ac-check", this.about.check ? "Check" : "Confirm", () => this.check(parts.map(({ key }) => key))),
        this.hintButton,
        this.practising && [this.solutionButton, workButton(".ac-renew", "New numbers", renew)],
        !this.practising && this.about.practice && h("small", {}, "Stuck? Practice solves it with other numbers.")),
      this.hintList, this.solution);
    this.body.inert = false;
  }

  showWork(record) {
    for (const view of this.parts) view.input.show(record.parts[view.part.key]);
    const hints = this.hints.slice(0, record.hints ?? 0);
    refill(this.hintList, hints, () => hints.map((innerHTML, index) =>
      h(".ac-hint", { role: "note" }, h("b.ac-kind", {}, `Hint ${index + 1}`), h(".ac-prose", { innerHTML }))));
    this.hintButton.hidden = !this.hints.length;
    this.hintButton.disabled = hints.length === this.hints.length;
    this.hintButton.textContent = hints.length && !this.hintButton.disabled ? "Next hint" : "Hint";
    this.solutionButton.setAttribute("aria-pressed", Boolean(record.solved));
    this.solution.hidden = !record.solved;
    if (record.solved && !this.solved) this.solve();
    // A tab that only follows another writes nothing, or it could undo what is being typed there.
    const keep = !this.reviewed || (Object.values(record.marks).includes("loaded") && !this.reviewed.waiting);
    if (!this.editing && (keep || this.reviewed.work !== this.signature())) this.review({ keep });
  }

  /** Make a change whose feedback the caller sees to. */
  edit(change) {
    this.editing = true;
    this.change(change);
    this.editing = false;
  }

  /** Save an answer. What was said of the last one no longer holds. */
  answer(key, answer) {
    this.edit(({ parts, marks }) => {
      if (answer === null) delete parts[key];
      else parts[key] = answer;
      delete marks[key];
    });
    this.parts.find(({ part }) => part.key === key).tell();
    this.reviewed = { work: this.signature() };
  }

  /** What feedback depends on: the answers, and which of them the student has asked about. */
  signature() {
    const { parts, marks } = this.record;
    return JSON.stringify([parts, Object.keys(marks).filter((key) => marks[key] !== "unreadable").sort()]);
  }

  /** Have every answer read back, and those judged that the student has asked about. */
  async review({ asked = [], failures = {}, keep = true } = {}) {
    const review = (this.reviewed = { work: this.signature(), waiting: true });
    const [answers, judge] = JSON.parse(review.work);
    if (!asked.length && !Object.keys(answers).length) this.parts.forEach((view) => view.tell());
    else await this.attempt(async (ask) => {
      const reply = await ask({ what: "check", answers, judge });
      if (!reply) return;
      const { parts } = this.record;
      const unchanged = this.parts.filter(({ part: { key } }) => JSON.stringify(answers[key]) === JSON.stringify(parts[key]));
      for (const view of unchanged) {
        const { key } = view.part;
        const feedback = key in failures ? { status: "unreadable", echo: failures[key] } : reply.feedback[key];
        view.tell(feedback.status === "blank" && !asked.includes(key) ? {} : feedback);
      }
      if (!keep) return;
      this.edit(({ marks }) => {
        for (const { part: { key } } of unchanged) {
          const { status } = reply.feedback[key];
          if (status === "blank") delete marks[key];
          else if (status === "unreadable" || judge.includes(key)) marks[key] = status;
        }
      });
      review.work = this.signature();
    });
    review.waiting = false;
  }

  check(keys) {
    return this.attempt(async (ask) => {
      const run = keys.some((key) => this.codeKeys.includes(key)) ? await ask({ what: "run" }) : {};
      if (!run) return;
      this.edit(({ parts, marks }) => {
        Object.assign(parts, run.outputs);
        for (const { part: { key }, input } of this.parts.filter(({ part }) => keys.includes(part.key))) {
          if (input.start) parts[key] ??= input.start;
          if (key in parts && !["right", "wrong"].includes(marks[key])) marks[key] = "asked";
        }
      });
      await this.review({ asked: keys, failures: run.failures });
    });
  }

  solve() {
    this.solved = true;
    this.attempt(async (ask) => {
      const reply = await ask({ what: "solution" });
      if (!reply) return;
      this.solution.replaceChildren(h(".ac-solution", {}, h("b.ac-kind", {}, "Solution"), h(".ac-prose", { innerHTML: reply.html }),
        reply.code.map((source) => h("pre", {}, h("code", {}, source)))));
    });
  }
}

antcore.views.problem = (widget, element) => {
  const card = new ProblemCard(widget);
  const stop = Work.watch(() => card.refresh());
  const hear = ({ type }) => type === "function" && card.parts.length && card.check(card.codeKeys);
  const retry = () => card.parts.length || card.pose({ ...card.subject });
  widget.on("msg:custom", hear);
  addEventListener("antcore:reconnected", retry);
  element.classList.add("jupyter-widgets");
  element.append(card.element);
  card.refresh();
  return () => {
    stop();
    widget.off("msg:custom", hear);
    removeEventListener("antcore:reconnected", retry);
    card.clear();
  };
};
