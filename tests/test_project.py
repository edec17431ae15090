"""The files that set the project up agree with each other."""

import subprocess
import sys
import tomllib
from pathlib import Path

import yaml
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]


def test_conda_users_get_what_make_installs():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    everything = f".[{','.join(EXTRAS)}]"
    assert f"python{PROJECT['requires-python']}" in conda
    assert pip == {"pip": ["--constraint constraints.txt", f"--editable {everything}"]}
    assert (
        f"--constraint constraints.txt --editable '{everything}'" in (ROOT / "Makefile").read_text()
    )


def test_every_dependency_is_pinned_within_its_range():
    pins = [Requirement(line) for line in (ROOT / "constraints.txt").read_text().splitlines()]
    for group in (PROJECT["dependencies"], *EXTRAS.values()):
        for wanted in map(Requirement, group):
            versions = [
                next(iter(pin.specifier)).version for pin in pins if pin.name == wanted.name
            ]
            assert versions, wanted
            assert all(version in wanted.specifier for version in versions), wanted


def test_plans_import_without_the_book_extra():
    modules = {path.stem for path in (ROOT / "lib").glob("[a-z]*")} | {"publish.cli"}
    modules -= {"audit", "datasets", "display"}
    script = "".join(f"import lib.{name}\n" for name in modules) + "import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "lib.truncated" in loaded
    assert not {"IPython", "matplotlib", "pandas", "nbformat", "sphinx", "yaml"} & set(loaded)
