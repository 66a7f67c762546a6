import ast
import doctest
import inspect
import re
import subprocess
import sys
from pathlib import Path

import agcode
import pytest

ROOT = Path(__file__).parents[3]
PAGES = [
    page
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    if ">>> " in page.read_text("utf-8")
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manuals_examples_run_as_shown(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    if any("sage.all" in block for block in blocks):
        pytest.importorskip("sage.all__sagemath_schemes")
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted > 0 and outcome.failed == 0


def test_the_packages_own_example_runs():
    assert doctest.testmod(agcode) == (0, 4)


def test_the_stubs_have_the_modules_docstrings():
    def check(nodes, owner):
        for node in nodes:
            if isinstance(node, ast.ClassDef | ast.FunctionDef) and not node.name.startswith("_"):
                item = getattr(owner, node.name)
                assert ast.get_docstring(node).split() == inspect.getdoc(item).split(), node.name
                check(node.body, item)

    stubs = Path(agcode.__file__).with_name("_agcode.pyi").read_text("utf-8")
    check(ast.parse(stubs).body, agcode._agcode)


def test_the_import_leaves_numpy_for_later():
    script = "import sys, agcode; agcode.Curve(4, 'hermitian'); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_package_brings_the_command():
    program = Path(sys.executable).with_name("agcode")
    version = subprocess.run([program, "--version"], check=False, capture_output=True, text=True)
    assert version.stdout == f"agcode {agcode.__version__}\n"
    refusal = subprocess.run(
        [program, "info", "absent.toml"], check=False, capture_output=True, text=True
    )
    assert refusal.returncode == 2 and "absent.toml" in refusal.stderr
