"""Copies of the course: a student's notebooks, and the static site."""

import pytest

from antcore import cli, course
from antcore.server.jupyterlab import copy_notebooks


def test_a_students_notebooks_are_never_overwritten(tmp_path):
    first, second, *rest = (tmp_path / page.path for page in course.pages())
    assert copy_notebooks(tmp_path) == 2 + len(rest)
    first.write_text("my notes")
    second.unlink()
    assert copy_notebooks(tmp_path) == 1
    assert (first.read_text(), second.exists()) == ("my notes", True)


@pytest.mark.parametrize("command", ["lab", "export"])
def test_a_file_is_not_a_folder(tmp_path, capsys, command):
    (file := tmp_path / "thesis.tex").write_text("mine")
    assert cli.main([command, str(file)]) == 1
    assert "is a file; name a folder" in capsys.readouterr().err
    assert file.read_text() == "mine"


def test_export_replaces_no_other_site(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    assert cli.main(["export", str(tmp_path)]) == 1
    assert "index.html is not from an earlier export" in capsys.readouterr().err
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]
