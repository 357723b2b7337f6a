import sys

import jinja2
from helpers import save

from rfexposure.exhibit.compiled import CompiledTemplates


def test_what_is_kept_never_outlives_its_source_and_may_be_damaged_or_unwritable(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    monkeypatch.setattr(sys, "pycache_prefix", None)

    def rendered(source, **options):
        cache = CompiledTemplates(str(save(tmp_path / "compiler.py", repr(options))))
        loader = jinja2.DictLoader({"a": source})
        return (
            jinja2.Environment(loader=loader, bytecode_cache=cache, **options)
            .get_template("a")
            .render(x="<")
        )

    assert rendered("{{ x }}") == "<"  # There is no folder to keep it in.
    (tmp_path / "__pycache__").mkdir()
    assert (rendered("{{ x }}"), rendered("{{ x }}!")) == ("<", "<!")
    assert rendered("{{ x }}!", autoescape=True) == "&lt;!"
    (kept,) = (tmp_path / "__pycache__").iterdir()
    kept.write_bytes(kept.read_bytes()[:25])
    assert rendered("{{ x }}!", autoescape=True) == "&lt;!"
