"""What Taktline's user needs to be allowed in Redis."""

import json
from typing import Any

from taktline.workers import keys

_WITHOUT_KEYS = ("evalsha x 0", "script load x", "multi", "exec", "time")
_WITH_KEYS = (
    *("get {}", "set {} x", "incr {}", "del {}", "exists {}", "pexpire {} 1"),
    *("hget {} x", "hmget {} x", "hgetall {}", "hset {} x x", "hincrby {} x 1", "hdel {} x"),
    *("lpush {} x", "rpush {} x", "lrem {} 0 x", "lrange {} 0 0", "llen {}", "blmove {0} {0} left right 1"),
    *("sadd {} x", "srem {} x", "smembers {}"),
    *("zadd {} 0 x", "zrem {} x", "zcard {}", "zrange {} 0 0", "zrangebyscore {} 0 0", "zrevrangebyscore {} 0 0"),
    *("zremrangebyscore {} 0 0", "xadd {} * x x", "xread streams {} 0", "xrevrange {} + -"),
)
_BY_SETTING = ("select", "wait")  # for a database other than 0, and for replicas

# It runs none of the calls. Redis 6 has no such function, and is taken on trust.
_FIRST_REFUSED = """
for number, call in ipairs(cjson.decode(ARGV[1])) do
  if rawget(redis, 'acl_check_cmd') and not redis.acl_check_cmd(unpack(call)) then return number end
end
"""


def least_acl() -> str:
    commands = (f"+{_name(call)}" for call in (*_WITHOUT_KEYS, *_BY_SETTING, *_WITH_KEYS))
    return " ".join(["~taktline:* ~rq:*", *commands])


def refused_right(redis: Any, waits_for_replicas: bool) -> str | None:
    """The first command that this user may not run, with its key."""
    calls = [(call, "") for call in (*_WITHOUT_KEYS, *["wait 1 1"] * waits_for_replicas)]
    calls += [(call, key + "*" * key.endswith(":")) for key in keys.ALL.values() for call in _WITH_KEYS]
    number = redis.register_script(_FIRST_REFUSED)(args=[json.dumps([call.format(key).split() for call, key in calls])])
    if number is None:
        return None
    call, key = calls[number - 1]
    return _name(call).upper() + (f" on the key {key}" if key else "")


def _name(call: str) -> str:
    return call.replace("script ", "script|").split()[0]
