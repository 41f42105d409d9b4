"""The Lua script that makes every change to a job, each one atomic and safe to send twice."""

import json
from importlib.resources import files

from taktline.workers import keys

BUCKETS = (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3600)  # seconds
MOST_CRASHES = 3
CRASHED = {"code": "crashed", "message": f"The process solving this job died {MOST_CRASHES} times, so it was given up."}

# Each part may use what those before it define.
_PARTS = ("call", "callbacks", "steps", "callers", "workers", "housekeeping")


def script_text() -> str:
    constants = keys.ALL | {"MOST_CRASHES": MOST_CRASHES, "CRASHED": json.dumps(CRASHED)}
    return "\n".join(
        [
            *(f"local {name} = {json.dumps(value)}" for name, value in constants.items()),
            f"local BUCKETS = {{{', '.join(map(str, BUCKETS))}}}",
            *(files(__name__).joinpath(f"{part}.lua").read_text() for part in _PARTS),
            "return run()",
        ]
    )
