import os

import pytest

from tools import driver


@pytest.fixture(scope="session")
def quick():
    """An environment in which the server draws nothing ahead of time."""
    return os.environ | {"ANTCORE_STILLS": "off"}


@pytest.fixture(scope="module")
def site(quick):
    with driver.serving(env=quick) as served:
        yield served
