"""JupyterHub for the course on one Linux machine: `jupyterhub -f deploy/jupyterhub_config.py`, as root.

Students log in with their accounts on this machine. docs/hub.md has the steps.
"""

import sys
from importlib.resources import files
from pathlib import Path

c = get_config()  # noqa: F821

# Only the members of this Unix group may log in.
c.PAMAuthenticator.allowed_groups = {"antenna"}

# Passwords pass through this address, so publish it only through a web server that adds HTTPS.
c.JupyterHub.bind_url = "http://127.0.0.1:8000/"
c.ConfigurableHTTPProxy.command = [sys.executable, "-P", "-m", "antcore.server.proxy"]

# As a module, not the script `jupyterhub-singleuser`, so that pages can fork their kernels.
c.Spawner.cmd = [sys.executable, "-P", "-m", "jupyterhub.singleuser"]
c.Spawner.default_url = "/course"
c.Spawner.http_timeout = 180  # a class logs in all at once
c.Spawner.environment = {
    "JUPYTER_CONFIG_PATH": str(files("antcore.server") / "hub"),  # turns the course on
    "ANTCORE_ASSIGNMENTS": str(Path(sys.prefix, "assignments")),
    "ANTCORE_CACHE": str(Path(sys.prefix, "cache")),
    "OPENBLAS_NUM_THREADS": "1",
}

# A server stops after half an hour without use, and a student who returns to its page starts it again.
c.JupyterHub.implicit_spawn_seconds = 1
c.JupyterHub.services = [
    {
        "name": "idle-culler",
        "command": [sys.executable, "-m", "jupyterhub_idle_culler", "--timeout=1800", "--cull-every=300"],
    }
]
c.JupyterHub.load_roles = [
    {
        "name": "idle-culler",
        "services": ["idle-culler"],
        "scopes": ["list:users", "read:users:activity", "read:servers", "delete:servers"],
    }
]
