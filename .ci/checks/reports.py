"""Opens sstc's HTML reports in Chromium, and parses its JUnit reports. usage: reports.py SSTC"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from playwright.sync_api import Page, sync_playwright

HOSTILE = "compiler/sstc/tests/hostile_text.sst"
SCRIPT = "<script>document.title = 'hacked'</script>"


def run(sstc: str, page: Page, folder: Path, arguments: list[str]) -> ElementTree.Element:
    html, junit = folder / "report.html", folder / "junit.xml"
    command = [sstc, "run", *arguments, "--html", str(html), "--junit", str(junit)]
    done = subprocess.run(command, capture_output=True, check=False, timeout=120)
    assert done.returncode in (0, 1), done.stderr
    page.goto(html.as_uri())
    return ElementTree.parse(junit).getroot()


def check_passing(page: Page, junit: ElementTree.Element) -> None:
    assert [junit.get(key) for key in ("tests", "failures", "skipped")] == ["10", "0", "1"]
    assert page.locator("#summary .badge.pass").count() == 9
    assert page.locator(".failing").count() == 0
    page.get_by_role("link", name="deactivation.tc_11_3_2").click()
    status = page.locator(".test[open] .message", has_text="SmStatus")
    assert not status.locator("pre").is_visible()
    status.locator("summary").click()
    assert "cause := invalid_ti" in status.locator("pre").inner_text()


def check_failing(page: Page, junit: ElementTree.Element) -> None:
    [failure] = junit.findall("testsuite/testcase/failure")
    assert failure.get("message", "").startswith("step 7: SmStatus: cause: expected invalid_ti")
    assert page.locator(".failing .heading").inner_text() == "step 7"
    assert page.locator("mark").is_visible()
    assert page.locator("mark").inner_text().startswith("cause := ")


def check_hostile(page: Page, junit: ElementTree.Element) -> None:
    [failure] = junit.findall("testsuite/testcase/failure")
    assert SCRIPT in (failure.text or "") and r"\u{1b}" in (failure.text or "")
    assert page.locator("script, img").count() == 0 and page.title().startswith("sstc: ")
    assert SCRIPT in page.locator(".reason").inner_text()


def main(sstc: str) -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page, folder = browser.new_page(), Path(name)
        requests: list[str] = []
        page.on("request", lambda request: requests.append(request.url))
        check_passing(page, run(sstc, page, folder, ["specs"]))
        faulty = ["specs", "--test", "tc_11_3_2", "--set", "fault=wrong_status_cause"]
        check_failing(page, run(sstc, page, folder, faulty))
        check_hostile(page, run(sstc, page, folder, [HOSTILE]))
        assert all(url.endswith("report.html") for url in requests), requests
        browser.close()
    print("the passing, failing and hostile reports are as they should be")


if __name__ == "__main__":
    main(sys.argv[1])
