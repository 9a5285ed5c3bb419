"""Fixtures for the end-to-end tests."""

import contextlib
import resource
import subprocess

import pytest

from harness import IOPANELCTL, IOPANELD, PATIENCE


@pytest.fixture
def memory(scratch):
    """A sparse file in place of /dev/mem, large enough for any shipped board."""
    path = scratch / "memory"
    with path.open("wb") as file:
        file.truncate(1 << 32)
    return path


@pytest.fixture
def crowd():
    """Keeps connections open until the test ends."""
    _, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(hard, 4096), hard))
    with contextlib.ExitStack() as stack:
        yield stack.enter_context


@pytest.fixture
def start_small_daemon(start_daemon):
    """Starts a daemon that has descriptors for only eight connections."""

    def start():
        limit = resource.RLIMIT_NOFILE, (32, 32)
        daemon = start_daemon(preexec_fn=lambda: resource.setrlimit(*limit))
        daemon.wait_for_clients(0)
        return daemon

    return start


@pytest.fixture
def refused(scratch):
    """Runs a daemon that must not start, and returns its exit status and message."""

    def run(*arguments, name="refused", **options):
        assert {"--memory", "--simulate", "--check"} & set(arguments)
        result = subprocess.run(
            [IOPANELD, "--runtime-dir", scratch / name, "--no-uinput", *arguments],
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            **options,
        )
        return result.returncode, result.stderr

    return run


@pytest.fixture
def ctl(scratch):
    """Runs iopanelctl against the daemon that start_daemon() starts by default."""

    def run(*arguments, status=0, **options):
        result = subprocess.run(
            [IOPANELCTL, "--runtime-dir", scratch / "run", *arguments],
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            **options,
        )
        assert result.returncode == status, result.stderr
        return result.stdout if status == 0 else result.stderr

    return run


@pytest.fixture
def spawn(scratch, monkeypatch):
    """Starts programs that find the daemon and iopanelctl, and ends those that are left."""
    processes = []
    monkeypatch.setenv("IOPANEL_DIR", str(scratch / "run"))
    monkeypatch.setenv("PATH", str(IOPANELCTL.parent), prepend=":")

    def start(*command, **options):
        processes.append(subprocess.Popen(command, **options))
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.wait()
