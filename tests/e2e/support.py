"""Runs the built programs as a user would."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUILD", ROOT / "build"))
LCDSIM = BUILD / "lcdsim"
HEADLESS = bool(os.environ.get("HEADLESS"))
SANITIZED = bool(os.environ.get("SANITIZE"))


class Case(unittest.TestCase):
    """Each test runs in a scratch folder of its own, `self.folder`."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        """Writes bytes, text or, for anything else, JSON."""
        if not isinstance(content, (bytes, str)):
            content = json.dumps(content)
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def lcdsim(self, *arguments, status=0, **options):
        """Runs lcdsim and checks its exit status; None accepts 0 and 1."""
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        run = subprocess.run([LCDSIM, *map(str, arguments)], cwd=self.folder, timeout=300,
                             capture_output=True, **options)
        run.stdout, run.stderr = run.stdout.decode(), run.stderr.decode()
        self.assertIn(run.returncode, (0, 1) if status is None else (status,),
                      run.stdout + run.stderr)
        self.assertNotIn("Sanitizer", run.stderr)
        return run

    def report(self, *arguments, **options):
        """The JSON report of a replay."""
        return json.loads(self.lcdsim("replay", *arguments, "--json", **options).stdout)

    def refused(self, *arguments, naming, **options):
        """Checks for exit status 2 and one line that holds everything in `naming`."""
        message = self.lcdsim(*arguments, status=2, **options).stderr
        self.assertEqual(message.count("\n"), 1, message)
        for part in naming:
            self.assertIn(part, message)
        return message
