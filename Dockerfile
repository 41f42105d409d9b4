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
# Generic, or the compiled solvers would fit only the processor model that built the image.
ENV NUMBA_CACHE_DIR=/home/taktline/kernels NUMBA_CPU_NAME=generic
RUN python -c "from taktline.library import warm_up; warm_up()"
VOLUME /data
EXPOSE 8000
COPY scripts/health_check.py /opt/taktline/health_check.py
HEALTHCHECK --interval=10s --timeout=5s --start-period=120s CMD ["python", "/opt/taktline/health_check.py"]
ENTRYPOINT ["taktline"]
CMD ["serve"]
