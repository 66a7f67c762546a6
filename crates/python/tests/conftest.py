import json
import subprocess
import sys

import agcode
import numpy as np
import pytest


@pytest.fixture(scope="session")
def code():
    """The Hermitian [64, 10, 49] code."""
    return agcode.Code(field=16, curve="y^4 + y = x^5", divisor="15*inf")


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def sent(code, rng):
    return code.encode(rng.integers(16, size=(12, code.dimension)))


@pytest.fixture
def command(tmp_path):
    """Runs the command on a code's file, and returns its output, as JSON if it was asked for."""

    def run(name, code, *options, text=""):
        code.save(tmp_path / "code.toml")
        line = [sys.executable, "-m", "agcode", name, tmp_path / "code.toml", *options]
        output = subprocess.run(line, input=text, capture_output=True, text=True, check=True).stdout
        return json.loads(output) if "--json" in options else output

    return run
