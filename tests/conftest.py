import os

import pytest
from hypothesis import settings

from rfexposure.exhibit.writers import browser

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def chromium():
    if found := browser.find():
        return found
    reason = "no Edge, Chrome or Chromium is installed"
    return pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
