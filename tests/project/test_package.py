"""What pip installs works outside the checkout, with only the runtime requirements."""

import json
import shutil
import sys

import pytest

from ..rig.process import ROOT, run

FILES = ("pyproject.toml", "setup.py", "requirements.txt", "README.rst", "LICENSE")
EXTRAS = ("numpy", "PIL", "neopixel", "neopixel_spi", "adafruit_led_animation")


def ok(*command, **keywords):
    done = run(*command, **keywords)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def as_wheel(source):
    ok(sys.executable, "-m", "build", "--no-isolation", cwd=source)  # By way of the sdist.
    return next((source / "dist").glob("*.whl"))


def as_git_url(source):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for arguments in (("init",), ("add", "."), (*identity, "commit", "--no-gpg-sign", "-m", "x")):
        ok("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


def copy_of_the_project(source):
    for name in ("adafruit_sk6812", "sk6812_tools"):
        shutil.copytree(ROOT / name, source / name)
    for name in FILES:
        shutil.copy(ROOT / name, source)
    return source


def pip_install(package, site):
    pip = sys.executable, "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--no-index"
    ok(*pip, "--target", site, package, cwd=site.parent)


@pytest.mark.parametrize("package", [as_wheel, as_git_url])
def test_installs_and_runs(tmp_path, package):
    source, site = copy_of_the_project(tmp_path / "source"), tmp_path / "site"
    pip_install(package(source), site)
    for path in source.glob("*sk6812*/**/*.py"):
        assert (site / path.relative_to(source)).exists(), "List its package in pyproject.toml."
    shutil.rmtree(source)
    (site / "sitecustomize.py").write_text(
        f"import sys\nsys.modules.update(dict.fromkeys({EXTRAS}))"
    )

    def sk6812(*arguments):
        return run(site / "bin" / "sk6812", "run", *arguments, cwd=tmp_path, PYTHONPATH=str(site))

    (tmp_path / "where.py").write_text("import adafruit_sk6812 as m\nprint(m.__file__)")
    assert sk6812("where.py").stdout.startswith(str(site))
    for example, last in (("simpletest", "003300"), ("plain_neopixel", "ff0000")):
        done = sk6812(ROOT / "examples" / f"sk6812_{example}.py", "--frames", 2, "--json")
        assert json.loads(done.stdout)["strips"][0]["last_frame"][0] == last
    assert "pip install Pillow" in sk6812("where.py", "--gif", "a.gif").stderr
    advice = sk6812(ROOT / "examples" / "sk6812_led_animation.py").stderr
    assert advice.endswith("pip install adafruit-circuitpython-led-animation\n")
