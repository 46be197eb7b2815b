"""The examples in docs/python.md run, and print what the page says."""

import re

from conftest import ROOT


def test_the_examples_run_as_they_stand(client, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    names = {}

    for example in examples:
        exec(example, names)

        promised = re.findall(r"^ *print\(.*\) +# (.*)$", example, re.MULTILINE)
        assert capsys.readouterr().out.splitlines() == promised
    assert len(examples) >= 4
