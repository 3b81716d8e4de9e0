# Values for the Zero to JupyterHub chart, version 4. docs/hub.md has the steps.
# With this file alone nobody can log in: add lti-moodle.yaml, lti-canvas.yaml or another authenticator.

hub:
  config:
    JupyterHub:
      authenticator_class: jupyterhub.auth.NullAuthenticator # the chart's default takes any password
      implicit_spawn_seconds: 1
  resources:
    requests: { cpu: 250m, memory: 512Mi }

proxy:
  https:
    enabled: true
    hosts: [hub.example.edu] # yours
    letsencrypt:
      contactEmail: you@example.edu # yours

singleuser:
  image:
    name: antcore # with the prefix under which you pushed deploy/Dockerfile's image
    tag: "0.1.0"
  cmd: [python, -P, -m, jupyterhub.singleuser] # as a module, so that pages can fork their kernels
  defaultUrl: /course
  memory:
    guarantee: 512M
    limit: 2G
  cpu:
    guarantee: 0.05
    limit: 1
  storage:
    capacity: 1Gi

cull:
  enabled: true
  timeout: 1800
  every: 300
