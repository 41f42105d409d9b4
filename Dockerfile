FROM python:3.11-slim AS build
WORKDIR /source
RUN python -m venv /opt/taktline
COPY requirements.txt .
RUN /opt/taktline/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md ./
COPY examples examples
COPY src src
RUN /opt/taktline/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
COPY --from=build /opt/taktline /opt/taktline
RUN useradd --uid 10001 --create-home taktline && install -d -o taktline -m 700 /data
USER 10001
ENV PATH=/opt/taktline/bin:$PATH TAKTLINE_HOST=0.0.0.0 TAKTLINE_DATA_DIR=/data
# Compiled code fits one processor model. On another, the first start compiles again, into the same folder.
ENV NUMBA_CACHE_DIR=/home/taktline/kernels
RUN python -c "from taktline.library import warm_up; warm_up()"
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=120s CMD ["python", "-c", \
  "import http.client, os, sys; api = http.client.HTTPConnection('127.0.0.1', int(os.environ.get('TAKTLINE_PORT', 8000))); api.request('GET', '/readyz'); sys.exit(api.getresponse().status != 200)"]
ENTRYPOINT ["taktline"]
CMD ["serve"]
