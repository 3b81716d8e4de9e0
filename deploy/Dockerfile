# A student's server, for any JupyterHub that starts containers. From the root of the repository:
#   docker build -f deploy/Dockerfile -t antcore .
FROM python:3.12-slim

# Must have the same major version as the Hub that starts this image.
ARG JUPYTERHUB_VERSION=5.*

RUN apt-get update \
    && apt-get install --yes --no-install-recommends tini \
    && rm -rf /var/lib/apt/lists/*

ENV ANTCORE_ASSIGNMENTS=/opt/antcore/assignments \
    ANTCORE_CACHE=/opt/antcore/cache \
    OPENBLAS_NUM_THREADS=1

COPY pyproject.toml README.md /tmp/course/
COPY antcore /tmp/course/antcore
COPY lectures /tmp/course/lectures
COPY apps /tmp/course/apps
COPY exercises /tmp/course/exercises
RUN pip install --no-cache-dir /tmp/course "jupyterhub==${JUPYTERHUB_VERSION}" \
    && rm -rf /tmp/course \
    && python -m antcore.server.stills

# Turns the course on.
COPY antcore/server/hub /etc/jupyter

# The user and home that Zero to JupyterHub and DockerSpawner expect.
RUN useradd --create-home --uid 1000 --gid users --shell /bin/bash jovyan
USER 1000
WORKDIR /home/jovyan
ENV JUPYTERHUB_DEFAULT_URL=/course

EXPOSE 8888
ENTRYPOINT ["tini", "-g", "--"]
CMD ["python", "-P", "-m", "jupyterhub.singleuser"]
