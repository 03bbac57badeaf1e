"""Finds sclt and the Python libraries. In a checkout, it builds and installs what is missing."""

import importlib.util
import os
import shutil
import subprocess
from pathlib import Path

from .errors import BatchError

LIBRARIES = ("tqdm", "matplotlib", "jinja2")


def _setup_script(entry: Path) -> Path:
    return entry.parent / "lib" / "setup.sh"


def set_up(entry: Path, commands: str) -> None:
    """Calls functions of the checkout's setup.sh."""
    if subprocess.run(["bash", "-c", f'set -euo pipefail; source "$0"; {commands}', _setup_script(entry)]).returncode:
        raise BatchError(f"the set-up failed: {commands}")


def build_sclt(entry: Path) -> str:
    set_up(entry, "install_packages build && build_target sclt")
    return str(entry.parents[1] / "build" / "sclt")


def require_libraries(entry: Path) -> None:
    def missing() -> list[str]:
        importlib.invalidate_caches()
        return [name for name in LIBRARIES if importlib.util.find_spec(name) is None]

    if missing() and _setup_script(entry).is_file():
        set_up(entry, "install_packages batch")
    if names := missing():
        raise BatchError(f"Python lacks {', '.join(names)}; on Debian, install python3-{' python3-'.join(names)}")


def find_sclt(entry: Path, option: str | None) -> str:
    if given := option or os.environ.get("SCLT"):
        if found := shutil.which(given):
            return os.path.abspath(found)
        raise BatchError(f"{'--sclt' if option else '$SCLT'}: there is no program '{given}'")
    in_checkout = _setup_script(entry).is_file()
    nearby = entry.parents[1] / "build" / "sclt" if in_checkout else entry.with_name("sclt")
    if found := shutil.which(str(nearby)) or shutil.which("sclt"):
        return os.path.abspath(found)
    if in_checkout:
        return build_sclt(entry)
    raise BatchError(f"there is no sclt in {entry.parent} or on PATH; name it with --sclt")
