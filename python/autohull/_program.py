"""Where the autohull command is."""

import os

from ._errors import ProcessError

_NAME = "autohull.exe" if os.name == "nt" else "autohull"


def locate() -> str:
    """Return the command that $AUTOHULL names, or else the one of this package's wheel, or else that on the PATH."""
    if found := os.environ.get("AUTOHULL") or _installed():
        return found
    import shutil

    if found := shutil.which(_NAME):
        return found
    raise ProcessError("cannot find the autohull command; install the package from a wheel, or set AUTOHULL")


def _installed() -> str | None:
    """Look it up in the installer's record. importlib.metadata does the same, but takes longer than all our start."""
    site = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    for folder in os.listdir(site):
        if folder.startswith("autohull-") and folder.endswith(".dist-info"):
            with open(os.path.join(site, folder, "RECORD"), encoding="utf-8") as record:
                paths = [line.rsplit(",", 2)[0].strip('"') for line in record]
            # The record of `pip install --target` is of the folders before they were moved.
            for path in (f"bin/{_NAME}", *paths):
                if os.path.basename(path) == _NAME and os.path.isfile(found := os.path.join(site, path)):
                    return found
    return None
