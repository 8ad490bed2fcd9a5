"""Installation, the packages, the man page and the completion."""
import os
import re
import shlex
import shutil
import unittest

from scratch_tree import borrow_objects, make, run, unpack_source_package
from support import BUILD, HEADLESS, LCDSIM, ROOT, SANITIZED, Case

OUR_BUILD = f"BUILD={os.path.relpath(BUILD, ROOT)}"


def files_under(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir())


@unittest.skipIf(SANITIZED, "builds programs of its own")
class Installing(Case):
    def install_and_use(self, tree, *variables):
        prefix = self.folder / "a prefix"
        borrow_objects(tree)
        make("install", f"PREFIX={prefix}", *variables, cwd=tree)
        work = self.folder / "work"
        work.mkdir()
        shutil.copy(tree / "scenarios/demos/short-wait.json", work)
        shutil.rmtree(tree)

        lcdsim = prefix / "bin/lcdsim"
        output = run(lcdsim, "test", "short-wait.json", "--vcd", "a.vcd", cwd=work)
        self.assertIn("1 passed", output)
        self.assertIn("lo, world!", run(lcdsim, "replay", "a.vcd", cwd=work, status=1))

        def pkg_config(*flags):
            return shlex.split(run("pkg-config", *flags, "lcdsim", cwd=work,
                                   PKG_CONFIG_PATH=str(prefix / "lib/pkgconfig")))

        self.assertEqual(run(lcdsim, "--version", cwd=work).split()[1:], pkg_config("--modversion"))
        example = prefix.glob("share/doc/lcdsim/docs/example/*.c")
        run("cc", *example, *pkg_config("--cflags", "--libs"), cwd=work)
        self.assertIn("passed", run("./a.out", cwd=work))
        return prefix

    @unittest.skipUnless((ROOT / ".git").exists(), "needs a git repository")
    def test_from_a_git_clone(self):
        run("git", "clone", "--quiet", ROOT, "clone", cwd=self.folder)
        prefix = self.install_and_use(self.folder / "clone")
        if not HEADLESS:
            self.assertIn("Usage", run(prefix / "bin/lcdsim", "view", "--help", cwd=self.folder))
            entry = (prefix / "share/applications/lcdsim.desktop").read_text()
            self.assertIn(f'Exec="{prefix}/bin/lcdsim-view" %f', entry)

    def test_headless_from_the_source_package(self):
        prefix = self.install_and_use(unpack_source_package(self.folder), "HEADLESS=1")
        self.assertEqual(files_under(prefix / "bin"), ["lcdsim"])
        self.assertNotIn("SDL", run("readelf", "--dynamic", prefix / "bin/lcdsim", cwd=self.folder))

    def test_uninstall_takes_from_destdir_what_install_put_there(self):
        self.write("stage/opt/bin/other", "")
        variables = (OUR_BUILD, f"DESTDIR={self.folder}/stage", "PREFIX=/opt")
        make("install", *variables, cwd=ROOT)
        flags = (self.folder / "stage/opt/lib/pkgconfig/lcdsim.pc").read_text()
        self.assertIn("libdir=/opt/lib\n", flags)
        make("uninstall", *variables, cwd=ROOT)
        self.assertEqual(files_under(self.folder / "stage"), ["opt/bin/other"])

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs dpkg-dev")
    def test_debian_package(self):
        package = ROOT / make("deb", OUR_BUILD, cwd=ROOT).split()[-1]
        self.assertIn("libglib2.0", run("dpkg-deb", "--field", package, "Depends", cwd=ROOT))
        run("dpkg-deb", "--extract", package, "root", cwd=self.folder)
        self.assertIn("gdm1602s", run("root/usr/bin/lcdsim", "modules", cwd=self.folder))
        self.assertIn("man/man1/lcdsim.1.gz", files_under(self.folder / "root/usr/share"))


class Help(Case):
    def options_by_command(self):
        commands = ["replay", "test", "info", "modules"] + ([] if HEADLESS else ["view"])
        for command in commands:
            text = self.lcdsim(command, "--help").stdout
            yield command, re.findall(r"^  (?:-., )?(--[\w-]+)", text, re.MULTILINE)

    def complete(self, *words):
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_lcdsim "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        return run("bash", "-c", script, "-", ROOT / "frontends/packaging/lcdsim.bash", LCDSIM,
                   *words, cwd=self.folder).split()

    def test_man_page_has_every_command_and_option(self):
        page = (BUILD / "lcdsim.1").read_text().replace("\\-", "-")
        for command, options in self.options_by_command():
            self.assertIn(f".SS {command} ", page)
            for option in options:
                if not option.startswith("--help"):
                    self.assertRegex(page, rf"\\fB.*{option}\\f")

    def test_completion_offers_every_option(self):
        for command, options in self.options_by_command():
            self.assertIn(command, self.complete(command[:2]))
            self.assertEqual(self.complete(command, "--"), options)

    def test_completion_offers_values(self):
        self.assertEqual(self.complete("replay", "--module", "gdm"), ["gdm076", "gdm1602s"])
        self.assertEqual(self.complete("replay", "--busy", ""), ["drop", "accept"])
        self.assertEqual(self.complete("test", "--rom", "=", "a"), ["a00", "a02"])
        self.assertEqual(self.complete("test", "--bus", "s"), ["s8", "s9"])
        self.assertEqual(self.complete("test", "--junit", ""), [])
