"""Settings from variables and files."""

from dataclasses import fields
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from taktline.service.cli import main
from taktline.service.cli.flags import take_settings
from taktline.workers.settings import Settings
from tests.receiver import OTHER_SECRETS, SECRET


@pytest.fixture
def read(monkeypatch, tmp_path):
    """The settings from these variables. Bytes go into a file, which the variable then names."""

    def read(**variables):
        for name, value in variables.items():
            if isinstance(value, bytes):
                (tmp_path / name).write_bytes(value)
            monkeypatch.setenv(f"TAKTLINE_{name.upper()}", str(tmp_path / name) if isinstance(value, bytes) else value)
        return take_settings(main.commands["serve"].make_context("serve", []).params)

    return read


def test_secrets_are_read_from_files_as_editors_write_them(read):
    settings = read(
        api_keys_file=b"\xef\xbb\xbfmes:old\r\nmes:new\r\n\r\nerp:other\r\n",
        callback_secret_file=f"{SECRET}\nerp:{OTHER_SECRETS[0]}, erp:{OTHER_SECRETS[1]}\n".encode(),
        redis_url_file=b"redis://:word@store/1\n",
    )
    assert settings.api_keys == {"old": "mes", "new": "mes", "other": "erp"}
    assert settings.signing_secrets == {"": [SECRET], "erp": OTHER_SECRETS}
    assert settings.redis_url == "redis://:word@store/1"


@pytest.mark.parametrize(
    ("variables", "cause"),
    [
        ({"api_keys_file": b"\n"}, "TAKTLINE_API_KEYS_FILE names is empty"),
        ({"api_keys_file": "mes:key".encode("utf-16")}, "not UTF-8"),
        ({"api_keys_file": "absent"}, "No such file"),
        ({"api_keys_file": b"mes:key", "api_keys": "erp:other"}, "not both"),
        ({"port": "eighty"}, "not a valid integer"),
    ],
)
def test_a_variable_that_cannot_be_used_is_refused(read, variables, cause):
    with pytest.raises(click.UsageError, match=cause):
        read(**variables)


def test_the_address_of_a_kubernetes_service_of_the_same_name_is_ignored(read):
    settings = read(port="tcp://10.0.0.7:80", probe_port="tcp://[fd00::7]:8001")
    assert (settings.port, settings.probe_port) == (8000, 0)


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("api", "TAKTLINE_REDIS_URL"),
        ("worker --redis-url hunter2", "redis://"),
        ("api --redis-url redis://:hunter2@store/staging", "a database's number"),
        ("api --redis-url redis://store/0#hunter2", "%23"),
        ("serve --redis-sentinels store:26379", "the primary's name"),
        ("serve --redis-sentinels store:99999", "whole host names"),
        ("serve --redis-sentinel-password hunter2", "needs TAKTLINE_REDIS_SENTINELS"),
        ("serve --redis-replicas 1", "has no replica"),
        (f"serve --api-keys mes:hunter2 --callback-secret mess:{SECRET}", "names mess, who is not"),
        (f"serve --callback-secret {SECRET},mes:hunter2", "24 bytes"),
        ("serve --api-keys hunter2", "name:key"),
        ("serve --api-keys ann:hunter2,bob:hunter2", "of its own"),
        ("serve --api-keys ann:hunter2,ann:hunter2", "twice"),
        ("serve --api-keys ,", "name:key"),
        ("serve --url-prefix taktline", "such as /taktline"),
        ("serve --url-prefix /a/../b", "such as /taktline"),
        ("serve --trusted-proxies proxy.example", "IP addresses"),
        ("serve --callback-secret hunter2", "24 bytes"),
        ("serve --callback-hosts https://mes.example", "no http://"),
        ("serve --callback-hosts mes.example", "TAKTLINE_CALLBACK_SECRET"),
        ("serve --workers 0", "x>=1"),
        ("serve --keep-days nan", "finite"),
    ],
)
def test_a_bad_setting_gets_advice_that_repeats_no_secret(arguments, advice):
    result = CliRunner().invoke(main, arguments.split())
    assert result.exit_code != 0 and advice in result.output and "hunter2" not in result.output


def test_every_setting_is_a_flag_a_variable_and_in_the_manual():
    flags = {flag.name: flag for flag in main.commands["serve"].params}
    manual = (Path(__file__).parents[3] / "docs/settings.md").read_text()
    for setting in fields(Settings):
        assert flags[setting.name].envvar == f"TAKTLINE_{setting.name.upper()}"
        assert f"`{flags[setting.name].opts[0]}`" in manual
