"""The build backend (PEP 517). It has Go write the wheel that a release has for this machine."""

import platform
import subprocess
from pathlib import Path

ARCHITECTURES = {"x86_64": "amd64", "aarch64": "arm64"}  # where Go has another name


class UnsupportedOperation(Exception):
    """A hook that this backend lacks."""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    machine = platform.machine().lower()
    target = f"{platform.system().lower()}/{ARCHITECTURES.get(machine, machine)}"
    out = str(Path(wheel_directory).resolve())
    command = ["go", "run", "./tools/release", "-wheels", "-targets", target, "-out", out]
    try:
        written = subprocess.check_output(command, cwd=Path(__file__).resolve().parent.parent, encoding="utf-8")
    except FileNotFoundError:
        raise SystemExit("autohull is built with Go, which is not on the PATH; install Go, or else a wheel") from None
    return Path(written.strip()).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the source of autohull is its git repository")
