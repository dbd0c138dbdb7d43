# The build needs a C compiler for the kernel, and brings its own Node for the front end.
FROM python:3.11-slim-bookworm AS build
RUN apt-get update && apt-get install --yes --no-install-recommends gcc libc6-dev
WORKDIR /source
COPY . .
# --constraint would not reach the isolated environment that pip builds in. Older pips take that
# environment's pins from the first variable, and newer ones from the second.
ENV PIP_CONSTRAINT=/source/constraints.txt PIP_BUILD_CONSTRAINT=/source/constraints.txt
RUN python -m venv /opt/arbor && /opt/arbor/bin/pip install --no-cache-dir .

FROM python:3.11-slim-bookworm
RUN useradd --create-home --uid 10001 arbor && install --directory --owner arbor --mode 700 /data
COPY --from=build /opt/arbor /opt/arbor
ENV PATH=/opt/arbor/bin:$PATH ARBOR_DATA_DIR=/data PYTHONUNBUFFERED=1
USER arbor
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["arbor", "serve", "--host", "0.0.0.0"]
