import os
import subprocess

import pytest


@pytest.fixture
def skewd(skewd_binary):
    """Runs a command line. Words in a string are split at blanks, and a list is kept whole."""
    def run(*parts, stdin="", status=0, env=None):
        words = [word for part in parts for word in (
            part.split() if isinstance(part, str) else part if isinstance(part, list) else [part])]
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("LHA")}
        done = subprocess.run([skewd_binary, *map(str, words)], input=stdin, capture_output=True,
                              encoding="utf-8", env={**inherited, **(env or {})}, timeout=120)
        assert done.returncode == status, done.stderr
        assert all(line.startswith("skewd: ") for line in done.stderr.splitlines()), done.stderr
        assert status == 0 or done.stdout == ""
        return done
    return run
