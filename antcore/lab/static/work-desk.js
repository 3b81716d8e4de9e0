// The top and the foot of an exercise page: who is working, how far they have got, and the hand-in.

class WorkDesk {
  constructor(widget, selector) {
    this.about = widget.get("about");
    this.ask = kernelOf(widget);
    this.content = h("div");
    this.notice = h("p.ac-notice", { role: "status" });
    this.element = h(`.ac-work.ac-desk${selector}`, { "data-lm-suppress-shortcuts": "true" }, this.content, this.notice);
  }

  get student() {
    return Work.student(this.about.hubUser);
  }

  /** Each problem with the student's saved work on it. */
  get rows() {
    const { student, about: { assignment, problems } } = this;
    return problems.map((problem) => ({
      ...problem, ...Work.record(Work.key(student, assignment, problem.name)), standing: Work.standing(student, assignment, problem.name),
    }));
  }

  say(warning, ...words) {
    this.notice.replaceChildren(...words.filter(Boolean));
    this.notice.classList.toggle("ac-fault", warning);
  }

  refresh() {
    if (this.shown !== this.student) this.say(false);
    this.shown = this.student;
    this.show();
    if (Work.tooNew) this.say(true, "This browser holds answers from a later release of the course, and they are left untouched. What you type now is not kept, so download your hand-in before you leave.");
    else if (Work.unsaved.size) this.say(true, "This browser is not keeping your answers. Download your hand-in before you leave the page.");
  }

  downloadButton() {
    return workButton(".ac-primary.ac-hand-over", "Download hand-in", () => {
      const { student, about } = this;
      const name = `hand-in-${about.assignment}-${student}`.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80);
      save(`${name}.json`, Work.handIn(student, about));
      const unreadable = this.rows.flatMap(({ marks }) => Object.values(marks)).filter((mark) => mark === "unreadable").length;
      const caveat = unreadable ? ` ${counted(unreadable, "answer")} in it could not be understood, and will earn nothing.` : "";
      this.say(Boolean(unreadable), `Saved as ${name}.json. Send that file to your instructor, unchanged.${caveat}`);
    });
  }
}

class TopDesk extends WorkDesk {
  show() {
    const { student, about } = this;
    if (!student) return refill(this.content, "", () => [this.signInForm()]);
    const outline = Work.key(student, about.assignment); // tells the home page which problems there are
    const names = about.problems.map(({ name }) => name);
    if (this.outlined !== outline) {
      this.outlined = outline;
      Work.set(outline, names);
    }
    const { rows } = this;
    const total = (worth) => rows.reduce((sum, row) => sum + worth(row), 0);
    const score = about.check
      ? `${formatted(total(({ points, earned }) => points * (earned ?? 0)), 3)} of ${counted(total(({ points }) => points), "point")}`
      : `${total(({ standing }) => standing !== "blank")} of ${counted(rows.length, "problem")} begun`;
    this.tally ??= h(".ac-tally");
    refill(this.tally, [score, rows.map(({ standing }) => standing)], () => [progressBar(rows.map(({ standing }) => standing)), h("span", {}, score)]);
    refill(this.content, student, () => [
      h(".ac-who", {}, h("span", {}, "Working as ", h("b.ac-student", {}, student)), this.tally),
      h(".ac-actions", {}, this.downloadButton(), this.loadButton(),
        !about.hubUser && workButton(".ac-leave", "Change student", () => Work.signIn("")),
        workButton(".ac-quiet.ac-forget", "Erase my work…", () => this.offerToForget())),
    ]);
  }

  signInForm() {
    const box = h("input.ac-student-id", { type: "text", maxLength: 100, autocomplete: "off", autocapitalize: "off", spellcheck: false, placeholder: "Student id", "aria-label": "Student id" });
    const onsubmit = (event) => {
      event.preventDefault();
      const id = Work.tidy(box.value);
      if (id && id.length <= 100 && !/[\p{Cc}\p{Cs}]/u.test(id)) Work.signIn(id);
      else this.say(true, "Type the id that your instructor asked for. Working alone, any name will do.");
    };
    return h("form", { onsubmit },
      h("p", {}, h("b", {}, "Enter your student id"), " to get the numbers that are marked. Your answers stay in this browser until you hand them in.",
        this.about.practice && " Without an id you can still practise."),
      h(".ac-actions", {}, box, h("button.ac-button.ac-primary", {}, "Start"), this.loadButton()));
  }

  loadButton() {
    const picker = h("input", { type: "file", "aria-label": "Load a hand-in" });
    picker.onchange = () => picker.files[0] && this.load(picker.files[0]).catch((fault) => this.say(true, fault.message)).then(() => (picker.value = ""));
    return h("label.ac-button.ac-picker", {}, picker, "Load a hand-in");
  }

  async load(file) {
    const { about } = this;
    if (file.size > about.file.limit) throw new Error(`That is not a hand-in, which has at most ${about.file.limit / 1000} kB.`);
    const present = this.student;
    const work = await this.ask({ what: "load", student: present }, [await file.arrayBuffer()]);
    if (this.student !== present) return;
    if (!present) Work.signIn(work.student);
    const { loaded, replaced, before } = Work.merge(this.student, about.assignment, work);
    const undo = workButton(".ac-undo", "Undo", () => {
      for (const [key, record] of before) Work.set(key, record);
      this.say(false, "Your answers are as they were.");
    });
    this.say(false, `Loaded ${counted(loaded, "answer")}${replaced ? `, in place of ${replaced} that differed here` : ""}. `, replaced && undo);
  }

  offerToForget() {
    const { student } = this;
    const erase = () => {
      Work.forget(student);
      this.outlined = null;
      Work.signIn("");
      this.say(false, "Your work is erased from this browser.");
    };
    this.say(true, "This erases your answers to every lecture from this browser, as is wise on a shared computer. Download your hand-ins first. ",
      workButton(".ac-erase", "Erase", erase), " ", workButton("", "Keep", () => this.say(false)));
  }
}

class FootDesk extends WorkDesk {
  show() {
    if (!this.student) return refill(this.content, "", () => [h("p.ac-aside", {}, "Enter your student id at the top of the page to make a hand-in.")]);
    const lines = this.rows.map(({ title, points, parts, marks, earned, standing }) => {
      const given = Object.keys(parts).length;
      const words = Object.values(marks).includes("unreadable") ? "an answer is not understood"
        : standing === "right" ? "solved" : given ? `${counted(given, "answer")} saved` : "not begun";
      return [title, standing, words, this.about.check ? `${formatted(points * (earned ?? 0), 3)} / ${formatted(points)}` : counted(points, "point")];
    });
    this.list ??= h("ol.ac-summary");
    refill(this.list, lines, () => lines.map(([title, standing, words, points]) =>
      h("li", { "data-standing": standing }, h("span", {}, title), h("small", {}, words), h("b", {}, points))));
    refill(this.content, this.student, () => [this.list, h(".ac-actions", {}, this.downloadButton(),
      h("small", {}, "It holds every saved answer, checked or not. Marks are worked out afresh from it."))]);
  }
}

for (const [view, Desk, selector] of [["desk", TopDesk, ".ac-top"], ["handIn", FootDesk, ".ac-foot"]]) {
  antcore.views[view] = (widget, element) => {
    const desk = new Desk(widget, selector);
    element.classList.add("jupyter-widgets");
    element.append(desk.element);
    desk.refresh();
    return Work.watch(() => desk.refresh());
  };
}
