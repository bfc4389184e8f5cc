"""The reference cases, through the command line. Each file names its source and tolerances."""

import json

import pytest
from support import CASES

from pressframe.cli import main

RUNS = [
    pytest.param(
        file.with_name(file.name.replace(".expect.json", ".toml")), run, id=f"{file.name[:-12]}-{index}"
    )
    for file in sorted(CASES.glob("*.expect.json"))
    for index, run in enumerate(json.loads(file.read_text("utf-8"))["runs"])
]


@pytest.mark.parametrize(("file", "run"), RUNS)
def test_case(file, run, capsys):
    status = main([run["args"][0], str(file), *run["args"][1:], "--json"])
    out, err = capsys.readouterr()
    if "refuse" in run:
        assert (status, out) == (2, "")
        assert all(word in err.replace(file.name, "") for word in run["refuse"])
        return
    assert status == 0
    for path, (wanted, tolerance) in run["expect"].items():
        got = json.loads(out)
        for key in path.split("/"):
            got = got[int(key)] if isinstance(got, list) else got[key]
        assert got == pytest.approx(wanted, abs=tolerance, rel=0), path
