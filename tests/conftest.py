import gc
import os
import sys
from pathlib import Path

# Tests run side by side already; thread pools in each only slow them down.
os.environ.setdefault("RAYON_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("COURSEWORK_CACHE", str(Path(__file__).parents[1] / ".coursework_cache"))

import pytest
from hypothesis import HealthCheck, Phase, settings

gc.set_threshold(100_000)  # as the command does

# Shrinking a whole report takes minutes, and an unshrunk problem is small enough to read.
settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=600)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture
def available():
    """Skips a writer whose program is missing; under .ci/run that is a failure."""
    from coursework import InputError
    from coursework.document.writers import writer

    def check(format="pdf", engine="typst"):
        try:
            return writer(format, engine)
        except InputError as missing:
            (pytest.fail if os.environ.get("COURSEWORK_ALL_WRITERS") else pytest.skip)(str(missing))

    return check


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    """Runs the command line in a temporary folder; gives its exit code, stdout and stderr."""
    from coursework.cli import main

    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["coursework", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def own(tmp_path):
    """Makes a course folder as `init` writes it."""
    from tests.folders import Folder

    return lambda source="synthesis", lang="en": Folder(tmp_path / "свой курс", source, lang)
