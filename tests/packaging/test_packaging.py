"""The installed programs, the Debian package, Why3 and StarExec. All use the existing build."""

import csv
import os
import re
import shutil
import subprocess
import tarfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
LARGE_NUMBERS = "tff(c,conjecture,$less($quotient(1E40,3.0),$quotient($sum(1E40,1.0),3.0)))."


def output(*command: str | Path, cwd: Path = Path("/"), code: int = 0, **variables: str) -> str:
    environment = {name: value for name, value in os.environ.items() if name != "SCLT"} | variables
    process = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True, timeout=120)
    assert process.returncode == code, process
    return process.stdout


def needs(program: str) -> pytest.MarkDecorator:
    return pytest.mark.skipif(shutil.which(program) is None, reason=f"{program} is not installed")


@pytest.fixture(scope="module")
def prefix(binary: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("installed") / "a prefix"
    output("cmake", "--install", binary.parent, "--prefix", folder)
    return folder


def test_installed_batch_runner_uses_the_installed_prover(prefix: Path, tmp_path: Path) -> None:
    output(prefix / "bin/sclt-batch", "run", prefix / "share/sclt/examples/three_steps.p", "--out", tmp_path / "out")
    (row,) = csv.DictReader((tmp_path / "out/results.csv").read_text().splitlines())
    assert (row["prover"], row["status"]) == ("sclt", "Unsatisfiable")
    assert "three_steps" in (tmp_path / "out/report.html").read_text()


@pytest.mark.parametrize("command", [["sclt"], ["sclt-batch", "run"]], ids=lambda command: command[0])
def test_man_page_has_every_option(prefix: Path, command: list[str]) -> None:
    page = (prefix / f"share/man/man1/{command[0]}.1").read_text()
    headings = " ".join(re.findall(r"^\.TP\n(.*)", page, re.MULTILINE)).replace("\\-", "-")
    options = re.findall(r"^  (?:-\w[^-\n]*)?(--[a-z-]+)", output(prefix / "bin" / command[0], *command[1:], "-h"),
                         re.MULTILINE)
    assert "--time-limit" in options
    assert [option for option in options if option not in headings] == []


@pytest.mark.parametrize("line, completions", [
    ("sclt --time", ["--time-limit"]),
    ("sclt --adiff o", ["order"]),
    ("sclt three", []),
    ("sclt-batch r", ["run", "report"]),
    ("sclt-batch run --slu", ["--slurm"]),
])
def test_bash_completes(prefix: Path, line: str, completions: list[str]) -> None:
    script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                _sclt_complete "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}" """
    file = prefix / "share/bash-completion/completions" / line.split()[0]
    found = output("bash", "-c", script, file, *line.split(), PATH=f"{prefix}/bin:{os.environ['PATH']}")
    assert found.split() == completions


@needs("why3")
def test_why3_proves_the_true_goals_only(prefix: Path, tmp_path: Path) -> None:
    goals = Path(__file__).with_name("goals.mlw")
    # Why3 exits with 2 if a goal is left.
    text = output("why3", "--extra-config", prefix / "share/sclt/why3/sclt.conf", "prove", "-P", "sclt", "-t", "20",
                  goals, code=2, HOME=str(tmp_path))
    results = dict(re.findall(r"Goal (\w+)\.\nProver result is: (\w+)", text))
    assert results == {name: "Valid" if name.startswith("true") else "Unknown"
                       for name in re.findall(r"goal (\w+):", goals.read_text())}


@needs("dpkg-shlibdeps")
@needs("file")
def test_debian_package_names_its_dependencies_and_works(binary: Path, tmp_path: Path) -> None:
    output("cpack", "--config", binary.parent / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (package,) = tmp_path.glob("sclt_*.deb")
    dependencies = output("dpkg-deb", "--field", package, "Depends")
    for name in ["libc6", "libflint", "python3-jinja2", "python3-matplotlib", "python3-tqdm"]:
        assert name in dependencies
    output("dpkg-deb", "--extract", package, tmp_path / "root")
    usr = tmp_path / "root/usr"
    assert "status Unsatisfiable" in output(usr / "bin/sclt", usr / "share/sclt/examples/three_steps.p")
    assert 'driver = "/usr/share/sclt/why3/sclt.drv"' in (usr / "share/sclt/why3/sclt.conf").read_text()
    assert "MIT License" in (usr / "share/doc/sclt/copyright").read_text()


def test_starexec_script_honours_the_wall_clock_limit(binary: Path, tmp_path: Path) -> None:
    script = shutil.copy(ROOT / "scripts/packaging/starexec_run_default", tmp_path)
    (tmp_path / "sclt").symlink_to(binary)
    # Nobody writes to it, so only the limit ends the run.
    os.mkfifo(tmp_path / "endless.p")
    answer = subprocess.run([script, tmp_path / "endless.p"], capture_output=True, text=True, timeout=30,
                            env={**os.environ, "STAREXEC_WALLCLOCK_LIMIT": "1"})
    assert answer.stdout == "% SZS status Timeout for endless\n"


def test_starexec_archive_has_a_static_binary(binary: Path, tmp_path: Path) -> None:
    archive = binary.parent / "sclt-starexec.tar.gz"
    if not archive.exists():
        pytest.skip("run scripts/starexec first; it downloads the source of FLINT")
    with tarfile.open(archive) as contents:
        contents.extractall(tmp_path)
    headers = output("objdump", "-p", tmp_path / "bin/sclt")
    assert "LOAD" in headers and "INTERP" not in headers and "NEEDED" not in headers
    assert b"libflint.so" not in (tmp_path / "bin/sclt").read_bytes()
    (tmp_path / "large.p").write_text(LARGE_NUMBERS)
    answer = output("./starexec_run_default", tmp_path / "large.p", cwd=tmp_path / "bin",
                    STAREXEC_WALLCLOCK_LIMIT="60", STAREXEC_MAX_MEM="1000")
    assert answer.startswith("% SZS status Theorem for large\n")
