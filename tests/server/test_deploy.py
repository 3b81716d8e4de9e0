"""The files in deploy/ name real settings of the installed packages, and let no stranger in."""

import sys

import pytest
import yaml
from traitlets.config import Config, PyFileConfigLoader
from traitlets.utils.importstring import import_item

from tools.hub import SHIPPED

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform == "win32", reason="JupyterHub needs Unix")]

CLASSES = (
    "jupyterhub.app.JupyterHub",
    "jupyterhub.auth.PAMAuthenticator",
    "jupyterhub.proxy.ConfigurableHTTPProxy",
    "jupyterhub.spawner.Spawner",
    "ltiauthenticator.lti13.auth.LTI13Authenticator",
)
FILES = ("jupyterhub_config.py", "values.yaml", "lti-moodle.yaml", "lti-canvas.yaml")


def settings(name):
    if name.endswith(".py"):
        return PyFileConfigLoader(name, str(SHIPPED.parent)).load_config()
    return Config(yaml.safe_load(SHIPPED.with_name(name).read_text())["hub"]["config"])


@pytest.mark.parametrize("name", FILES)
def test_every_setting_exists(name):
    classes = {path.rpartition(".")[2]: import_item(path) for path in CLASSES}
    for section, values in settings(name).items():
        assert set(values) <= set(classes[section].class_trait_names(config=True))


@pytest.mark.parametrize("name", FILES[:2])
def test_an_account_alone_is_not_enough(name):
    config = settings(name)
    login = import_item(config.JupyterHub.get("authenticator_class", "jupyterhub.auth.PAMAuthenticator"))
    assert login.__name__ in ("PAMAuthenticator", "NullAuthenticator")
    authenticator = login(config=config)
    assert not authenticator.allow_all and not authenticator.check_allowed("root", None)


@pytest.mark.parametrize("name", FILES[2:])
def test_a_learning_platform_names_its_students_by_email(name):
    config = settings(name)
    authenticator = import_item(config.JupyterHub.authenticator_class)(config=config)
    assert authenticator.client_id == {"YOUR-CLIENT-ID"}
    assert authenticator.get_username({"sub": "7", "email": "ana@example.org"}) == "ana@example.org"
