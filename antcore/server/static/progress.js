// The home page shows, on each lecture's card, how far the student has got with its exercises.

const { work, progressBar, h } = antcore;

function showProgress() {
  const student = work.student(document.querySelector("main").dataset.hubUser);
  for (const link of document.querySelectorAll("[data-assignment]")) {
    const { assignment } = link.dataset;
    const problems = (student && work.get(work.key(student, assignment))) || [];
    const standings = problems.map((problem) => work.standing(student, assignment, problem));
    link.querySelector(".standing")?.remove();
    if (standings.every((standing) => standing === "blank")) continue;
    const solved = standings.filter((standing) => standing === "right").length;
    link.append(h("span.standing", { title: `The work of ${student}` }, progressBar(standings), solved > 0 && `${solved} of ${standings.length} solved`));
  }
}

if (document.querySelector("[data-assignment]")) {
  showProgress();
  work.watch(showProgress);
}
