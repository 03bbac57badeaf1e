"""Trees, lists, headers and filters."""

import pytest

from batching import THEOREM, batch, column, mock, problems, rows, run


@pytest.fixture
def tree(tmp_path):
    for name, status, rating in [("ARI001_1.p", "Theorem", "0.00"), ("ARI002_1.p", "CounterSatisfiable", "0.50"),
                                 ("PUZ001-1.p", "Unsatisfiable", "0.25"), ("PUZ002+1.p", "Open", "1.00")]:
        problems(tmp_path / "tree" / "Problems" / name[:3], {name: "echo unknown"},
                 f"% Status   : {status}\n% Rating   : {rating} v9.0.0, 0.75 v8.0.0")
    problems(tmp_path / "tree" / "Axioms", {"ARI001_0.ax": ""})
    (tmp_path / "tree" / "a.smt2").write_text(
        "; (set-info :status unsat)\n(set-info :source |(set-info :status unsat)|)(set-logic QF_LRA)\n"
        "(set-info :status sat)(check-sat)")
    (tmp_path / "tree" / "circle").symlink_to(tmp_path / "tree")
    return tmp_path / "tree"


def test_headers_give_the_expected_status(tmp_path, tree):
    run(tree, tree / "out", "--prover", mock(tmp_path))
    columns = "problem", "expected", "domain", "form", "rating"
    assert [[row[name] for name in columns] for row in rows(tree / "out")] == [
        ["tree/a.smt2", "sat", "tree", "QF_LRA", ""],
        ["tree/Problems/ARI/ARI001_1.p", "unsat", "ARI", "TFF", "0.0"],
        ["tree/Problems/ARI/ARI002_1.p", "sat", "ARI", "TFF", "0.5"],
        ["tree/Problems/PUZ/PUZ001-1.p", "unsat", "PUZ", "CNF", "0.25"],
        ["tree/Problems/PUZ/PUZ002+1.p", "unknown", "PUZ", "FOF", "1.0"]]


@pytest.mark.parametrize("arguments, chosen", [
    (["--domain", "PUZ"], {"PUZ001-1.p", "PUZ002+1.p"}),
    (["--form", "cnf,QF_LRA"], {"PUZ001-1.p", "a.smt2"}),
    (["--status", "Theorem", "--status", "sat", "--match", r"\.p$"], {"ARI001_1.p", "ARI002_1.p"}),
    (["--rating", "0.25-0.5"], {"PUZ001-1.p", "ARI002_1.p"}),
])
def test_filters(tmp_path, tree, arguments, chosen):
    run(tree, tmp_path / "out", "--prover", mock(tmp_path), *arguments)
    assert set(column(tmp_path / "out", "status")) == chosen


def test_a_list_overrides_headers_and_a_file_runs_once(tmp_path, tree):
    (tree / "suites").mkdir()
    (tree / "suites" / "one.tsv").write_text("path\texpected\tz3\r\nProblems/ARI/ARI001_1.p\tsat\t-\r\n")
    (tree / "two.txt").write_text("# a comment\n\nProblems/PUZ/PUZ001-1.p\n./Problems/PUZ/PUZ001-1.p\n")
    batch("run", tree / "suites" / "one.tsv", tree / "two.txt", "--out", tmp_path / "out", "--no-report",
          "--prover", mock(tmp_path))
    assert column(tmp_path / "out", "expected") == {"ARI001_1.p": "sat", "PUZ001-1.p": "unsat"}


def test_namesakes_stay_apart(tmp_path):
    for side, script in (("left", THEOREM), ("right", "echo unknown")):
        run(problems(tmp_path / side, {"a.p": script}) / "a.p", tmp_path / "out", "--prover", mock(tmp_path))
    assert {row["problem"]: row["status"] for row in rows(tmp_path / "out")} == {
        "a.p": "Theorem", str(tmp_path / "right" / "a.p"): "GaveUp"}


@pytest.mark.parametrize("text, message", [
    ("path\texpected\ntree/a.smt2\tmaybe\n", "list.tsv:2: expected sat, unsat"),
    ("tree/a.smt2\nmissing.p\n", "list.tsv:2: there is no file 'missing.p'"),
    ("", "holds no problem"),
    ("path\tstatus\ntree/a.smt2\tunsat\n", "list.tsv:1: the column 'status' has verdicts, but none is called"),
    ("tree/a.smt2  unsat\n", "put a tab before the verdict"),
    ("PK\3\4\0\0", "list.tsv:1: has a zero byte"),
])
def test_a_bad_list_is_refused(tmp_path, tree, text, message):
    (tmp_path / "list.tsv").write_text(text)
    assert message in run(tmp_path / "list.tsv", tmp_path / "out", code=2).stderr


SAVED_LISTS = {
    "excel.txt": "Path\tExpected\r\ntree/a.smt2\tUNSAT\r\n\t\r\n".encode("utf-16"),
    "quoted.tsv": b'"expected"\t"path"\r"theorem"\t"tree/a.smt2"\r',
    "commas.CSV": b"\xef\xbb\xbfpath, expected\ntree/a.smt2, unsat\n",
    "semicolons.csv": b"tree/a.smt2;unsat\n;\n",
    "typed.list": b"  # a comment\ntree\\a.smt2 \t\t\tunsat \n",
}


def test_lists_as_people_save_them(tmp_path, tree):
    for name, content in SAVED_LISTS.items():
        (tmp_path / name).write_bytes(content)
        run(tmp_path / name, tmp_path / f"{name}-out", "--prover", mock(tmp_path))
        assert [row["expected"] for row in rows(tmp_path / f"{name}-out")] == ["unsat"], name


def test_headers_count_in_every_encoding(tmp_path):
    (tmp_path / "in").mkdir()
    encodings = "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "latin-1"
    for encoding in encodings:
        (tmp_path / "in" / f"{encoding}.p").write_bytes("% Status : Theorem\n% ça\n".encode(encoding))
        (tmp_path / "in" / f"{encoding}.smt2").write_bytes("; ça\r(set-info :status unsat)".encode(encoding))
    run(tmp_path / "in", tmp_path / "out", "--prover", "true {problem}")
    assert [row["expected"] for row in rows(tmp_path / "out")] == ["unsat"] * 2 * len(encodings)


def test_what_other_programs_leave_in_a_folder_is_no_problem(tmp_path):
    problems(tmp_path / "in", {"A.P": THEOREM, "._A.p": ""})
    (tmp_path / "in" / ".#A.p").symlink_to("me@here.1")
    run(tmp_path / "in", tmp_path / "out", "--prover", mock(tmp_path))
    assert column(tmp_path / "out", "status") == {"A.P": "Theorem"}
