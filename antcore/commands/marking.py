"""`antcore key`, `antcore grade`, `antcore moodle` and `antcore notebook`."""

import argparse
import os
import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from antcore.grading.assignments import Assignment
    from antcore.grading.marking import Marks


def register(subparsers: Any) -> None:
    """Add the instructor's commands."""

    def command(name: str, summary: str, output: str) -> argparse.ArgumentParser:
        parser = subparsers.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        parser.add_argument("assignment", metavar="ASSIGNMENT", help="a TOML file, or a lecture's number")
        parser.add_argument("--out", type=Path, required=True, metavar="FILE", help=output)
        return parser

    parser = command("key", "write a full-marks hand-in for one student", "the hand-in to write (JSON)")
    parser.add_argument("--student", required=True, metavar="ID", help="the id that the student enters")
    parser.set_defaults(run=key)

    parser = command("grade", "mark a class's hand-ins", "the table of marks to write (CSV)")
    add = parser.add_argument
    add("submissions", type=Path, metavar="SUBMISSIONS", help="a folder, or a zip from Moodle or Canvas")
    add(
        "--gradebook",
        type=Path,
        metavar="SHEET",
        help="Moodle's grading worksheet or Canvas's export, to fill",
    )
    add("--gradebook-out", type=Path, metavar="FILE", help="the filled copy (default: OUT-gradebook.csv)")
    add("--column", metavar="TITLE", help="the sheet's column to fill, where there are several")
    add("--accept-flagged", action="store_true", help="enter flagged hand-ins in the sheet too")
    add("--report", type=Path, metavar="FILE", help="write a class report (HTML)")
    add("--feedback", type=Path, metavar="FILE", help="write a page for each student (a zip of HTML)")
    add("--solutions", action="store_true", help="put the worked solutions in the feedback")
    parser.set_defaults(run=grade)

    parser = command("moodle", "export number and choice problems as Moodle XML", "the file to write (XML)")
    parser.add_argument(
        "--variants", type=int, default=30, metavar="N", help="of each question (default: 30)"
    )
    parser.set_defaults(run=moodle)

    parser = command("notebook", "write an assignment's page for JupyterLab", "the notebook to write")
    parser.set_defaults(run=notebook)


def _load(options: argparse.Namespace, outputs: list[Path]) -> "Assignment":
    from antcore.files import output
    from antcore.grading import assignments

    assignment = assignments.load(options.assignment)
    file = Path(options.assignment)
    output.require_free(outputs, [*assignment.sources, *([file] if file.is_file() else [])])
    return assignment


def key(options: argparse.Namespace) -> None:
    """Write one student's model answers as a hand-in."""
    from antcore.files import output

    assignment = _load(options, [options.out])
    output.write_all({options.out: assignment.key(options.student).to_bytes()})
    print(f"Wrote {options.out}, worth {assignment.maximum:g} points.")


def moodle(options: argparse.Namespace) -> None:
    """Write a question bank."""
    from antcore.files import output
    from antcore.grading.moodle import export

    bank = export(_load(options, [options.out]), variants=options.variants)
    output.write_all({options.out: bank.xml})
    print(f"Wrote {options.out}, with {bank.questions} questions.")
    if bank.left_out:
        print(f"Design and code parts are left out: {', '.join(bank.left_out)}.")


def notebook(options: argparse.Namespace) -> None:
    """Write a page that finds the assignment's file by its path from the notebook's own folder."""
    from antcore.files import output
    from antcore.grading import notebooks

    assignment, named = _load(options, [options.out]), options.assignment
    source = int(named) if named.isdigit() else Path(os.path.relpath(named, options.out.parent)).as_posix()
    output.write_all({options.out: notebooks.to_bytes(notebooks.build(assignment, source))})
    beside = "" if named.isdigit() else f" Give it out together with {source} and any problems of your own."
    print(f"Wrote {options.out}.{beside}")


def _holds_marks(path: Path) -> bool:
    """Whether a file is the table from an earlier run, which may lie among the submissions."""
    from antcore.grading.marking import COLUMNS

    if not path.is_file():
        return False
    with path.open("rb") as stream:
        return ",".join(COLUMNS).encode() in stream.readline(100)


def _summary(marks: "Marks", accept_flagged: bool) -> str:
    kinds = Counter(row.status.partition(":")[0] for row in marks.rows)
    lines = [f"Files: {len(marks.rows)} ({', '.join(f'{n} {kind}' for kind, n in kinds.most_common())})."]
    lines += marks.sheet_notes(accept_flagged=accept_flagged)
    if marks.sheet and kinds["flagged"] and not accept_flagged:
        lines.append("Flagged hand-ins are not entered; look at them, then use --accept-flagged if you wish.")
    return "\n".join(lines)


def grade(options: argparse.Namespace) -> None:
    """Mark a class and write every file asked for."""
    from tqdm import tqdm

    from antcore.files import output
    from antcore.files.text import read_bytes
    from antcore.grading import gradebook, marking, submissions

    if not options.gradebook and (options.gradebook_out or options.column or options.accept_flagged):
        raise ValueError("--gradebook-out, --column and --accept-flagged need --gradebook SHEET.")
    if options.solutions and not options.feedback:
        raise ValueError("--solutions needs --feedback FILE.")
    out = options.out
    filled = options.gradebook and (options.gradebook_out or out.parent / f"{out.stem}-gradebook.csv")
    outputs = [path for path in (out, filled, options.report, options.feedback) if path]
    assignment = _load(options, outputs)
    rerun = options.submissions.is_dir() and _holds_marks(out)
    output.require_free(outputs[rerun:], [options.submissions])
    sheet = None
    if options.gradebook:
        output.require_free(outputs, [options.gradebook])
        sheet = gradebook.read(read_bytes(options.gradebook), assignment, column=options.column)

    files = submissions.from_path(options.submissions, skip=out)
    bar = {"unit": " files", "leave": False, "disable": None, "file": sys.stderr}
    marks = marking.mark_class(assignment, tqdm(files, "Marking", **bar), sheet=sheet)
    contents = {out: marks.csv()}
    if sheet:
        contents[filled] = marks.gradebook(accept_flagged=options.accept_flagged)
    if options.report or options.feedback:
        from antcore.grading import reports

        if options.report:
            contents[options.report] = reports.class_report(marks).encode(errors="replace")
        if options.feedback:
            rows = tqdm(reports.feedback_rows(marks), "Feedback", **bar)
            contents[options.feedback] = reports.feedback_zip(marks, rows, solutions=options.solutions)
    output.write_all(contents)
    print(_summary(marks, options.accept_flagged))
    print(f"Wrote {', '.join(map(str, contents))}.")
