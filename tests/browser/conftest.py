import pytest
from playwright.sync_api import expect

from tools import chromium, driver

expect.set_options(timeout=driver.PATIENCE)


@pytest.fixture(scope="session")
def browser():
    with chromium.browser() as launched:
        yield launched


@pytest.fixture(scope="session")
def site():
    with driver.serving() as served:
        yield served


@pytest.fixture
def reader(browser):
    """A new tab in a new profile. Any console error, or request to another host, fails the test."""
    with driver.reading(browser) as tab:
        yield tab
        assert tab.faults == []
