"""Copies of the source tree that build quickly, by borrowing the objects already built."""
import filecmp
import os
import shutil
import subprocess

from support import BUILD, ROOT


def run(*command, cwd, status=0, **variables):
    """Runs a tool clear of the make that started the tests, and returns its output."""
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD", "DESTDIR")}
    result = subprocess.run([str(word) for word in command], cwd=cwd, text=True, timeout=1200,
                            env={**environment, **variables}, stdin=subprocess.DEVNULL,
                            capture_output=True, check=False)
    assert result.returncode == status, f"{command}:\n{result.stdout}{result.stderr}"
    return result.stdout


def make(*arguments, cwd):
    return run("make", f"-j{os.cpu_count()}", "NO_INSTALL=1", *arguments, cwd=cwd)


def borrow_objects(tree):
    """Files that equal ours get our times, so make rebuilds only what differs."""
    for path in tree.rglob("*"):
        ours = ROOT / path.relative_to(tree)
        if path.is_file() and ours.is_file() and filecmp.cmp(path, ours, shallow=False):
            shutil.copystat(ours, path)
        elif path.is_file():
            path.touch()
    # Objects from another folder name their headers under that folder's name.
    if BUILD == ROOT / "build":
        for folder in ("sim", "models", "frontends"):
            shutil.copytree(BUILD / "obj" / folder, tree / "build/obj" / folder)


def unpack_source_package(folder):
    """Runs `make dist` and returns the tree that it unpacks to."""
    package = make("dist", f"BUILD={folder}", cwd=ROOT).split()[-1]
    run("tar", "-xf", package, cwd=folder)
    return folder / os.path.basename(package).removesuffix(".tar.gz")
