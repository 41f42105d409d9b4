"""With nowhere to put a temporary file, the service does not start."""

import tempfile

import pytest
from click.testing import CliRunner

from taktline.service.cli import main


@pytest.mark.parametrize("command", ["serve", "api", "worker"])
def test_start_up_names_the_folder_the_cause_and_the_remedy(command, tmp_path, monkeypatch):
    missing = str(tmp_path / "missing")
    monkeypatch.setattr(tempfile, "tempdir", None)
    monkeypatch.setattr(tempfile, "_candidate_tempdir_list", lambda: [missing])  # as on a read-only root
    ended = CliRunner().invoke(main, [command, "--redis-url", f"unix://{tmp_path}/socket"], env={"TMPDIR": missing})
    assert ended.exit_code == 1
    assert f"cannot write to {missing}: No such file or directory. Set TMPDIR" in ended.output
