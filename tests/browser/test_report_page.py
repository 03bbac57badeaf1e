"""report.html in headless Chromium. Run by .ci/browser."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from batch.batching import ODD_NAMES, THEOREM, batch, mock, problems

SCRIPT = "<script>document.title=1<.p"


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    home = tmp_path_factory.mktemp("report")

    def both(ours, peers):
        return f"{ours}\n%? {peers}"

    problems(home / "ARI", {"fast.p": both(THEOREM, THEOREM), "slow.p": both(f"sleep 0.5; {THEOREM}", "echo unknown"),
                            "wrong.p": both(THEOREM, "echo sat"),
                            "crash.p": both("echo '<b>oops</b>' >&2; kill -SEGV $$", THEOREM)})
    problems(home / "open", {"conflict.p": both("echo sat", "echo unsat"),
                             **dict.fromkeys([*ODD_NAMES, SCRIPT], both("echo unknown", "echo unknown"))}, header="")
    batch("run", home / "ARI", home / "open", "--out", home / "out", "-t", "10",
          "--prover", mock(home, "sclt"), "--prover", mock(home, "peer", "%?"))
    # Alone in its folder, it can load nothing else.
    (home / "alone").mkdir()
    return (home / "out" / "report.html").rename(home / "alone" / "report.html")


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--window-size=1280,900"):
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as browser:
        yield browser


@pytest.fixture
def page(browser, report):
    browser.get(report.as_uri())
    yield browser
    assert browser.get_log("browser") == []


def find(page, selector):
    return page.find_element(By.CSS_SELECTOR, selector)


def cells(page, selector):
    """Of the rows that show."""
    return page.execute_script("""return Array.from(document.querySelectorAll(arguments[0] + " tbody tr"))
        .filter((row) => row.offsetHeight).map((row) => Array.from(row.cells, (cell) => cell.innerText))""", selector)


def names(page):
    return [row[0].partition("/")[2] for row in cells(page, "#problems")]


def test_it_leads_with_wrong_and_conflicting_verdicts(page):
    assert find(page, "h2").text == "Wrong or conflicting verdicts: 2"
    assert cells(page, "#disputes") == [["ARI/wrong.p", "unsat", "peer", "sclt"],
                                        ["open/conflict.p", "unknown", "sclt", "peer"]]


def test_it_counts_what_was_solved(page):
    ours, peers = cells(page, "#scores")
    assert (ours[:7], peers[:7]) == (["sclt", "12", "4", "2", "0", "1", "0"], ["peer", "12", "3", "1", "1", "0", "0"])
    assert float(ours[8]) == pytest.approx((float(ours[7]) + 8 * 20) / 12, abs=0.06)
    assert cells(page, "#by-domain") == [["ARI", "4", "3", "2"], ["open", "8", "1", "1"]]
    assert cells(page, "#by-status") == [["unknown", "8", "1", "1"], ["unsat", "4", "3", "2"]]
    assert find(page, "#alone").text.split() == ["sclt:", "2", "ARI/slow.p", "ARI/wrong.p", "peer:", "1", "ARI/crash.p"]


def test_it_holds_its_plots(page):
    assert "sclt: 4 of 12" in find(page, "#cactus svg").text
    (scatter,) = page.find_elements(By.CSS_SELECTOR, ".scatter svg")
    assert "peer, seconds" in scatter.text and scatter.size["height"] > 200
    assert page.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_problems_are_sorted(page):
    header = find(page, "#problems th:nth-child(6) button")
    header.click()
    assert names(page)[3] == "slow.p"
    header.click()
    assert names(page)[0] == "slow.p"
    find(page, "#problems th:nth-child(1) button").click()
    assert names(page)[:4] == ["crash.p", "fast.p", "slow.p", "wrong.p"]


def test_problems_are_filtered(page):
    for kind, chosen in (("disputed", ["wrong.p", "conflict.p"]), ("failed", ["crash.p"])):
        Select(find(page, "#kind")).select_by_value(kind)
        assert names(page) == chosen
    Select(find(page, "#kind")).select_by_value("unsolved:peer")
    find(page, "#words").send_keys("ari theorem")
    assert names(page) == ["slow.p", "wrong.p"]
    assert find(page, "#shown").text == "2 of 12"


def test_odd_names_and_messages_stay_text(page):
    assert {name.replace("\n", "\\n") for name in (*ODD_NAMES, SCRIPT)} <= set(names(page))
    assert "<b>oops</b>" in cells(page, "#failures")[0][3]
    assert page.title == "sclt-batch: out" and not page.find_elements(By.CSS_SELECTOR, "img, b")
