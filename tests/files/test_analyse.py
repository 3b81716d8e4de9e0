import json

import pytest

from antcore.cli import main
from antcore.files.examples import EXAMPLES


@pytest.fixture
def run(tmp_path, capsys):
    def analyse(data, *options, command="analyse"):
        (path := tmp_path / "диаграмма 1.bin").write_bytes(data)
        return main([command, str(path), *options]), *capsys.readouterr()

    return analyse


@pytest.mark.parametrize("command", ["analyse", "analyze"])
def test_json(run, command):
    status, out, err = run(b"0,0\n90,-6\n180,-12\n270,-6", "--json", "--drop", "3", command=command)
    (cut,) = json.loads(out)["cuts"]
    assert (status, err) == (0, "")
    expected = {"direction_deg": 0, "beamwidth_deg": 90, "sidelobe_db": None, "front_to_back_db": 12}
    assert expected.items() <= cut.items()


def test_the_report_gives_reasons_and_assumptions(run):
    _, out, _ = run(b"0 1\n90 1\n180 0.9\n270 1", "--scale", "power")
    assert "never falls 3.01 dB" in out and "linear power (10 lg) (as you chose)" in out


def test_choosing_cuts(run):
    horn = EXAMPLES[1].data()
    assert [cut["name"] for cut in json.loads(run(horn, "--json", "--cut", "phi=45")[1])["cuts"]] == [
        "φ = 45°"
    ]
    status, _, err = run(horn, "--cut", "phi=44")
    assert status == 1 and "φ = 0°" in err


def test_a_header_cannot_steer_the_terminal(run):
    status, out, _ = run(b"angle,\x1b[2Jlevel dB\n0,0\n10,-3\n20,-9")
    assert status == 0 and "\x1b" not in out


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (b"", (), "empty"),
        (b"\x89PNG\r\n", ("--json",), "PNG"),
        (b"0,0\n1,-1\n2,-5", ("--level-column", "7"), "no column 7"),
        (b"0,0\n1,-1\n2,-5", ("--drop", "nan"), "between"),
    ],
)
def test_a_failure_is_one_line(run, data, options, cause):
    status, out, err = run(data, *options)
    assert (status, out, err.count("\n")) == (1, "", 1) and cause in err


def test_a_missing_file_a_folder_and_a_file_over_the_limit(tmp_path, capsys):
    with open(tmp_path / "large", "wb") as stream:
        stream.truncate(50_000_001)
    assert [main(["analyse", str(tmp_path / name)]) for name in ("absent", "", "large")] == [1, 1, 1]
    lines = capsys.readouterr().err.splitlines()
    assert len(lines) == 3 and "absent" in lines[0] and "50 MB" in lines[2]
