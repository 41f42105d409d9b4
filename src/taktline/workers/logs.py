"""Logs as one JSON object a line, on standard error."""

import json
import logging
import re
from datetime import UTC, datetime
from itertools import chain
from urllib.parse import urlsplit

from taktline.workers.settings import Settings

_STANDARD_ATTRIBUTES = {*vars(logging.makeLogRecord({})), "message", "asctime"}


class JsonFormatter(logging.Formatter):
    """Whatever is passed as `extra` becomes a field."""

    def __init__(self, secrets: list[str]) -> None:
        super().__init__()
        self._secrets = re.compile("|".join(map(re.escape, sorted(secrets, key=len, reverse=True))) or "(?!)")

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "pid": record.process,
            "message": record.getMessage(),
        }
        entry |= {name: value for name, value in vars(record).items() if name not in _STANDARD_ATTRIBUTES}
        if record.exc_info:
            entry["traceback"] = self.formatException(record.exc_info)
        # These can quote a caller: gunicorn, for one, logs a malformed Authorization header whole.
        for name in entry.keys() & {"message", "traceback", "error", "request_id", "job_id"}:
            if isinstance(text := entry[name], str):
                entry[name] = self._secrets.sub("[secret]", text)
        return json.dumps(entry, default=str)


def configure_logging(settings: Settings) -> None:
    passwords = [urlsplit(settings.redis_url).password, settings.redis_sentinel_password]
    secrets = [*settings.api_keys, *chain(*settings.signing_secrets.values()), *passwords]
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter([secret for secret in secrets if secret]))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("taktline").setLevel(settings.log_level.upper())
    logging.captureWarnings(True)
