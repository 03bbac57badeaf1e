"""Fixtures of the tests that run sclt as a process. ctest names the binary in $SCLT."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def binary() -> Path:
    return Path(os.environ.get("SCLT", Path(__file__).resolve().parents[1] / "build" / "sclt")).absolute()
