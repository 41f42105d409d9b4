"""A Redis setting that can never work ends the start with its cause; a server that is away is waited for."""

import re
import ssl
import subprocess
from importlib.resources import files

import pytest

from taktline.workers.preflight import reason_to_wait
from taktline.workers.rights import least_acl
from taktline.workers.settings import BadSetting, Settings
from tests.live import Service, eventually, free_port
from tests.stores import PRIMARY_NAME, Endpoint, Sentinel, Valkey

USERS = {
    "narrow": "~taktline:* +@all",
    "reader": "%R~* +@all",
    "scriptless": "~* +@all -@scripting",
    "streamless": "~* +@all -xread",
    "usual": "~* +@all -@dangerous",
}


@pytest.fixture(scope="module")
def places(tmp_path_factory, receiver):
    folder = tmp_path_factory.mktemp("tls")
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out ca.pem -subj /CN=test"
    subprocess.run(["openssl", *request.split(), "-addext", "subjectAltName=IP:127.0.0.1"], cwd=folder, check=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(folder / "ca.pem", folder / "key.pem")
    plain = Valkey(folder / "plain", tcp=True).start()
    cluster = Valkey(folder / "cluster", "--cluster-enabled", "yes").start()
    sentinel = Sentinel(folder / "sentinel", plain).start()
    for user, rules in USERS.items():
        plain.client.execute_command("ACL", "SETUSER", user, "on", ">hunter2", *rules.split())
    with Endpoint(plain, tls) as secure:
        ports = {"plain": plain.port, "secure": secure.port, "sentinel": sentinel.port, "nobody": free_port()}
        addresses = {name: f"127.0.0.1:{port}" for name, port in ports.items()}
        yield addresses | {"cluster": cluster.url, "web": receiver.host, "folder": folder}
    for server in plain, cluster, sentinel:
        server.kill()


def verdict(places, setting):
    url, *sentinels = setting.format(**places).split()
    return reason_to_wait(Settings(redis_url=url, redis_sentinels=tuple(sentinels)), needs_writes=True)


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("redis://usual:hunter22@{plain}", "password is wrong"),
        ("redis://{plain}/16", "DB index is out of range"),
        ("{cluster}", "cluster mode"),
        ("redis://{sentinel}", "It is a Sentinel"),
        ("redis://other {sentinel}", "no primary named other"),
        ("redis://{web}", "not Redis"),
        ("redis://narrow:hunter2@{plain}", "on the key rq:queues. The least ACL is: ~taktline:* ~rq:* +"),
        ("redis://reader:hunter2@{plain}", "SET on the key taktline:job:*"),
        ("redis://scriptless:hunter2@{plain}", "evalsha"),
        ("redis://streamless:hunter2@{plain}", "XREAD on the key"),
        ("rediss://{secure}", "not trusted: self-signed certificate. For a private CA"),
        ("redis://{secure}", "It speaks TLS"),
        ("rediss://{plain}?socket_timeout=0.2&socket_connect_timeout=0.2", "It speaks no TLS"),
        ("rediss://{secure}?ssl_ca_certs={folder}/absent.pem", "absent.pem, which is no file"),
        ("rediss://{secure}?ssl_ca_certs={folder}", "which is no file"),
        ("redis://other {nobody} {secure}", "It speaks TLS"),
        ("rediss://{secure}?ssl_ca_certs={folder}/key.pem", "no certificate"),
        ("rediss://{nobody}?ssl_cert_reqs=always", "always"),
        ("redis://{nobody}?ssl=true", "'ssl' is not known here. For TLS, write rediss://."),
        ("redis://{nobody}?colour=red", "'colour' is not known"),
        ("redis://{nobody}?decode_responses=true", "'decode_responses' is not known"),
        ("redis://{nobody}?socket_timeout=5s", "Invalid value for 'socket_timeout'"),
        ("redis://{plain}?socket_timeout=0", "socket_timeout must be above 0"),
        ("redis://{plain}?protocol=4", "protocol must be"),
    ],
)
def test_a_setting_that_can_never_work_is_refused_with_its_cause(places, setting, cause):
    with pytest.raises(BadSetting, match=re.escape(cause)) as refusal:
        verdict(places, setting)
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize(
    "setting",
    [
        "redis://usual:hunter2@{plain}/15?socket_timeout=5",
        "redis://{plain}?protocol=2",
        "rediss://{secure}?ssl_ca_certs={folder}/ca.pem",
        f"redis://{PRIMARY_NAME} {{nobody}} {{sentinel}}",
    ],
)
def test_a_setting_that_works_passes(places, setting):
    assert verdict(places, setting) is None


@pytest.mark.parametrize(
    "setting", ["redis://{nobody}", "rediss://{nobody}", "unix://{folder}/absent", "redis://other {sentinel} {nobody}"]
)
def test_a_server_that_is_away_is_waited_for(places, setting):
    assert verdict(places, setting).startswith("is unavailable: Error")


def test_a_primary_that_misses_its_replicas_is_waited_for(valkey):
    assert reason_to_wait(Settings(redis_url=f"{valkey.url}?socket_timeout=0.3", redis_replicas=1), True).startswith(
        "has too few replicas"
    )
    valkey.client.config_set("min-replicas-to-write", 1)
    assert "NOREPLICAS" in reason_to_wait(Settings(redis_url=valkey.url), needs_writes=True)
    assert reason_to_wait(Settings(redis_url=valkey.url), needs_writes=False) is None


def test_an_api_waits_for_its_redis_and_ends_when_that_refuses_it(tmp_path, request):
    valkey = Valkey(tmp_path / "redis")
    api = Service(tmp_path, "api", redis_url=f"{valkey.url}?db=16", api_processes=1).start()
    request.addfinalizer(api.end)
    eventually(lambda: "Waiting for Redis" in api.output)
    request.addfinalizer(valkey.start().kill)
    assert api.process.wait(30) == 1
    assert "DB index is out of range" in api.log_text and "is ready" not in api.output


def test_the_least_acl_has_every_command_of_the_transitions():
    script = "".join(part.read_text() for part in files("taktline.workers.transitions").glob("*.lua"))
    commands = {f"+{name.lower()}" for name in re.findall(r"redis\.call\('(\w+)'", script)}
    assert len(commands) > 20 and commands <= set(least_acl().split())
