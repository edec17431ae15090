import os
import signal
import subprocess
import sys
import time

import pytest

from lib.publish import runner
from lib.publish.errors import PublishError

NOTEBOOK = "# %%\nimport lib\nprint(lib.VALUE)\n"


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A tiny book with a `lib` and a cache of its own."""
    monkeypatch.setenv("LOTBOOK_CACHE", str(tmp_path / "cache"))
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/__init__.py").write_text("VALUE = 1\n")
    (tmp_path / "lib/data.csv").write_text("1\n")
    (tmp_path / "constraints.txt").write_text("numpy==2\n")
    (tmp_path / "book").mkdir()
    for name in ("one", "two"):
        (tmp_path / f"book/{name}.py").write_text(f"{NOTEBOOK}# {name}\n")
    return tmp_path


def run(project):
    """The notebooks' outputs, and the names of those that had to run."""
    lines = []
    book = runner.execute_book(package=project / "lib", root=project, progress=lines.append)
    ran = sorted(line.partition(":")[0] for line in lines if line.endswith("running"))
    return {name: book[name].cells[0].outputs[0].text.strip() for name in book}, ran


def test_only_what_changed_runs_again(project):
    assert run(project) == ({"one": "1", "two": "1"}, ["one", "two"])
    assert run(project)[1] == []
    (project / "book/two.py").write_text(NOTEBOOK.replace("VALUE", "VALUE + 1"))
    assert run(project) == ({"one": "1", "two": "2"}, ["two"])
    (project / "lib/__init__.py").write_text("VALUE = 50\n")
    assert run(project) == ({"one": "50", "two": "51"}, ["one", "two"])
    assert len(list((project / "cache").iterdir())) == 2


@pytest.mark.parametrize("changed", ["lib/data.csv", "constraints.txt"])
def test_data_and_pins_are_part_of_the_fingerprint(project, changed):
    before = runner.fingerprint(project / "lib", project)
    (project / changed).write_text("other\n")
    assert runner.fingerprint(project / "lib", project) != before


def test_a_damaged_cache_entry_is_run_again(project):
    run(project)
    entry = next((project / "cache").iterdir())
    entry.write_text(entry.read_text()[:100])
    outputs, ran = run(project)
    assert outputs == {"one": "1", "two": "1"}
    assert len(ran) == 1


def test_a_failing_cell_is_named_and_not_cached(project):
    with pytest.raises(PublishError, match="papers/bad failed in cell 2: ZeroDivisionError"):
        runner.executed("# %%\nx = 0\n# %%\n1 / x\n", "papers/bad")
    assert not (project / "cache").exists()


def test_a_dead_kernel_is_named(project):
    with pytest.raises(PublishError, match="crash lost its kernel"):
        runner.executed("# %%\nimport os\nos._exit(1)\n", "crash")


def test_a_result_is_not_cached_if_lib_changed_under_it(project):
    meddling = f"# %%\nopen({str(project / 'lib/data.csv')!r}, 'w').close()\n"
    with pytest.raises(PublishError, match="lib changed"):
        runner.executed(meddling, "one", package=project / "lib", root=project)


def test_an_interrupted_run_leaves_no_cache_entry(project):
    flag = project / "started"
    slow = f"# %%\nimport time\nopen({str(flag)!r}, 'w').close()\ntime.sleep(600)\n"
    script = f"from lib.publish import runner; runner.executed({slow!r}, 'slow')"
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.DEVNULL) as process:
        while not flag.exists() and process.poll() is None:
            time.sleep(0.1)
        os.kill(process.pid, signal.SIGINT)
    assert flag.exists()
    assert list(project.glob("cache/*")) == []
