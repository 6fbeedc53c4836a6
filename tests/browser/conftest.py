import browser
import pytest


@pytest.fixture(scope="module")
def chrome():
    if not browser.chromium():
        pytest.skip("the browser tests need Chromium or Chrome: put it on the PATH, or name it in SCHEDLIB_BROWSER")
    with browser.browser() as started:
        yield started
