"""The rule for a proxy's prefix, and what gunicorn adds to it. A real proxy is in page/test_proxy.py."""

import socket
from functools import cache

import pytest
import yaml

from taktline.service.api.app import create_app
from taktline.workers.settings import Settings

PROXY, STRANGER = "10.0.0.7", "192.0.2.1"
KEY = {"Authorization": "Bearer key"}
# It needs a key and no store, and its refusal of an empty body shows that the route was found.
EVALUATIONS = "/v1/line-evaluations"


@cache
def client(url_prefix):
    settings = Settings(url_prefix=url_prefix, api_keys={"key": "ann"}, trusted_proxies=("10.0.0.0/8", "fd00::/8"))
    return create_app(settings).test_client()


def call(path, prefix=None, peer=PROXY, method="GET", headers=None, setting="/set", **environ):
    """The path is given as a server would, since the test client takes a doubled slash for the start of a host."""
    path, _, query = path.partition("?")
    environ |= {"REMOTE_ADDR": peer, "PATH_INFO": path, "QUERY_STRING": query}
    if prefix is not None:
        environ["HTTP_X_FORWARDED_PREFIX"] = prefix
    return client(setting).open(method=method, headers=headers, environ_overrides=environ, buffered=True)


def page_base(answer):
    assert "<title>Taktline</title>" in answer.text
    return answer.text.partition('<base href="')[2].partition('"')[0]


@pytest.mark.parametrize(
    ("peer", "header", "base"),
    [
        (PROXY, None, "/set/"),
        (PROXY, "/a/b", "/a/b/"),
        (PROXY, "/a/", "/a/"),
        (PROXY, "/", ""),
        (PROXY, "/services/http:taktline:80/a%20b", "/services/http:taktline:80/a%20b/"),
        (f"::ffff:{PROXY}", "/a", "/a/"),
        ("fd00::1", "/a", "/a/"),
        (STRANGER, "/a", "/set/"),
        (STRANGER, "//foreign.example", "/set/"),
        (f"::ffff:{STRANGER}", "/a", "/set/"),
        ("127.0.0.1", "/a", "/set/"),
    ],
)
def test_only_a_trusted_proxy_outranks_the_setting(peer, header, base):
    assert page_base(call("/", header, peer, headers={"X-Forwarded-For": PROXY})) == base


def test_with_no_prefix_links_stay_relative_for_a_proxy_that_names_none():
    assert page_base(call("/", setting="")) == ""


@pytest.mark.parametrize("prefix", ["/a", "/a/b", "/v1", "/v1/jobs", "/docs", "/page", "/healthz", "/health"])
@pytest.mark.parametrize("is_stripped", [False, True])
def test_every_route_answers_with_the_prefix_and_without(prefix, is_stripped):
    start = "" if is_stripped else prefix
    assert page_base(call(f"{start}/", prefix)) == f"{prefix}/"
    assert call(f"{start}/healthz", prefix).json == {"status": "ok"}
    assert "Taktline API" in call(f"{start}/docs", prefix).text
    for script in "/page/main.js", "/docs/static/start.js":
        assert call(start + script, prefix).mimetype == "text/javascript"
    for path, status in (EVALUATIONS, 400), ("/v1/nothing", 404):
        answers = [call(start + path, prefix, method="POST", headers=headers) for headers in (KEY, None)]
        assert [answer.status_code for answer in answers] == [status, 401]
        assert {answer.headers["Cache-Control"] for answer in answers} == {"no-store"}


def test_an_escaped_prefix_is_found_in_the_path():
    assert call("/a b/healthz", "/a%20b").status_code == 200


@pytest.mark.parametrize("start", ["/", "/set/", "//set", "/set/set", "/set/.", "/set/x/..", "/SET", "/setx"])
def test_no_spelling_of_a_path_gets_past_the_key(start):
    answer = call(start + EVALUATIONS, method="POST")
    assert (answer.status_code, answer.headers.get("Cache-Control")) in [(401, "no-store"), (404, None)]


def test_the_prefix_ends_at_a_slash():
    assert call("/sethealthz").status_code == 404


@pytest.mark.parametrize("query", ["", "?a=1&b=%2F"])
def test_the_bare_prefix_leads_to_the_page_and_names_no_host(query):
    answer = call(f"/set{query}", headers={"Host": "foreign.example"})
    assert (answer.status_code, answer.location) == (308, f"/set/{query}")


@pytest.mark.parametrize(
    "value",
    ["a", "//", "//x.example", "/\\x.example", "https://x.example", "/\t/x", '/"><b>', "/..", "/a,/b", "/a?b", "/é"],
)
def test_a_malformed_prefix_is_refused_and_not_repeated(value):
    for answer in call("/", value), call("", SCRIPT_NAME=value):
        assert (answer.status_code, answer.location) == (400, None)
        assert answer.json["detail"].startswith("The prefix in X-Forwarded-Prefix or SCRIPT_NAME must be")


def test_the_served_spec_has_the_prefix_of_each_request_as_its_server():
    plain = call("/openapi.yaml", "/").text
    assert "\nservers:" not in plain
    for header, url in (None, "/set"), ("/a:", "/a:"):
        added = call("/openapi.yaml", header).text.removeprefix(plain)
        assert yaml.safe_load(added) == {"servers": [{"url": url}]}


def test_script_name_names_the_prefix_and_keep_alive_is_a_setting(start_service, valkey, monkeypatch):
    """One test, since a start is most of its cost."""
    monkeypatch.setenv("SCRIPT_NAME", "/old")
    api = start_service("api", redis_url=valkey.url, api_processes=1, keep_alive_seconds=1)
    with socket.create_connection(("127.0.0.1", api.settings["port"]), timeout=20) as idle:
        idle.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
        assert page_base(api.get("/old/")) == "/old/"
        assert page_base(api.get("/other/", headers={"SCRIPT_NAME": "/other"})) == "/other/"
        assert page_base(api.get("/", headers={"X-Forwarded-Prefix": "/untrusted"})) == "/old/"
        answer = idle.makefile("rb").read()  # until the service hangs up
    assert answer.startswith(b"HTTP/1.1 200") and b"Connection: keep-alive" in answer
