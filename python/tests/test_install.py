"""The package installs outside the checkout, in each way that the manual gives."""

import shutil
import site
import subprocess
import sys
import venv

import pytest
from conftest import ROOT

OFFLINE = ["--no-index", "--no-build-isolation", "--quiet"]
PROBE = """
import importlib.resources, phasor
assert importlib.resources.files("phasor").joinpath("py.typed").is_file()
print(phasor.__file__, phasor.Ridge(alpha=2))
"""


@pytest.mark.parametrize("way", ["folder", "wheel", "git"])
def test_it_installs_from_a(way, tmp_path):
    def run(*command, cwd=tmp_path / "clone"):
        return subprocess.run(
            command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True
        ).stdout

    made = shutil.ignore_patterns(".*", "build", "*.egg-info", "__pycache__")
    shutil.copytree(ROOT / "python", tmp_path / "clone/python", ignore=made)
    venv.create(tmp_path / "env", symlinks=True)
    python = tmp_path / "env/bin/python"
    # The new environment borrows pip, setuptools and scikit-learn from this one.
    (packages,) = (tmp_path / "env").glob("lib/python*/site-packages")
    borrowed = [*site.getsitepackages(), site.getusersitepackages()]
    (packages / "borrowed.pth").write_text("\n".join(borrowed))
    source = "./python"
    if way == "wheel":
        run(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--no-deps", "-w", tmp_path, source)
        (source,) = tmp_path.glob("phasor-*-py3-none-any.whl")
    if way == "git":
        run("git", "init", "-q")
        run("git", "add", ".")
        run("git", "-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-qm", "Test")
        source = f"git+{(tmp_path / 'clone').as_uri()}#subdirectory=python"

    run(python, "-m", "pip", "install", *OFFLINE, source)

    shutil.rmtree(tmp_path / "clone")
    printed = run(python, "-I", "-c", PROBE, cwd=tmp_path)
    assert printed == f"{packages / 'phasor/__init__.py'} Ridge(alpha=2)\n"
