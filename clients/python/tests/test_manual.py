"""What the manual tells a newcomer to type."""

import json
import re
import shlex
from pathlib import Path

import pytest

from sojourn.command import main

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize("line", re.findall("^sojourn (.*)", (ROOT / "docs/start.md").read_text(), re.MULTILINE))
def test_each_way_in_reaches_a_policy(line, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    policy = tmp_path / "policy.csv"

    assert main([str(policy) if word == "policy.csv" else word for word in shlex.split(line)]) == 0

    result = json.loads(capsys.readouterr().out)
    assert result["stopReason"] == "converged"
    assert result["lower"] <= result["value"] <= result["upper"]
    assert len(policy.read_text().splitlines()) == 1 + result["states"]
